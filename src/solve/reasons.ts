// Why a problem has no plan, in words that name the demand or the limit.
import { quoted } from "../network/names.js";
import type { Mode, Problem } from "../network/problem.js";
import type { Route } from "../network/routes.js";

export function demandName({ demands }: Problem, index: number): string {
  const { source, target, place } = demands[index];
  return `Demand ${index + 1} (${quoted(source)} to ${quoted(target)}${place === undefined ? "" : `, ${place}`})`;
}

export function noRoute(problem: Problem, demand: number): string {
  const over = problem.parameters.bidirectional ? " over links that have a fibre each way" : "";
  return `${demandName(problem, demand)} has no route${over}.`;
}

export function outOfReach(problem: Problem, demand: number, shortest: Route, allowed: readonly Mode[]): string {
  const needs = `${demandName(problem, demand)} needs a reach of ${Number(shortest.reachKm.toFixed(3))} km`;
  if (allowed.length === 0) return `${needs}, and ${problem.parameters.design} allows no mode of the table.`;
  const furthest = allowed.reduce((km, mode) => Math.max(km, mode.reach_km), 0);
  return `${needs}, and no mode that ${problem.parameters.design} allows reaches past ${furthest} km.`;
}

/** `cause` says what needs the slices, where that is known. */
export function bandTooNarrow({ parameters }: Problem, cause?: string): string {
  const contiguous = parameters.adjacency === "enforced" ? " as contiguous slots" : "";
  return `max_slices is ${parameters.max_slices}, and ${cause ?? `the demands don't fit in that many${contiguous}`}.`;
}
