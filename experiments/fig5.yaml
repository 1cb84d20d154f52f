# yaml-language-server: $schema=../experiment.schema.json
# Fig. 5 of doi:10.1364/JOCN.5.001275: what mixed formats save, and then mixed line rates.
title: Spectrum against load, by design
seed: 1
parameters:
  link_km: 90
  rate_gbps: 200
  adjacency: relaxed # the paper's model: a lightpath's slices need not be side by side
sweep:
  load_tbps: { from: 1, to: 5, step: 1 }
  design: [SMF/SLR, MMF/SLR, MMF/MLR]
baseline: { design: SMF/SLR } # savings.csv compares each design with this one, on the same demands
figure: { x: load_tbps, y: spectrum_ghz, colour: design }
