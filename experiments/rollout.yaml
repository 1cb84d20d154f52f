# yaml-language-server: $schema=../experiment.schema.json
# A planner's question: what must I buy each year, and what does it cost never to move a lightpath?
# The network, the services and all prices are invented examples. For your own, change the three CSV files.
title: A roll-out year by year, at example prices
description: >-
  An invented network of 14 cities in Spain and Portugal carries 31 client services of 10 to 400 Gb/s, which grow by 30% a
  year. Services with the same ends share lightpaths. The incremental roll-out keeps every lightpath of earlier years, and
  the fresh plan is what an empty network would need for the same traffic.
parameters:
  network: ../examples/iberia/links.csv
  traffic: ../examples/iberia/services.csv
  modes: ../examples/iberia/transceivers.csv
  bidirectional: true
  grooming: direct
  protection: listed
  max_regenerators: 1
  k_paths: 2
  growth_pct: 30
  prices: table
  slice_price: 100 # EUR
  time_limit_s: 300 # far more than any year needs, so that a slow machine gives the same results
sweep:
  years: { from: 0, to: 6, step: 1 }
  rollout: [fresh, incremental]
baseline: { rollout: fresh }
figure:
  x: years
  y: [card_cost, lightpaths]
