# yaml-language-server: $schema=../experiment.schema.json
# Where do mixed formats and rates pay? Two swept numbers and a baseline give a heat map of the saving.
title: Saving of MMF/MLR across link length and load
seed: 1
parameters:
  rate_gbps: 200
  adjacency: relaxed # the paper's model; adjacency.yaml shows how little contiguous slots add
sweep:
  link_km: [30, 50, 70, 90, 110, 130, 150, 200, 300, 400]
  load_tbps: { from: 1, to: 5, step: 1 }
  design: [SMF/SLR, MMF/MLR]
baseline: { design: SMF/SLR }
