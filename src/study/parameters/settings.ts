import { basename, isAbsolute } from "node:path";
import type { Origin } from "../../base/schema/kind.js";
import type { Cell } from "../../formats/csv.js";
import {
  type DeclaredName,
  flagOf,
  type PARAMETERS,
  type ParameterName,
  parameter,
  type ValueOf,
} from "./parameters.js";
import { type AlgorithmSettingName, isAlgorithmSetting, ownName } from "./values/algorithm-settings.js";
import { FILE_SEPARATOR } from "./values/file-list.js";
import { isFile } from "./values/sources.js";

/** A value that the user gave to a parameter. */
export interface Setting<Value = unknown> {
  readonly value: Value;
  /** How the CSV shows it. Within an experiment, a parameter's values are equal just when their cells are. */
  readonly cell: Cell;
  readonly origin: Origin;
  /** Whether it is one of the values of a range by `factor`, or with `scale: log`. */
  readonly logarithmic?: boolean;
}

export type Settings = { readonly [Name in DeclaredName]?: Setting } & {
  readonly [Name in AlgorithmSettingName]: Setting;
};

export function readSetting(name: ParameterName, raw: unknown, origin: Origin): Setting {
  const value = parameter(name).kind.read(raw, name, origin);
  return { value, cell: isAlgorithmSetting(name) ? jsonCell(value) : cellOf(value), origin };
}

function jsonCell(value: unknown): Cell {
  return typeof value === "object" && value !== null ? JSON.stringify(value) : (value as Cell);
}

/** Results are passed around, so they never show where on someone's disk a file was. */
export function cellOf(value: unknown): Cell {
  if (!isFile(value)) return Array.isArray(value) ? "list" : (value as Cell);
  if (value.parts !== undefined) return value.parts.map(cellOf).join(FILE_SEPARATOR);
  const name = isAbsolute(value.typed) ? basename(value.typed) : value.typed;
  return value.builtIn.includes(name) ? `./${name}` : name;
}

/** The text of the flag that gives a parameter these values. */
export function flagValues(name: ParameterName, values: readonly Setting[]): string {
  const texts = values.map(({ value, cell }) =>
    Array.isArray(value) ? JSON.stringify(value) : String(cell ?? "none"),
  );
  return texts.join(parameter(name).kind.holdsCommas ? ";" : ",");
}

/** The flag and its text. A setting of an algorithm is written as JSON, unless it is a plain word. */
export function flagWords(name: ParameterName, values: readonly Setting[]): [flag: string, text: string] {
  if (!isAlgorithmSetting(name)) return [flagOf(name), flagValues(name, values)];
  const isWord = (value: unknown): boolean =>
    typeof value === "string" && /^(?!(true|false|null)$)\p{L}[\p{L}\p{N}_./-]*$/u.test(value);
  const texts = values.map(({ value }) => (isWord(value) ? value : JSON.stringify(value)));
  return [flagOf(name), `${ownName(name)}=${texts.join()}`];
}

type Defaulted<Name extends DeclaredName> = (typeof PARAMETERS)[Name] extends { default: unknown }
  ? ValueOf<Name>
  : ValueOf<Name> | undefined;

export function valueIn<Name extends DeclaredName>(settings: Settings, name: Name): Defaulted<Name> {
  const setting = settings[name];
  return (setting === undefined ? parameter(name).default : setting.value) as Defaulted<Name>;
}

export function cellIn(settings: Settings, name: ParameterName): Cell {
  const setting = settings[name];
  return setting === undefined ? (parameter(name).default ?? null) : setting.cell;
}

/** The place of the first of these parameters that the user set. */
export function placeIn(settings: Settings, ...names: ParameterName[]): string | undefined {
  const name = names.find((candidate) => settings[candidate] !== undefined);
  return name && (settings[name]?.origin.place() ?? name);
}
