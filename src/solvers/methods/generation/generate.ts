// Generates routes as they are needed, and bounds the cost over all of them, also those that were never listed.
// Multiplicative updates find good weights on fibres quickly. Column generation then finds the best ones.

import type { Pool } from "../../../candidates/listing.js";
import { Clock } from "../../clock.js";
import type { Selection } from "../../instance/assignment.js";
import { candidateOn } from "../../instance/selection.js";
import type { SearchTask } from "../../instance/task.js";
import { HighsFault } from "../../milp/highs.js";
import { WeightAscent } from "../bound/weight-ascent.js";
import { generateColumns } from "./column-generation.js";
import { BRANCHES, Lagrangian } from "./lagrangian.js";
import { type Column, eachLoad, type Multipliers } from "./pricer.js";

export interface Generated {
  readonly pool: Pool;
  /** Routes and modes from the pool that are worth packing, if the LP gave any. */
  readonly selection: Selection | undefined;
  /** No plan on any allowed routes costs less, or is narrower. */
  readonly bound: number;
  readonly leastWidth: number;
  /** The weights from which the bound follows. */
  readonly weights: readonly Multipliers[];
}

/** With more groups of demands than this, the LP would take most of the time. */
const MOST_GROUPS_FOR_LP = 1500;
const ASCENT = { steps: 5e7, iterations: 400 };
/** Before the LP, a shorter ascent gives it its first columns. */
const SHORT_ASCENT = { steps: 2e7, iterations: 30 };
/** Making routings of the columns gets a quarter of the time again, and at least this. */
const LEAST_POOL_SECONDS = 0.2;
const MOST_ROUTINGS = { ofGroup: 12, inAll: 50_000 };

/** `cost` is that of the best plan so far. `width` is a width at which, but for `max_slices`, some plan exists. */
export function generateRoutes(task: SearchTask, known: { cost: number; width: number }, clock: Clock): Generated {
  const lagrangian = new Lagrangian(task, known.cost, clock.share(0.3));
  const { pricer, bounds } = lagrangian;
  const { groups } = task.candidates.context;
  const usesLp = groups.length <= MOST_GROUPS_FOR_LP || task.objective.slice === 0;
  const seeds = new Set(firstColumns(lagrangian));
  if (!usesLp) ascend(lagrangian, ASCENT, clock);
  else if (task.objective.slice > 0) ascend(lagrangian, SHORT_ASCENT, clock.share(0.3), seeds);
  try {
    if (usesLp && !lagrangian.proven && !clock.expired()) generateColumns(lagrangian, [...seeds], known.width, clock);
  } catch (error) {
    if (!(error instanceof HighsFault)) throw error;
  }
  const most = Math.max(2, Math.min(MOST_ROUTINGS.ofGroup, Math.floor(MOST_ROUTINGS.inAll / groups.length)));
  return {
    pool: pricer.pool(lagrangian.best, most, new Clock(Math.max(LEAST_POOL_SECONDS, clock.seconds / 4))),
    selection: pricer.selection(),
    bound: Math.min(known.cost, bounds.least().bound),
    leastWidth: bounds.leastWidth,
    weights: lagrangian.evidence,
  };
}

/** Each group's first routing, with its narrowest splits. */
function firstColumns({ task, pricer }: Lagrangian): Column[] {
  return task.candidates.context.groups.flatMap((group) =>
    task.first[group.index].map((routing) => {
      const { splits } = candidateOn(routing, "width");
      const all = routing.segments.map(({ route, role }, at) => ({ hops: route.hops, split: splits[at], role }));
      const roles = group.hasBackup ? ["working", "backup"] : ["working"];
      return pricer.columnOf(
        group,
        roles.map((role) => ({
          price: 0,
          rates: routing.rates,
          blockedGbps: routing.blockedGbps,
          segments: all.filter((segment) => segment.role === role),
        })),
      );
    }),
  );
}

/** Raises the bound by multiplicative updates, and adds to `found` every candidate that was once the cheapest. */
function ascend(lagrangian: Lagrangian, limits: typeof ASCENT, clock: Clock, found?: Set<Column>): void {
  const { task, pricer, bounds } = lagrangian;
  const { slice, equipment, blocked } = task.objective;
  const { bandFibre } = task.candidates.context.router;
  const ascent = new WeightAscent(bandFibre.length, lagrangian.fibres, slice);
  const hasWork = (): boolean => ascent.iterations < limits.iterations && pricer.steps < limits.steps;
  while (hasWork() && !clock.expired() && !lagrangian.proven) {
    const { width } = bounds.least();
    const weights = { equipment, blocked, fibres: ascent.weights.slice() };
    const loads = new Float64Array(bandFibre.length);
    for (const column of lagrangian.price(weights, width, BRANCHES.first, clock)) {
      if (column === undefined) continue;
      column.use += ascent.iterations / limits.iterations ** 2;
      found?.add(column);
      eachLoad(column, bandFibre, (fibre, slices) => {
        loads[fibre] += column.group.demands.length * slices;
      });
    }
    ascent.update(loads, (fibre) => task.spectrum.occupiedBelow(fibre, width));
  }
  lagrangian.evidence.push(lagrangian.best);
}
