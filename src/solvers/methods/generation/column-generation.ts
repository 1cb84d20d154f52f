// Finds the best weights on fibres: the LP's duals price new candidates, until there is none that would lower its cost.
import type { Clock } from "../../clock.js";
import { BRANCHES, type Lagrangian } from "./lagrangian.js";
import { Master, type MasterOptimum, type MasterPrices } from "./master.js";
import type { Column, Multipliers } from "./pricer.js";

const MOST_ITERATIONS = 150;
/** Solving the LP at single widths gains about the price of a slice, which is worth only so much work. */
const MOST_WIDTHS = 12;
const STEPS_FOR_WIDTHS = 5e7;
/** What a slice on every fibre costs for its room, as a share of a typical price. */
const ROOM_PRICE = 1e-4;

/**
 * Solves the LP over all widths, and then at each width that has the least bound, until that one has been solved.
 * `seeds` hold a candidate for each group that has any. With them, but for `max_slices`, a plan fits in `someWidth`.
 */
export function generateColumns(
  lagrangian: Lagrangian,
  seeds: readonly Column[],
  someWidth: number,
  clock: Clock,
): void {
  const { task, bounds, pricer } = lagrangian;
  const prices = masterPrices(lagrangian);
  const widest = Math.min(bounds.widths.widest, Number.isFinite(task.maxWidth) ? task.maxWidth : 1000 * someWidth);
  Master.with(task, pricer, prices, clock, (master) => {
    const solve = (narrowest: number, top: number, isFirst: boolean): number =>
      converge(lagrangian, master, { narrowest, widest: top, isFirst, room: prices.room }, clock);
    master.add(seeds);
    let width = solve(task.objective.slice > 0 ? bounds.leastWidth : widest, widest, true);
    const solved = new Set<number>(task.objective.slice > 0 ? [] : [widest]);
    const { unit } = bounds.widths;
    const steps = Math.max(STEPS_FOR_WIDTHS, !task.spectrum.hasOccupied ? 0 : 1.5 * pricer.steps);
    while (solved.size < MOST_WIDTHS && pricer.steps < steps && !lagrangian.proven && !clock.expired()) {
      // Bounds are nearly level across widths, so the least one can lie far off. The search moves there in growing steps.
      const [wanted, reach] = [Math.min(widest, bounds.least().width), unit * 2 ** solved.size];
      width =
        wanted > width
          ? Math.min(wanted, unit * Math.floor(width / unit) + reach)
          : Math.max(wanted, unit * Math.ceil(width / unit) - reach);
      if (solved.has(width)) return;
      solved.add(width);
      solve(width, width, false);
    }
  });
}

function masterPrices({ task: { objective, candidates }, fibres }: Lagrangian): MasterPrices {
  const dearest = candidates.costParts.reduce((most, cost) => Math.max(most, cost), 0);
  const largest = candidates.context.groups.reduce((most, { blockedGbps }) => Math.max(most, blockedGbps), 0);
  const typical = objective.slice + (objective.equipment * dearest + objective.blocked * largest) / 4 || 1;
  return { room: (ROOM_PRICE * typical) / fibres.length, overflow: typical * (100 + 4 * fibres.length) };
}

interface Stage {
  readonly narrowest: number;
  readonly widest: number;
  /** The first stage also decides which columns are kept for the pool. */
  readonly isFirst: boolean;
  readonly room: number;
}

/** Solves the LP between two widths, and gives the width of its solution. */
function converge(
  lagrangian: Lagrangian,
  master: Master,
  { narrowest, widest, isFirst, room }: Stage,
  clock: Clock,
): number {
  const { task, bounds, evidence } = lagrangian;
  const hasPairs = task.candidates.context.groups.some(({ hasBackup }) => hasBackup);
  const isRange = narrowest < widest;
  const loop = clock.share(hasPairs ? 0.7 : 0.9);
  let branches = hasPairs && isRange ? BRANCHES.first : BRANCHES.later;
  let last: MasterOptimum | undefined;
  master.limitWidth(narrowest, widest);
  for (let iteration = 0; iteration < MOST_ITERATIONS && !lagrangian.proven; iteration++) {
    const optimum = master.solve(isFirst);
    last = optimum ?? last;
    if (optimum === undefined || loop.expired()) break;
    master.occupyBelow(Math.round(optimum.width));
    // The duals swing widely, so pricing goes only part of the way to them, for as long as that finds columns.
    const added = (iteration > 0 || isRange ? [0.4, 1] : [1]).some((share) => {
      const weights = between(lagrangian.best, optimum.weights, share, room);
      return master.add(lagrangian.price(weights, optimum.width, branches, clock)) > 0;
    });
    const reached = Math.max(lagrangian.valueAt(optimum.width), isRange ? bounds.least().bound : 0);
    const slack = branches === BRANCHES.first ? 10 * ROOM_PRICE : 3 * ROOM_PRICE;
    if (added && (optimum.cost * (1 - slack) > reached || optimum.overflows || iteration < 3)) continue;
    if (branches === BRANCHES.later) break;
    branches = BRANCHES.later;
    lagrangian.forgetBestTotal();
  }

  const width = last?.width ?? narrowest;
  const duals = last === undefined ? [] : [last.weights];
  // If the columns overflow, the same weights with no price on equipment may prove that nothing fits.
  if (last?.overflows)
    duals.push({ ...last.weights, equipment: 0, blocked: last.weights.blocked - task.objective.blocked });
  const { best } = lagrangian;
  for (const weights of hasPairs ? [best, ...duals] : duals) lagrangian.price(weights, width, BRANCHES.final, clock);
  evidence.push(best, ...duals);
  return width;
}

/** A share of the way from weights that include the price of room to duals that don't, with that price added. */
function between(from: Multipliers, to: Multipliers, share: number, room: number): Multipliers {
  return {
    equipment: to.equipment,
    blocked: share * to.blocked + (1 - share) * from.blocked,
    fibres: to.fibres.map(
      (weight, fibre) => share * weight + (1 - share) * Math.max(0, from.fibres[fibre] - room) + room,
    ),
  };
}
