# yaml-language-server: $schema=../experiment.schema.json
# A planner's question: when the C band fills, is it cheaper to light the L band or a second fibre pair?
# The network, the traffic and all prices are invented examples. For your own, change the three CSV files.
title: A second band or a second fibre, at example prices
description: >-
  An invented network of 14 cities in Spain and Portugal carries 16 demands, which total 7.6 Tb/s before they are scaled.
  Past 12 times that traffic the C band is full. Each plan then chooses the links that get the L band, at 15,000 EUR a
  span, or a second fibre pair.
parameters:
  network: ../examples/iberia/links.csv
  traffic: ../examples/iberia/demands.csv
  modes: ../examples/iberia/transceivers.csv
  bidirectional: true
  k_paths: 2
  prices: table
  slice_price: 0 # only transceivers and upgrades count
  band_price: 15000 # EUR for each span
  time_limit_s: 300 # far more than any point needs, so that a slow machine gives the same results
sweep:
  - { demand_scale: [16, 18, 20], fibre_price: [100, 200, 300], bands: C+L, max_fibres: 1 }
  - { demand_scale: [16, 18, 20], fibre_price: [100, 200, 300], bands: C, max_fibres: 2 }
baseline: { bands: C+L, max_fibres: 1 }
threshold: { parameter: fibre_price, metric: cost, saving_pct: 0 }
figure:
  x: fibre_price
  y: cost
  colour: [demand_scale, bands]
  zero: false
  labels: { fibre_price: Fibre price in EUR/km, demand_scale: Traffic factor }
