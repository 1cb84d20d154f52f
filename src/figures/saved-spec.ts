// figures/<name>.vl.json follows the experiment until the user edits it. From then on it is theirs.

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { readTextFile } from "../formats/text-file.js";
import { isObject } from "./custom-spec/parts.js";
import type { Spec } from "./spec/expressions.js";
import { specFile } from "./spec/files.js";

const CURE = "Mend it, or delete it to go back to the experiment's own figure.";

/** Refuses an edited spec that can't be drawn, before there are results to draw. Only such a file waits for Vega. */
export async function checkEditedSpec(name: string, out: string): Promise<void> {
  const file = specFile({ name });
  const saved = savedSpec(out, file);
  if (saved === undefined || stampOn(saved) === digest(saved)) return;
  const fault = (await import("./custom-spec/check.js")).editedSpecFault(saved, out);
  if (fault !== undefined) throw new InputError(`this figure can't be drawn: ${fault.message}\n${CURE}`, file);
}

export function savedSpec(out: string, file: string): Spec | undefined {
  const path = join(out, file);
  if (!existsSync(path)) return undefined;
  const { text } = readTextFile(path, file);
  const refuse = (fault: string, place: string): InputError => new InputError(`${fault}\n${CURE}`, place);
  let spec: unknown;
  try {
    spec = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = position === undefined ? "" : `:${text.slice(0, Number(position)).split("\n").length}`;
    throw refuse("this is not valid JSON.", file + line);
  }
  if (!isObject(spec)) throw refuse("this is not a Vega-Lite spec.", file);
  return spec;
}

/** Of the content alone, so that reformatting the file is no edit. */
export function digest({ usermeta: _, ...content }: Spec): string {
  return createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 16);
}

export function stampOn(spec: Spec): unknown {
  return (spec.usermeta as { flexsweep?: { digest?: unknown } } | undefined)?.flexsweep?.digest;
}
