// Where a study's spec lies, and the files that a spec may read.
import { isAbsolute, relative, resolve, sep } from "node:path";
import { unescape as unescapeUrl } from "node:querystring";
import { isRemote } from "../request.js";
import type { Study } from "../study.js";

export const RESULTS_FILES = ["summary", "savings", "thresholds", "replications"] as const;

export function specFile({ name }: Pick<Study, "name">): string {
  return `figures/${name}.vl.json`;
}

export function resultsUrl(study: Study, file: string): string {
  return `../results/${encodeURIComponent(study.name)}/${file}.csv`;
}

/** The file that a spec's URL names, if it is under `out`: a spec may come from someone else. */
export function dataPath(url: string, out: string): string | undefined {
  const path = resolve(out, "figures", unescapeUrl(url));
  const inside = relative(out, path);
  return isRemote(url) || inside.split(sep)[0] === ".." || isAbsolute(inside) ? undefined : path;
}
