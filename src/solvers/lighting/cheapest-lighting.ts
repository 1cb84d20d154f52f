// What to light at one width, as far as the inequalities can tell: a small MILP with a variable for each option.
import type { Clock } from "../clock.js";
import { coefficient } from "../instance/objective.js";
import { minimise } from "../milp/minimise.js";
import { Model, type Term } from "../milp/model.js";
import { Relaxation } from "../milp/relaxation.js";
import type { Capacity, Lighting } from "./capacity.js";
import type { LoadInequality } from "./inequality.js";
import { addLighting, type LightingLimits } from "./lighting-model.js";

export interface LightingQuestion extends Omit<LightingLimits, "bands"> {
  readonly width: number;
  /** The share of each fibre band that lightpaths can fill. With less than 1, the answer is no bound. */
  readonly fill: number;
  /** Whether upgrades may be lit in fractions. */
  readonly isRelaxed?: boolean;
  readonly nodes?: number;
}

export interface CheapestLighting {
  /** No plan of at most that width has cheaper upgrades, equipment and blocked demands. */
  readonly bound: number;
  /** Absent if there is none, or if none was found in time. */
  readonly lighting?: Lighting;
  /** Whether no lighting is cheaper by the inequalities. */
  readonly proven: boolean;
  readonly steps: number;
}

export interface OtherCosts {
  /** What a unit of the upgrades' prices counts for. */
  readonly equipment: number;
  /** No plan's equipment and blocked demands cost less. */
  readonly least: number;
}

export function cheapestLighting(
  capacity: Capacity,
  inequalities: readonly LoadInequality[],
  other: OtherCosts,
  { width, fill, isRelaxed, nodes, ...limits }: LightingQuestion,
  clock: Clock,
): CheapestLighting {
  const bands = capacity.bandsUnder(width);
  const model = new Model();
  const { counts, cost, read } = addLighting(model, capacity, { ...limits, bands }, (price) =>
    coefficient(other.equipment * price),
  );
  const dearer = model.variable(() => "", { continuous: true });
  const supplies = capacity.supplyAt(width);
  let rows = (limits.needs?.length ?? 0) + (limits.lightsSomething ? 1 : 0);
  for (const { other: isPriced, weights, total, bands: most } of inequalities) {
    if (most < bands) continue;
    let short = total - isPriced * other.least;
    const terms: Term[] = [];
    for (let at = 0; at < supplies.length; at++) {
      let gain = 0;
      for (const [fibreBand, slices] of supplies[at]) gain += fill * weights[fibreBand] * slices;
      if (model.lower[counts[at]] === model.upper[counts[at]]) short -= gain * model.lower[counts[at]];
      else if (gain > 0) terms.push([gain, counts[at]]);
    }
    if (!(short > 1e-9 * Math.abs(total)) && short < Number.POSITIVE_INFINITY) continue;
    if (short === Number.POSITIVE_INFINITY) return { bound: short, proven: true, steps: 0 };
    // A whole upgrade need count for no more than all that is missing. A tiny gain is rounded up, so that HiGHS keeps it.
    const scale = isPriced ? 1 : short;
    const row = terms.map(
      ([gain, variable]): Term => [Math.max(Math.min(gain, short), 1e-7 * short) / scale, variable],
    );
    model.atLeast(() => "", [...row, [isPriced, dearer]], (short - 1e-9 * Math.abs(total)) / scale);
    rows++;
  }

  const objective: Term[] = [...cost, [1, dearer]];
  const size = model.rowCoefficients.length;
  if (rows === 0) {
    const lighting = read(model.lower);
    return { bound: other.least + other.equipment * capacity.costOf(lighting), lighting, proven: true, steps: 20_000 };
  }
  if (isRelaxed) {
    const optimum = Relaxation.with(model, objective, clock, (relaxation) => relaxation.solve());
    const steps = 200_000 + 200 * size;
    if (optimum === "unsolved") return { bound: other.least, proven: false, steps };
    if (optimum === "infeasible") return { bound: Number.POSITIVE_INFINITY, proven: true, steps };
    return { bound: other.least + optimum.objective * (1 - 1e-9), lighting: read(optimum.values), proven: true, steps };
  }
  const { values, bound, proven } = minimise(model, objective, clock, { nodes });
  return {
    bound: other.least + Math.max(0, bound),
    lighting: values && read(values),
    proven,
    steps: 2e6 + 20_000 * size,
  };
}
