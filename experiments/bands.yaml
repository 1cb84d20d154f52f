# yaml-language-server: $schema=../experiment.schema.json
# A planner's question: when the C band fills, is it cheaper to light the L band or a second fibre pair?
# The network, the traffic and all prices are invented examples. For your own, change the three CSV files.
title: A second band or a second fibre, at example prices
description: >-
  An invented network of 14 cities in Spain and Portugal carries 16 demands, each with a backup route. As they grow past
  what the C band holds, each plan chooses the links that get the L band, or a second fibre pair, or either.
parameters:
  network: ../examples/iberia/links.csv
  traffic: ../examples/iberia/demands.csv
  modes: ../examples/iberia/transceivers.csv
  bidirectional: true
  protection: dedicated
  max_regenerators: 1
  prices: table
  slice_price: 0 # only equipment and upgrades count
  band_price: 15000 # EUR for each span
  fibre_price: 500 # EUR for each km
  time_limit_s: 10 # far more than any point needs, so that a slow machine gives the same results
sweep:
  - { demand_scale: [4, 5, 6, 7, 8], bands: C+L, max_fibres: 1 }
  - { demand_scale: [4, 5, 6, 7, 8], bands: C, max_fibres: 2 }
baseline: { bands: C+L, max_fibres: 1 }
metrics: [seconds]
