# yaml-language-server: $schema=../experiment.schema.json
# Where do mixed formats and rates pay? Two swept numbers and a baseline give a heat map of the saving.
title: Saving of MMF/MLR across link length and load
seed: 1
parameters:
  rate_gbps: 200
  adjacency: relaxed # the paper's model; adjacency.yaml shows how little contiguous slots add
sweep:
  link_km: { from: 30, to: 150, step: 20 }
  load_tbps: { from: 1, to: 5, step: 1 }
  design: [SMF/SLR, MMF/MLR]
baseline: { design: SMF/SLR }
replications: { metrics: [slices] } # the map shows spectrum, so only that needs to reach the precision
