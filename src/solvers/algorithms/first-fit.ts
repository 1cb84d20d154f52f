import { StepBudget } from "../../base/step-budget.js";
import { counted } from "../../base/wording.js";
import type {
  AlgorithmAnswer,
  AlgorithmCandidate,
  AlgorithmDemand,
  AlgorithmLightpath,
  AlgorithmProblem,
} from "./algorithm.js";
import { Spectrum } from "./spectrum.js";

/** Chooses each lightpath's slot, and keeps track of the slots that are taken. */
export interface SlotPolicy {
  readonly spectrum: Spectrum;
  /** The first slice of a free slot. `top` is the number of slices that the new lightpaths span so far. */
  choose(lightpath: AlgorithmLightpath, top: number): number;
  take(lightpath: AlgorithmLightpath, first: number): void;
  free(lightpath: AlgorithmLightpath, first: number): void;
}

export function firstFit(problem: AlgorithmProblem): AlgorithmAnswer {
  return serveInOrder(problem, problem.demands.keys(), lowestSlot(problem));
}

/** First fit, with the demands in order of falling slices on their shortest route. Ties keep their input order. */
export function largestFirst(problem: AlgorithmProblem): AlgorithmAnswer {
  const sizes = problem.demands.map((demand) => demand.candidates[narrowestOnEachRoute(demand)[0]]?.slices ?? 0);
  return serveInOrder(
    problem,
    [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]),
    lowestSlot(problem),
  );
}

function lowestSlot(problem: AlgorithmProblem): SlotPolicy {
  const spectrum = new Spectrum(problem);
  const toggle = spectrum.toggle.bind(spectrum);
  return { spectrum, choose: (lightpath) => spectrum.lowestFree(lightpath), take: toggle, free: toggle };
}

/**
 * Serves one demand after another. Each tries its narrowest candidate on each route, and keeps the one whose highest
 * slice is lowest; on a tie, that on the shorter route. A demand that fits nowhere under `max_slices` is left out.
 */
export function serveInOrder(problem: AlgorithmProblem, order: Iterable<number>, policy: SlotPolicy): AlgorithmAnswer {
  const answer: AlgorithmAnswer[number][] = problem.demands.map(() => null);
  let top = 0;
  const work = `Placing ${counted(answer.length, "demand")} one by one`;
  const budget = new StepBudget(work, problem.time_limit_s, policy.spectrum);
  for (const demand of budget.each([...order])) {
    const { candidates } = problem.demands[demand];
    let bestEnd = (problem.max_slices ?? Number.POSITIVE_INFINITY) + 1;
    for (const candidate of narrowestOnEachRoute(problem.demands[demand])) {
      const { first_slices, end } = tryCandidate(candidates[candidate], top, policy, budget);
      if (end >= bestEnd) continue;
      bestEnd = end;
      answer[demand] = { candidate, first_slices };
    }
    const chosen = answer[demand];
    if (chosen === null) continue;
    candidates[chosen.candidate].lightpaths.forEach((lightpath, index) => {
      policy.take(lightpath, chosen.first_slices[index]);
    });
    top = Math.max(top, bestEnd);
  }
  return answer;
}

/** Where a candidate's lightpaths would go, and the slice after the highest of them. It leaves no slot taken. */
function tryCandidate(
  { lightpaths }: AlgorithmCandidate,
  top: number,
  policy: SlotPolicy,
  budget: StepBudget,
): { first_slices: number[]; end: number } {
  const last = lightpaths.length - 1;
  let end = 0;
  const first_slices = lightpaths.map((lightpath, index) => {
    const first = policy.choose(lightpath, Math.max(top, end));
    budget.check();
    if (index < last) policy.take(lightpath, first);
    end = Math.max(end, first + lightpath.slices);
    return first;
  });
  for (let index = 0; index < last; index++) policy.free(lightpaths[index], first_slices[index]);
  return { first_slices, end };
}

/** The index of the candidate with the fewest slices on each route, from the shortest route to the longest. */
function narrowestOnEachRoute({ candidates }: AlgorithmDemand): number[] {
  const byRoute: number[] = [];
  for (let index = 0; index < candidates.length; index++) byRoute[candidates[index].route] ??= index;
  return byRoute.filter((index) => index !== undefined);
}
