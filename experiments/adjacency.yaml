# yaml-language-server: $schema=../experiment.schema.json
# The paper lets a lightpath's slices lie apart, and no transponder can use those. This solves the same demands
# both ways, and shows how much more spectrum contiguous slots take.
title: What contiguous slots cost on the paper's ring
seed: 1
parameters:
  link_km: 90
  rate_gbps: 200
sweep:
  load_tbps: { from: 1, to: 5, step: 1 }
  design: [SMF/SLR, MMF/SLR, MMF/MLR]
  adjacency: [relaxed, enforced]
baseline: { adjacency: relaxed }
# The two optima seldom differ, so it takes many draws to see it. All of these are proven; about one solve
# in 15,000 is not, in the time limit, and would keep the results from repeating byte for byte.
replications: { min: 400, max: 400 }
figure: { x: load_tbps, y: spectrum_ghz, show: extra, colour: design }
