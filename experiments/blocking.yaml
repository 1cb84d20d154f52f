# yaml-language-server: $schema=../experiment.schema.json
# The paper's question for dynamic traffic: how much more load do mixed formats and rates carry at the same blocking?
title: Blocking with single and with mixed formats and rates
description: >-
  Requests of 100, 200 and 400 Gb/s arrive and leave on NSFNET, with 320 slices on each fibre. SMF/SLR carries them all on
  lightpaths of 200 Gb/s, in the one format that reaches everywhere. MMF/MLR fits the format and the rate to each.
seed: 1
parameters:
  network: nsfnet
  modes: long-haul # BPSK to 16QAM, at 100, 200 and 400 Gb/s
  rate_mix: 100:3+200:2+400:1
  rate_gbps: 200 # the line rate of SLR
  k_paths: 3
  max_slices: 320
  guard_slices: 1
sweep:
  load_erlang: { from: 75, to: 250, step: 25 }
  design: [SMF/SLR, MMF/MLR]
threshold: { parameter: load_erlang, metric: blocking_pct, value: 1 }
replications: 30
