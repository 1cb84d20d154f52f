// The table of services: what a plan gives each demand. And for a roll-out, what it gives in each year.
import { type Connection, connectionsOf, type Path } from "./connections.js";
import type { PlanYear, SolvedPlan } from "./plan.js";
import { BLOCKED_GBPS_A_SLICE, type Demand, MS_PER_KM } from "./problem.js";
import { discountFactor, finalDemands, gbpsInYear, hasStarted } from "./years.js";

/** A demand on one working route and its backup. In a roll-out, a demand that takes several routes has a row for each. */
export interface ServiceRow extends Partial<Connection> {
  /** Counted from 1. */
  readonly number: number;
  /** With the rate that it has at the end of the plan. */
  readonly demand: Demand;
  /** `later` is for a demand that starts after the last year of a roll-out. */
  readonly status: "served" | "partly blocked" | "blocked" | "later";
}

/** Why a demand is blocked. */
export interface Blockage {
  /** False if no plan could serve the demand, however wide the band. */
  readonly lacksRoom: boolean;
  readonly reason: string;
}

/** By the number of a blocked demand. */
export type Blockages = ReadonlyMap<number, Blockage>;

export function serviceRows(plan: SolvedPlan): ServiceRow[] {
  const demands = finalDemands(plan.inputs);
  const blocked = new Set(plan.blocked);
  return connectionsOf(plan).flatMap((connections, index): ServiceRow[] => {
    const [number, demand] = [index + 1, demands[index]];
    if (demand === undefined) return [{ number, demand: plan.inputs.demands[index], status: "later" }];
    if (connections.length === 0) return [{ number, demand, status: "blocked" }];
    const status = blocked.has(number) ? "partly blocked" : "served";
    return byRoutes(connections).map((connection) => ({ number, demand, status, ...connection }));
  });
}

export function delayMs({ km }: Path): number {
  return Number((km * MS_PER_KM).toPrecision(12));
}

/** Joins the connections of several years that take the same routes. */
function byRoutes(connections: readonly Connection[]): readonly Connection[] {
  if (connections.length === 1) return connections;
  const joined = new Map<string, Connection>();
  const both = (a: Path, b?: Path): Path => ({ ...a, lightpaths: [...a.lightpaths, ...(b?.lightpaths ?? [])] });
  for (const later of connections) {
    const key = JSON.stringify([later.working.links, later.backup?.links]);
    const first = joined.get(key);
    if (first === undefined) joined.set(key, later);
    else {
      const gbps = Number(((first.gbps ?? 0) + (later.gbps ?? 0)).toPrecision(12));
      const backup = first.backup && both(first.backup, later.backup);
      joined.set(key, { year: first.year, gbps, working: both(first.working, later.working), backup });
    }
  }
  return [...joined.values()];
}

/** By demand, the Gb/s that are not served at the end of a year. A demand of fixed slices counts as `blocked_gbps` has it. */
export function shortfalls(
  { inputs, lightpaths, blocked = [] }: SolvedPlan,
  year = inputs.rollout?.years ?? 0,
): number[] {
  const { demands, rollout } = inputs;
  const sizeOf = (demand: Demand): number => {
    if (demand.gbps === undefined) return hasStarted(demand, year) ? demand.slices * BLOCKED_GBPS_A_SLICE : 0;
    return rollout === undefined ? demand.gbps : gbpsInYear(demand, rollout, year);
  };
  const sizes = demands.map(sizeOf);
  if (rollout === undefined) {
    const isBlocked = new Set(blocked);
    return sizes.map((size, index) => (isBlocked.has(index + 1) ? size : 0));
  }
  const left = [...sizes];
  for (const { demand, carries, role, segment = 1, year: setUp = 0 } of lightpaths) {
    if (role === "backup" || segment > 1 || setUp > year) continue;
    if (carries === undefined) left[demand - 1] = 0;
    for (const carried of carries ?? []) if ((carried.year ?? 0) <= year) left[carried.demand - 1] -= carried.gbps;
  }
  return left.map((gbps, index) => (gbps > 1e-8 * sizes[index] ? Number(gbps.toPrecision(10)) : 0));
}

/** For each blocked demand: its number, and the demand with only the Gb/s that are not served at the end. */
export function blockedParts(plan: SolvedPlan): { number: number; part: Demand }[] {
  const { blocked = [], inputs } = plan;
  const unserved = blocked.length > 0 ? shortfalls(plan) : [];
  return blocked.map((number) => {
    const demand = inputs.demands[number - 1];
    return { number, part: demand.gbps === undefined ? demand : { ...demand, gbps: unserved[number - 1] } };
  });
}

export interface YearRow extends PlanYear {
  /** The demands that have started, and their Gb/s. */
  readonly demands: number;
  readonly traffic_gbps: number;
  readonly new_lightpaths: number;
  readonly lightpaths: number;
  /** What `cost` adds to the plan's. */
  readonly discounted_cost: number;
}

/** Empty unless the plan is a roll-out. */
export function yearRows({ inputs, lightpaths, years = [] }: SolvedPlan): YearRow[] {
  const { rollout } = inputs;
  let total = 0;
  return years.map((one) => {
    const started = finalDemands({ ...inputs, rollout: rollout && { ...rollout, years: one.year } }).filter(Boolean);
    const added = lightpaths.filter(({ year }) => year === one.year).length;
    total += added;
    return {
      ...one,
      demands: started.length,
      traffic_gbps: Number(started.reduce((sum, demand) => sum + (demand?.gbps ?? 0), 0).toPrecision(12)),
      new_lightpaths: added,
      lightpaths: total,
      discounted_cost: Number((one.cost * discountFactor(rollout, one.year)).toPrecision(12)),
    };
  });
}
