// What a figure or a report is made from. This layer knows a study only by its CSV and by these labels.
import type { Cell } from "../formats/csv.js";
import { METRICS } from "../network/metrics.js";
import type { FigureRequest } from "./request.js";

/** A column of the results, as an axis or a legend names it. */
export interface Measure {
  readonly name: string;
  readonly label: string;
  readonly unit?: string;
  /** True for a metric that counts rare events. Where its mean is 0 and its interval reaches above, that is an upper limit. */
  readonly rare?: true;
  /** True for a metric that a user's algorithm reports. */
  readonly reported?: true;
}

/** A parameter. Its label may end in its symbol: "Link length d". */
export interface Quantity extends Measure {
  readonly numeric: boolean;
  /** Whether its values were given as a range by `factor`, or with `scale: log`. */
  readonly logarithmic?: boolean;
}

/** Asks for the least value of `parameter` at which `metric` reaches `value`, or its saving reaches `saving_pct`. */
export interface Threshold {
  readonly parameter: string;
  readonly metric: string;
  readonly value?: number;
  readonly saving_pct?: number;
}

export interface Study {
  readonly name: string;
  /** Absent for a study of single plans. A study with any incremental roll-out is a `rollout`. */
  readonly kind?: "rollout" | "simulation";
  /** Sentences that limit the findings of this kind of run. */
  readonly caveats?: readonly string[];
  /** Absent where flags have made the experiment's own untrue. */
  readonly title?: string;
  readonly description?: string;
  readonly request?: FigureRequest;
  /** The absolute path of the file that `figure.font` names, if it names one. */
  readonly fontFile?: string;
  readonly swept: readonly Quantity[];
  /** The parameters that the experiment or a flag fixes in so many words. The figure lists them under its title. */
  readonly stated?: readonly Quantity[];
  /** Every parameter that is not swept. */
  readonly settings: Readonly<Record<string, Cell>>;
  readonly baseline?: Readonly<Record<string, Cell>>;
  /** Every metric in the results. By default, the usual six. */
  readonly metrics?: readonly Measure[];
  readonly threshold?: Threshold;
  /** What the readers of the input files warned of. */
  readonly inputWarnings?: readonly string[];
  /** A sentence on what `optimal` covers. Absent if it covers all routes. */
  readonly scope?: string;
  readonly seed: number;
  readonly confidence: number;
  /** Absent if the number of replications was set instead. */
  readonly precision?: number;
  /** The metrics that had to reach the precision. */
  readonly judged: readonly string[];
  /** What repeats the run. */
  readonly command: string;
  /** The text of the results files. */
  readonly csv: {
    readonly summary: string;
    readonly savings?: string;
    readonly replications?: string;
    readonly thresholds?: string;
  };
}

export function metricsOf({ metrics }: Pick<Study, "metrics">): readonly Measure[] {
  return metrics ?? Object.entries(METRICS).map(([name, metric]) => ({ ...metric, name }));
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
