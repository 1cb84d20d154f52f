// What a network file says, before the rules that hold for every format are applied.

export interface Draft {
  /** Absent where the links alone name the nodes. */
  readonly nodes?: readonly DraftNode[];
  readonly links: readonly DraftLink[];
  readonly demands?: readonly DraftDemand[];
  /** Absent unless the file declares it. */
  readonly directed?: boolean;
  /** What the file says that `x` and `y` are. `either` is for a format that doesn't say. */
  readonly coordinates?: "degrees" | "planar" | "either";
  /** The unit of the demands' rates, if the file names one. */
  readonly rateUnit?: string;
  /** For demands from another file: other names of the nodes, with their ids. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** The nodes' longitudes and latitudes, where the file has them in a table of its own. */
  readonly positions?: readonly Position[];
  /** Set for a format whose demands often stand for both directions. */
  readonly mayMeanBothWays?: boolean;
  /** Set for a file of demands whose nodes stand for those of the network in the same order, whatever their names. */
  readonly byPosition?: boolean;
}

export interface DraftNode {
  /** What links and demands call it. */
  readonly id: string;
  readonly label?: string;
  /** Longitude, if in degrees. */
  readonly x?: number;
  /** Latitude, if in degrees. */
  readonly y?: number;
  readonly place: string;
}

export interface DraftLink {
  readonly id?: string;
  readonly source: string;
  readonly target: string;
  readonly km?: number;
  /** Often the length, and often something else. */
  readonly weight?: number;
  /** In a drawing, often the length. */
  readonly label?: string;
  /** The amplifier sites and spans along it. */
  readonly passes?: readonly string[];
  readonly srlg?: readonly string[];
  readonly max_fibres?: number;
  /** Set where the file marks the link as out of service. */
  readonly down?: boolean;
  readonly directed?: boolean;
  readonly place: string;
}

export interface DraftDemand {
  readonly id?: string;
  readonly source: string;
  readonly target: string;
  /** In the draft's `rateUnit`; or in slices, for a demand of a fixed width. */
  readonly rate: number;
  readonly inSlices?: boolean;
  /** Set where the demand names a unit of its own, from which `rate` is converted already. */
  readonly inGbps?: boolean;
  readonly protection?: boolean;
  readonly max_ms?: number;
  readonly year?: number;
  /** Set where the file asks for this demand in both directions. */
  readonly bothWays?: boolean;
  /** The ids of its nodes. */
  readonly route?: readonly string[];
  /** Nodes or amplifiers that it should pass, which need not make a whole route. One that is strict must exist. */
  readonly via?: readonly { readonly name: string; readonly isStrict?: boolean }[];
  readonly place: string;
}

export interface Position {
  readonly name: string;
  /** What else a network may call this node. */
  readonly id?: string;
  /** Set where `x` and `y` are km on a plane, and not longitude and latitude. */
  readonly inKm?: boolean;
  /** Both are absent if the row leaves them empty. */
  readonly x?: number;
  readonly y?: number;
  readonly place: string;
}

export interface NodePositions {
  readonly positions: readonly Position[];
}
