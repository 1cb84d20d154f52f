import type { SolvedPlan } from "./plan.js";

export interface Metric {
  readonly label: string;
  readonly unit?: string;
  readonly of: (plan: SolvedPlan) => number;
}

/** What a study measures of each plan. CSV columns, the stopping rule, savings and figures all follow this table. */
export const METRICS = {
  slices: { label: "Spectrum", unit: "slices", of: (plan) => plan.slices },
  spectrum_ghz: { label: "Spectrum", unit: "GHz", of: (plan) => plan.spectrum_ghz },
  cards: { label: "Transponder cards", of: (plan) => plan.cards },
  card_cost: { label: "Card cost", unit: "slice costs", of: (plan) => plan.card_cost },
  cost: { label: "Total cost", unit: "slice costs", of: (plan) => plan.cost },
  lightpaths: { label: "Lightpaths", of: (plan) => plan.lightpaths.length },
} as const satisfies Record<string, Metric>;

export type MetricName = keyof typeof METRICS;
export const METRIC_NAMES = Object.keys(METRICS) as MetricName[];
