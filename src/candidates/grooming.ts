// The stage before the candidates: demands that may share lightpaths become one groomed demand.
import { groomingKey } from "../network/grooming.js";
import type { Demand, Problem } from "../network/problem.js";
import { sum } from "./whole-demands.js";

export interface Groomed {
  /** With one demand for each group of the user's. It has the ends and the rules of the group's first. */
  readonly problem: Problem;
  /** The user's demands that make up a demand of `problem`, counted from 0, in their order. */
  membersOf(demand: number): readonly number[];
  /** Their rates, falling. */
  ratesOf(demand: number): readonly number[];
}

export function groom(inputs: Problem): Groomed {
  const { demands, parameters } = inputs;
  const fallingRates = (members: readonly number[]): number[] =>
    members.flatMap((member) => demands[member].gbps ?? []).sort((a, b) => b - a);
  if (parameters.grooming !== "direct")
    return { problem: inputs, membersOf: (demand) => [demand], ratesOf: (demand) => ratesOfOne(demands[demand]) };

  const byKey = new Map<string | number, number[]>();
  for (const [index, demand] of demands.entries()) {
    const key = groomingKey(demand, parameters) ?? index;
    if (!byKey.get(key)?.push(index)) byKey.set(key, [index]);
  }
  const members = [...byKey.values()];
  const rates = members.map(fallingRates);
  const groomed = members.map(([first], at): Demand => {
    const demand = demands[first];
    return demand.gbps === undefined ? demand : { ...demand, gbps: sum(rates[at]) };
  });
  return { problem: { ...inputs, demands: groomed }, membersOf: (at) => members[at], ratesOf: (at) => rates[at] };
}

export function ratesOfOne({ gbps }: Demand): number[] {
  return gbps === undefined ? [] : [gbps];
}
