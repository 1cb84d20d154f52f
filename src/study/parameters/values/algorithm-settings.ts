// The `settings` of a user's algorithm. Each is a parameter of its own, called `settings.NAME`.
import { InputError } from "../../../base/errors.js";
import { quoted } from "../../../base/names.js";
import { isMapping } from "../../../base/schema/collections.js";
import { type Kind, type Origin, refusal, within } from "../../../base/schema/kind.js";
import type { Parameter } from "../../../network/parameter.js";

/** What a setting may hold: any value of JSON. */
export type Json = number | string | boolean | null | readonly Json[] | { readonly [key: string]: Json };
export type AlgorithmSettings = Readonly<Record<string, Json>>;
export type AlgorithmSettingName = `settings.${string}`;

const PREFIX = "settings.";

export function isAlgorithmSetting(name: string): name is AlgorithmSettingName {
  return name.startsWith(PREFIX);
}

/** The name by which the algorithm knows the setting. */
export function ownName(name: AlgorithmSettingName): string {
  return name.slice(PREFIX.length);
}

function isJson(raw: unknown): boolean {
  if (Array.isArray(raw) || isMapping(raw)) return Object.values(raw).every(isJson);
  return raw === null || Number.isFinite(raw) || typeof raw === "string" || typeof raw === "boolean";
}

const VALUE: Kind<Json> = {
  allowed: "a number, text, true, false, or a list or mapping of those",
  schema: {},
  numeric: true,
  read(raw, name, origin) {
    if (!isJson(raw)) throw refusal(raw, name, this.allowed, origin, "");
    return raw as Json;
  },
};

export function algorithmSetting(name: AlgorithmSettingName): Parameter<Kind<Json>> {
  return {
    kind: VALUE,
    label: ownName(name),
    help: "A setting of your own algorithm or policy.",
    appliesTo: "your own algorithm or policy",
  };
}

/** A parameter's name, what was typed for it, and where. */
export type AlgorithmSettingEntry = [name: AlgorithmSettingName, raw: unknown, origin: Origin];

/** The settings in a mapping of parameters, whether they stand under `settings` or each as `settings.NAME`. */
export function algorithmSettingsIn(raw: Readonly<Record<string, unknown>>, origin: Origin): AlgorithmSettingEntry[] {
  const entries = Object.entries(raw).flatMap(([key, value]): AlgorithmSettingEntry[] => {
    if (value === undefined) return [];
    if (key !== "settings") return isAlgorithmSetting(key) ? [[key, value, within(origin, key)]] : [];
    const at = within(origin, key);
    if (!isMapping(value)) throw refusal(value, key, "a mapping, such as { population: 50 }", at, "");
    return Object.entries(value).map(([name, one]) => [`${PREFIX}${name}`, one, within(at, name)]);
  });
  for (const [index, [name, , at]] of entries.entries()) {
    if (!/^\p{L}[\p{L}\p{N}_-]*$/u.test(ownName(name))) {
      const rule = "A setting's name is a letter, and then letters, digits, _ and -.";
      throw new InputError(`${quoted(ownName(name))} can't name a setting. ${rule}`, at.place());
    }
    if (entries.findIndex(([other]) => other === name) < index) {
      throw new InputError(`${name} is given twice. Keep one.`, at.place());
    }
  }
  return entries.filter(([, value]) => value !== undefined);
}
