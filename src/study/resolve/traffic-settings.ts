// From the traffic parameters to the traffic itself. Demands are counted before any is made.

import { InputError } from "../../base/errors.js";
import { checkLimit, LIMITS } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { andList, counted, grouped } from "../../base/wording.js";
import { checkDemands } from "../../network/demands.js";
import type { Demand, Mode, Network } from "../../network/problem.js";
import type { WeightedRate } from "../../network/requests.js";
import { placeIn, type Settings, valueIn } from "../parameters/settings.js";
import { ratesOf } from "../parameters/values/rate-mix.js";
import { completeDemands, type Traffic } from "../traffic.js";
import { checkStartYears } from "./rollout-settings.js";

/** The demands of a file or a list. With `pairsOnly` they had no rates of their own, and take `rate_gbps`. */
export interface Listed {
  readonly demands: readonly Demand[];
  readonly pairsOnly?: boolean;
}

function checkCount(count: number, subject: string, place: string | undefined): void {
  if (count <= LIMITS.demands.most) return;
  const limit = `the limit of ${grouped(LIMITS.demands.most)} demands`;
  throw new InputError(`${subject} makes ${grouped(count)} demands, past ${limit}.`, place);
}

/** What the traffic that starts in the year `start` has been multiplied by in the last year. */
function growthIn(settings: Settings, start = 0): number {
  return (1 + valueIn(settings, "growth_pct") / 100) ** (valueIn(settings, "years") - start);
}

/** An incremental roll-out is given the traffic as it starts, and grows the traffic itself. */
function appliedGrowth(settings: Settings, start = 0): number {
  return valueIn(settings, "rollout") === "incremental" ? 1 : growthIn(settings, start);
}

export function ratesIn(settings: Settings): WeightedRate[] {
  const mix = valueIn(settings, "rate_mix");
  const given = mix === null ? [{ gbps: valueIn(settings, "rate_gbps"), weight: 1 }] : ratesOf(mix);
  return given.filter((rate) => rate.weight > 0);
}

/** The product is rounded, or 1.1 · 100 Gb/s would be slightly over 110 and might call for another lightpath. */
function scaled(amount: number, factor: number, settings: Settings): number {
  const product = factor === 1 ? amount : Number((amount * factor).toPrecision(14));
  if (product > 0 && product < Infinity) return product;
  throw new InputError(
    `the traffic is multiplied by ${factor}, which makes it too ${product > 0 ? "large" : "small"} to count.`,
    placeIn(settings, "years", "demand_scale"),
  );
}

export function randomTraffic(settings: Settings): Traffic {
  const load_tbps = scaled(valueIn(settings, "load_tbps"), growthIn(settings), settings);
  const mix = valueIn(settings, "rate_mix");
  const rates = ratesIn(settings);
  const middle = ({ gbps, to_gbps = gbps }: WeightedRate): number => (gbps + to_gbps) / 2;
  // A demand larger than the load ends the draw no sooner than one that equals it.
  const gbps = rates.reduce((sum, rate) => sum + rate.weight * Math.min(middle(rate), load_tbps * 1000), 0);
  const meanGbps = gbps / rates.reduce((sum, rate) => sum + rate.weight, 0);
  const count = Math.ceil(((load_tbps * 1000) / meanGbps) * (1 - 1e-14));
  const subject = `load_tbps ${growthIn(settings) === 1 ? "" : "grown to "}${load_tbps} at ${mix ?? rates[0].gbps} Gb/s`;
  checkCount(count, subject, placeIn(settings, "load_tbps", "years", "rate_mix", "rate_gbps"));
  return {
    kind: "random",
    load_tbps: scaled(valueIn(settings, "load_tbps"), appliedGrowth(settings), settings),
    rates,
  };
}

export function completeTraffic(settings: Settings, { nodes }: Network): Traffic {
  const subject = `complete traffic on ${grouped(nodes.length)} nodes`;
  checkCount(nodes.length * (nodes.length - 1), subject, placeIn(settings, "traffic"));
  const gbps = scaled(valueIn(settings, "rate_gbps"), appliedGrowth(settings), settings);
  return { kind: "fixed", demands: completeDemands(nodes, gbps) };
}

/** The listed demands at their rates, each with only those of its columns that a parameter asks for. */
export function listedDemands(settings: Settings, { demands, pairsOnly }: Listed): Demand[] {
  const factor = (pairsOnly ? valueIn(settings, "rate_gbps") : 1) * valueIn(settings, "demand_scale");
  const keepsProtection = valueIn(settings, "protection") === "listed";
  const keepsDelay = valueIn(settings, "max_ms") === "listed";
  const followsYears = settings.rollout !== undefined;
  const isIncremental = valueIn(settings, "rollout") === "incremental";
  if (followsYears) checkStartYears(demands, settings);
  return demands.flatMap(({ protection, max_ms, year, ...rest }): Demand | [] => {
    const start = followsYears ? (year ?? 0) : 0;
    if (!isIncremental && start > valueIn(settings, "years")) return [];
    const demand = {
      ...rest,
      ...(keepsProtection && protection !== undefined && { protection }),
      ...(keepsDelay && max_ms !== undefined && { max_ms }),
      ...(isIncremental && start > 0 && { year }),
    };
    if (demand.gbps === undefined) return demand;
    return { ...demand, gbps: scaled(demand.gbps, factor * appliedGrowth(settings, start), settings) };
  });
}

/** The demands or the requests that the user listed. Undefined for generated traffic. */
export function demandsOf(traffic: Traffic): readonly Demand[] | undefined {
  if (traffic.kind === "fixed") return traffic.demands;
  if (traffic.kind === "trace") return traffic.requests;
  return traffic.kind === "arrivals" ? traffic.pairs : undefined;
}

export function checkTraffic(traffic: Traffic, settings: Settings, network: Network, modes: readonly Mode[]): void {
  if (network.nodes.length < 2) {
    throw new InputError(
      "the network has fewer than two nodes, so it can carry no traffic.",
      placeIn(settings, "network"),
    );
  }
  const listed = demandsOf(traffic) ?? [];
  const marked = listed.some((demand) => demand.protection !== undefined);
  if (valueIn(settings, "protection") === "listed" && !marked) {
    throw new InputError(
      "protection is listed, but the demands have no column protection that says which to protect. Add one with yes or no for each demand, or set protection to dedicated to protect them all.",
      placeIn(settings, "protection"),
    );
  }
  if (valueIn(settings, "max_ms") === "listed" && !listed.some((demand) => demand.max_ms !== undefined)) {
    throw new InputError(
      "max_ms is listed, but no demand has a max_ms. Add that column to the demands, or set max_ms to a number to limit them all.",
      placeIn(settings, "max_ms"),
    );
  }
  const [source, target] = network.nodes;
  const checkRate = (gbps = 0): void =>
    checkDemands(
      [{ source, target, gbps, place: placeIn(settings, "rate_mix", "rate_gbps", "years", "modes") }],
      network,
      modes,
    );
  if ("rates" in traffic) checkRate(traffic.rates.reduce((most, rate) => Math.max(most, rate.to_gbps ?? rate.gbps), 0));
  if (traffic.kind === "trace") {
    // The requests of a trace are never all in the network at once, so the limits of a plan don't apply to them.
    for (const request of traffic.requests) checkDemands([request], network, modes);
  } else if (traffic.kind === "fixed" && valueIn(settings, "traffic") === "complete") checkRate(listed[0].gbps);
  else {
    checkLimit("demands", listed.length, placeIn(settings, "traffic", "network"));
    checkDemands(withPlaces(listed, settings), network, modes);
  }
}

/** A demand of a fixed number of slices has no rate that could grow. */
export function growthWarning(traffic: Traffic, settings: Settings): string | undefined {
  if (traffic.kind !== "fixed" || growthIn(settings) === 1) return undefined;
  const fixed = traffic.demands.filter(({ gbps }) => gbps === undefined).length;
  if (fixed === 0 || fixed === traffic.demands.length) return undefined;
  return `${placeIn(settings, "growth_pct")}: only rates in Gb/s grow, and not the ${counted(fixed, "demand")} of a fixed number of slices.`;
}

/** Bidirectional lightpaths serve both ways, so a list that gives both is served twice. A few such pairs may be meant. */
export function mirrorWarning(traffic: Traffic, settings: Settings): string | undefined {
  if (traffic.kind !== "fixed") return undefined;
  const { demands } = traffic;
  const pairs = new Set(demands.map(({ source, target }) => JSON.stringify([source, target])));
  const mirrored = demands.filter(({ source, target }) => pairs.has(JSON.stringify([target, source])));
  if (2 * mirrored.length <= demands.length) return undefined;
  const [from, to] = [mirrored[0].source, mirrored[0].target].map(quoted);
  const share = mirrored.length === demands.length ? "the" : "most";
  return (
    `${placeIn(settings, "bidirectional")}: ${share} demands run both ways already, as from ${from} to ${to} and back. ` +
    "bidirectional serves each of them both ways again, which about doubles the spectrum. Leave it out, or list each pair once."
  );
}

/**
 * Demands that are listed in an experiment have their lines only while they are checked. Kept, the lines would reach
 * the CSV and the journal's keys, where a new comment or another working folder would change them.
 */
function withPlaces(demands: readonly Demand[], { traffic }: Settings): readonly Demand[] {
  if (!Array.isArray(traffic?.value) || traffic.origin.place() === undefined) return demands;
  return demands.map((demand, index) => ({ ...demand, place: traffic.origin.place(index) }));
}

/** The listed demands that a fresh plan leaves out, because they start after its year. */
export function unstartedDemands(settings: Settings, listed?: Listed): readonly Demand[] {
  if (settings.rollout?.value !== "fresh" || listed === undefined) return [];
  return listed.demands.filter(({ year = 0 }) => year > valueIn(settings, "years"));
}

export function unstartedWarnings(unstarted: readonly Demand[] = []): string[] {
  if (unstarted.length === 0) return [];
  const names = unstarted.slice(0, 5).map(({ id, source, target }) => quoted(id ?? `${source} to ${target}`));
  const listed = andList([
    ...names,
    ...(unstarted.length > names.length ? [`${grouped(unstarted.length - names.length)} more`] : []),
  ]);
  return [
    `the plan leaves out what starts after its year: ${listed}. The other demands are numbered without these. To plan them too, raise years.`,
  ];
}

/** Outputs name a demand by its id, so two that share one can't be told apart. */
export function sharedIdWarning(traffic: Traffic): string | undefined {
  const seen = new Set<string>();
  for (const { id, place } of traffic.kind === "fixed" ? traffic.demands : []) {
    if (id === undefined) continue;
    if (seen.has(id))
      return `${place ?? "traffic"}: several demands are called ${quoted(id)}, so only their numbers tell them apart.`;
    seen.add(id);
  }
  return undefined;
}
