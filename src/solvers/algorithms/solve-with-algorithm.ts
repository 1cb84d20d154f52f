// Has a heuristic, built in or the user's own, find the plan. Nothing in its answer is trusted.

import { JobError } from "../../base/errors.js";
import { counted } from "../../base/wording.js";
import type { Candidate } from "../../candidates/candidate.js";
import { ProblemContext } from "../../candidates/candidates.js";
import { listRoutings } from "../../candidates/listing.js";
import type { Plan } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import { verify } from "../../verify/verify.js";
import { Clock } from "../clock.js";
import {
  type Assignment,
  blockedGbpsOf,
  equipmentCost,
  type PlacedLightpath,
  placedAt,
  widthOf,
} from "../instance/assignment.js";
import { instanceOf } from "../instance/instance.js";
import { inUserUnit, tolerance } from "../instance/objective.js";
import type { Variant } from "../instance/task.js";
import { objectiveFor, unservableGbps } from "../instance/task.js";
import { quickBound } from "../methods/bound/cuts.js";
import { certificateOf, type Evidence } from "../output/certificates/certificate.js";
import type { Bounds } from "../output/status.js";
import { withBounds } from "../output/status.js";
import { noPlan, toPlan } from "../output/to-plan.js";
import { SearchRecord } from "../record.js";
import { variantsOf } from "../variants.js";
import type { Algorithm } from "./algorithm.js";
import { algorithmProblem, type Draw } from "./problem.js";

/** An algorithm's answer has the wrong shape, or is no valid plan. */
export class InvalidAnswer extends JobError {}

const HIGHEST_SLICE = 2 ** 30;

/** Where formats tie under SMF, the algorithm is asked once for each, and the best plan is kept. */
export async function solveWithAlgorithm(
  problem: Problem,
  algorithm: Algorithm,
  draw: Draw,
  certificate = false,
): Promise<Plan> {
  const context = new ProblemContext(problem);
  const { rules, groups } = context;
  const variants = variantsOf(context);
  if (!Array.isArray(variants)) return noPlan(problem, variants);

  const found: { assignment: Assignment; blocked: number; cost: number }[] = [];
  let unplaced = 0;
  for (const variant of variants) {
    const posed = algorithmProblem(variant, draw);
    const entries = checkedEntries(await algorithm(posed.problem), posed.candidates);
    unplaced = entries.indexOf(null);
    if (unplaced >= 0 && !rules.blocking) continue;
    const assignment = entries.flatMap((entry) => entry ?? []);
    const cost = rules.slice_price * Math.max(variant.minWidth, widthOf(assignment)) + equipmentCost(assignment);
    found.push({ assignment, cost, blocked: rules.blocking ? blockedGbpsOf(groups, assignment) : 0 });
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
  const plan = withBounds(best.plan, bounds);
  return certificate ? { ...plan, certificate: certificateOf(evidence, widthOf(best.assignment), new Clock(0)) } : plan;
}

/** By demand, its lightpaths where the answer puts them, or null. */
export function checkedEntries(
  answer: unknown,
  candidates: readonly (readonly Candidate[])[],
): (PlacedLightpath[] | null)[] {
  const shown = (value: unknown): string => (JSON.stringify(value) ?? "nothing").slice(0, 80);
  const isIndex = (value: unknown, count: number): value is number =>
    Number.isInteger(value) && Number(value) >= 0 && Number(value) < count;
  if (!Array.isArray(answer))
    throw new InvalidAnswer(`The answer must be a list with an entry for each demand, and it is ${shown(answer)}.`);
  if (answer.length !== candidates.length) {
    throw new InvalidAnswer(
      `The answer's list has a length of ${answer.length}, and the problem has ${counted(candidates.length, "demand")}.`,
    );
  }
  return candidates.map((own, demand) => {
    const entry = answer[demand];
    if (entry === null) return null;
    const wrong = (what: string, value: unknown) =>
      new InvalidAnswer(`In the answer for demand ${demand + 1}, ${what}, and it is ${shown(value)}.`);
    if (typeof entry !== "object" || Array.isArray(entry))
      throw wrong("the entry must be null or have candidate and first_slices", entry);
    const { candidate, first_slices: firsts } = entry;
    if (!isIndex(candidate, own.length))
      throw wrong(`candidate must be the index, from 0, of one of its ${counted(own.length, "candidate")}`, candidate);
    const { routing, splits } = own[candidate];
    const lightpaths = routing.segments.flatMap((segment, at) =>
      splits[at].modes.map((mode) => ({ demand, segment, mode })),
    );
    if (
      !Array.isArray(firsts) ||
      firsts.length !== lightpaths.length ||
      !Array.from(firsts).every((first) => isIndex(first, HIGHEST_SLICE))
    ) {
      throw wrong(
        `first_slices must list ${counted(lightpaths.length, "whole number")} from 0, one for each lightpath`,
        firsts,
      );
    }
    return lightpaths.map((lightpath, at) => placedAt(lightpath, firsts[at]));
  });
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
    const { pool, complete } = listRoutings(
      variant.candidates,
      variant.first,
      { routes: rules.k_paths, segmentations: 3 },
      () => false,
    );
    return { task, listed: complete ? new SearchRecord(instanceOf(task, pool)) : undefined };
  });
  const bounds = evidence.map(({ task, listed }) => listed?.lowerBound ?? quickBound(task));
  const least = Math.min(...bounds);
  const cost =
    objective.slice * Math.max(open[0].minWidth, widthOf(assignment)) + objective.equipment * equipmentCost(assignment);
  const proven = cost <= least + tolerance(cost);
  return {
    bound: inUserUnit(least, objective, rules, open[0].minWidth),
    blockedBound: Math.min(...variants.map(unservableGbps)),
    proven,
    evidence,
  };
}
