# yaml-language-server: $schema=../experiment.schema.json
# Fig. 6 of doi:10.1364/JOCN.5.001275. Costs are counted in slices: one slice costs 1.
title: Network cost against the price of a card
seed: 1
parameters:
  design: MMF/SLR
  load_tbps: 3
  link_km: 90
  adjacency: relaxed # the paper's model: a lightpath's slices need not be side by side
sweep:
  gamma: { from: 0, to: 1, step: 0.1 } # the cost of the slowest card, in slices
  alpha: [1.1, 1.4] # what a card's cost is multiplied by when its rate doubles
figure:
  x: gamma
  y: [cost, card_cost, slices]
  colour: [metric, alpha]
  labels: { slices: Spectrum cost }
  y_title: Cost (slice costs)
