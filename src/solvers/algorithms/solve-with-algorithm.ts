// Has a heuristic, built in or the user's own, find the plan. Nothing in its answer is trusted.

import { ProblemContext } from "../../candidates/candidates.js";
import { listRoutings } from "../../candidates/listing.js";
import type { Plan } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import { verify } from "../../verify/verify.js";
import { Clock } from "../clock.js";
import { type Assignment, blockedGbpsOf, equipmentCost, widthOf } from "../instance/assignment.js";
import { instanceOf } from "../instance/instance.js";
import { inUserUnit, tolerance } from "../instance/objective.js";
import type { Variant } from "../instance/task.js";
import { objectiveFor, unservableGbps } from "../instance/task.js";
import { quickLightingBound } from "../lighting/node-cuts.js";
import { leastBlockedGbps } from "../methods/bound/blocked-load.js";
import { quickBound } from "../methods/bound/cuts.js";
import { certificateOf, type Evidence } from "../output/certificates/certificate.js";
import type { Bounds } from "../output/status.js";
import { costBounds, withBounds } from "../output/status.js";
import { noPlan, toPlan } from "../output/to-plan.js";
import { SearchRecord } from "../record.js";
import { variantsOf } from "../variants.js";
import type { Algorithm, AlgorithmAnswer, AlgorithmResult } from "./algorithm.js";
import { checkedEntries, checkedResult, InvalidAnswer, type Metrics } from "./answer.js";
import { algorithmProblem, type Draw } from "./problem.js";

export { InvalidAnswer };

const metricsByPlan = new WeakMap<Plan, Metrics>();

/** The metrics that an algorithm gave with the answer from which `solveWithAlgorithm` made this plan. */
export function algorithmMetricsOf(plan: Plan): Metrics {
  return metricsByPlan.get(plan) ?? {};
}

export function noteAlgorithmMetrics(plan: Plan, metrics: Metrics): void {
  metricsByPlan.set(plan, metrics);
}

/** Where formats tie under SMF, the algorithm is asked once for each, and the best plan is kept. */
export async function solveWithAlgorithm(
  problem: Problem,
  algorithm: Algorithm<AlgorithmAnswer | AlgorithmResult>,
  draw: Draw,
  certificate = false,
): Promise<Plan> {
  const context = new ProblemContext(problem);
  const { rules, groups } = context;
  const variants = variantsOf(context);
  if (!Array.isArray(variants)) return noPlan(problem, variants);

  const found: { assignment: Assignment; blocked: number; cost: number; metrics: Metrics }[] = [];
  let unplaced = 0;
  for (const variant of variants) {
    const posed = algorithmProblem(variant, draw);
    const { answer, metrics } = checkedResult(await algorithm(posed.problem));
    const entries = checkedEntries(answer, posed.candidates, variant.spectrum.upgrades);
    unplaced = entries.indexOf(null);
    if (unplaced >= 0 && !rules.blocking) continue;
    const assignment = entries.flatMap((entry) => entry ?? []);
    const other = equipmentCost(assignment) + variant.spectrum.upgradeCost(assignment);
    const cost = rules.slice_price * Math.max(variant.minWidth, widthOf(assignment)) + other;
    found.push({ assignment, cost, metrics, blocked: rules.blocking ? blockedGbpsOf(groups, assignment) : 0 });
  }
  if (found.length === 0) return noPlan(problem, { kind: "no-answer", demand: unplaced });

  // An invalid plan can cost less than any bound, so each is verified before a bound is put to it.
  const [best] = found
    .sort((a, b) => a.blocked - b.blocked || a.cost - b.cost)
    .map((answer) => {
      const plan = toPlan(context, answer.assignment);
      const [violation] = verify(plan);
      if (violation !== undefined) throw new InvalidAnswer(`The answer is no valid plan. ${violation.message}`);
      return { ...answer, plan };
    });
  const { evidence, ...bounds } = quickBounds(variants, best.blocked, best.assignment);
  let plan = withBounds(best.plan, bounds);
  if (certificate) plan = { ...plan, certificate: certificateOf(evidence, widthOf(best.assignment), new Clock(0)) };
  noteAlgorithmMetrics(plan, best.metrics);
  return plan;
}

/** Bounds that take no search: from the load that can't avoid a fibre, or with many routes from the fullest cut. */
function quickBounds(
  variants: readonly Variant[],
  blockedGbps: number,
  assignment: Assignment,
): Bounds & { evidence: Evidence[] } {
  const { rules } = variants[0].candidates.context;
  const open = variants.filter((variant) => unservableGbps(variant) <= blockedGbps + tolerance(blockedGbps));
  const objective = objectiveFor(open, blockedGbps);
  const evidence = open.map((variant): Evidence => {
    const task = { ...variant, objective };
    if (variant.spectrum.hasUpgrades) return { task };
    const { pool, complete } = listRoutings(
      variant.candidates,
      variant.first,
      { routes: rules.k_paths, segmentations: 3 },
      () => false,
    );
    return { task, listed: complete ? new SearchRecord(instanceOf(task, pool)) : undefined };
  });
  const bounds = evidence.map(
    ({ task, listed }) =>
      listed?.lowerBound ?? (task.spectrum.hasUpgrades ? quickLightingBound(task) : quickBound(task)),
  );
  const bound = inUserUnit(Math.min(...bounds), objective, rules, open[0].minWidth);
  const blockedBound = Math.min(
    ...variants.map(rules.blocking && rules.max_slices !== null ? leastBlockedGbps : unservableGbps),
  );
  return { ...costBounds(open[0], assignment, objective, bound), blockedBound, evidence };
}
