import { InputError } from "../../base/errors.js";
import { flagOf, type ParameterCells, type ParameterName } from "../parameters/parameters.js";
import { cellIn, type Settings } from "../parameters/settings.js";
import { isAlgorithmSetting } from "../parameters/values/algorithm-settings.js";
import type { Experiment } from "./experiment.js";
import type { Grid } from "./grid.js";
import { describePoint, type Point, pointKey, sweptIn } from "./points.js";

export interface Baseline {
  readonly settings: Settings;
  /** Each point that is not itself at the baseline, with its baseline point if the sweep has one. Both index the points. */
  readonly pairs: readonly { readonly point: number; readonly baseline?: number }[];
}

/** Finds each point's baseline point. `experiment` has its overrides applied; `overrides` says which parameters they touched. */
export function matchBaseline(
  experiment: Experiment,
  points: readonly Point[],
  overrides: Grid,
): { baseline?: Baseline; warnings: string[] } {
  const { baseline: settings, origin } = experiment;
  if (settings === undefined) return { warnings: [] };
  const given = Object.keys(settings) as ParameterName[];
  const wanted = Object.fromEntries(given.map((name) => [name, cellIn(settings, name)])) as Partial<ParameterCells>;
  const isAt = (point: Point, name: ParameterName): boolean =>
    (point.cells[name] ?? cellIn(point.settings, name)) === wanted[name];

  // An override can sweep the baseline's value away. The run is still wanted, with what comparison is left.
  const lost = given.filter((name) => overrides.has(name) && !points.some((point) => isAt(point, name)));
  const names = given.filter((name) => !lost.includes(name));
  const pairs = pairUp(points, sweptIn(experiment), names, (point) => names.every((name) => isAt(point, name)));
  const cure = `no point of this run is at the baseline's ${describePoint(wanted, lost)}`;

  if (pairs.length === 0 && given.some((name) => overrides.has(name))) {
    const why =
      lost.length > 0 ? `${cure}. Add it to the list of ${flagOf(lost[0])}` : "every point is at the baseline";
    return { warnings: [`there are no savings to compute: ${why}.`] };
  }
  const described = describePoint(wanted, names);
  const place = origin.place("baseline");
  if (pairs.length === 0) {
    throw new InputError(
      `every point is at the baseline (${described}). Sweep other values to compare with it.`,
      place,
    );
  }
  const orphans = pairs.filter((pair) => pair.baseline === undefined).length;
  if (orphans === pairs.length) throw unmatched(points, names, wanted, isAt, place);

  const warnings = lost.length > 0 ? [`${cure}, so savings are over ${described} alone.`] : [];
  if (orphans > 0)
    warnings.push(`${orphans} of ${pairs.length} points have no baseline point (${described}), and so no saving.`);
  return {
    baseline: { settings: Object.fromEntries(names.map((name) => [name, settings[name]])) as Settings, pairs },
    warnings,
  };
}

function pairUp(
  points: readonly Point[],
  swept: readonly ParameterName[],
  names: readonly ParameterName[],
  atBaseline: (point: Point) => boolean,
): Baseline["pairs"] {
  const others = swept.filter((name) => !names.includes(name));
  const baselines = new Map(
    points.flatMap((point, index) => (atBaseline(point) ? [[pointKey(point.cells, others), index]] : [])),
  );
  // A built-in algorithm has no settings, so one point of it is the baseline of every setting of a user's algorithm.
  const unset = Object.fromEntries(others.filter(isAlgorithmSetting).map((name) => [name, null]));
  const baselineOf = ({ cells }: Point): number | undefined =>
    baselines.get(pointKey(cells, others)) ?? baselines.get(pointKey({ ...cells, ...unset }, others));
  return points.flatMap((point, index) => (atBaseline(point) ? [] : [{ point: index, baseline: baselineOf(point) }]));
}

function unmatched(
  points: readonly Point[],
  names: readonly ParameterName[],
  wanted: Partial<ParameterCells>,
  isAt: (point: Point, name: ParameterName) => boolean,
  place: string | undefined,
): InputError {
  const absent = names.find((name) => !points.some((point) => isAt(point, name)));
  if (absent === undefined) {
    const cure = "Name in the baseline every parameter in which a point differs from its baseline point.";
    return new InputError(`no point has a baseline point (${describePoint(wanted, names)}). ${cure}`, place);
  }
  const values = [...new Set(points.map((point) => point.cells[absent] ?? "none"))];
  const listed = `${values.slice(0, 8).join(", ")}${values.length > 8 ? " and more" : ""}`;
  return new InputError(
    `the baseline's ${describePoint(wanted, [absent])} matches no point: ${absent} takes ${listed}. Add it to the sweep.`,
    place,
  );
}
