import type { Scenario } from "../scenario.js";
import type { Finished } from "./dispatch.js";
import type { Entry, Journal } from "./journal.js";
import { isLasting, type Series, seriesKey } from "./series.js";

/** The outcomes known to one command: those in its journal, unless it starts fresh, and all that it has solved. */
export class Ledger {
  private readonly known = new Map<string, Series>();

  constructor(
    private readonly journal: Journal | undefined,
    private readonly fresh: boolean,
  ) {}

  /** A series for each scenario, holding what need not be solved again. */
  open(scenarios: readonly Scenario[], seed: number): Series[] {
    const opened = new Map<string, Series>();
    const points = scenarios.map((scenario) => {
      const key = seriesKey(scenario, seed);
      if (!opened.has(key)) opened.set(key, { key, scenario, seed, outcomes: lastingOutcomes(this.known.get(key)) });
      return opened.get(key) as Series;
    });
    const added = new Map([...opened].filter(([key]) => !this.known.has(key)));
    if (this.fresh) this.journal?.append([...added.keys()].map((key) => [key]));
    else if (added.size > 0) this.recall(added);
    for (const [key, series] of opened) this.known.set(key, series);
    return points;
  }

  store(finished: Finished): void {
    const entries: Entry[] = [];
    for (const [{ series, replication }, outcome] of finished) {
      series.outcomes[replication - 1] = outcome;
      if (isLasting(series, outcome)) entries.push([series.key, replication, outcome]);
    }
    this.journal?.append(entries);
  }

  close(): void {
    this.journal?.close();
  }

  private recall(wanted: ReadonlyMap<string, Series>): void {
    this.journal?.read(
      (key) => wanted.has(key),
      (entry) => {
        const { outcomes } = wanted.get(entry[0]) as Series;
        if (entry.length === 1) outcomes.length = 0;
        else outcomes[entry[1] - 1] ??= entry[2];
      },
    );
  }
}

function lastingOutcomes(series: Series | undefined): Series["outcomes"] {
  return series?.outcomes.map((outcome) => (outcome && isLasting(series, outcome) ? outcome : undefined)) ?? [];
}
