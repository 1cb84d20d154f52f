import { JobError } from "../base/errors.js";
import { ProblemContext } from "../candidates/candidates.js";
import type { Certificate } from "../network/certificate.js";
import { isSolved, type Plan, type SolvedPlan } from "../network/plan.js";
import type { Problem } from "../network/problem.js";
import { verifySolved } from "../verify/verify.js";
import { baselineSeconds, noWorseThanHeuristics } from "./baseline.js";
import { Clock } from "./clock.js";
import { whyTooNarrow } from "./diagnose/causes.js";
import { widthOf } from "./instance/assignment.js";
import type { Variant } from "./instance/task.js";
import { lastPassesSeconds, withLastPasses } from "./methods/improve/last-passes.js";
import { withHighs } from "./milp/highs.js";
import { checkPaperModel } from "./models/paper.js";
import { certificateOf } from "./output/certificates/certificate.js";
import { costBounds, withBounds } from "./output/status.js";
import { noPlan, toPlan } from "./output/to-plan.js";
import type { ModelOptions, Schedule } from "./schedule.js";
import { PAPER_SCHEDULE } from "./schedule.js";
import { minimiseInStages } from "./stages.js";
import type { SolveStatistics } from "./statistics.js";
import { summaryOf } from "./statistics.js";
import { variantsOf } from "./variants.js";

export interface SolveOptions extends ModelOptions {
  /**
   * Whether the plan gets a certificate, from which `verify` can compute a bound. That takes as long as a very quick
   * solve itself, so `when-read` puts it off for such a plan until its `certificate` is first read.
   */
  readonly certificate?: boolean | "when-read";
  /** Receives each method's effort and gains. */
  readonly onStats?: (stats: SolveStatistics) => void;
  /** Other methods or turns than those of `SCHEDULE`, for benchmarks. */
  readonly schedule?: Schedule;
}

/** The share of the time limit that the search gets. The rest, and more for a large plan, is for verifying the plan. */
const SEARCH_SHARE = 0.96;
/** The share of the search time that is kept for building a certificate. Column generation needs none: its duals are one. */
const CERTIFICATE_SHARE = 0.08;
/** The most of the time that is kept for the built-in heuristics and the last passes. */
const MOST_FINISHING_SHARE = 0.25;
const VERY_QUICK_S = 0.05;
const TIES_NOT_RANKED = "Another plan of the same cost may have fewer slices or cards: ties were not ranked in time.";

/** Finds the cheapest plan that it can in the time limit, and verifies it. */
export async function solveProblem(problem: Problem, options: SolveOptions = {}): Promise<Plan> {
  if (options.model === "paper") checkPaperModel(problem);
  let clock: Clock | undefined;
  const plan = await despiteHighsFaults(() => {
    clock ??= new Clock(SEARCH_SHARE * problem.parameters.time_limit_s);
    return planWithin(problem, options, clock);
  });
  const [violation] = isSolved(plan) ? verifySolved(plan) : [];
  if (violation !== undefined) {
    throw new JobError(`The solver's plan failed verification, which is a fault in flexsweep: ${violation.message}`);
  }
  return plan;
}

function planWithin(problem: Problem, options: SolveOptions, whole: Clock): Plan {
  // Presolve: the sets of modes that the design allows, and one way to serve each demand.
  const context = new ProblemContext(problem);
  const variants = variantsOf(context);
  if (!Array.isArray(variants)) return noPlan(problem, variants);
  const { clock, searchClock } = clocksFor(variants, whole, options);

  // Search: the blocked traffic, then the cost, then ties.
  const statistics = options.onStats && [];
  const isPaper = options.model === "paper";
  const schedule = isPaper ? PAPER_SCHEDULE : options.schedule;
  const solution = minimiseInStages(variants, searchClock, { schedule, statistics, ranksTies: !isPaper });
  const found = noWorseThanHeuristics(variants, solution, clock);
  options.onStats?.(summaryOf(statistics ?? [], found?.assignment));
  if (found === undefined && Number.isFinite(solution.bound))
    return noPlan(problem, { kind: "out-of-time" }, solution.bound);
  if (found === undefined) return noPlan(problem, whyTooNarrow(solution.searches, clock));

  // Finish: the last passes, the status and the certificate.
  const assignment = withLastPasses(found.variant, found.assignment);
  const { objective, bound, blockedBound, tiesRanked } = solution;
  const bounds = { ...costBounds(found.variant, assignment, objective, bound), blockedBound };
  let plan = withBounds(toPlan(context, assignment), bounds);
  if (!tiesRanked) plan = { ...plan, warnings: [...plan.warnings, TIES_NOT_RANKED] };
  if (!options.certificate) return plan;
  const wasVeryQuick = plan.status === "optimal" && clock.seconds - clock.secondsLeft() < VERY_QUICK_S;
  if (options.certificate === "when-read" && wasVeryQuick) return withCertificateWhenRead(plan, options.model);
  const evidence = solution.searches.map(({ task, record, complete, weights }) => ({
    task,
    weights,
    listed: complete ? record : undefined,
  }));
  return {
    ...plan,
    certificate: certificateOf(evidence, Math.max(found.variant.minWidth, widthOf(assignment)), clock),
  };
}

/** The time until the plan must be written out and verified, and the part of it that the search gets. */
function clocksFor(variants: readonly Variant[], whole: Clock, { certificate }: SolveOptions) {
  // The verifier finds the shortest routes again, in about half the time that the first routings took.
  const presolveSeconds = (whole.seconds - whole.secondsLeft()) / variants.length;
  const clock = new Clock(whole.secondsLeft() - variants[0].size.seconds - presolveSeconds / 2);
  const finishing = Math.min(
    MOST_FINISHING_SHARE * clock.seconds,
    baselineSeconds(variants[0]) + lastPassesSeconds(variants[0]),
  );
  const share = certificate && variants[0].candidates.context.rules.routing === "shortest" ? 1 - CERTIFICATE_SHARE : 1;
  return { clock, searchClock: new Clock(share * clock.seconds - finishing) };
}

/** After a fault HiGHS is loaded afresh, which cures one that earlier solves left in its memory. */
async function despiteHighsFaults(attempt: () => Plan): Promise<Plan> {
  const isProven = ({ status }: Plan): boolean => status === "optimal" || status === "infeasible";
  const { result: first, fault } = await withHighs(attempt);
  if (fault === undefined || isProven(first)) return first;
  const { result: again } = await withHighs(attempt);
  if (isProven(again)) return again;
  const [plan] = [again, first]
    .filter(isSolved)
    .sort((a, b) => (a.blocked_gbps ?? 0) - (b.blocked_gbps ?? 0) || a.cost - b.cost);
  if (plan === undefined) throw new JobError(`HiGHS failed before any plan was found: ${fault}`);
  const warning = `HiGHS failed (${fault}), so the search ended early. The plan is verified, and the bound is what was proven until then.`;
  return { ...plan, warnings: [...plan.warnings, warning] };
}

/** Reading the certificate solves a copy of the problem again, so that the plan keeps no search in memory and may be edited meanwhile. */
function withCertificateWhenRead(plan: SolvedPlan, model: ModelOptions["model"]): SolvedPlan {
  const problem = copyOf(plan.inputs);
  let certificate: Certificate | undefined;
  let isKnown = false;
  return {
    ...plan,
    get certificate() {
      if (isKnown) return certificate;
      const again = planWithin(problem, { model, certificate: true }, new Clock(problem.parameters.time_limit_s));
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
