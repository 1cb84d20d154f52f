// Under SMF, a roll-out has one format in all of its years.
import { Candidates, ProblemContext } from "../../candidates/candidates.js";
import { canServe, designsFor, modesAtRate } from "../../candidates/design.js";
import type { Lightpath } from "../../network/plan.js";
import type { Mode, Problem, Rollout } from "../../network/problem.js";
import { hasStarted } from "../../network/years.js";

/**
 * The modes with which a roll-out starts. Under SMF, they are those of the most efficient formats that serve every
 * demand that starts by the last year. If no format does, the year that fails says why.
 */
export function startingModes(whole: Problem, { years }: Rollout): readonly Mode[] {
  const { rollout: _, ...problem } = whole;
  const demands = whole.demands.filter((demand) => hasStarted(demand, years));
  if (!whole.parameters.design.startsWith("SMF") || demands.length === 0) return whole.modes;
  const context = new ProblemContext({ ...problem, demands });
  const stop = context.routeBudget.isSpent;
  const all = new Candidates(context, modesAtRate(context));
  const servable = context.groups.filter((group) => canServe(all, group, stop) === true);
  const designs = designsFor(all, servable, stop);
  context.routeBudget.check();
  const due = designs === "unknown" ? [] : designs.flatMap(({ allowed }) => allowed.map(({ format }) => format));
  return due.length === 0 ? whole.modes : whole.modes.filter(({ format }) => due.includes(format));
}

/** Under SMF, the first lightpath with a format settles the modes of the later years. */
export function modesAfter(
  lightpaths: readonly Lightpath[],
  starting: readonly Mode[],
  problem: Problem,
): readonly Mode[] {
  const first = problem.parameters.design.startsWith("SMF") && lightpaths.find(({ format }) => format !== null);
  return first ? starting.filter(({ format }) => format === first.format) : starting;
}
