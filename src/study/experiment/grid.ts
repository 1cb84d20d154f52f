import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { entriesOf, isMapping } from "../../base/schema/collections.js";
import { type Origin, within } from "../../base/schema/kind.js";
import { sizeOf } from "../../harness/grid.js";
import { isParameter, PARAMETER_NAMES, type ParameterName, parameter } from "../parameters/parameters.js";
import { readSetting, type Setting } from "../parameters/settings.js";
import { algorithmSettingsIn } from "../parameters/values/algorithm-settings.js";
import { readRange } from "./range.js";

/** The values of each swept parameter. Its points are all their combinations, the last parameter varying fastest. */
export type Grid = ReadonlyMap<ParameterName, readonly Setting[]>;

/** Each parameter of a mapping, with what was typed for it and where. The keys in `others` are allowed and passed over. */
export function parameterEntries(
  raw: unknown,
  name: string,
  origin: Origin,
  others: readonly string[] = [],
): [name: ParameterName, raw: unknown, origin: Origin][] {
  const own = isMapping(raw) ? algorithmSettingsIn(raw, origin) : [];
  const keys = [...PARAMETER_NAMES, "settings", ...others, ...own.map(([key]) => key)];
  return entriesOf(raw, { name, noun: "parameter", keys }, origin).flatMap(([key, value]) => {
    if (key === "settings") return own.filter(([one]) => !Object.hasOwn(raw as object, one));
    return isParameter(key) ? [[key, value, within(origin, key)]] : [];
  });
}

/** One grid, or a list of them. */
export function readGrids(raw: unknown, name: string, origin: Origin): Grid[] {
  const listed = Array.isArray(raw) && raw.length > 0;
  let points = 0;
  return Array.from(listed ? raw : [raw], (item, index) => {
    const at = listed ? within(origin, index) : origin;
    const empty = item === null || (typeof item === "object" && Object.keys(item).length === 0);
    const grid = empty ? new Map() : readGrid(item, name, at);
    if (grid.size === 0) {
      throw new InputError(
        "the sweep is empty. Name a parameter and its values, as in load_tbps: [1, 2, 3]; or leave `sweep` out for a single point.",
        at.place(),
      );
    }
    points += sizeOf(grid);
    checkLimit("points", points, origin.place());
    return grid;
  });
}

export function readGrid(raw: unknown, name: string, origin: Origin): Grid {
  const axes = parameterEntries(raw, name, origin).map(([key, values, at]) => axisOf(key, values, at));
  const size = axes.reduce((product, axis) => product * axis.count, 1);
  const longest = axes.toSorted((a, b) => b.count - a.count).at(0);
  checkLimit("points", size, longest && origin.place(longest.name));
  return new Map(axes.map(({ name, count, at }) => [name, Array.from({ length: count }, (_, index) => at(index))]));
}

const SEVERAL = "For several values, write a list: [a, b] in a file, or a,b as a flag.";

interface Axis {
  readonly name: ParameterName;
  readonly count: number;
  at(index: number): Setting;
}

function axisOf(name: ParameterName, raw: unknown, origin: Origin): Axis {
  if (isMapping(raw) && parameter(name).kind.numeric) {
    const { count, at, logarithmic } = readRange(raw, name, origin);
    return { name, count, at: (index) => ({ ...readSetting(name, at(index), origin), logarithmic }) };
  }
  // A list of demands is one value of `traffic`, not several.
  if (!Array.isArray(raw) || (name === "traffic" && isMapping(raw[0]))) {
    return { name, count: 1, at: () => readSetting(name, raw, { ...origin, several: SEVERAL }) };
  }
  if (raw.length === 0) throw new InputError(`the sweep of ${name} is empty. List at least one value.`, origin.place());
  return { name, count: raw.length, at: (index) => readSetting(name, raw[index], within(origin, index)) };
}
