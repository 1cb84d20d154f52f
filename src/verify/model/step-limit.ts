const OUT_OF_STEPS = new Error("The search ran out of steps.");

/** Limits the effort of the verifier's searches by counting steps, so that they end alike on every machine. */
export class StepLimit {
  /** The count at which the search that is running must stop. */
  private floor = Number.NEGATIVE_INFINITY;

  /** A step takes some 10 ns. */
  constructor(public left: number) {}

  /** Inside `attempt`, this stops the work once its steps are used up. Outside, it only counts. */
  spend(steps: number): void {
    this.left -= steps;
    if (this.left < this.floor) throw OUT_OF_STEPS;
  }

  /** The result of the work, or undefined if it would take more than these steps, or more than are left. */
  attempt<Result>(steps: number, work: () => Result): Result | undefined {
    const outer = this.floor;
    this.floor = Math.max(outer, 0, this.left - steps);
    try {
      return this.left < this.floor ? undefined : work();
    } catch (error) {
      if (error === OUT_OF_STEPS) return undefined;
      throw error;
    } finally {
      this.floor = outer;
    }
  }
}
