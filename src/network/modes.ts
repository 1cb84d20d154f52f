import type { Mode } from "./problem.js";

/** Table I of the paper, with line rates net of overhead. */
const PAPER: readonly Mode[] = [
  { format: "PM-16QAM", rate_gbps: 100, slices: 2, reach_km: 400, cards: 8, card_gbps: 14 },
  { format: "PM-16QAM", rate_gbps: 200, slices: 3, reach_km: 250, cards: 8, card_gbps: 28 },
  { format: "PM-QPSK", rate_gbps: 100, slices: 3, reach_km: 2500, cards: 4, card_gbps: 28 },
  { format: "PM-QPSK", rate_gbps: 200, slices: 5, reach_km: 2500, cards: 4, card_gbps: 56 },
];

/** A model table, not a product sheet: a slice carries 12.5 Gb/s for each bit per symbol, and each bit costs reach. */
const LONG_HAUL: readonly Mode[] = [
  { format: "16QAM", bits: 4, reach_km: 625 },
  { format: "8QAM", bits: 3, reach_km: 1250 },
  { format: "QPSK", bits: 2, reach_km: 2500 },
  { format: "BPSK", bits: 1, reach_km: 12000 },
].flatMap(({ format, bits, reach_km }) =>
  [100, 200, 400].map((rate_gbps) => {
    const slices = Math.ceil(rate_gbps / (12.5 * bits));
    return { format, rate_gbps, slices, reach_km, cards: 1, card_gbps: rate_gbps };
  }),
);

export const MODE_TABLES: ReadonlyMap<string, readonly Mode[]> = new Map([
  ["paper", PAPER],
  ["long-haul", LONG_HAUL],
]);
