// Finds the least value of a number at which an estimate reaches a level, by bisection from a grid.

/** A mean and its confidence interval at one value of the number. What could not be estimated is null. */
export interface Estimate {
  readonly at: number;
  readonly mean: number | null;
  readonly low: number | null;
  readonly high: number | null;
}

export interface Target {
  readonly level: number;
  /** Whether the number must be whole on this curve. */
  isWhole(curve: number): boolean;
}

export type Crossing<Point> =
  /** `point` is the first that is at the level or past it. */
  | { readonly kind: "reached"; readonly point: Point }
  /** The first point with a value is past the level already, so the crossing lies before the grid. */
  | { readonly kind: "before-grid"; readonly point: Point }
  /** The values end at `point`, short of the level. */
  | { readonly kind: "values-end"; readonly point: Point }
  | { readonly kind: "not-reached" }
  | { readonly kind: "no-values" };

export interface Threshold<Point> {
  /** Whether the mean starts below the level. It then has to rise to it, and otherwise to fall. */
  readonly rising: boolean;
  readonly mean: Crossing<Point>;
  /** Where the nearer edge of the interval reaches the level, and where the further one does. */
  readonly low: Crossing<Point>;
  readonly high: Crossing<Point>;
}

/** A bracket is narrow enough at this share of its ends. */
const TOLERANCE = 0.001;
/** A bracket around zero never gets there. It is narrow enough at this share of the grid's span. */
const TOLERANCE_AT_ZERO = 1e-9;

/**
 * The threshold of each curve, given as its estimates on a grid. `estimate` is asked for the values in between, for
 * all curves at once so that it can work in parallel. A crossing that turns back between two grid values is missed.
 */
export async function findThresholds<Point extends Estimate>(
  curves: readonly (readonly Point[])[],
  target: Target,
  estimate: (wanted: readonly { readonly curve: number; readonly at: number }[]) => Promise<readonly Point[]>,
): Promise<Threshold<Point>[]> {
  const known = curves.map((points) => [...points]);
  for (;;) {
    const searches = known.map((points, curve) => search(points, target.level, target.isWhole(curve)));
    const wanted = searches.flatMap(({ next }, curve) => [...next].map((at) => ({ curve, at })));
    if (wanted.length === 0) return searches.map(({ threshold }) => threshold);
    for (const [index, point] of (await estimate(wanted)).entries()) known[wanted[index].curve].push(point);
  }
}

/** The threshold as far as these points tell, and the values to estimate next. */
function search<Point extends Estimate>(known: readonly Point[], level: number, whole: boolean) {
  const points = known.toSorted((a, b) => a.at - b.at);
  const rising = (points.find(({ mean }) => mean !== null)?.mean ?? level) < level;
  const next = new Set<number>();

  const crossingOf = (edge: "mean" | "low" | "high"): Crossing<Point> => {
    const isShort = ({ [edge]: value }: Point): boolean => value !== null && (rising ? value < level : value > level);
    const reached = points.findIndex((point) => point[edge] !== null && !isShort(point));
    const before = points.slice(0, reached < 0 ? undefined : reached).findLastIndex(isShort);
    if (before < 0 && reached < 0) return { kind: "no-values" };
    if (before < 0) {
      return { kind: points[reached][edge] === level ? "reached" : "before-grid", point: points[reached] };
    }
    const point = points[before + 1];
    if (point === undefined) return { kind: "not-reached" };
    const span = points[points.length - 1].at - points[0].at;
    const middle = split(points[before].at, point.at, whole, span);
    if (middle !== undefined) next.add(middle);
    return { kind: point[edge] === null ? "values-end" : "reached", point };
  };

  const mean = crossingOf("mean");
  // An interval around a threshold that does not exist would mean nothing.
  const [low, high] =
    mean.kind === "reached" ? [crossingOf(rising ? "high" : "low"), crossingOf(rising ? "low" : "high")] : [mean, mean];
  return { threshold: { rising, mean, low, high }, next };
}

/** A value near the middle of a bracket, with few digits. It is undefined once the bracket is narrow enough. */
function split(from: number, to: number, whole: boolean, span: number): number | undefined {
  const [middle, width] = [(from + to) / 2, to - from];
  if (whole) return width > 1 ? Math.floor(middle) : undefined;
  const enough = from <= 0 && to >= 0 ? TOLERANCE_AT_ZERO * span : TOLERANCE * Math.min(Math.abs(from), Math.abs(to));
  if (width <= enough) return undefined;
  for (let digits = 1; ; digits++) {
    const short = Number(middle.toPrecision(digits));
    if (Math.abs(short - middle) <= width / 8) return short;
  }
}
