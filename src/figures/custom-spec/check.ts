// An experiment's custom spec, checked before there are results to draw. Loading this loads Vega.
import { existsSync } from "node:fs";
import { relative, sep } from "node:path";
import { InputError } from "../../base/errors.js";
import { didYouMean, quoted } from "../../base/names.js";
import type { Spec } from "../spec/expressions.js";
import { dataPath, RESULTS_FILES } from "../spec/files.js";
import { type SpecFault, specFault } from "./faults.js";
import { isObject, membersOf, type Path } from "./parts.js";

interface Run {
  readonly out: string;
  readonly hasSavings: boolean;
}

export function checkCustomSpec(custom: Spec, run: Run, placeOf: (path: Path) => string): void {
  const fault = specFault({ data: { url: "summary.csv" }, ...custom }) ?? dataFaults(custom, [], run)[0];
  if (fault !== undefined) throw new InputError(fault.message, placeOf(fault.path));
}

/** A saved spec lies in figures/, and names the results by their paths from there. */
export function editedSpecFault(spec: Spec, out: string): SpecFault | undefined {
  return specFault(spec) ?? dataFaults(spec, [], { out, hasSavings: true })[0];
}

function dataFaults(part: unknown, path: Path, run: Run): SpecFault[] {
  if (path.at(-1) !== "data" || !isObject(part)) {
    return membersOf(part).flatMap(([key, member]) => dataFaults(member, [...path, key], run));
  }
  const message = typeof part.url === "string" ? urlFault(part.url, run) : undefined;
  return message === undefined ? [] : [{ path: [...path, "url"], message }];
}

function urlFault(url: string, { out, hasSavings }: Run): string | undefined {
  if (url === "savings.csv" && !hasSavings)
    return "the figure reads savings.csv, and this run has no baseline to write it from.";
  const own = RESULTS_FILES.map((name) => `${name}.csv`);
  if (own.includes(url)) return undefined;
  const path = dataPath(url, out);
  if (path === undefined) return `a figure reads only local files in the output folder, not ${quoted(url)}.`;
  // Results may be written later in this same command.
  if (existsSync(path) || relative(out, path).split(sep)[0] === "results") return undefined;
  return `there is no file ${quoted(url)} for the figure to read.${didYouMean(url, own)}\nOther paths than ${own.join(", ")} start from figures/.`;
}
