import { JobError } from "../base/errors.js";
import { ProblemContext } from "../candidates/candidates.js";
import type { Certificate } from "../network/certificate.js";
import { isSolved, type Plan, type SolvedPlan } from "../network/plan.js";
import type { Problem } from "../network/problem.js";
import { verifySolved } from "../verify/verify.js";
import { Clock } from "./clock.js";
import { whyTooNarrow } from "./diagnose/causes.js";
import { widthOf } from "./instance/assignment.js";
import { withHighs } from "./milp/highs.js";
import { checkPaperModel } from "./models/paper.js";
import { certificateOf } from "./output/certificates/certificate.js";
import { withBounds } from "./output/status.js";
import { noPlan, toPlan } from "./output/to-plan.js";
import type { ModelOptions } from "./schedule.js";
import { PAPER_SCHEDULE } from "./schedule.js";
import { minimiseInStages } from "./stages.js";
import { variantsOf } from "./variants.js";

export interface SolveOptions extends ModelOptions {
  /**
   * Whether the plan gets a certificate, from which `verify` can compute a bound. That takes as long as a very quick
   * solve itself, so `when-read` puts it off for such a plan until its `certificate` is first read.
   */
  readonly certificate?: boolean | "when-read";
}

/** The share of the time limit that the search gets. The rest, and more for a large plan, is for verifying it. */
const SEARCH_SHARE = 0.96;
/** The share of that which is kept for the certificate. Generated routes bring theirs with them. */
const CERTIFICATE_SHARE = 0.08;
const VERY_QUICK_S = 0.05;
const TIES_NOT_RANKED = "Another plan of the same cost may have fewer slices or cards: ties were not ranked in time.";

/** Finds the cheapest plan that it can in the time limit, and verifies it. */
export async function solveProblem(problem: Problem, options: SolveOptions = {}): Promise<Plan> {
  if (options.model === "paper") checkPaperModel(problem);
  let clock: Clock | undefined;
  const attempt = (): Plan => {
    clock ??= new Clock(SEARCH_SHARE * problem.parameters.time_limit_s);
    return findPlan(problem, options, clock);
  };
  let { result: plan, fault } = await withHighs(attempt);
  if (fault !== undefined && !isProven(plan)) {
    // HiGHS is loaded afresh, which cures a fault that earlier solves left in its memory.
    const again = await withHighs(attempt);
    if (
      isProven(again.result) ||
      (again.result.cost ?? Number.POSITIVE_INFINITY) <= (plan.cost ?? Number.POSITIVE_INFINITY)
    )
      plan = again.result;
    const warning = `HiGHS failed (${fault}), so the search ended early. The plan is verified, and the bound is what was proven until then.`;
    if (!isProven(plan) && !isSolved(plan)) throw new JobError(`HiGHS failed before any plan was found: ${fault}`);
    if (!isProven(plan)) plan = { ...plan, warnings: [...plan.warnings, warning] };
  }
  const [violation] = isSolved(plan) ? verifySolved(plan) : [];
  if (violation !== undefined) {
    throw new JobError(`The solver's plan failed verification, which is a fault in flexsweep: ${violation.message}`);
  }
  return plan;
}

function isProven({ status }: Plan): boolean {
  return status === "optimal" || status === "infeasible";
}

function findPlan(problem: Problem, { model, certificate }: SolveOptions, whole: Clock): Plan {
  const context = new ProblemContext(problem);
  const variants = variantsOf(context);
  if (!Array.isArray(variants)) return noPlan(problem, variants);
  // The verifier finds the shortest routes again, in about half the time that the first routings took.
  const kept = variants[0].size.seconds + (whole.seconds - whole.secondsLeft()) / 2;
  const clock = new Clock(whole.secondsLeft() - kept);

  const searchClock = certificate && context.rules.routing === "shortest" ? clock.share(1 - CERTIFICATE_SHARE) : clock;
  const solution = minimiseInStages(variants, searchClock, model === "paper" ? PAPER_SCHEDULE : undefined);
  const { assignment, bound, tiesRanked, minima } = solution;
  if (assignment === undefined) {
    return Number.isFinite(bound)
      ? noPlan(problem, { kind: "out-of-time" }, bound)
      : noPlan(problem, whyTooNarrow(minima, clock));
  }
  const warnings = tiesRanked ? [] : [TIES_NOT_RANKED];
  const plan = { ...withBounds(toPlan(context, assignment), solution), warnings };
  if (!certificate) return plan;
  const wasVeryQuick = plan.status === "optimal" && clock.seconds - clock.secondsLeft() < VERY_QUICK_S;
  if (certificate === "when-read" && wasVeryQuick) return withCertificateWhenRead(plan, model);
  const evidence = minima.map(({ task, record, complete, weights }) => ({
    task,
    weights,
    listed: complete ? record : undefined,
  }));
  return { ...plan, certificate: certificateOf(evidence, widthOf(assignment), clock) };
}

/** It solves a copy of the problem again, so that the plan keeps no search in memory and may be edited meanwhile. */
function withCertificateWhenRead(plan: SolvedPlan, model: ModelOptions["model"]): SolvedPlan {
  const problem = copyOf(plan.inputs);
  let certificate: Certificate | undefined;
  let isKnown = false;
  return {
    ...plan,
    get certificate() {
      if (isKnown) return certificate;
      const again = findPlan(problem, { model, certificate: true }, new Clock(problem.parameters.time_limit_s));
      [certificate, isKnown] = [isSolved(again) ? again.certificate : undefined, true];
      return certificate;
    },
    set certificate(value) {
      [certificate, isKnown] = [value, true];
    },
  };
}

/** Several times as quick as `structuredClone`, which would take a tenth of a small solve. */
function copyOf<Data>(data: Data): Data {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map(copyOf) as Data;
  const copy = { ...data };
  for (const key in copy) if (typeof copy[key] === "object") copy[key] = copyOf(copy[key]);
  return copy;
}
