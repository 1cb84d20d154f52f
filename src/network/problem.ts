// What a solver is given. A plan stores it as its `inputs`, so fields bear the names that users type.

/** One direction of a link. Its link and its source identify it. */
export interface Fibre {
  /** The link's id in its file, or else its number there, from 1. Both fibres of a two-way link share it. */
  readonly link: string;
  readonly source: string;
  readonly target: string;
  readonly km: number;
  /** The link whose fibre runs back from `target` to `source`, if one does. */
  readonly opposite?: string;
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
}

interface DemandEnds {
  readonly source: string;
  readonly target: string;
  /** The nodes that it must follow, its ends included. */
  readonly route?: readonly string[];
  /** Where the user wrote it, such as `demands.csv:7`, for messages. Never an absolute path. */
  readonly place?: string;
}

/** Traffic of a given rate; or one slot of a fixed width, which has no mode and no cards. */
export type Demand = DemandEnds &
  ({ readonly gbps: number; readonly slices?: undefined } | { readonly slices: number; readonly gbps?: undefined });

export const DESIGNS = ["SMF/SLR", "SMF/MLR", "MMF/SLR", "MMF/MLR"] as const;
export type Design = (typeof DESIGNS)[number];

export const ADJACENCIES = ["enforced", "relaxed"] as const;
export type Adjacency = (typeof ADJACENCIES)[number];

/** The parameters that remain once the network, the modes and the demands are known. */
export interface Rules {
  readonly design: Design;
  readonly rate_gbps: number;
  readonly gamma: number;
  readonly alpha: number;
  readonly adjacency: Adjacency;
  readonly k_paths: number;
  readonly guard_slices: number;
  readonly bidirectional: boolean;
  readonly max_slices: number | null;
  readonly time_limit_s: number;
}

export interface Problem extends Network {
  readonly parameters: Rules;
  readonly modes: readonly Mode[];
  readonly demands: readonly Demand[];
}
