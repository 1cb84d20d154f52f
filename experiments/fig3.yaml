# yaml-language-server: $schema=../experiment.schema.json
# Fig. 3 of doi:10.1364/JOCN.5.001275. Complete traffic is fixed, so each point is one exact solve.
title: Spectrum against link length
seed: 1
parameters:
  traffic: complete # one demand for each ordered pair of the ring's 7 nodes
  adjacency: relaxed # the paper's model: a lightpath's slices need not be side by side
sweep:
  link_km: { from: 10, to: 160, step: 5 }
  rate_gbps: [100, 200]
  design: [SMF/SLR, MMF/SLR]
baseline: { design: SMF/SLR }
figure: { x: link_km, y: spectrum_ghz, colour: [design, rate_gbps] }
