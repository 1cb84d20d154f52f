// Balances the fibres' loads with no LP. Each demand in turn takes the candidate that adds least to a smooth maximum
// of the loads, which is made sharper in each pass.

import type { Candidate, Route, Split } from "../../../candidates/candidate.js";
import type { Clock } from "../../clock.js";
import type { Selection } from "../../instance/assignment.js";
import { routingsBlocking } from "../../instance/instance.js";
import { simpleSelection } from "../../instance/selection.js";
import type { SearchRecord } from "../../record.js";
import type { Method } from "../method.js";

/** The smooth maximum is within about this share of the true one. */
const SOFTNESS = [0.2, 0.1, 0.05, 0.03, 0.02, 0.015, 0.01, 0.01];
/** The price of room on a fibre that is far from full, as a share of the mean price. It keeps routes short. */
const ROOM_PRICE = 0.05;

export const rerouting: Method = {
  name: "rerouting",
  supports: (instance) =>
    instance.objective.slice > 0 &&
    instance.groups.some(
      ({ routings }) => routings.length > 1 || routings[0].segments.some(({ splits }) => splits.list.length > 1),
    ),
  start:
    (record) =>
    ({ clock }) =>
      record.hints.suggestions.push({ selection: balance(record, clock) }),
};

function balance({ instance, leastWidth }: SearchRecord, clock: Clock): Selection {
  const { groupOf, objective, spectrum, fibres } = instance;
  const selection = [...simpleSelection(instance, "width")];
  const loads = Float64Array.from({ length: fibres }, (_, fibre) => spectrum.occupiedBelow(fibre, leastWidth));
  const weights = new Float64Array(fibres);
  let [peak, softness, total] = [0, Number.POSITIVE_INFINITY, 0];
  const add = ({ routing, splits }: Candidate, sign: number): void => {
    for (const [at, { route }] of routing.segments.entries()) {
      for (const fibre of route.fibres) {
        loads[fibre] += sign * splits[at].width;
        total -= weights[fibre];
        weights[fibre] = Math.exp((loads[fibre] - peak) / softness);
        total += weights[fibre];
      }
    }
  };
  const priceOf = (route: Route, { width, cost }: Split): number => {
    let weight = 0;
    for (const fibre of route.fibres) weight += weights[fibre];
    const growth = softness * Math.log1p((weight * Math.expm1(width / softness)) / total);
    return (
      objective.slice * (growth + (ROOM_PRICE * width * route.fibres.length) / fibres) + objective.equipment * cost
    );
  };

  for (const candidate of selection) add(candidate, 1);
  const widest = selection.reduce((most, { splits }) => Math.max(most, ...splits.map(({ width }) => width)), 1);
  for (const share of SOFTNESS) {
    peak = loads.reduce((most, load) => Math.max(most, load), 0);
    softness = Math.max(share * peak, widest / 20);
    for (let fibre = 0; fibre < fibres; fibre++) weights[fibre] = Math.exp((loads[fibre] - peak) / softness);
    total = weights.reduce((sum, weight) => sum + weight, 0);
    for (const [demand, group] of groupOf.entries()) {
      if (demand % 64 === 0 && clock.expired()) return selection;
      add(selection[demand], -1);
      let least = Number.POSITIVE_INFINITY;
      for (const routing of routingsBlocking(group)) {
        let price = 0;
        const splits = routing.segments.map(({ route, splits: { list } }) => {
          const prices = list.map((split) => priceOf(route, split));
          price += Math.min(...prices);
          return list[prices.indexOf(Math.min(...prices))];
        });
        if (price < least && splits.length > 0) [least, selection[demand]] = [price, { routing, splits }];
      }
      add(selection[demand], 1);
    }
  }
  return selection;
}
