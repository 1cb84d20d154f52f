// Which modes a design allows, and whether they can serve every demand.
import { InputError } from "../base/errors.js";
import { compareNames } from "../base/names.js";
import { demandName } from "../network/demands.js";
import { modeAt } from "../network/elastic.js";
import type { Mode } from "../network/problem.js";
import type { DemandGroup, Routing } from "./candidate.js";
import { Candidates, type ProblemContext } from "./candidates.js";
import { portionOf } from "./portions.js";
import { shortestInReach } from "./pricing/pricing.js";

/** The modes at the design's line rates, in an order that doesn't depend on that of the table's rows. */
export function modesAtRate({ problem, rules }: ProblemContext): Mode[] {
  const isMixed = rules.design.endsWith("MLR");
  return problem.modes
    .map((mode) => (isMixed ? mode : modeAt(mode, rules.rate_gbps)))
    .filter((mode) => isMixed || mode.rate_gbps === rules.rate_gbps)
    .sort((a, b) => compareNames(a.format, b.format) || a.rate_gbps - b.rate_gbps);
}

/** Says whether a search for routes must give up. */
type Stop = () => boolean;

/** `none` if there is no way, and `unknown` if none was found before the search had to stop. */
type Found<Way> = Way | "none" | "unknown";

/** One way to serve the group, spectrum aside. With blocking, it serves all of the group's members that can be served. */
export function firstRouting(candidates: Candidates, group: DemandGroup, stop: Stop): Found<Routing> {
  for (const portion of easierPortions(candidates, group)) {
    const found = routingOfPayload(candidates, portion, stop);
    if (found === "none") continue;
    if (portion !== group) candidates.limitTo(portion);
    return found;
  }
  return "none";
}

/** The group, and then with blocking the portions that may be servable where it is not, by falling Gb/s. */
function* easierPortions(candidates: Candidates, group: DemandGroup): Generator<DemandGroup, void> {
  yield group;
  const { rules, inputs, groomed } = candidates.context;
  const { rates } = group;
  if (!rules.blocking || rates.length < 2) return;
  // With fixed modes, only the fastest whole member decides. An elastic lightpath's GSNR and slots depend on the total.
  const isLimited = (mode: Mode): boolean => rules.reach === "gsnr" || (mode.min_thz ?? mode.max_thz) !== undefined;
  if (!candidates.allowed.some((mode) => mode.gbps_per_slice !== undefined && isLimited(mode))) {
    for (let at = 1; at < rates.length && !rules.splitting; at++)
      if (rates[at] < rates[at - 1]) yield portionOf(group, rates.slice(at));
    return;
  }
  const { listed, unlisted } = candidates.portionsOf(group);
  const smallest = portionOf(group, rates.slice(-1));
  if (unlisted.length > 0 && canCarry(candidates, smallest, candidates.context.routeBudget.isSpent) !== false) {
    const name = demandName(inputs.demands, groomed.membersOf(group.demands[0])[0]);
    throw new InputError(
      `${name} is groomed with ${rates.length - 1} others. No elastic lightpath carries them all, and they are too many to find the most that one does. Use modes of fixed rates, or set grooming to none.`,
    );
  }
  yield* listed;
}

function routingOfPayload(candidates: Candidates, group: DemandGroup, stop: Stop): Found<Routing> {
  const { router, rules } = candidates.context;
  const among = (k: number): Found<Routing> => {
    const { sets, finished } = router.shortest(group, k, k === 1 ? undefined : stop);
    const routes = sets.find((set) => candidates.fitsOn(group, set));
    if (routes === undefined) return finished ? "none" : "unknown";
    return candidates.routingsOfPayload(group, routes, 1).routings[0];
  };
  const shortest = among(1);
  if (typeof shortest !== "string" || (rules.routing === "shortest" && rules.k_paths === 1)) return shortest;

  if (router.shortest(group, 1).sets.length === 0) return "none";
  const { found, bound } = shortestInReach(candidates.context, candidates.modes, group, stop);
  if (!Number.isFinite(bound)) return "none";
  for (let k = 4; rules.routing === "shortest"; k *= 4) {
    const listed = among(Math.min(k, rules.k_paths));
    if (listed !== "none" || k >= rules.k_paths) return listed;
  }
  return (found && candidates.routingOf(group, found)) ?? "unknown";
}

/** Whether there is such a way. It is quicker to tell than to find one. */
export function canServe(candidates: Candidates, group: DemandGroup, stop: Stop): boolean | "unknown" {
  const found = servableOf(candidates, group, stop);
  return found === "unknown" ? found : found !== "none";
}

/** The group, or the portion of those of its members that can be served. */
function servableOf(candidates: Candidates, group: DemandGroup, stop: Stop): Found<DemandGroup> {
  for (const portion of easierPortions(candidates, group)) {
    const served = canCarry(candidates, portion, stop);
    if (served !== false) return served === true ? portion : served;
  }
  return "none";
}

function canCarry(candidates: Candidates, group: DemandGroup, stop: Stop): boolean | "unknown" {
  const { sets } = candidates.context.router.shortest(group, 1);
  if (sets.some((routes) => candidates.fitsOn(group, routes))) return true;
  const found = routingOfPayload(candidates, group, stop);
  return found === "unknown" ? found : found !== "none";
}

/**
 * The sets of candidates among which the design must choose. MMF has one. SMF has one for each of the most efficient
 * formats that serve all these groups, and none if no format does. A format is as efficient as the least efficient of
 * its modes that the groups can't do without. It is `unknown` if a search for routes had to stop.
 */
export function designsFor(all: Candidates, servable: readonly DemandGroup[], stop: Stop): Candidates[] | "unknown" {
  const { context, allowed } = all;
  if (context.rules.design.startsWith("MMF") || servable.every(({ demand }) => demand.gbps === undefined)) return [all];
  const groups: DemandGroup[] = [];
  for (const group of servable) {
    const portion = group.rates.length > 1 ? servableOf(all, group, stop) : group;
    if (portion === "unknown") return portion;
    groups.push(portion === "none" ? group : portion);
  }
  const efficiency = (mode: Mode): number => Number((mode.rate_gbps / mode.slices).toPrecision(12));
  // A group that a set of modes fails on is tried first with the next set.
  let hardest = groups[0];
  let unknown = false;
  const servesAll = (modes: readonly Mode[]): boolean => {
    const candidates = new Candidates(context, modes);
    const fails = (group: DemandGroup): boolean => {
      const served = canCarry(candidates, group, stop);
      unknown ||= served === "unknown";
      return served !== true;
    };
    const failed = fails(hardest) ? hardest : groups.find(fails);
    hardest = failed ?? hardest;
    return failed === undefined;
  };
  for (const least of [...new Set(allowed.map(efficiency))].sort((a, b) => b - a)) {
    const formats = new Set(allowed.filter((mode) => efficiency(mode) === least).map(({ format }) => format));
    const due = [...formats]
      .map((format) => allowed.filter((mode) => mode.format === format))
      .filter((modes) => servesAll(modes.filter((mode) => efficiency(mode) >= least)));
    if (unknown) return "unknown";
    if (due.length > 0) return due.map((modes) => new Candidates(context, modes));
  }
  return [];
}

/** One set of candidates for each format. */
export function eachFormat({ context, allowed }: Candidates): Candidates[] {
  const formats = new Set(allowed.map(({ format }) => format));
  return [...formats].map(
    (name) =>
      new Candidates(
        context,
        allowed.filter(({ format }) => format === name),
      ),
  );
}
