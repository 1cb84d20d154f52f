// The settings of the paper's figures. They are stated here, and not read from experiments/, so that editing those
// files changes no claim. While the two agree, they share their work through the journal.
import type { ExperimentInput } from "../study/experiment/experiment.js";

const steps = (count: number, at: (step: number) => number): number[] =>
  Array.from({ length: count }, (_, step) => at(step));

export const LENGTHS_KM = steps(31, (step) => 10 + 5 * step);
export const LOADS_TBPS = [1, 2, 3, 4, 5];
export const GAMMAS = steps(11, (step) => step / 10);
export const ALPHAS = [1.1, 1.4];
export const RATES_GBPS = [100, 200];
export const SINGLE_RATE_DESIGNS = ["SMF/SLR", "MMF/SLR"] as const;

const PAPER = { adjacency: "relaxed" } as const;
const COSTS = { ...PAPER, load_tbps: 3, link_km: 90 };

/** Figs. 6 and 7 show one sweep. */
export const EXPERIMENTS = {
  fig3: {
    parameters: { ...PAPER, traffic: "complete" },
    sweep: { link_km: LENGTHS_KM, rate_gbps: RATES_GBPS, design: SINGLE_RATE_DESIGNS },
  },
  fig4: {
    parameters: PAPER,
    sweep: { load_tbps: LOADS_TBPS, link_km: [90, 150], rate_gbps: RATES_GBPS, design: SINGLE_RATE_DESIGNS },
  },
  fig5: {
    parameters: { ...PAPER, link_km: 90, rate_gbps: 200 },
    sweep: { load_tbps: LOADS_TBPS, design: [...SINGLE_RATE_DESIGNS, "MMF/MLR"] },
  },
  fig6: { parameters: { ...COSTS, design: "MMF/SLR" }, sweep: { gamma: GAMMAS, alpha: ALPHAS } },
  fig8: { parameters: { ...COSTS, alpha: 1.4 }, sweep: { gamma: GAMMAS, design: ["MMF/SLR", "MMF/MLR"] } },
} as const satisfies Record<string, ExperimentInput>;
