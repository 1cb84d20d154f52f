// Tiny roll-outs, and the problem that each year of one poses, straight from docs/rollout.md. It uses no logic of src/.
import fc from "fast-check";
import type { SolvedPlan } from "../src/network/plan.js";
import { type Demand, type Problem, withDefaults } from "../src/network/problem.js";
import { directions, sum } from "./routings.js";
import { designProblems, FEATURE_NAMES } from "./tiny-designs.js";
import { under, whole } from "./tiny-problems.js";

const ROLLOUT = fc.record({
  years: whole(1, 3),
  growth_pct: fc.constantFrom(-20, 0, 30, 50, 100),
  erosion_pct: fc.constantFrom(0, 10),
  discount_pct: fc.constantFrom(0, 7),
});

/** They mix formats freely, since SMF ties the years together. */
export const rolloutProblems: fc.Arbitrary<Problem> = fc
  .tuple(
    ROLLOUT,
    fc.array(fc.constantFrom(0, 0, 0, 1, 2), { minLength: 3, maxLength: 3 }),
    designProblems(
      [],
      FEATURE_NAMES.filter((name) => name !== "paid_slices"),
    ),
  )
  .map(([rollout, years, problem]) => {
    const demands = problem.demands.slice(0, 3).map((demand, at) => ({ ...demand, year: years[at] }));
    const design = problem.parameters.design.endsWith("SLR") ? "MMF/SLR" : "MMF/MLR";
    return under({ ...problem, demands, rollout }, { design });
  });

/** What is left for a year to plan, on top of the plan's earlier years and of the spare rate that the year fills. */
export function yearProblemOf({ inputs, lightpaths, upgrades = [] }: SolvedPlan, year: number): Problem {
  const { rollout: { growth_pct = 0, erosion_pct = 0 } = {}, ...problem } = inputs;
  const older = lightpaths.filter((lightpath) => (lightpath.year ?? 0) < year);
  const firsts = older.filter(({ role, segment = 1 }) => role !== "backup" && segment === 1);
  const demands = problem.demands.flatMap(({ year: start = 0, ...demand }, at): Demand[] => {
    if (year < start) return [];
    if (demand.gbps === undefined) return older.some((one) => one.demand === at + 1) ? [] : [demand];
    const carried = firsts.flatMap(({ carries = [] }) =>
      carries.filter((one) => one.demand === at + 1 && (one.year ?? 0) <= year),
    );
    const gbps = demand.gbps * (1 + growth_pct / 100) ** (year - start) - sum(carried.map((one) => one.gbps));
    return gbps > 1e-7 ? [{ ...demand, gbps: Number(gbps.toFixed(9)) }] : [];
  });
  const taken = older.flatMap(({ links, route, pairs, assigned }) =>
    links.flatMap((id, hop) =>
      directions(
        problem,
        problem.fibres.filter(({ link, source }) => link === id && source === route[hop]),
      )
        .flat()
        .map(({ link, source, target }) => ({
          link,
          source,
          target,
          pair: pairs?.[hop],
          first_slice: assigned[0],
          last_slice: Math.max(...assigned),
        })),
    ),
  );
  const { gamma, band_price, fibre_price } = withDefaults(problem.parameters);
  const eroded = (price = 0) => price * (1 - erosion_pct / 100) ** year;
  return under(
    {
      ...problem,
      demands,
      modes: problem.modes.map((mode) => ({ ...mode, price: eroded(mode.price) })),
      occupied: [...(problem.occupied ?? []), ...taken],
      lit: [...(problem.lit ?? []), ...upgrades.filter((upgrade) => (upgrade.year ?? 0) < year)],
      paid_slices: Math.max(0, ...taken.map(({ last_slice }) => last_slice + 1)),
    },
    { gamma: eroded(gamma), band_price: eroded(band_price), fibre_price: eroded(fibre_price) },
  );
}
