// Parameters given on top of an experiment, as flags or as the library's `parameters` option.

import { basename, extname } from "node:path";
import { checkLimit } from "../../base/limits.js";
import { isMapping } from "../../base/schema/collections.js";
import type { Origin } from "../../base/schema/kind.js";
import type { Cell } from "../../formats/csv.js";
import { digestText } from "../../harness/digest.js";
import { sizeOf } from "../../harness/grid.js";
import { namesWith, type ParameterName, parameter } from "../parameters/parameters.js";
import { cellIn, type Setting } from "../parameters/settings.js";
import { isFile } from "../parameters/values/sources.js";
import { pathFrom } from "../paths.js";
import type { Experiment } from "./experiment.js";
import { type Grid, readGrid } from "./grid.js";

/** The library's `parameters` option. As in a flag, a plain list of regenerator sites is one value. */
export function readOverrides(raw: unknown, origin: Origin): Grid {
  if (!isMapping(raw)) return readGrid(raw, "parameters", origin);
  const sites = raw.regenerator_sites;
  const isNode = (item: unknown): boolean => typeof item !== "object" && item !== "all" && item !== "none";
  const isOneList = Array.isArray(sites) && sites.every(isNode);
  return readGrid(isOneList ? { ...raw, regenerator_sites: [sites] } : raw, "parameters", origin);
}

/** One value fixes a parameter and several sweep it, whatever the experiment said of it. */
export function override(experiment: Experiment, overrides: Grid): Experiment {
  const parameters = { ...experiment.parameters };
  const grids = experiment.grids.map((grid) => new Map(grid));
  for (const [name, values] of overrides) {
    if (values.length === 1) {
      parameters[name] = values[0];
      for (const grid of grids) grid.delete(name);
    } else {
      delete parameters[name];
      for (const grid of grids) grid.set(name, values);
    }
  }
  const points = grids.reduce((sum, grid) => sum + sizeOf(grid), 0);
  checkLimit("points", points, [...overrides.values()].find((values) => values.length > 1)?.[0].origin.place());
  const changed = { ...experiment, parameters, grids };
  return titleHolds(experiment, changed, overrides) ? changed : { ...changed, title: undefined };
}

/** A title speaks of what is swept, and may name a value: "Spectrum against load on NSFNET". */
function titleHolds(before: Experiment, after: Experiment, overrides: Grid): boolean {
  const varied = ({ grids }: Experiment): string =>
    namesWith(grids.flatMap((grid) => [...grid.keys()]))
      .filter((name) => new Set(sweptCells(grids, name)).size > 1)
      .join();
  const words = (text: string): string =>
    ` ${text
      .toLowerCase()
      .match(/[\p{L}\p{N}]+(?:\.\d+)?/gu)
      ?.join(" ")} `;
  const dropped = [...overrides].flatMap(([name, values]) => {
    const swept = sweptCells(before.grids, name);
    const kept = new Set(values.map(({ cell }) => cell));
    return (swept.length > 0 ? swept : [cellIn(before.parameters, name)]).filter((cell) => !kept.has(cell));
  });
  const title = words(before.title ?? "");
  return (
    varied(before) === varied(after) && !dropped.some((cell) => cell !== null && title.includes(words(String(cell))))
  );
}

function sweptCells(grids: readonly Grid[], name: ParameterName): Cell[] {
  return grids.flatMap((grid) => grid.get(name) ?? []).map(({ cell }) => cell);
}

export function inTableOrder(overrides: Grid): [ParameterName, readonly Setting[]][] {
  const order = namesWith(overrides.keys());
  return [...overrides].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
}

export function shortHash(value: unknown): string {
  return digestText(JSON.stringify(value)).slice(0, 8);
}

const LONGEST_SUFFIX = 80;

/**
 * The name of a run's results, such as `fig7--alpha-1.1_1.2--seed-2`. It is safe in a path and in a URL, and doesn't
 * depend on the order of the flags. Where it can't spell everything out, a hash keeps different runs apart.
 */
export function runName(name: string, overrides: Grid, seed: number | undefined, out: string): string {
  const axes = inTableOrder(overrides);
  const word = ({ value, cell }: Setting): string =>
    (isFile(value) ? basename(value.path, extname(value.path)) : String(cell ?? "none")).replace(/[^\w.]+/g, "-");
  const parts = axes.map(([key, values]) => `--${key}-${values.map(word).join("_")}`);
  const suffix = `${parts.join("")}${seed === undefined ? "" : `--seed-${seed}`}`;

  const values = axes.flatMap(([, settings]) => settings.map((setting) => setting.value));
  const exact =
    values.every((value) => value === null || typeof value !== "object") &&
    axes.every(([key]) => !parameter(key).kind.holdsCommas);
  if (exact && suffix.length <= LONGEST_SUFFIX) return `${name}${suffix}`;
  const identities = values.map((value) => (isFile(value) ? pathFrom(out, value.path) : value));
  return `${name}${suffix.slice(0, LONGEST_SUFFIX)}--${shortHash([suffix, identities])}`;
}
