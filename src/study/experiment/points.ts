import type { ParameterName } from "../parameters.js";
import type { ParameterCells, Resolved, Resolver } from "../resolve.js";
import type { Settings } from "../settings.js";
import type { Experiment } from "./experiment.js";
import { pointsOf } from "./grid.js";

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

/** The experiment's points, checked. A point that lies on several grids is run once. */
export async function expandPoints(experiment: Experiment, resolver: Resolver): Promise<Point[]> {
  const swept = sweptIn(experiment);
  const points = new Map<string, Point>();
  for (const grid of experiment.grids) {
    for (const settings of pointsOf(grid, experiment.parameters)) {
      const { scenario, cells } = await resolver.resolve(settings);
      // A swept value is shown even where it has no effect, since it is what tells this row from the next.
      for (const name of grid.keys()) cells[name] = settings[name]?.cell ?? null;
      const key = pointKey(cells, swept);
      if (!points.has(key)) points.set(key, { scenario, cells, settings });
    }
  }
  return [...points.values()];
}
