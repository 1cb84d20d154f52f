import { DISPERSION } from "./gsnr.js";
import { SLICE_GHZ } from "./plan.js";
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

/**
 * The catalogue's penalty for a polarisation-dependent loss of 2 to 4 dB. It allows each ROADM 1.5 dB and these add in
 * squares, so adding and dropping alone put every route above 2 dB.
 */
const PDL_PENALTY_DB = 2.5;

/**
 * The oFEC modes of the Open ROADM MSA's catalogue of operational modes, release 18.0 (OpenROADM_MSA_Public,
 * model/Specifications). Where two modes have one format and rate, this is the one with the lower symbol rate. The
 * catalogue gives no prices or watts. Its only limit on length is the dispersion, so the table is meant for `reach: gsnr`.
 */
const OPENROADM: readonly Mode[] = [
  { format: "DP-QPSK", rate_gbps: 100, gbd: 31.6, ghz: 37.884, osnr_db: 12, psPerNm: 48_000 },
  { format: "DP-QPSK", rate_gbps: 200, gbd: 63.1, ghz: 75.72, osnr_db: 16, psPerNm: 24_000 },
  { format: "DP-QPSK", rate_gbps: 400, gbd: 118.2, ghz: 141.84, osnr_db: 17.2, psPerNm: 24_000 },
  { format: "DP-8QAM", rate_gbps: 300, gbd: 63.1, ghz: 75.72, osnr_db: 21, psPerNm: 18_000 },
  { format: "DP-16QAM", rate_gbps: 200, gbd: 31.6, ghz: 37.884, osnr_db: 20.5, psPerNm: 24_000 },
  { format: "DP-16QAM", rate_gbps: 400, gbd: 63.1, ghz: 75.72, osnr_db: 24, psPerNm: 12_000 },
  { format: "DP-16QAM", rate_gbps: 800, gbd: 118.2, ghz: 141.84, osnr_db: 27, psPerNm: 12_000 },
  { format: "PCS-DP-16QAM", rate_gbps: 600, gbd: 118.8, ghz: 142.56, osnr_db: 21.8, psPerNm: 22_000 },
  { format: "PCS-DP-16QAM", rate_gbps: 800, gbd: 131.3, ghz: 157.608, osnr_db: 25.1, psPerNm: 20_000 },
].map(({ format, rate_gbps, gbd, ghz, osnr_db, psPerNm }) => {
  const [slices, reach_km] = [Math.ceil(ghz / SLICE_GHZ), Math.floor(psPerNm / DISPERSION)];
  const terminals = { osnr_db: osnr_db + PDL_PENALTY_DB, gbd, tx_osnr_db: 37 };
  return { format, rate_gbps, slices, reach_km, cards: 1, card_gbps: rate_gbps, ...terminals };
});

/** The formats of most studies of dynamic traffic: a slice carries 12.5 Gb/s for each bit per symbol, at any rate. */
const ELASTIC: readonly Mode[] = [
  { format: "16QAM", gbps: 50, reach_km: 625 },
  { format: "8QAM", gbps: 37.5, reach_km: 1250 },
  { format: "QPSK", gbps: 25, reach_km: 2500 },
  { format: "BPSK", gbps: 12.5, reach_km: 100_000 },
].map(({ format, gbps, reach_km }) => {
  return { format, rate_gbps: gbps, slices: 1, reach_km, cards: 1, card_gbps: gbps, gbps_per_slice: gbps };
});

/** The `add_drop_osnr_db` of the built-in tables whose source states one. */
export const TABLE_ADD_DROP_OSNR_DB: ReadonlyMap<string, number> = new Map([["openroadm", 33]]);

export const MODE_TABLES: ReadonlyMap<string, readonly Mode[]> = new Map([
  ["paper", PAPER],
  ["long-haul", LONG_HAUL],
  ["openroadm", OPENROADM],
  ["elastic", ELASTIC],
]);
