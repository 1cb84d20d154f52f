# yaml-language-server: $schema=../experiment.schema.json
# Which policy blocks the fewest requests? To add your own, run: flexsweep init mine --policy python
title: Policies for dynamic traffic in the DeepRMSA setting
description: >-
  The built-in policies on NSFNET with 5 routes by km, and first fit with 50 routes in the order of hops. At 250 Erlang,
  the DeepRMSA paper reports 5.10% blocking for first fit and 4.00% for its learned policy. Doherty et al.
  (doi:10.1364/JOCN.559990) recreated the setting, measured 5.13% for first fit, and found that first fit with many routes
  in the order of hops does as well as learned policies, or better.
seed: 1
parameters:
  network: nsfnet
  modes: elastic
  rate_mix: 25..100
  holding: truncated
  # The paper has 100 slots and a guard inside every block, which comes to the same.
  max_slices: 99
  guard_slices: 1
sweep:
  # repack is left out, since it runs the solver for every request that it would block.
  - load_erlang: [200, 225, 250, 275, 300]
    algorithm: [ksp-ff, ff-ksp, ksp-bf, most-used, least-loaded, random-fit]
    k_paths: 5
    route_order: km
  - load_erlang: [200, 225, 250, 275, 300]
    algorithm: ksp-ff
    k_paths: 50
    route_order: hops
replications: 20
figure: { x: load_erlang, y: blocking_pct, colour: [algorithm, k_paths, route_order] }
