import { quoted } from "../../base/names.js";
import type { SolvedPlan } from "../../network/plan.js";
import type { Fibre } from "../../network/problem.js";
import { bandIndexOf } from "../model/bands.js";
import type { PlanContext } from "../model/context.js";
import type { ReportViolation } from "../model/violation.js";
import type { TracedRoutes } from "./trace.js";

/** Slices side by side that belong to one lightpath, or to one occupied range. */
interface SliceRun {
  /** The index of the lightpath. For an occupied range, it is -1 less the index of the range. */
  readonly lightpath: number;
  readonly first: number;
  last: number;
}

const NO_RUN: SliceRun = { lightpath: -1, first: 0, last: Number.NEGATIVE_INFINITY };

/** Slices lie side by side where that is enforced, and clear of all else on each pair of each fibre. */
export function checkSpectrum(
  plan: SolvedPlan,
  context: PlanContext,
  traces: TracedRoutes,
  report: ReportViolation,
): void {
  const { lightpaths } = plan;
  const { adjacency } = context.rules;
  const runs: SliceRun[] = [];
  for (let index = 0; index < lightpaths.length; index++) {
    const fault: ReportViolation = (rule, what) => report(rule, `Lightpath ${index + 1} ${what}.`);
    const own = runsOf(lightpaths[index].assigned, index);
    if (own === undefined) {
      fault("band", "must list its slices as distinct whole numbers from 0, in rising order");
      continue;
    }
    if (adjacency === "enforced" && own.length > 1) fault("adjacency", `has a gap after slice ${own[0].last}`);
    for (const run of own) runs.push(run);
  }
  checkClashes(plan, context, runs, traces, report);
}

/** Undefined unless the slices are whole numbers that rise from 0. */
function runsOf(assigned: readonly number[], lightpath: number): SliceRun[] | undefined {
  const runs: SliceRun[] = [];
  let run: SliceRun | undefined;
  for (const slice of assigned) {
    if (!Number.isSafeInteger(slice) || slice <= (run?.last ?? -1)) return undefined;
    if (run !== undefined && slice === run.last + 1) run.last = slice;
    else {
      run = { lightpath, first: slice, last: slice };
      runs.push(run);
    }
  }
  return runs;
}

/**
 * Going up the band, a run that clashes at all on a fibre does so with the run that reaches highest so far there.
 * Occupied ranges may overlap each other, so the highest of them is kept apart from the highest lightpath.
 */
function checkClashes(
  plan: SolvedPlan,
  context: PlanContext,
  runs: SliceRun[],
  traces: TracedRoutes,
  report: ReportViolation,
): void {
  const { graph, bands } = context;
  const { fibres, occupied = [] } = plan.inputs;
  const guard = context.rules.guard_slices;
  const reported = new Set<string>();
  const clash = (below: SliceRun, run: SliceRun, fibre: number, pair: number): void => {
    const gap = run.first - below.last - 1;
    if (gap >= 0 && bandIndexOf(bands, below.last) !== bandIndexOf(bands, run.first)) return;
    const [low, high] = [below.lightpath + 1, run.lightpath + 1].sort((a, b) => a - b);
    const both = low > 0 ? `Lightpaths ${low} and ${high}` : `Lightpath ${high} and occupied spectrum`;
    if (low === high || reported.has(both)) return;
    reported.add(both);
    const where = `${pair === 1 ? "" : `pair ${pair} of `}${named(fibres[fibre])}`;
    if (gap < 0) report("overlap", `${both} both use slice ${run.first} on ${where}.`);
    else report("guard", `${both} leave a gap of ${gap} on ${where}, and guard_slices is ${guard}.`);
  };

  for (const [index, { first_slice, last_slice }] of occupied.entries())
    runs.push({ lightpath: -1 - index, first: first_slice, last: last_slice });
  // Both lists have an entry for each fibre of the first pair, then of the second pair, and so on.
  const highestLit = fibres.map(() => NO_RUN);
  const highestOccupied = fibres.map(() => NO_RUN);
  const place = (run: SliceRun, fibre: number, pair: number, highest: SliceRun[]): void => {
    const at = (pair - 1) * fibres.length + fibre;
    const [lit, busy] = [highestLit[at] ?? NO_RUN, highestOccupied[at] ?? NO_RUN];
    if (run.first - lit.last <= guard) clash(lit, run, fibre, pair);
    if (highest === highestLit && run.first - busy.last <= guard) clash(busy, run, fibre, pair);
    if ((highest === highestLit ? lit : busy).last < run.last) highest[at] = run;
  };
  const opposite = graph.bidirectional ? graph.opposite : undefined;
  for (const run of runs.sort((a, b) => a.first - b.first)) {
    if (run.lightpath < 0) {
      const { link, source, target, pair = 1 } = occupied[-1 - run.lightpath];
      place(run, graph.find(link, source, target), pair, highestOccupied);
      continue;
    }
    const route = traces[run.lightpath]?.fibres;
    const { pairs } = plan.lightpaths[run.lightpath];
    for (let hop = 0; route !== undefined && hop < route.length; hop++) {
      const pair = pairs?.[hop] ?? 1;
      place(run, route[hop], pair, highestLit);
      if (opposite !== undefined) place(run, opposite[route[hop]], pair, highestLit);
    }
  }
}

function named({ source, target, link }: Fibre): string {
  return `the fibre from ${quoted(source)} to ${quoted(target)} (link ${quoted(link)})`;
}
