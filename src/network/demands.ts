import { InputError } from "../base/errors.js";
import { checkLimit, LIMITS } from "../base/limits.js";
import { didYouMean, quoted } from "../base/names.js";
import type { Demand, Mode, Network, Rules } from "./problem.js";

/** Refuses demands that make no sense on this network. One that merely can't be served is the solver's to report. */
export function checkDemands(demands: readonly Demand[], network: Network, modes: readonly Mode[]): void {
  checkLimit("demands", demands.length, demands[0]?.place);
  const nodes = new Set(network.nodes);
  let hops: Set<string> | undefined;
  for (const [index, demand] of demands.entries()) {
    const place = demand.place ?? `demand ${index + 1}`;
    for (const node of [demand.source, demand.target, ...(demand.route ?? [])]) {
      if (!nodes.has(node)) throw new InputError(`unknown node ${quoted(node)}.${nodeHint(node, network)}`, place);
    }
    if (demand.source === demand.target) {
      throw new InputError(`a demand from ${quoted(demand.source)} to itself. Its ends must differ.`, place);
    }
    if (demand.route !== undefined) {
      hops ??= new Set(network.fibres.map((fibre) => JSON.stringify([fibre.source, fibre.target])));
      checkRoute(demand, demand.route, hops, place);
    }
  }
  checkPlanSize(demands, modes);
}

/** A demand as the subject of a sentence: its number from 1, its id, its ends and where it was written. */
export function demandName(demands: readonly Demand[], index: number): string {
  const { id, source, target, place } = demands[index];
  const facts = [id && quoted(id), `${quoted(source)} to ${quoted(target)}`, place];
  return `Demand ${index + 1} (${facts.filter(Boolean).join(", ")})`;
}

/** With `splitting: false`, refuses a demand that no lightpath of the design can hold. */
export function checkWholeDemands(demands: readonly Demand[], modes: readonly Mode[], rules: Rules): void {
  if (rules.splitting !== false) return;
  const isMixed = rules.design.endsWith("MLR");
  const rateOf = (mode: Mode): number =>
    mode.gbps_per_slice === undefined ? mode.rate_gbps : Number.POSITIVE_INFINITY;
  const fastest = isMixed ? modes.reduce((most, mode) => Math.max(most, rateOf(mode)), 0) : rules.rate_gbps;
  const tooFast = [...demands.keys()].filter((at) => (demands[at].gbps ?? 0) > fastest * (1 + 1e-9));
  if (tooFast.length === 0) return;
  const [first] = tooFast;
  const limit = isMixed ? `the fastest mode carries ${fastest} Gb/s` : `${rules.design} runs at ${fastest} Gb/s`;
  const others = tooFast.length > 1 ? ` ${tooFast.length} demands are too fast in all.` : "";
  throw new InputError(
    `${demandName(demands, first)} has ${Number(demands[first].gbps?.toPrecision(12))} Gb/s, and ${limit}. With splitting: false, a demand must lie whole in one lightpath.${others} List its parts as demands of their own, give a faster mode, or allow splitting.`,
  );
}

/** Refuses demands whose plan would be too large to hold, even with the best of these modes. */
export function checkPlanSize(demands: readonly Demand[], modes: readonly Mode[]): void {
  const bestGbpsPerSlice = modes.reduce((best, mode) => Math.max(best, mode.rate_gbps / mode.slices), 0);
  const isElastic = modes.some((mode) => mode.gbps_per_slice !== undefined);
  const bestGbps = modes.reduce((best, mode) => Math.max(best, mode.rate_gbps), 0);
  let [allSlices, lightpaths] = [0, 0];
  for (const [index, demand] of demands.entries()) {
    const slices = demand.slices ?? Math.ceil(demand.gbps / bestGbpsPerSlice);
    if (slices > LIMITS.slices.most) checkLimit("slices", slices, demand.place ?? `demand ${index + 1}`);
    allSlices += slices;
    lightpaths += demand.gbps === undefined || isElastic ? 1 : Math.ceil(demand.gbps / bestGbps);
  }
  checkLimit("planSlices", allSlices, demands[0]?.place);
  checkLimit("lightpaths", lightpaths, demands[0]?.place);
}

/** What follows the message that a node is unknown. */
export function nodeHint(node: string, { nodes }: Network): string {
  const listed = `${nodes.slice(0, 8).map(quoted).join(", ")}${nodes.length > 8 ? ` and ${nodes.length - 8} more` : ""}`;
  return `${didYouMean(node, nodes)} The network has ${listed}.`;
}

function checkRoute(demand: Demand, route: readonly string[], hops: ReadonlySet<string>, place: string): void {
  if (route[0] !== demand.source || route.at(-1) !== demand.target) {
    throw new InputError(`the route must run from ${quoted(demand.source)} to ${quoted(demand.target)}.`, place);
  }
  const seen = new Set<string>();
  for (const [index, node] of route.entries()) {
    if (seen.has(node)) throw new InputError(`the route passes ${quoted(node)} twice.`, place);
    seen.add(node);
    if (index > 0 && !hops.has(JSON.stringify([route[index - 1], node]))) {
      throw new InputError(
        `the route needs a fibre from ${quoted(route[index - 1])} to ${quoted(node)}, and there is none.`,
        place,
      );
    }
  }
}
