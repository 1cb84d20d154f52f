// A bound on all but the slices, at some widths. A narrower plan can't do better, so each holds down to the next width.

export interface WidthBound {
  readonly width: number;
  /** No plan of at most this width has cheaper upgrades, equipment and blocked demands. */
  bound: number;
  /** What has been done here: fractions of upgrades come first, then whole upgrades, then whole demands. */
  stage: "fractions" | "upgrades" | "demands" | "done";
  /** How many steps it has had in that stage. */
  turns: number;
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

  /** Adds a point halfway up the widths below this one at which a plan could still cost less than `cost`. */
  split(point: WidthBound, cost: number): void {
    const floor = this.floorOf(point);
    const top = Math.min(point.width, Math.ceil((cost - point.bound) / this.slicePrice));
    const width = Math.max(floor, Math.floor((floor + top - 1) / 2));
    this.points.splice(this.points.indexOf(point), 0, { width, bound: point.bound, stage: "fractions", turns: 0 });
  }
}
