// A problem as a heuristic sees it: each demand with a list of complete candidates.
import { checkLimit } from "../../base/limits.js";
import type { Candidate, DemandGroup } from "../../candidates/candidate.js";
import { candidatesOn, type ShownCandidate } from "../../candidates/shown.js";
import { lineFactsOf } from "../instance/line-facts.js";
import type { Variant } from "../instance/task.js";
import type { AlgorithmProblem } from "./algorithm.js";

export interface Draw {
  readonly seed: number;
  readonly replication: number;
  readonly settings?: AlgorithmProblem["settings"];
}

const STEPS_A_CANDIDATE = 200;
const STEPS_A_LIGHTPATH = 30;

/** Gives the problem, and by demand the candidates that its answer's indices stand for. */
export function algorithmProblem(
  variant: Variant,
  draw: Draw,
): { problem: AlgorithmProblem; candidates: (readonly Candidate[])[] } {
  const { context } = variant.candidates;
  const { problem, rules, groups } = context;
  const candidates = new Array<readonly Candidate[]>(problem.demands.length);
  const demands = new Array<AlgorithmProblem["demands"][number]>(problem.demands.length);
  let hops = 0;
  for (const group of context.routeBudget.each(groups)) {
    const listed = candidatesOf(variant, group);
    const { source, target, gbps = null } = group.demand;
    const [own, shown] = [listed.map(({ candidate }) => candidate), listed.map((entry) => entry.shown)];
    for (const { lightpaths } of shown)
      for (const { fibres } of lightpaths) hops += group.demands.length * fibres.length;
    checkLimit("candidateHops", hops);
    for (const demand of group.demands)
      [candidates[demand], demands[demand]] = [own, { source, target, gbps, candidates: shown }];
  }
  const { seed, replication, settings = {} } = draw;
  const { slice_price, blocking, time_limit_s } = rules;
  const { nodes, fibres, paid_slices } = problem;
  const fixed = { seed, replication, settings, nodes, fibres: fibres.length, slice_price, blocking, time_limit_s };
  return {
    problem: { ...fixed, ...lineFactsOf(context), ...(paid_slices !== undefined && { paid_slices }), demands },
    candidates,
  };
}

function candidatesOf({ candidates }: Variant, group: DemandGroup): ShownCandidate[] {
  const { router, rules, routeBudget: budget } = candidates.context;
  const all = router.shortest(group, rules.k_paths, budget.isSpent).sets.flatMap((routes, rank) => {
    const listed = candidatesOn(candidates, group, routes, rank);
    for (const { shown } of listed) budget.check(STEPS_A_CANDIDATE + STEPS_A_LIGHTPATH * shown.lightpaths.length);
    return listed;
  });
  return all.sort((a, b) => (a.shown.blocked_gbps ?? 0) - (b.shown.blocked_gbps ?? 0));
}
