// What a figure or a report is made from. This layer knows a study only by its CSV and by these labels.
import type { Cell } from "../formats/csv.js";
import type { FigureRequest } from "./request.js";

/** A parameter, as an axis or a legend names it. A label may end in the parameter's symbol: "Link length d". */
export interface Quantity {
  readonly name: string;
  readonly label: string;
  readonly unit?: string;
  readonly numeric: boolean;
}

export interface Study {
  readonly name: string;
  /** Absent where flags have made the experiment's own untrue. */
  readonly title?: string;
  readonly description?: string;
  readonly request?: FigureRequest;
  readonly swept: readonly Quantity[];
  /** The parameters that the experiment or a flag fixes in so many words. The figure lists them under its title. */
  readonly stated?: readonly Quantity[];
  /** Every parameter that is not swept. */
  readonly settings: Readonly<Record<string, Cell>>;
  readonly baseline?: Readonly<Record<string, Cell>>;
  readonly seed: number;
  readonly confidence: number;
  /** Absent if the number of replications was set instead. */
  readonly precision?: number;
  /** The metrics that had to reach the precision. */
  readonly judged: readonly string[];
  /** What repeats the run. */
  readonly command: string;
  /** The text of the results files. */
  readonly csv: { readonly summary: string; readonly savings?: string; readonly replications?: string };
}

/** A statement of the paper, set beside what flexsweep computes. */
export interface Claim {
  readonly where: string;
  readonly statement: string;
  readonly paper: string;
  readonly ours: string;
  readonly rule: string;
  readonly verdict: "holds" | "does not hold" | "holds in part" | "undecided";
}
