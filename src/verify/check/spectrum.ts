import { quoted } from "../../base/names.js";
import type { SolvedPlan } from "../../network/plan.js";
import type { Fibre, Problem } from "../../network/problem.js";
import type { Graph } from "../model/graph.js";
import type { Report } from "../model/violation.js";
import type { Traces } from "./trace.js";

/** Slices side by side that belong to one lightpath, or to one occupied range. */
interface Run {
  /** For an occupied range, this is -1 less the index of its fibre. */
  readonly lightpath: number;
  readonly first: number;
  last: number;
}

const NO_RUN: Run = { lightpath: -1, first: 0, last: Number.NEGATIVE_INFINITY };

/** Slices lie in the band, side by side where that is enforced, and clear of all else on each fibre. */
export function checkSpectrum({ inputs, lightpaths }: SolvedPlan, graph: Graph, traces: Traces, report: Report): void {
  const { adjacency, max_slices } = inputs.parameters;
  const runs: Run[] = [];
  for (let index = 0; index < lightpaths.length; index++) {
    const fault: Report = (rule, what) => report(rule, `Lightpath ${index + 1} ${what}.`);
    const own = runsOf(lightpaths[index].assigned, index);
    if (own === undefined) {
      fault("band", "must list its slices as distinct whole numbers from 0, in rising order");
      continue;
    }
    if (adjacency === "enforced" && own.length > 1) fault("adjacency", `has a gap after slice ${own[0].last}`);
    const top = own.at(-1)?.last ?? -1;
    if (top >= (max_slices ?? Number.POSITIVE_INFINITY))
      fault("band", `uses slice ${top}, and max_slices is ${max_slices}`);
    for (const run of own) runs.push(run);
  }
  checkClashes(inputs, graph, runs, traces, report);
}

/** Undefined unless the slices are whole numbers that rise from 0. */
function runsOf(assigned: readonly number[], lightpath: number): Run[] | undefined {
  const runs: Run[] = [];
  let run: Run | undefined;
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
function checkClashes(inputs: Problem, graph: Graph, runs: Run[], traces: Traces, report: Report): void {
  const { fibres, parameters, occupied = [] } = inputs;
  const guard = parameters.guard_slices;
  const reported = new Set<string>();
  const clash = (below: Run, run: Run, fibre: number): void => {
    const [low, high] = [below.lightpath + 1, run.lightpath + 1].sort((a, b) => a - b);
    const pair = low > 0 ? `Lightpaths ${low} and ${high}` : `Lightpath ${high} and occupied spectrum`;
    if (low === high || reported.has(pair)) return;
    reported.add(pair);
    const gap = run.first - below.last - 1;
    if (gap < 0) report("overlap", `${pair} both use slice ${run.first} on ${named(fibres[fibre])}.`);
    else report("guard", `${pair} leave a gap of ${gap} on ${named(fibres[fibre])}, and guard_slices is ${guard}.`);
  };

  for (const { link, source, target, first_slice, last_slice } of occupied) {
    runs.push({ lightpath: -1 - graph.find(link, source, target), first: first_slice, last: last_slice });
  }
  const highestLit = fibres.map(() => NO_RUN);
  const highestOccupied = fibres.map(() => NO_RUN);
  const place = (run: Run, fibre: number, highest: Run[]): void => {
    if (run.first - highestLit[fibre].last <= guard) clash(highestLit[fibre], run, fibre);
    if (highest === highestLit && run.first - highestOccupied[fibre].last <= guard)
      clash(highestOccupied[fibre], run, fibre);
    if (highest[fibre].last < run.last) highest[fibre] = run;
  };
  const opposite = graph.bidirectional ? graph.opposite : undefined;
  for (const run of runs.sort((a, b) => a.first - b.first)) {
    if (run.lightpath < 0) place(run, -1 - run.lightpath, highestOccupied);
    const route = run.lightpath < 0 ? undefined : traces[run.lightpath]?.fibres;
    for (let hop = 0; route !== undefined && hop < route.length; hop++) {
      place(run, route[hop], highestLit);
      if (opposite !== undefined) place(run, opposite[route[hop]], highestLit);
    }
  }
}

function named({ source, target, link }: Fibre): string {
  return `the fibre from ${quoted(source)} to ${quoted(target)} (link ${quoted(link)})`;
}
