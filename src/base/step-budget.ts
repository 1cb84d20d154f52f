// Work that gives nothing until it is done can't be cut short at the time limit. It is refused if it would overrun.
import { InputError } from "./errors.js";
import { grouped } from "./wording.js";

/** For each second of `time_limit_s`, and for one more. A step takes 10 to 20 ns. */
const STEPS_A_SECOND = 25_000_000;
/** From this share of the steps on, the items that are done tell how many steps all would take. */
const SAMPLE = 0.2;

/** Counting steps, and not seconds, refuses the same inputs on every machine. */
export class StepBudget {
  private readonly most: number;
  /** The steps that all the work would take, as far as its items so far tell. */
  private projected = 0;

  /** `work` starts the sentence of the refusal. The work adds its steps to `counter`. */
  constructor(
    private readonly work: string,
    private readonly seconds: number,
    private readonly counter: { steps: number },
  ) {
    this.most = STEPS_A_SECOND * (seconds + 1);
  }

  readonly isSpent = (): boolean => this.counter.steps > this.most;

  /** Allows the whole budget once more, for work that follows a search with a limit of its own. */
  renew(): void {
    this.counter.steps = 0;
  }

  /** Refuses if the budget is spent, with these further steps. */
  check(steps = 0): void {
    this.counter.steps += steps;
    if (this.isSpent()) this.refuse();
  }

  /** Goes through the items, and refuses as soon as it is plain that the steps won't last for all of them. */
  *each<Item>(items: readonly Item[]): Generator<Item, void> {
    const before = this.counter.steps;
    for (let done = 1; done <= items.length; done++) {
      yield items[done - 1];
      const spent = this.counter.steps - before;
      this.projected = before + (spent * items.length) / done;
      const isPlain = done >= 100 && spent > SAMPLE * this.most && this.projected > 2 * this.most;
      if (isPlain || this.isSpent()) this.refuse();
    }
  }

  private refuse(): never {
    const seconds = Math.ceil((1.5 * Math.max(this.projected, this.counter.steps)) / STEPS_A_SECOND);
    throw new InputError(
      `${this.work} is past the limit of ${grouped(Math.round(this.most))} steps that a time_limit_s of ${this.seconds} allows. Raise time_limit_s to ${grouped(seconds)} or more.`,
    );
  }
}
