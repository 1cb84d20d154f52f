// The metrics that users' algorithms report, whose names are known only once they have run.
import { InputError } from "../../base/errors.js";
import { didYouMean, quoted } from "../../base/names.js";
import type { Measure } from "../../figures/study.js";
import type { Outcome } from "../outcome.js";
import type { Scenario } from "../scenario.js";
import { reportedMeasure } from "./choose.js";
import { nameFault, type StudyColumns } from "./names.js";

/** Gathers the names from the outcomes of one sweep. */
export class ReportedMetrics {
  private readonly seen = new Set<string>();

  /** `chosen` are the metrics that the study had before it ran. */
  constructor(
    private readonly chosen: readonly Measure[],
    private readonly columns: Omit<StudyColumns, "metrics">,
  ) {}

  /** @throws InputError if a name can't be a column. */
  note({ algorithmFile }: Scenario, outcome: Outcome): void {
    if (algorithmFile === undefined || !("metrics" in outcome)) return;
    for (const name of Object.keys(outcome.metrics)) {
      if (this.seen.has(name)) continue;
      const metrics = this.all().map((one) => one.name);
      const fault = metrics.includes(name) ? undefined : nameFault(name, { ...this.columns, metrics });
      if (fault !== undefined) {
        throw new InputError(`it reports the metric ${quoted(name)}, ${fault} Rename the metric.`, algorithmFile.name);
      }
      this.seen.add(name);
    }
  }

  /** Every metric of the study, in the order of their columns. */
  all(): Measure[] {
    const further = [...this.seen].filter((name) => !this.chosen.some((one) => one.name === name));
    return [...this.chosen, ...further.sort().map(reportedMeasure)];
  }

  /** A warning for each name that the experiment uses and that no algorithm reported. */
  warnings(): string[] {
    const missing = this.chosen.filter(({ name, reported }) => reported && !this.seen.has(name));
    return missing.map(
      ({ name }) =>
        `${quoted(name)} is no built-in metric, and no algorithm reported it, so its columns are empty.${didYouMean(name, [...this.seen])}`,
    );
  }
}
