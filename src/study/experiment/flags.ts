// The values of `sweep`'s parameter flags: one value, a list, or ranges.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { type Origin, within } from "../../base/schema/kind.js";
import { decimal } from "../../base/schema/scalars.js";
import { flagOf, type ParameterName, parameter } from "../parameters/parameters.js";
import { type AlgorithmSettingName, isAlgorithmSetting, type Json } from "../parameters/values/algorithm-settings.js";
import { isJsonList } from "../parameters/values/sources.js";
import { type Grid, readGrid } from "./grid.js";
import { readRange } from "./range.js";

/** `notices` point out values that are valid, but may not be what was meant. */
export function readFlags(
  typed: Partial<Record<ParameterName, unknown>>,
  origin: Origin,
): { overrides: Grid; notices: string[] } {
  const flags = Object.entries(typed) as [ParameterName, unknown][];
  const values = flags.map(([name, raw]) => [
    name,
    typeof raw === "string" ? valuesIn(raw, name, within(origin, name)) : raw,
  ]);
  return {
    overrides: readGrid(Object.fromEntries(values), "the flags", origin),
    notices: flags.flatMap(([name, raw]) => decimalCommaNotice(String(raw), name) ?? []),
  };
}

/** The text after the = of each `--set NAME=VALUES`, under the name of its parameter. */
export function settingFlags(typed: readonly string[] = []): Record<AlgorithmSettingName, string> {
  const flags: Record<AlgorithmSettingName, string> = {};
  for (const text of typed) {
    const [, name, values] = /^(?:settings\.)?([^=]+)=(.+)$/s.exec(text) ?? [];
    if (name === undefined)
      throw new InputError(`${quoted(text)} is not a name, = and a value, as in population=50.`, "--set");
    if (`settings.${name}` in flags)
      throw new InputError(`${name} is set twice. List its values in one flag.`, "--set");
    flags[`settings.${name}`] = values;
  }
  return flags;
}

/** The values of an algorithm's setting in a flag. Each is JSON, a range, or else text. */
export function settingValues(text: string, name: AlgorithmSettingName, origin: Origin): Json[] {
  const asJson = (json: string): Json | undefined => {
    try {
      return JSON.parse(json);
    } catch {
      return undefined;
    }
  };
  const parts = (): Json[] =>
    text.split(",").flatMap((part) => {
      const word = part.trim();
      return rangeValues(word, name, origin) ?? (Number.isNaN(decimal(word)) ? (asJson(word) ?? word) : decimal(word));
    });
  return (asJson(`[${text}]`) as Json[] | undefined) ?? parts();
}

function valuesIn(text: string, name: ParameterName, origin: Origin): unknown {
  if (isAlgorithmSetting(name)) return settingValues(text, name, origin);
  const { numeric, holdsCommas } = parameter(name).kind;
  // A semicolon between quotes belongs to a name.
  if (holdsCommas) return text.match(/(?:"(?:\\.|[^"\\])*"|[^;])+/g) ?? text;
  if (!numeric && (isJsonList(text) || existsSync(resolve(origin.folder, text)))) return text;
  if (/^-?\d+,0\d+$/.test(text)) {
    const cure = "A comma separates values: write decimals with a point, and thousands with nothing.";
    throw new InputError(`${quoted(text)} is ambiguous. ${cure}`, origin.place());
  }
  const parts = text.includes(",") ? text.split(",").map((part) => part.trim()) : [text];
  // Only a number has ranges. The colons of a rate mix or of a file's name mean something else.
  const values = parts.flatMap<unknown>((part) => (numeric ? (rangeValues(part, name, origin) ?? part) : part));
  return values.length === 1 ? values[0] : values;
}

/** The values of `from:to:step`, or undefined for other text. */
function rangeValues(text: string, name: ParameterName, origin: Origin): number[] | undefined {
  const numbers = text.split(":").map(decimal);
  if (numbers.length < 2 || numbers.some(Number.isNaN)) return undefined;
  const [from, to, step] = numbers;
  const refuse = (fault: string): InputError =>
    new InputError(`the range ${text} ${fault} A range is from:to:step, as in 0:1:0.1.`, origin.place());
  if (numbers.length !== 3) throw refuse(`has ${numbers.length} numbers.`);
  if (step <= 0) throw refuse("needs a step above 0. Write decimals with a point, since a comma separates values.");
  const { count, at } = readRange({ from, to, step }, name, origin);
  if (count === 1 && from !== to) throw refuse(`holds only ${from}, since its step ${step} is longer than it is.`);
  checkLimit("points", count, origin.place());
  return Array.from({ length: count }, (_, index) => at(index));
}

/** `1,2` is a plain list. `0,5`, `2,5` and `7,2` may be decimals, as may any pair for a number that usually is one. */
function decimalCommaNotice(text: string, name: ParameterName): string | undefined {
  const { kind, default: usual } = parameter(name);
  const [, units, decimals] = /^(-?\d+),(\d+)$/.exec(text) ?? [];
  if (units === undefined || isAlgorithmSetting(name) || !kind.numeric || kind.whole) return undefined;
  const isDoubtful =
    (units === "0" && !decimals.endsWith("0")) ||
    decimals === "5" ||
    (decimals.length === 1 && (Number(decimals) < Number(units) || Number(usual) % 1 > 0));
  if (!isDoubtful) return undefined;
  return `${flagOf(name)} ${text} sweeps two values, ${units} and ${decimals}. If you meant one decimal number, write it with a point: ${units}.${decimals}.`;
}
