/** The paper's path conflict graph: a vertex for each demand, and an edge between two that share a fibre. */
export interface ConflictGraph {
  /** A vertex weighs the slices that its demand takes. Demands count from 1. */
  vertices: { demand: number; source: string; target: string; slices: number }[];
  /** Pairs of indices into `vertices`. */
  edges: [number, number][];
  /** The heaviest clique, as indices into `vertices`. */
  clique: number[];
}
