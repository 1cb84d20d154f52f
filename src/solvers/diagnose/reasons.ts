// Why a problem has no plan: as data, and in words that name the demand, the link or the limit.
import { quoted } from "../../base/names.js";
import { andList, counted, grouped } from "../../base/wording.js";
import { groom } from "../../candidates/grooming.js";
import { mostKm } from "../../candidates/reach.js";
import type { Risk } from "../../candidates/routes/risks.js";
import { demandName } from "../../network/demands.js";
import { delayLimitOf } from "../../network/grooming.js";
import { MODE_TABLES } from "../../network/modes.js";
import type { Plan } from "../../network/plan.js";
import { type Mode, MS_PER_KM, type Problem, withDefaults } from "../../network/problem.js";

/** The length of a route or of a part of it, and how far the modes fall short of it. */
export interface Shortfall {
  readonly km: number;
  readonly furthestKm: number;
  /** If some mode has the reach in km: the GSNR that the best of those lacks. */
  readonly missingDb?: number;
}

interface OutOfReach extends Shortfall {
  readonly kind: "out-of-reach";
  readonly demand: number;
  readonly backup: boolean;
  readonly routeKm: number;
  /** The fibre that no mode crosses, or the first and last of a stretch that has no regenerator site. */
  readonly link?: number;
  readonly stretch?: readonly [number, number];
}

/** A number of slices that no plan is below, and the slices and the busiest fibres of the narrowest plan that was found. */
export interface Narrowest {
  readonly leastSlices: number;
  readonly slices: number;
  readonly busiest: readonly number[];
}

interface BandTooNarrow {
  readonly kind: "band-too-narrow";
  /** A demand that needs too many slices on its own. */
  readonly demand?: number;
  readonly slices?: number;
  /** A fibre, or the fibres of a cut, with the slices that must cross and by how many those are too many. */
  readonly full?: { fibres: readonly number[]; slices: number; occupied: number; excess: number };
  /** Failing those, the band that would do. */
  readonly narrowest?: Narrowest;
}

interface TooNarrowWithAllLit {
  readonly kind: "too-narrow-with-all-lit";
  readonly demand?: undefined;
  /** The fibres of a cut, the slices that must cross it, and those that it has. Both count guards. */
  readonly cut?: { readonly fibres: readonly number[]; readonly load: number; readonly slices: number };
}

interface NoDisjointRoutes {
  readonly kind: "no-disjoint-routes";
  readonly demand: number;
  /** What every backup route would share with the working one, and the first fibre of the working route that runs it. */
  readonly shared?: { readonly risk: Risk; readonly fibre: number };
}

/** The least km of the demand's route, or of the longer of its two routes. With `atLeast`, it is only a bound. */
interface TooMuchDelay {
  readonly kind: "too-much-delay";
  readonly demand: number;
  readonly leastKm: number;
  readonly backup: boolean;
  readonly atLeast?: boolean;
}

/** Demands and fibres are counted from 0. A solver names a groomed demand, and a plan's cause one of the user's. */
export type Cause = (
  | { readonly kind: "no-route" | "no-tuning" | "no-answer"; readonly demand: number }
  | { readonly kind: "no-format" | "out-of-time"; readonly demand?: undefined }
  | { readonly kind: "too-fast"; readonly demand: number; readonly fastestGbps: number }
  | NoDisjointRoutes
  | TooMuchDelay
  | OutOfReach
  | BandTooNarrow
  | TooNarrowWithAllLit
) & {
  /** The sentence on a tied route that was left out. */
  readonly tie?: string;
  /** How many other demands are groomed with `demand`. */
  readonly groomedWith?: number;
};

/** A groomed demand is named by its fastest member, which is the hardest to carry. */
export function inUsersTerms(inputs: Problem, cause: Cause): Cause {
  if (cause.demand === undefined) return cause;
  const members = groom(inputs).membersOf(cause.demand);
  const gbpsOf = (member: number): number => inputs.demands[member].gbps ?? 0;
  return {
    ...cause,
    demand: members.reduce((a, b) => (gbpsOf(b) > gbpsOf(a) ? b : a)),
    groomedWith: members.length - 1,
  };
}

const causes = new WeakMap<Plan, Cause>();

export function noteCause(plan: Plan, cause: Cause): void {
  causes.set(plan, cause);
}

/** For a plan as a solver returned it. A stored plan has only its `reason`. */
export function causeOf(plan: Plan): Cause | undefined {
  return causes.get(plan);
}

export function reasonFor(problem: Problem, cause: Cause): string {
  return cause.tie === undefined ? causeInWords(problem, cause) : `${causeInWords(problem, cause)} ${cause.tie}`;
}

function causeInWords(problem: Problem, cause: Cause): string {
  const { design, bidirectional, max_slices, time_limit_s, algorithm } = withDefaults(problem.parameters);
  const band = max_slices === null ? "" : problem.bands ? " within the bands" : ` within max_slices (${max_slices})`;
  switch (cause.kind) {
    case "no-route":
      return `${demandName(problem.demands, cause.demand)} has no route${bidirectional ? " over links that have a fibre each way" : ""}.`;
    case "no-tuning":
      return `${demandName(problem.demands, cause.demand)} has no slot: no mode that ${design} allows fits in ${problem.bands ? "a band" : `the band${band}`} with its centre in its tuning range.`;
    case "too-fast":
      return `${demandName(problem.demands, cause.demand)} needs ${short(problem.demands[cause.demand].gbps ?? 0)} Gb/s in one lightpath, since splitting is false, and the fastest mode that ${design} allows has ${cause.fastestGbps}.`;
    case "no-disjoint-routes":
      return noDisjointRoutes(problem, cause);
    case "too-much-delay":
      return tooMuchDelay(problem, cause);
    case "out-of-reach":
      return outOfReach(problem, cause);
    case "no-format":
      return `${design} needs one format for all demands, and no format reaches on all of their routes.`;
    case "band-too-narrow":
      return bandTooNarrow(problem, cause);
    case "too-narrow-with-all-lit":
      return tooNarrowWithAllLit(problem, cause);
    case "out-of-time":
      return `No plan${band} was found in ${time_limit_s} s, and none was ruled out. Raise time_limit_s${band && !problem.bands ? " or max_slices" : ""}.`;
    case "no-answer":
      return `${demandName(problem.demands, cause.demand)} was given no place${band} by ${algorithm}. A plan may still exist.`;
  }
}

const UNSHARED = {
  link: "link",
  node: "link or node",
  srlg: "link or risk group",
  "node+srlg": "link, node or risk group",
};

function noDisjointRoutes(problem: Problem, { demand, shared }: NoDisjointRoutes): string {
  const { disjoint } = withDefaults(problem.parameters);
  const fault = `${demandName(problem.demands, demand)} has no two routes that share no ${UNSHARED[disjoint]}`;
  const isStated = problem.demands[demand].route !== undefined;
  if (shared === undefined) return isStated ? `${fault}: the route that it names leaves no backup.` : `${fault}.`;
  const { risk, fibre } = shared;
  if (risk.kind === "link") return `${fault}: every route takes the link ${ends(problem, fibre)}.`;
  return `${fault}: every route ${risk.kind === "node" ? "passes the node" : "takes a link of the group"} ${quoted(risk.name)}.`;
}

function tooMuchDelay({ demands, parameters }: Problem, { demand, leastKm, backup, atLeast }: TooMuchDelay): string {
  // It is rounded up, so that a limit of this figure allows the route.
  const ms = Math.ceil(leastKm * MS_PER_KM * 1e4 - 1e-6) / 1e4;
  const routes = backup
    ? "a working route and a backup"
    : demands[demand].route
      ? "the route that it names"
      : "any route";
  const least = `${atLeast ? "at least " : ""}${ms} ms (${short(leastKm)} km)`;
  return `${demandName(demands, demand)} has a delay limit of ${delayLimitOf(demands[demand], parameters)} ms, and the least delay that is possible on ${routes} is ${least}.`;
}

function short(value: number): number {
  return Number(value.toFixed(3));
}

function ends({ fibres }: Problem, first: number, last = first): string {
  return `from ${quoted(fibres[first].source)} to ${quoted(fibres[last].target)}`;
}

function outOfReach(
  problem: Problem,
  { demand, backup, routeKm, link, stretch, km, furthestKm, missingDb }: OutOfReach,
): string {
  const { design, max_regenerators, splitting } = withDefaults(problem.parameters);
  const allows = `${design} allows${splitting ? "" : ` for its ${short(problem.demands[demand].gbps ?? 0)} Gb/s in one lightpath`}`;
  let needs = `${demandName(problem.demands, demand)} needs a reach of ${short(routeKm)} km${backup ? " on its backup route" : ""}`;
  if (link !== undefined) needs += `. The link ${ends(problem, link)} alone has ${short(km)} km`;
  if (stretch !== undefined) needs += `. The ${short(km)} km ${ends(problem, ...stretch)} have no regenerator site`;
  if (furthestKm === 0) return `${needs}, and ${design} allows no mode of the table.`;

  const whole = link === undefined && stretch === undefined;
  const few =
    whole && max_regenerators > 0 ? ` max_regenerators (${max_regenerators}) is too few to make up for that.` : "";
  if (missingDb !== undefined) {
    const lack = Number.isFinite(missingDb)
      ? `lacks ${missingDb.toFixed(2)} dB of GSNR there`
      : "is drowned in noise there";
    return `${needs}, and the best mode that ${allows} ${lack}.${few}`;
  }
  const serves = (modes: readonly Mode[] = []): boolean => modes.some((mode) => km <= mostKm(mode));
  const isBuiltIn = problem.modes.every(({ price }) => price === undefined);
  const cure =
    isBuiltIn && !serves(problem.modes) && serves(MODE_TABLES.get("long-haul"))
      ? " The long-haul modes reach further."
      : "";
  return `${needs}, and no mode that ${allows} reaches past ${furthestKm} km, which is ${short(km - furthestKm)} km short.${few}${cure}`;
}

function tooNarrowWithAllLit(problem: Problem, { cut }: TooNarrowWithAllLit): string {
  const cure = "Raise max_fibres, add a band, or set blocking.";
  if (cut === undefined) return `The demands don't fit, even with every band and fibre pair lit. ${cure}`;
  const guards = problem.parameters.guard_slices > 0 ? ", counting guards" : "";
  return `The demands ${across(problem, cut.fibres)} need ${counted(cut.load, "slice")}${guards}. With every band and fibre pair lit, they can use ${grouped(cut.slices)} there. ${cure}`;
}

/** Says which demands are meant: those on one fibre, or those that must cross a cut. */
function across(problem: Problem, fibres: readonly number[]): string {
  const names = fibres.slice(0, 6).map((fibre) => ends(problem, fibre));
  if (fibres.length > names.length) names.push(`${fibres.length - names.length} more`);
  return fibres.length === 1 ? `on the fibre ${names[0]}` : `that must cross the cut of the fibres ${andList(names)}`;
}

function bandTooNarrow(problem: Problem, cause: Cause & BandTooNarrow): string {
  const { demand, slices, full, narrowest, groomedWith = 0 } = cause;
  const { max_slices, adjacency, guard_slices } = problem.parameters;
  const limit = problem.bands === undefined ? `max_slices is ${max_slices}` : `the bands have ${max_slices} slices`;
  const together = groomedWith > 0 ? ` together with the ${counted(groomedWith, "demand")} groomed with it` : "";
  if (demand !== undefined)
    return `${demandName(problem.demands, demand)} needs ${slices} slices${together}, and ${limit}.`;
  if (full !== undefined) {
    const { fibres, occupied, excess } = full;
    const guards = guard_slices > 0 ? ", with its guards" : "";
    const taken = occupied > 0 ? ` Occupied spectrum takes another ${occupied}${guards}.` : "";
    const each = fibres.length > 1 ? ` on each of the ${fibres.length}` : "";
    return `The demands ${across(problem, fibres)} need ${full.slices} slices, and ${limit}${each}.${taken} That is ${counted(excess, "slice")} too few.`;
  }
  if (problem.modes.some((mode) => (mode.min_thz ?? mode.max_thz) !== undefined) && narrowest === undefined)
    return `The demands don't fit in the slices to which the modes can be tuned${max_slices === null ? "" : `, where ${limit}`}.`;
  const fit = `${limit}, and the demands don't fit in that many${adjacency === "enforced" ? " as contiguous slots" : ""}.`;
  if (narrowest === undefined) return fit;
  const { leastSlices, busiest } = narrowest;
  const isExact = leastSlices === narrowest.slices;
  const need = `They need ${isExact ? "" : "at least "}${leastSlices} slices, which is ${leastSlices - (max_slices ?? 0)} more.`;
  const plan = isExact ? "In such a plan," : `The narrowest plan that was found takes ${narrowest.slices}. In it,`;
  const fullest = busiest.length === 1 ? "fibre is that" : "fibres are those";
  return `${fit} ${need} ${plan} the fullest ${fullest} ${andList(busiest.map((fibre) => ends(problem, fibre)))}.`;
}
