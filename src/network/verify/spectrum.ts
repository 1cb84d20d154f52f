import { quoted } from "../names.js";
import type { SolvedPlan } from "../plan.js";
import type { Fibre } from "../problem.js";
import type { Traces } from "./routes.js";
import type { Report } from "./violation.js";

/** Slices side by side that belong to one lightpath. */
interface Run {
  readonly lightpath: number;
  readonly first: number;
  last: number;
}

/** Slices lie in the band, side by side where that is enforced, and clear of every other lightpath on each fibre. */
export function checkSpectrum({ inputs, lightpaths }: SolvedPlan, traces: Traces, report: Report): void {
  const { adjacency, guard_slices, max_slices } = inputs.parameters;
  const runs: Run[] = [];
  for (const [index, { assigned }] of lightpaths.entries()) {
    const name = `Lightpath ${index + 1}`;
    if (!assigned.every((slice, at) => Number.isInteger(slice) && slice > (at === 0 ? -1 : assigned[at - 1]))) {
      report("band", `${name} must list its slices as distinct whole numbers from 0, in rising order.`);
      continue;
    }
    const before = runs.length;
    for (const slice of assigned) {
      if (runs.length > before && runs[runs.length - 1].last === slice - 1) runs[runs.length - 1].last = slice;
      else runs.push({ lightpath: index, first: slice, last: slice });
    }
    if (adjacency === "enforced" && runs.length > before + 1) {
      report("adjacency", `${name} has a gap in its slices after slice ${runs[before].last}.`);
    }
    const top = assigned.at(-1) ?? -1;
    if (top >= (max_slices ?? Number.POSITIVE_INFINITY))
      report("band", `${name} uses slice ${top}, and a fibre has ${max_slices}.`);
  }

  // Going up the band, a run can only clash with the run that reaches highest so far on each of its fibres.
  const highest = new Map<Fibre, Run>();
  const reported = new Set<string>();
  for (const run of runs.sort((a, b) => a.first - b.first)) {
    for (const fibre of traces.of[run.lightpath]?.fibres ?? []) {
      const below = highest.get(fibre);
      if (below === undefined || below.last < run.last) highest.set(fibre, run);
      if (below === undefined || below.lightpath === run.lightpath || run.first - below.last > guard_slices) continue;
      const pair = `Lightpaths ${Math.min(below.lightpath, run.lightpath) + 1} and ${Math.max(below.lightpath, run.lightpath) + 1}`;
      if (reported.has(pair)) continue;
      reported.add(pair);
      const where = `on the fibre from ${quoted(fibre.source)} to ${quoted(fibre.target)} (link ${quoted(fibre.link)})`;
      if (run.first <= below.last) report("overlap", `${pair} both use slice ${run.first} ${where}.`);
      else
        report(
          "guard",
          `${pair} are ${run.first - below.last - 1} slices apart ${where}, and the guard is ${guard_slices}.`,
        );
    }
  }
}
