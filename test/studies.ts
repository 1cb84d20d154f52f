// Made-up results, so that figures are tested on numbers that no solver gave.
import type { Study } from "../src/figures/study.js";
import { type Cell, writeCsv } from "../src/formats/csv.js";
import { METRIC_NAMES } from "../src/network/metrics.js";
import { type ParameterName, parameter } from "../src/study/parameters/parameters.js";

type Cells = Record<string, Cell>;
type Sweep = Partial<Record<ParameterName, Cell[]>>;

const SOUND = { replications: 30, stop: "precision", unproven: 0, infeasible: 0, unknown: 0, failed: 0 };

/** The cells of a point whose every metric is `mean` ± 10, or has no value. */
export function measured(mean: number | null): Cells {
  const ends = Object.entries({ mean: 0, low: -10, high: 10 });
  return Object.fromEntries(
    METRIC_NAMES.flatMap((metric) => ends.map(([end, shift]) => [`${metric}_${end}`, mean && mean + shift])),
  );
}

export const INFEASIBLE: Cells = { ...measured(null), stop: "infeasible", infeasible: 30 };

interface Extras extends Partial<Study> {
  /** Cells for a row of the summary, over a mean of 100 times its number. */
  readonly cells?: (point: Cells) => Cells | false;
  /** What a point saves over the baseline in every metric, ± 1. */
  readonly saving?: (point: Cells) => number;
  /** Further cells for a point's rows of the savings. */
  readonly savingCells?: (point: Cells) => Cells;
}

/** The cells of a point that blocks `pct` of its requests, within a factor of 1.25. Where that is 0, the upper limit is `limit`. */
export function blocking(pct: number, limit = 0): Cells {
  return { blocking_pct_mean: pct, blocking_pct_low: pct / 1.25, blocking_pct_high: pct === 0 ? limit : pct * 1.25 };
}

/** What makes a study dynamic. It has only the metrics of `blocking`. */
export const DYNAMIC = {
  kind: "simulation",
  metrics: [{ name: "blocking_pct", label: "Blocking", unit: "%", rare: true }],
} as const;

export function madeStudy(
  sweep: Sweep,
  { cells = () => false, saving = () => 25, savingCells, ...study }: Extras = {},
): Study {
  const points = Object.entries(sweep).reduce<Cells[]>(
    (rows, [name, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
    [{}],
  );
  const summary = points.map((point, i) => ({ ...point, ...SOUND, ...measured(100 * (i + 1)), ...cells(point) }));
  const compared = points.filter((point) => Object.entries(study.baseline ?? {}).some(([k, v]) => point[k] !== v));
  const savings = compared.flatMap((point) => {
    const pct = saving(point);
    const saved = { saving_pct: pct, saving_low: pct - 1, saving_high: pct + 1 };
    return METRIC_NAMES.map((metric) => ({ ...point, metric, ...saved, ...SOUND, ...savingCells?.(point) }));
  });
  const text = (rows: Cells[]): string => writeCsv(Object.keys(rows[0]), rows);
  return {
    name: "made",
    title: "A made study",
    swept: (Object.keys(sweep) as ParameterName[]).map((name) => {
      const { label, unit, kind } = parameter(name);
      return { name, label, unit, numeric: kind.numeric === true };
    }),
    settings: {},
    seed: 1,
    confidence: 0.95,
    precision: 0.05,
    judged: METRIC_NAMES,
    command: "flexsweep sweep made",
    csv: { summary: text(summary), savings: study.baseline && text(savings) },
    ...study,
  };
}
