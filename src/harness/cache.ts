import type { Finished } from "./dispatch.js";
import type { Job } from "./job.js";
import type { Entry, Journal } from "./journal.js";
import type { Outcome } from "./outcome.js";
import type { Series } from "./series.js";

/** Which stored outcomes a command reuses. `finished` leaves out those that the time limit cut short. */
export type Reuse = "all" | "finished" | "none";

/** The outcomes known to one command: those in its journal, as far as it reuses them, and all that it has solved. */
export class Cache {
  private readonly known = new Map<string, Series>();
  /** The stored outcomes that are being solved again, by series and replication. A worse result doesn't replace one. */
  private readonly retried = new Map<string, Outcome>();

  constructor(
    private readonly job: Job,
    private readonly journal: Journal | undefined,
    private readonly reuse: Reuse,
  ) {}

  /** Fills empty series with what need not be solved again. Those with one key come back as one object. */
  fill(empty: readonly Series[]): Series[] {
    const distinct = new Map<string, Series>();
    for (const series of empty) if (!distinct.has(series.key)) distinct.set(series.key, series);
    const added = new Map<string, Series>();
    for (const [key, series] of distinct) {
      const earlier = this.known.get(key);
      if (earlier === undefined) added.set(key, series);
      else series.outcomes = reusable(earlier, series);
    }
    if (this.reuse === "none") this.journal?.append([...added.keys()].map((key) => [key]));
    else if (added.size > 0) this.readJournal(added);
    if (this.reuse === "finished") for (const series of added.values()) this.setAsideUnfinished(series);
    for (const [key, series] of distinct) this.known.set(key, series);
    return empty.map(({ key }) => distinct.get(key) as Series);
  }

  store(finished: Finished): void {
    const entries: Entry[] = [];
    for (const [{ series, replication }, solved] of finished) {
      const earlier = this.retried.size > 0 ? this.retried.get(`${series.key} ${replication}`) : undefined;
      if (earlier !== undefined && !this.job.isBetter?.(solved, earlier)) {
        series.outcomes[replication - 1] = earlier;
        continue;
      }
      const outcome = this.journal?.detach(solved) ?? solved;
      series.outcomes[replication - 1] = outcome;
      if ("metrics" in outcome) entries.push([series.key, replication, outcome]);
      else if (outcome.status !== "failed") entries.push([series.key, replication, outcome, series.exactKey]);
    }
    this.journal?.append(entries);
  }

  close(): void {
    this.journal?.close();
  }

  private readJournal(wanted: ReadonlyMap<string, Series>): void {
    const { job } = this;
    this.journal?.read(
      (key) => wanted.has(key),
      (entry) => {
        const { outcomes, exactKey, point } = wanted.get(entry[0]) as Series;
        if (entry.length === 1) return void outcomes.splice(0);
        const [, replication, outcome, onlyFor = exactKey] = entry;
        if (onlyFor !== exactKey || job.isCurrent?.(point, outcome) === false) return;
        const earlier = outcomes[replication - 1];
        if (earlier === undefined || job.isBetter?.(outcome, earlier)) outcomes[replication - 1] = outcome;
      },
    );
  }

  private setAsideUnfinished({ key, point, outcomes }: Series): void {
    for (const [index, outcome] of outcomes.entries()) {
      if (outcome === undefined || !this.job.ranOutOfTime?.(point, outcome)) continue;
      this.retried.set(`${key} ${index + 1}`, outcome);
      outcomes[index] = undefined;
    }
  }
}

function reusable(earlier: Series, later: Series): Series["outcomes"] {
  const samePoint = earlier.exactKey === later.exactKey;
  return earlier.outcomes.map((outcome) =>
    outcome && ("metrics" in outcome || (samePoint && outcome.status !== "failed")) ? outcome : undefined,
  );
}
