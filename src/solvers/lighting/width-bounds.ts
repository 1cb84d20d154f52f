// A bound on all but the slices, at some widths. A narrower plan can't do better, so each holds down to the next width.

export interface WidthBound {
  readonly width: number;
  /** No plan of at most this width has cheaper upgrades, equipment and blocked demands. */
  bound: number;
  /** What has been done here: fractions of upgrades come first, then whole upgrades, then whole demands. */
  stage: "fractions" | "upgrades" | "demands" | "done";
  /** How many steps it has had in that stage. */
  turns: number;
  /** Whether it was added as the highest width that could still give a cheaper plan. The next point below it halves. */
  readonly isHighest?: boolean;
}

export class WidthBounds {
  /** By rising width. */
  readonly points: WidthBound[];

  /** No plan is narrower than `least`. `widths` rise, and no plan of interest is wider than the last. */
  constructor(
    private readonly slicePrice: number,
    private readonly least: number,
    widths: readonly number[],
    bound: number,
  ) {
    this.points = widths.map((width) => ({ width, bound, stage: "fractions", turns: 0 }));
  }

  /** The narrowest plan for which a point gives the bound. */
  floorOf(point: WidthBound): number {
    return (this.points[this.points.indexOf(point) - 1]?.width ?? this.least - 1) + 1;
  }

  /** No plan from the point's floor up to its width costs less. */
  costAt(point: WidthBound): number {
    return this.slicePrice * this.floorOf(point) + point.bound;
  }

  /** Of the points that pass the test, the one that allows the cheapest plan. */
  weakest(passes: (point: WidthBound) => boolean = () => true): WidthBound | undefined {
    let [best, least]: [WidthBound | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const point of this.points)
      if (passes(point) && this.costAt(point) < least) [best, least] = [point, this.costAt(point)];
    return best;
  }

  get lowerBound(): number {
    const point = this.weakest();
    return point === undefined ? Number.POSITIVE_INFINITY : this.costAt(point);
  }

  raise({ width }: WidthBound, bound: number): void {
    for (const point of this.points) if (point.width <= width) point.bound = Math.max(point.bound, bound);
  }

  /**
   * Adds a point among the widths below this one at which a plan could still cost less than `cost`. It lies halfway up.
   * Below a point that is done it is the highest of them, where one more MILP may rule them all out.
   */
  split(point: WidthBound, cost: number): void {
    const [floor, isDone] = [this.floorOf(point), point.stage === "done"];
    const top = Math.min(point.width, Math.ceil((cost - point.bound) / this.slicePrice - 1e-9)) - 1;
    const width = Math.max(floor, isDone && !point.isHighest ? top : Math.floor((floor + top) / 2));
    const added = {
      width,
      bound: point.bound,
      stage: isDone ? "demands" : "fractions",
      turns: 0,
      isHighest: isDone && !point.isHighest,
    } as const;
    this.points.splice(this.points.indexOf(point), 0, { ...added });
  }
}
