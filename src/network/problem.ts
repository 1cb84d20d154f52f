// What a solver is given. A plan stores it as its `inputs`, so fields bear the names that users type.
import type { Rules } from "./rules.js";

export type { Adjacency, AllRules, Design, Line, PlanningRules, Rules } from "./rules.js";
export { ADJACENCIES, DESIGNS, withDefaults } from "./rules.js";

/** One direction of a link. Its link and its source identify it. */
export interface Fibre {
  /** The link's id in its file, or else its number there, from 1. Both fibres of a two-way link share it. */
  readonly link: string;
  readonly source: string;
  readonly target: string;
  readonly km: number;
  /** The link whose fibre runs back from `target` to `source`, if one does. */
  readonly opposite?: string;
  /** The shared-risk groups of its link, such as ducts. Absent if the link is in none. */
  readonly srlg?: readonly string[];
  /** With `max_fibres: listed`: the most fibre pairs that its link may have. Absent for 1. */
  readonly max_fibres?: number;
}

export interface Network {
  readonly nodes: readonly string[];
  readonly fibres: readonly Fibre[];
}

/** A modulation format at a line rate: a row of the paper's Table I. */
export interface Mode {
  readonly format: string;
  readonly rate_gbps: number;
  readonly slices: number;
  readonly reach_km: number;
  readonly cards: number;
  readonly card_gbps: number;
  /** What one lightpath of this mode costs, with `prices: table`. */
  readonly price?: number;
  /** The power that one lightpath draws. */
  readonly watts?: number;
  /** The least OSNR at which it works, in 0.1 nm. */
  readonly osnr_db?: number;
  /** Its symbol rate. */
  readonly gbd?: number;
  /**
   * An elastic mode carries any rate on one lightpath of ceil(Gb/s / `gbps_per_slice`) slices. Its `rate_gbps` and its
   * `slices` describe one slice: they are `gbps_per_slice` and 1.
   */
  readonly gbps_per_slice?: number;
  /** The OSNR of its transmitter, in 0.1 nm. Absent for 40 dB. */
  readonly tx_osnr_db?: number;
  /** Its tuning range: the lowest and the highest frequency on which a lightpath may be centred. */
  readonly min_thz?: number;
  readonly max_thz?: number;
}

/** A range of frequencies with amplifiers of its own. Slices are numbered through the bands in the order listed. */
export interface Band {
  readonly band: string;
  readonly from_thz: number;
  readonly to_thz: number;
  /** Absent where the rule `noise_figure_db` holds. */
  readonly noise_figure_db?: number;
}

/** A fibre pair after a link's first; or, with `band`, a band other than the first on one pair of the link. */
export interface Lit {
  readonly link: string;
  /** Counted from 1. */
  readonly pair: number;
  readonly band?: string;
}

/** The years from 0 to `years` are planned in turn, each on top of the last. */
export interface Rollout {
  readonly years: number;
  /** By how much each demand's `gbps` grows in every year after the one in which the demand starts. */
  readonly growth_pct: number;
  readonly erosion_pct: number;
  readonly discount_pct: number;
}

/** The one-way delay of a km of fibre. */
export const MS_PER_KM = 0.005;

/** The `reach_km` of a mode whose table gives none, which `reach: gsnr` allows. JSON has no infinity. */
export const NO_REACH_LIMIT_KM = 1e9;

/** Slices of one fibre that are in use already, both ends included. */
export interface OccupiedRange {
  readonly link: string;
  readonly source: string;
  readonly target: string;
  readonly first_slice: number;
  readonly last_slice: number;
  /** The fibre pair of the link, counted from 1. Absent for the first. */
  readonly pair?: number;
}

interface DemandEnds {
  /** The `id` or `name` that the user gave the demand. */
  readonly id?: string;
  readonly source: string;
  readonly target: string;
  /** The nodes that it must follow, its ends included. */
  readonly route?: readonly string[];
  /** Whether it needs a backup route, with `protection: listed`. */
  readonly protection?: boolean;
  /** Its longest one-way delay, with `max_ms: listed`. Absent if it has no limit. */
  readonly max_ms?: number;
  /** The year in which it starts, in a roll-out. Absent for year 0. */
  readonly year?: number;
  /** Where the user wrote it, such as `demands.csv:7`, for messages. Never an absolute path. */
  readonly place?: string;
}

/** Traffic of a given rate; or one slot of a fixed width, which has no mode and no cards. */
export type Demand = DemandEnds &
  ({ readonly gbps: number; readonly slices?: undefined } | { readonly slices: number; readonly gbps?: undefined });

/** What a demand of a fixed number of slices, which has no rate, counts for each slice when it is blocked. */
export const BLOCKED_GBPS_A_SLICE = 12.5;

export interface Problem extends Network {
  readonly parameters: Rules;
  readonly modes: readonly Mode[];
  readonly demands: readonly Demand[];
  /** Absent when the band starts empty. */
  readonly occupied?: readonly OccupiedRange[];
  /** The unit of the modes' prices, if their table names one. */
  readonly currency?: string;
  /** Absent without the parameter `bands`. With bands, `parameters.max_slices` is the sum of their slices. */
  readonly bands?: readonly Band[];
  /** What is lit already and so costs nothing. A pair or a band that holds `occupied` spectrum is lit too. */
  readonly lit?: readonly Lit[];
  /** The width that earlier years have paid for. `slice_price` is due only for the slices of a plan above it. */
  readonly paid_slices?: number;
  /** With `rollout: incremental`. Each demand then has the rate with which it starts. */
  readonly rollout?: Rollout;
}
