// What a roll-out has set up so far, and what it still has to carry.
import { modeFinder } from "../../network/elastic.js";
import { groomingKey } from "../../network/grooming.js";
import type { Carried, Lightpath, SolvedPlan, Upgrade } from "../../network/plan.js";
import { type AllRules, type Demand, type Problem, type Rollout, withDefaults } from "../../network/problem.js";
import { gbpsInYear, hasStarted } from "../../network/years.js";
import { type Fillable, NOISE, Trunk } from "./trunk.js";

/** What a demand still needs in a year, as a demand of its own. */
export interface Rest {
  /** Of the demand among the roll-out's, from 0. */
  readonly index: number;
  readonly demand: Demand;
}

export class Deployment {
  readonly lightpaths: Lightpath[] = [];
  readonly upgrades: Upgrade[] = [];
  /** The width of the band so far. */
  slices = 0;
  private readonly rules: AllRules;
  private readonly modeOf: ReturnType<typeof modeFinder>;
  /** By demand: the Gb/s that are carried for it, or 1 once a demand of fixed slices has its slot. */
  private readonly served: number[];
  /** By demand: the trunks of its group, oldest first. The demands of a group share one list. */
  private readonly trunks: Trunk[][];

  constructor(
    private readonly problem: Problem,
    private readonly rollout: Rollout,
  ) {
    this.rules = withDefaults(problem.parameters);
    this.modeOf = modeFinder(problem.modes);
    this.served = problem.demands.map(() => 0);
    const ofGroup = new Map<string | number, Trunk[]>();
    this.trunks = problem.demands.map((demand, index) => {
      const key = groomingKey(demand, this.rules) ?? index;
      const trunks = ofGroup.get(key) ?? [];
      ofGroup.set(key, trunks);
      return trunks;
    });
  }

  /** Puts the year's added Gb/s into the spare rate of older lightpaths. Returns what is left, in input order. */
  fillSpare(year: number): Rest[] {
    const { splitting } = this.rules;
    const indices = [...this.problem.demands.keys()];
    const needs = indices.map((index) => this.needOf(index, year));
    // Pieces that can't be split pack best with the largest first.
    for (const index of splitting ? indices : indices.toSorted((a, b) => needs[b] - needs[a])) {
      for (const trunk of this.trunks[index]) {
        if (needs[index] === 0) break;
        const wanted = { demand: index + 1, gbps: needs[index], year };
        this.served[index] += splitting ? trunk.addSplit(wanted) : trunk.addWhole(wanted);
        needs[index] = this.needOf(index, year);
      }
    }
    return indices
      .filter((index) => needs[index] > 0)
      .map((index) => {
        const { year: _, ...demand } = this.problem.demands[index];
        return { index, demand: demand.gbps === undefined ? demand : { ...demand, gbps: needs[index] } };
      });
  }

  /** Takes over the plan that a year's solve found for these rests. */
  add(year: number, rests: readonly Rest[], plan: SolvedPlan): void {
    const numberOf = (inYear: number): number => rests[inYear - 1].index + 1;
    const inRollout = ({ demand, gbps }: Carried): Carried => ({ demand: numberOf(demand), gbps, year });
    const added = new Map<Trunk[], Trunk>();
    for (const own of plan.lightpaths) {
      const lightpath = { ...own, demand: numberOf(own.demand), year };
      if (own.rate_gbps === null) {
        this.lightpaths.push(lightpath);
        continue;
      }
      const fillable: Fillable = {
        ...lightpath,
        rate_gbps: this.fullRate(own),
        carries: own.carries?.map(inRollout) ?? [],
      };
      const trunks = this.trunks[lightpath.demand - 1];
      if (!added.has(trunks)) added.set(trunks, new Trunk());
      added.get(trunks)?.include(fillable);
      this.lightpaths.push(fillable);
    }
    for (const [trunks, trunk] of added) trunks.push(trunk);

    const blocked = new Set(plan.blocked);
    const packed = new Set(plan.lightpaths.flatMap(({ carries = [] }) => carries.map(({ demand }) => demand)));
    for (const [at, { index, demand }] of rests.entries()) {
      if (blocked.has(at + 1)) continue;
      const { gbps } = demand;
      this.served[index] += gbps ?? 1;
      // A plan in which no lightpath is shared doesn't say how a demand is spread over its own.
      if (gbps !== undefined && !packed.has(at + 1))
        added.get(this.trunks[index])?.spread({ demand: index + 1, gbps, year });
    }
    for (const upgrade of plan.upgrades ?? []) this.upgrades.push({ ...upgrade, year });
    this.slices = Math.max(this.slices, plan.slices);
  }

  /** Under MLR, an elastic lightpath can take more Gb/s until its slices are full. */
  private fullRate(lightpath: Lightpath): Lightpath["rate_gbps"] {
    const perSlice = this.rules.design.endsWith("MLR") ? this.modeOf(lightpath)?.gbps_per_slice : undefined;
    return perSlice === undefined
      ? lightpath.rate_gbps
      : Number((perSlice * lightpath.assigned.length).toPrecision(14));
  }

  /** Traffic that shrinks frees nothing, so a need is never below 0. */
  private needOf(index: number, year: number): number {
    const demand = this.problem.demands[index];
    if (!hasStarted(demand, year)) return 0;
    const rate = demand.gbps === undefined ? 1 : gbpsInYear(demand, this.rollout, year);
    if (this.served[index] === 0) return rate;
    const need = rate - this.served[index];
    // The difference has no more true digits than the rate has.
    return need > NOISE * rate ? Number(need.toFixed(Math.min(100, Math.max(0, 12 - Math.ceil(Math.log10(rate)))))) : 0;
  }
}
