// The first stage of a solve: which modes the design allows, and one way to serve each demand with them.

import { checkLimit } from "../base/limits.js";
import type { DemandGroup, Routing } from "../candidates/candidate.js";
import { Candidates, type ProblemContext } from "../candidates/candidates.js";
import { canServe, designsFor, eachFormat, firstRouting, modesAtRate } from "../candidates/design.js";
import { checkPlanSize } from "../network/demands.js";
import { whyUnservable } from "./diagnose/causes.js";
import type { Cause } from "./diagnose/reasons.js";
import { checkHops, PlanSize } from "./instance/plan-size.js";
import { candidateOn } from "./instance/selection.js";
import { Spectrum } from "./instance/spectrum.js";
import type { Variant } from "./instance/task.js";

/**
 * One variant, or under SMF one for each of the formats that tie. If there is none, the cause. No clock cuts this short,
 * since there would be no plan: what would take too many steps, or give too large a plan, is refused.
 */
export function variantsOf(context: ProblemContext): Variant[] | Cause {
  const { rules, problem, groups, routeBudget: budget } = context;
  const stop = budget.isSpent;
  const unsettled = (): Cause => {
    budget.check();
    return { kind: "out-of-time" };
  };
  const modes = modesAtRate(context);
  if (rules.reach === "gsnr")
    checkLimit("noises", problem.fibres.length * new Set(modes.map(({ gbd, slices }) => `${gbd} ${slices}`)).size);
  const all = new Candidates(context, modes);
  checkShortestRoutes(context);

  const servable: DemandGroup[] = [];
  for (const group of budget.each(rules.design.startsWith("SMF") ? groups : [])) {
    const served = canServe(all, group, stop);
    if (served === "unknown") return unsettled();
    if (served) servable.push(group);
    else if (!rules.blocking) return whyUnservable(all, group);
  }
  let designs = designsFor(all, servable, stop);
  if (designs === "unknown") return unsettled();
  if (designs.length === 0 && !rules.blocking) return { kind: "no-format" };
  if (designs.length === 0) designs = eachFormat(all);

  const variants: Variant[] = [];
  for (const candidates of designs) {
    if (candidates.allowed.length > 0) checkPlanSize(problem.demands, candidates.allowed);
    const first: Routing[][] = [];
    const size = new PlanSize();
    for (const group of budget.each(groups)) {
      const found = firstRouting(candidates, group, stop);
      if (found === "unknown") return unsettled();
      if (found === "none" && !rules.blocking) return whyUnservable(candidates, group);
      first.push(found === "none" ? [] : [found]);
      if (found !== "none") size.add(candidateOn(found, "width"), group.demands.length);
      size.check(Number.POSITIVE_INFINITY, problem.demands[0].place);
    }
    size.check(rules.time_limit_s, problem.demands[0]?.place);
    const maxWidth = (rules.max_slices ?? Number.POSITIVE_INFINITY) + rules.guard_slices;
    const minWidth = problem.paid_slices ? Math.min(maxWidth, problem.paid_slices + rules.guard_slices) : 0;
    variants.push({ candidates, first, size, minWidth, maxWidth, spectrum: new Spectrum(candidates) });
  }
  return variants;
}

/** Refuses, before it has listed them, shortest routes that are too long for a plan to hold at any time limit. */
function checkShortestRoutes({ problem, groups, router }: ProblemContext): void {
  let hops = 0;
  for (const { demands, demand, source, target } of groups) {
    hops +=
      demands.length * (demand.route === undefined ? router.treeTowards(target).hops[source] : demand.route.length - 1);
  }
  checkHops(hops, Number.POSITIVE_INFINITY, problem.demands[0]?.place);
}
