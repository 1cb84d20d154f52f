import type { Demand, Mode, Problem } from "../../network/problem.js";
import type { PlanContext } from "./context.js";
import { DemandCost } from "./costs/demand-cost.js";
import { ModeSet } from "./costs/mode-set.js";
import { RouteWeights } from "./costs/route-weights.js";
import { mostKm } from "./physics/reach.js";
import { type ShortestRoutes, tieKm } from "./routes/shortest-routes.js";

/** `maybe` where it depends on which of equally short routes count, or where the search ran out of steps. */
type Answer = "yes" | "maybe" | "no";
type Serves = (demand: Demand) => Answer;

/** Gb/s a slice. Values that differ by less than the factor tie. */
export const efficiencyOf = (mode: Mode): number => mode.rate_gbps / mode.slices;
export const EFFICIENCY_TIE = 1 + 1e-12;

/** The modes that the design's rule on rates allows. */
export function modesAtRate({ parameters: { design, rate_gbps }, modes }: Problem): readonly Mode[] {
  return design.endsWith("/MLR") ? modes : modes.filter((mode) => mode.rate_gbps === rate_gbps);
}

/**
 * The formats that SMF may call for: those that serve every demand with the most efficient modes. Where it can't be
 * settled whether a format is one of them, it is listed.
 */
export function dueFormats(problem: Problem, context: PlanContext, shortest: ShortestRoutes): Set<string> {
  const { rules, graph, effort } = context;
  const modes = modesAtRate(problem).toSorted((a, b) => efficiencyOf(b) - efficiencyOf(a));
  const byLength =
    rules.reach === "table" && rules.protection === "none" && rules.max_regenerators === 0 && !graph.isAsymmetric();
  const rated = problem.demands.filter(({ gbps }) => gbps !== undefined);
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
    const km = shortest.shortestKm(demand);
    if (km <= countsUpToKm) longestKm = Math.max(longestKm, km);
  }
  return (modes: readonly Mode[]): Answer => (longestKm <= furthestKm(modes) ? "yes" : "no");
}

function judgeBySearch(demands: Demand[], all: readonly Mode[], context: PlanContext, shortest: ShortestRoutes) {
  const { graph, rules, effort } = context;
  const distinct = [...new Map(demands.map((demand) => [shortest.keyOf(demand), demand])).values()];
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

/** With no weights and no prices, a demand costs 0 if it can be served. Its rate makes no difference to that. */
function servesWith(modes: readonly Mode[], context: PlanContext, shortest: ShortestRoutes): Serves {
  const { graph, rules, effort } = context;
  const free = new ModeSet(
    modes.map((mode) => ({ mode, width: 1, price: 0 })),
    context,
  );
  const costs = new DemandCost(context, shortest, free, new RouteWeights({}, graph, effort));

  const onShortest = (demand: Demand): Answer => {
    const routings = shortest.list(demand);
    // A routing counts for certain if it is clearly shorter than the first that can be left out.
    const leftOutKm = routings[rules.k_paths]?.km ?? Number.MAX_VALUE;
    let failures = 0;
    for (const routing of routings) {
      if (costs.on(demand, routing) > 0) failures++;
      else if (routing.km < leftOutKm - tieKm(leftOutKm)) return "yes";
    }
    return failures === routings.length ? "no" : failures < rules.k_paths ? "yes" : "maybe";
  };
  return (rated) => {
    const demand: Demand = { ...rated, gbps: 1e-6, slices: undefined };
    if (rules.routing === "shortest") return effort.attempt(effort.left / 8, () => onShortest(demand)) ?? "maybe";
    const { cost, isExact } = costs.least(demand, effort.left / 8);
    return cost > 0 ? "no" : isExact ? "yes" : "maybe";
  };
}
