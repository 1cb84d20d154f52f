import { StepBudget } from "../../base/step-budget.js";
import { counted } from "../../base/wording.js";
import type {
  AlgorithmAnswer,
  AlgorithmCandidate,
  AlgorithmDemand,
  AlgorithmLightpath,
  AlgorithmProblem,
} from "./algorithm.js";
import { type Slot, type Slots, slotsOf } from "./slots.js";

/** Chooses each lightpath's slot, and keeps track of the slots that are taken. */
export interface SlotPolicy extends Pick<Slots, "take" | "free"> {
  readonly slots: Slots;
  /** A free slot. `top` is the number of slices that the new lightpaths span so far. */
  choose(lightpath: AlgorithmLightpath, top: number): Slot;
}

/** Where a candidate's lightpaths would go, the slice after the highest of them, and the cost of their upgrades. */
interface Trial {
  readonly first_slices: number[];
  end: number;
  price: number;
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
  const slots = slotsOf(problem);
  return { slots, choose: slots.cheapest.bind(slots), take: slots.take.bind(slots), free: slots.free.bind(slots) };
}

/**
 * Serves one demand after another. Each tries its narrowest candidate on each route. It keeps the one whose upgrades cost
 * least, then the one whose highest slice is lowest, and then that on the shorter route. Where its modes can't lie just
 * anywhere, it goes on to the next candidate of a route until one fits. A group that doesn't fit is served in the
 * largest part that does, and a demand that fits nowhere is left out.
 */
export function serveInOrder(problem: AlgorithmProblem, order: Iterable<number>, policy: SlotPolicy): AlgorithmAnswer {
  const answer: AlgorithmAnswer[number][] = problem.demands.map(() => null);
  let top = 0;
  const work = `Placing ${counted(answer.length, "demand")} one by one`;
  const budget = new StepBudget(work, problem.time_limit_s, policy.slots);
  const ceiling = problem.max_slices ?? Number.MAX_VALUE;
  for (const demand of budget.each([...order])) {
    const { candidates } = problem.demands[demand];
    let best: (Trial & { candidate: number }) | undefined;
    for (let candidate of narrowestOnEachRoute(problem.demands[demand])) {
      if (best !== undefined && candidates[candidate].blocked_gbps !== candidates[best.candidate].blocked_gbps) break;
      let trial = tryCandidate(candidates[candidate], top, policy, budget);
      while (trial.end > ceiling && hasFallback(candidates, candidate))
        trial = tryCandidate(candidates[++candidate], top, policy, budget);
      if (trial.end > ceiling || (best !== undefined && (trial.price - best.price || trial.end - best.end) >= 0))
        continue;
      best = Object.assign(trial, { candidate });
    }
    if (best === undefined) continue;
    const { candidate, first_slices } = best;
    const pairs = candidates[candidate].lightpaths.map((lightpath, at) => policy.take(lightpath, first_slices[at]));
    answer[demand] =
      pairs[0] === undefined
        ? { candidate, first_slices }
        : { candidate, first_slices, pairs: pairs.map((own = []) => own.map((pair) => pair + 1)) };
    top = Math.max(top, best.end);
  }
  return answer;
}

function hasFallback(candidates: readonly AlgorithmCandidate[], at: number): boolean {
  return isLikeTheLast(candidates, at + 1) && candidates[at].lightpaths.some(({ starts }) => starts !== undefined);
}

/** Whether a candidate has the route of the one before it, and serves as much. */
function isLikeTheLast(candidates: readonly AlgorithmCandidate[], at: number): boolean {
  const [last, own] = [candidates[at - 1], candidates[at]];
  return own?.route === last?.route && own?.blocked_gbps === last?.blocked_gbps;
}

/** It leaves no slot taken. */
function tryCandidate({ lightpaths }: AlgorithmCandidate, top: number, policy: SlotPolicy, budget: StepBudget): Trial {
  const trial: Trial = { first_slices: [], end: 0, price: 0 };
  const taken: (number[] | undefined)[] = [];
  for (let at = 0; at < lightpaths.length && Number.isFinite(trial.end); at++) {
    const { first, price } = policy.choose(lightpaths[at], Math.max(top, trial.end));
    budget.check();
    if (at < lightpaths.length - 1 && Number.isFinite(first)) taken.push(policy.take(lightpaths[at], first));
    trial.first_slices.push(first);
    trial.end = Math.max(trial.end, first + lightpaths[at].slices);
    trial.price += price;
  }
  for (let at = 0; at < taken.length; at++) policy.free(lightpaths[at], trial.first_slices[at], taken[at]);
  return trial;
}

/** The index of the candidate with the fewest slices on each route, from the shortest up, and then likewise for each part of a group. */
function narrowestOnEachRoute({ candidates }: AlgorithmDemand): number[] {
  const narrowest: number[] = [];
  for (let at = 0; at < candidates.length; at++) if (at === 0 || !isLikeTheLast(candidates, at)) narrowest.push(at);
  return narrowest;
}
