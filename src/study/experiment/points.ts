import { pointsOf } from "../../harness/grid.js";
import { namesWith, type ParameterCells, type ParameterName } from "../parameters/parameters.js";
import type { Settings } from "../parameters/settings.js";
import { isStated } from "../resolve/cells.js";
import type { Resolved, Resolver } from "../resolve/resolve.js";
import type { Experiment } from "./experiment.js";

export interface Point extends Resolved {
  readonly settings: Settings;
}

export function sweptIn({ grids }: Experiment): ParameterName[] {
  return [...new Set(grids.flatMap((grid) => [...grid.keys()]))];
}

export function pointKey(cells: ParameterCells, names: readonly ParameterName[]): string {
  return JSON.stringify(names.map((name) => cells[name]));
}

/** "load_tbps 3, design MMF/MLR" */
export function describePoint(cells: Partial<ParameterCells>, names: readonly ParameterName[]): string {
  return names.map((name) => `${name} ${cells[name] ?? "none"}`).join(", ");
}

/** Each combination of each grid's values, with the fixed parameters. */
export function settingsOf({ grids, parameters }: Experiment): Settings[] {
  return grids.flatMap((grid) => pointsOf(grid, parameters));
}

/** The parameters that have a column in the results of these points. */
export function columnsFor(points: readonly Settings[]): ParameterName[] {
  return namesWith(points.flatMap(Object.keys)).filter((name) => points.some((settings) => isStated(name, settings)));
}

/** Gives the function that reads and checks one point of the experiment, or one between its grid's values. */
export function pointResolver(
  { parameters }: Experiment,
  columns: readonly ParameterName[],
  resolver: Resolver,
): (settings: Settings) => Promise<Point> {
  return async (settings) => {
    const resolved = await resolver.resolve(settings);
    const cells = {} as ParameterCells;
    for (const name of columns) {
      // A swept value is shown even where it has no effect, since it is what tells this row from the next.
      const isSwept = settings[name] !== parameters[name];
      cells[name] = (isSwept ? settings[name]?.cell : resolved.cells[name]) ?? null;
    }
    return { ...resolved, cells, settings };
  };
}

/** A point that lies on several grids is run once. */
export function distinctPoints(points: readonly Point[], swept: readonly ParameterName[]): Point[] {
  const byKey = new Map<string, Point>();
  for (const point of points) {
    const key = pointKey(point.cells, swept);
    if (!byKey.has(key)) byKey.set(key, point);
  }
  return [...byKey.values()];
}
