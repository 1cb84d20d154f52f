// What a roll-out carries for each demand, year by year.
import type { SolvedPlan } from "../../network/plan.js";
import type { AllRules, Demand, Rollout } from "../../network/problem.js";
import { blockedGbps } from "../model/demands.js";
import { type ReportViolation, shown } from "../model/violation.js";
import type { Cargo } from "./carries.js";
import { listedAsBlocked } from "./served.js";
import { type Service, type Services, serviceName } from "./services.js";

/** A need of at most this share of a demand's rate is none. */
const NEGLIGIBLE = 4e-9;

/** The Gb/s that a demand gains in one year: on lightpaths of earlier years, and on those of that year. */
interface Gain {
  filled: number;
  planned: number;
}

/** A demand of fixed slices counts as it does when it is blocked, and never grows. */
function rateIn(year: number, demand: Demand, { growth_pct }: Rollout): number {
  const age = year - (demand.year ?? 0);
  return age < 0 ? 0 : blockedGbps(demand) * (demand.gbps === undefined ? 1 : (1 + growth_pct / 100) ** age);
}

/**
 * In each year, what a demand lacks first fills the spare rate of its older lightpaths. The rest is served whole on new
 * ones, or blocked whole. It gives the Gb/s that are blocked in each year.
 */
export function checkGrowth(
  plan: SolvedPlan,
  rollout: Rollout,
  rules: AllRules,
  services: Services,
  cargoes: readonly Cargo[],
  report: ReportViolation,
): number[] {
  const { demands } = plan.inputs;
  const gains = gainsOf(demands, services.all, cargoes);
  const ofGroup = new Map<number, Service[]>();
  for (const service of services.all)
    if (!ofGroup.get(service.number - 1)?.push(service)) ofGroup.set(service.number - 1, [service]);
  const spareOf = spareRates(plan);
  const listed = listedAsBlocked(plan, rules, report);
  const blocked = new Array<number>(rollout.years + 1).fill(0);

  for (const [index, demand] of demands.entries()) {
    let [carried, lacking] = [0, 0];
    const faultIn = (year: number): string | undefined => {
      const rate = rateIn(year, demand, rollout);
      const [need, hair] = [Math.max(0, rate - carried), NEGLIGIBLE * rate];
      const { filled, planned } = gains[index].get(year) ?? { filled: 0, planned: 0 };
      const rest = need - filled;
      carried += filled + planned;
      lacking = rest - planned > hair ? rest - planned : 0;
      blocked[year] += lacking;
      const isPartial = planned > 0 || (filled > 0 && !rules.splitting) || !rules.blocking;
      if (rest - planned < -hair || (lacking > 0 && isPartial))
        return `needs ${shown(need)} more Gb/s in year ${year}, and gets ${shown(filled + planned)}`;
      if (rest <= hair || demand.gbps === undefined) return undefined;
      if (filled > 0 && !rules.splitting)
        return `splits the Gb/s that it gains in year ${year}, and splitting is false`;
      const roomy = ofGroup.get(services.leaders[index])?.find((older) => {
        const spare = (older.year ?? year) < year ? spareOf(older, year) : 0;
        return spare > (rules.splitting ? 0 : rest + hair);
      });
      return roomy && `leaves spare rate unused in year ${year}, on the lightpaths of ${serviceName(roomy)}`;
    };
    for (let year = 0; year <= rollout.years; year++) {
      const fault = faultIn(year);
      if (fault !== undefined) report("rate", `Demand ${index + 1} ${fault}.`);
    }
    if (!rules.blocking || listed.has(index + 1) === lacking > 0) continue;
    const what =
      lacking > 0 ? `lacks ${shown(lacking)} Gb/s at the end, and is not` : "is served in full at the end, and is";
    report("demand", `Demand ${index + 1} ${what} listed as blocked.`);
  }
  return blocked;
}

/** By demand and year. */
function gainsOf(demands: readonly Demand[], services: readonly Service[], cargoes: readonly Cargo[]) {
  const gains = demands.map(() => new Map<number | undefined, Gain>());
  for (const [index, service] of services.entries()) {
    for (const { demand: number, gbps, year } of cargoes[index]) {
      const demand = demands[number - 1];
      if (demand === undefined) continue;
      const gain = gains[number - 1].get(year) ?? { filled: 0, planned: 0 };
      gain[year === service.year ? "planned" : "filled"] += demand.gbps === undefined ? blockedGbps(demand) : gbps;
      gains[number - 1].set(year, gain);
    }
  }
  return gains;
}

/** Gives the most Gb/s that a service could still take at the end of a year, on one lightpath of each segment. */
function spareRates({ lightpaths }: SolvedPlan): (service: Service, year: number) => number {
  const ofLightpath = (index: number, year: number): number => {
    const { rate_gbps, carries = [] } = lightpaths[index];
    const rate = rate_gbps ?? 0;
    const spare = carries.reduce((left, carried) => left - ((carried.year ?? 0) <= year ? carried.gbps : 0), rate);
    return spare > 1e-6 * rate ? spare : 0;
  };
  const known = new Map<Service, number[]>();
  return (service, year) => {
    const byYear = known.get(service) ?? [];
    known.set(service, byYear);
    byYear[year] ??= [...service.working, ...service.backup]
      .map((segment) => segment.reduce((most, index) => Math.max(most, ofLightpath(index, year)), 0))
      .reduce((least, spare) => Math.min(least, spare), Number.POSITIVE_INFINITY);
    return byYear[year];
  };
}
