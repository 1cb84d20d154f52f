// A parameter that names one file or several, which then count together.
import { existsSync } from "node:fs";
import { type Kind, refusal, within } from "../../../base/schema/kind.js";
import { type FileSource, sourceKind } from "./sources.js";

/** Joins the files of one value in a flag and in the results, since a comma there makes a sweep. */
export const FILE_SEPARATOR = "+";

export function fileListKind(allowed: string): Kind<FileSource, string | readonly string[]> {
  const one = sourceKind([], allowed);
  return {
    allowed,
    schema: { anyOf: [one.schema, { type: "array", items: one.schema, minItems: 1 }] },
    read(raw, name, origin) {
      if (Array.isArray(raw) && raw.length === 0) throw refusal(raw, name, allowed, origin, "");
      const whole = Array.isArray(raw) ? undefined : one.read(raw, name, origin);
      if (whole !== undefined && (existsSync(whole.path.replace(/#.*$/, "")) || existsSync(whole.path))) return whole;
      const parts = whole
        ? whole.typed.split(/[+,]/).map((part) => one.read(part.trim(), name, origin))
        : (raw as unknown[]).map((part, index) => one.read(part, name, within(origin, index)));
      if (parts.length === 1) return parts[0];
      const joined = (field: "path" | "typed"): string => parts.map((part) => part[field]).join(FILE_SEPARATOR);
      return { path: joined("path"), typed: joined("typed"), builtIn: [], parts };
    },
  };
}
