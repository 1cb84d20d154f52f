// Which format SMF calls for.
import { planVersion } from "../../network/plan.js";
import type { Demand, Mode, Problem } from "../../network/problem.js";
import type { PlanContext } from "./context.js";
import { DemandCost } from "./costs/demand-cost.js";
import { InequalityWeights } from "./costs/inequality-weights.js";
import { Transports } from "./costs/transport.js";
import { EFFICIENCY_TIE, efficiencyOf, modesAtRate } from "./modes.js";
import { mostKm } from "./physics/reach.js";
import { ShortestRoutes, tieOf } from "./routes/shortest-routes.js";
import { StepLimit } from "./step-limit.js";

/** The steps for finding the format that SMF calls for. */
const FORMAT_STEPS = 5e7;

/** `maybe` where it depends on which of equally short routes count, or where the search could not settle the answer. */
type Answer = "yes" | "maybe" | "no";
type Serves = (demand: Demand) => Answer;

/** The formats that a plan may take under SMF. */
export function allowedFormats(problem: Problem, context: PlanContext): Set<string> {
  const dueWith = (k_paths: number): Set<string> => {
    const own = { ...context, rules: { ...context.rules, k_paths }, effort: new StepLimit(FORMAT_STEPS) };
    return dueFormats(problem, own, new ShortestRoutes(own));
  };
  const due = dueWith(context.rules.k_paths);
  // Release 1 went by the shortest route alone, although a longer one can have a shorter way back.
  return planVersion(problem) === 1 && context.graph.isAsymmetric() ? new Set([...due, ...dueWith(1)]) : due;
}

/**
 * The formats that SMF may call for: those that serve every demand with the most efficient modes. Where it can't be
 * settled whether a format is one of them, it is listed.
 */
function dueFormats(problem: Problem, context: PlanContext, shortest: ShortestRoutes): Set<string> {
  const { rules, graph, effort } = context;
  const modes = modesAtRate(problem).toSorted((a, b) => efficiencyOf(b) - efficiencyOf(a));
  const byLength =
    rules.reach === "table" &&
    rules.protection === "none" &&
    rules.max_regenerators === 0 &&
    !graph.isAsymmetric() &&
    graph.hopLength === 0 &&
    rules.max_ms === null &&
    rules.splitting &&
    !mayNotFit(modes, context);
  const lastYear = problem.rollout?.years ?? Number.POSITIVE_INFINITY;
  const rated = problem.demands.filter(({ gbps, year = 0 }) => gbps !== undefined && year <= lastYear);
  const servesAll = byLength
    ? judgeByLength(rated, modes, context, shortest)
    : judgeBySearch(rated, modes, context, shortest);

  const due = new Set<string>();
  let toMatch = 0;
  for (const [index, mode] of modes.entries()) {
    if (efficiencyOf(mode) * EFFICIENCY_TIE < toMatch) break;
    const own = modes.filter(({ format }, at) => at <= index && format === mode.format);
    const answer = byLength || effort.left > 0 ? servesAll(own) : "maybe";
    if (answer !== "no") due.add(mode.format);
    if (answer === "yes") toMatch ||= efficiencyOf(mode);
  }
  return toMatch > 0 ? due : new Set(modes.map(({ format }) => format));
}

/** Where only the length of one route counts, modes serve every demand if one reaches the longest. */
function judgeByLength(demands: Demand[], all: readonly Mode[], { rules }: PlanContext, shortest: ShortestRoutes) {
  const furthestKm = (modes: readonly Mode[]): number => modes.reduce((most, mode) => Math.max(most, mostKm(mode)), 0);
  const countsUpToKm = rules.blocking ? furthestKm(all) : Number.POSITIVE_INFINITY;
  let longestKm = 0;
  for (const demand of demands) {
    const km = shortest.shortestLength(demand);
    if (km <= countsUpToKm) longestKm = Math.max(longestKm, km);
  }
  return (modes: readonly Mode[]): Answer => (longestKm <= furthestKm(modes) ? "yes" : "no");
}

function judgeBySearch(demands: Demand[], all: readonly Mode[], context: PlanContext, shortest: ShortestRoutes) {
  const { graph, rules, effort } = context;
  const hasRate = !rules.splitting || isReachByRate(all, context);
  const rated = hasRate ? demands : demands.map((demand): Demand => ({ ...demand, gbps: 1e-6, slices: undefined }));
  const distinct = [...new Map(rated.map((demand) => [`${shortest.keyOf(demand)} ${demand.gbps}`, demand])).values()];
  distinct.sort((a, b) => graph.node(a.target) - graph.node(b.target));
  const counts = new Map<Demand, Answer>();
  const servedAtAll = servesWith(all, context, shortest);
  // The demand that ruled out the last modes often rules out the next, so it is tried first.
  let hardest: Demand[] = [];
  return (modes: readonly Mode[]): Answer => {
    const serves = servesWith(modes, context, shortest);
    let answer: Answer = "yes";
    for (const demand of [...hardest, ...distinct]) {
      if (effort.left <= 0) return "maybe";
      const own = serves(demand);
      if (own === "yes") continue;
      const counted = counts.get(demand) ?? (rules.blocking ? servedAtAll(demand) : "yes");
      counts.set(demand, counted);
      if (counted === "no") continue;
      answer = "maybe";
      if (own === "maybe" || counted === "maybe") continue;
      hardest = [demand];
      return "no";
    }
    return answer;
  };
}

/** An elastic lightpath's GSNR depends on its width, and so on its rate. */
function isReachByRate(modes: readonly Mode[], { rules }: PlanContext): boolean {
  return rules.reach === "gsnr" && modes.some((mode) => mode.gbps_per_slice !== undefined);
}

/** Whether a tuning range or a narrow band may leave a mode no slot in a band where the mode reaches. */
function mayNotFit(modes: readonly Mode[], { bands }: PlanContext): boolean {
  return modes.some(
    ({ min_thz, max_thz, slices }) =>
      (min_thz ?? max_thz) !== undefined || bands.some(({ listed, first, end }) => listed && end - first < slices),
  );
}

/** With no weights and no prices, a demand costs 0 if it can be served. */
function servesWith(modes: readonly Mode[], context: PlanContext, shortest: ShortestRoutes): Serves {
  const { graph, rules, effort } = context;
  const free = modes.map((mode) => ({ mode, width: mode.slices, price: 0, kmPrice: 0 }));
  const costs = new DemandCost(
    context,
    shortest,
    new Transports(free, context),
    new InequalityWeights({}, graph, effort),
  );

  const onShortest = (demand: Demand): Answer => {
    const routings = shortest.list(demand);
    // A routing counts for certain if it is clearly shorter than the first that can be left out.
    const leftOut = routings[rules.k_paths]?.length ?? Number.MAX_VALUE;
    let failures = 0;
    for (const routing of routings) {
      if (costs.on(demand, routing) > 0) failures++;
      else if (routing.length < leftOut - tieOf(leftOut)) return "yes";
    }
    return failures === routings.length ? "no" : failures < rules.k_paths ? "yes" : "maybe";
  };
  const onAny = (demand: Demand): Answer => {
    const { cost, isExact } = costs.least(demand, effort.left / 8);
    return cost > 0 ? "no" : isExact ? "yes" : "maybe";
  };
  // A grooming group takes one rate and one direction, which can differ from those of each of its demands.
  if (rules.grooming !== "none" && (isReachByRate(modes, context) || graph.isAsymmetric())) return () => "maybe";
  const isSure = !mayNotFit(modes, context);
  return (demand) => {
    const answer = rules.routing === "any" ? onAny(demand) : effort.attempt(effort.left / 8, () => onShortest(demand));
    return answer === "no" || (answer === "yes" && isSure) ? answer : "maybe";
  };
}
