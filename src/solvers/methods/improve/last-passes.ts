// The last passes over a plan, which run however short the time is. After them no blocked demand fits in the spectrum
// that is left, and no demand can move by itself to a shorter route, at no higher cost and within the plan's width.

import type { DemandGroup, PricedMode, Routing, Segment, Split, Splits } from "../../../candidates/candidate.js";
import { BLOCKED } from "../../../candidates/candidate.js";
import { contiguousSplits } from "../../../candidates/contiguous-splits.js";
import { sumOver } from "../../../candidates/routes/graph.js";
import type { Route } from "../../../candidates/routes/route.js";
import type { RouteSet } from "../../../candidates/routes/router.js";
import type { Assignment, PlacedLightpath } from "../../instance/assignment.js";
import { blockedOn, equipmentCost, widthOf } from "../../instance/assignment.js";
import type { Slot } from "../../instance/free-slots.js";
import { FreeSlots } from "../../instance/free-slots.js";
import type { Variant } from "../../instance/task.js";
import { RoomOnRoutes } from "./room-on-routes.js";
import { routeSetsWhere } from "./routes-with-room.js";

/** The steps for finding routes beyond each demand's shortest, for each second of the time limit and for one more. */
const STEPS_A_SECOND = 5e6;
/** The share of the time limit in which most of those steps are done. */
const PAIRS_SHARE = 0.08;
const STEPS_A_SLOT = 30;
/** With any route allowed, a protected demand first tries so many of its shortest pairs. */
const FIRST_PAIRS = 8;
/** So many of the routes that are known already are tried even when the steps are spent. */
const ALWAYS_TRIED = 8;

export function withLastPasses(variant: Variant, assignment: Assignment): Assignment {
  const { rules, ring, mostRoutes } = variant.candidates.context;
  if (!rules.blocking && (mostRoutes === 1 || ring !== undefined)) return assignment;
  return new LastPasses(variant, assignment).run() ?? assignment;
}

/** About how long the passes take. Only a search among all pairs of routes takes long. */
export function lastPassesSeconds({ candidates }: Variant): number {
  const { rules, groups } = candidates.context;
  return rules.routing === "any" && groups.some(({ hasBackup }) => hasBackup) ? PAIRS_SHARE * rules.time_limit_s : 0;
}

/** What a demand's new place must keep to. */
interface Limits {
  readonly ceiling: number;
  readonly cost: number;
  readonly belowKm: number;
  /** Whether a routing may leave out so many Gb/s of a groomed demand. */
  mayLeaveOut(gbps: number): boolean;
}

class LastPasses {
  private free: FreeSlots;
  /** By demand. */
  private readonly lightpaths: PlacedLightpath[][];
  private readonly counter: { steps: number };
  private readonly lastStep: number;
  private width: number;

  constructor(
    private readonly variant: Variant,
    assignment: Assignment,
  ) {
    const { problem, rules, router } = variant.candidates.context;
    this.lightpaths = problem.demands.map(() => []);
    for (const lightpath of assignment) this.lightpaths[lightpath.demand].push(lightpath);
    this.free = this.freeSlots(false);
    this.width = Math.max(variant.minWidth, widthOf(assignment));
    this.counter = router.graph.frontier;
    this.lastStep = this.counter.steps + STEPS_A_SECOND * (rules.time_limit_s + 1);
  }

  /** Undefined if nothing changed. Each move frees room for others, so the passes repeat until neither finds one. */
  run(): Assignment | undefined {
    const { candidates, spectrum } = this.variant;
    const { groups } = candidates.context;
    const roomPerGbps = ({ index, blockedGbps }: DemandGroup): number =>
      (this.variant.first[index][0]?.segments ?? []).reduce(
        (sum, { route, splits }) => sum + route.fibres.length * splits.list[0].width,
        0,
      ) / blockedGbps;
    const inOrder = groups
      .filter(({ index }) => this.variant.first[index].length > 0)
      .map((group) => ({ group, room: roomPerGbps(group) }))
      .sort((a, b) => a.room - b.room);
    let passes = 0;
    for (let changed = true; changed; passes++) {
      changed = false;
      if (passes > 0 && spectrum.hasUpgrades) this.free = this.freeSlots(false);
      for (const { group } of inOrder) changed = this.shorten(group) || changed;
      if (spectrum.hasUpgrades) this.free = this.freeSlots(true);
      for (const { group } of inOrder) changed = this.serve(group) || changed;
    }
    return passes > 1 ? this.lightpaths.flat() : undefined;
  }

  private readonly isSpent = (): boolean => this.counter.steps > this.lastStep;

  /** Serving more traffic is worth lighting a further band or fibre pair, and a shorter route is not. */
  private freeSlots(mayLight: boolean): FreeSlots {
    const { candidates, spectrum } = this.variant;
    const { problem, rules } = candidates.context;
    const instance = { fibres: problem.fibres.length, unit: 1, spectrum, enforced: rules.adjacency === "enforced" };
    return new FreeSlots(instance, this.lightpaths.flat(), mayLight);
  }

  private routingOf(demand: number): Routing {
    return this.lightpaths[demand][0]?.segment.routing ?? BLOCKED;
  }

  /** Says whether any of the group's demands moved to a shorter route. */
  private shorten(group: DemandGroup): boolean {
    const { router, rules } = this.variant.candidates.context;
    const shortest = rules.route_order === "km" ? router.shortest(group, 1).sets[0] : [];
    const leastKm = shortest.reduce((sum, hops) => sum + sumOver(hops, router.km), 0);
    const moved = group.demands.filter((demand) => {
      const own = this.routingOf(demand);
      const belowKm = kmOf(own) * (1 - 1e-9);
      if (belowKm <= leastKm) return false;
      const mayLeaveOut = (gbps: number): boolean => gbps <= blockedOn(group, own);
      const cost = equipmentCost(this.lightpaths[demand]) * (1 + 1e-13);
      return this.move(group, demand, { ceiling: this.width, cost, belowKm, mayLeaveOut });
    });
    return moved.length > 0;
  }

  /** Says whether more of the group's traffic was served. */
  private serve(group: DemandGroup): boolean {
    let [served, hasRoom] = [false, true];
    for (const demand of group.demands) {
      const own = this.routingOf(demand);
      if (blockedOn(group, own) === 0 || (own === BLOCKED && !hasRoom)) continue;
      const mayLeaveOut = (gbps: number): boolean => gbps < blockedOn(group, own);
      const [cost, belowKm] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
      if (this.move(group, demand, { ceiling: this.variant.maxWidth, cost, belowKm, mayLeaveOut })) served = true;
      else if (own === BLOCKED) hasRoom = false;
    }
    return served;
  }

  /** Moves the demand to the shortest route that has room within the limits, and says whether there was one. */
  private move(group: DemandGroup, demand: number, limits: Limits): boolean {
    const old = this.lightpaths[demand];
    for (const lightpath of old) this.free.release(lightpath);
    for (const routing of this.routings(group, limits)) {
      const placed = kmOf(routing) < limits.belowKm && this.place(demand, routing, limits);
      if (!placed) continue;
      this.lightpaths[demand] = placed;
      this.width = Math.max(this.width, widthOf(placed));
      break;
    }
    for (const lightpath of this.lightpaths[demand]) this.free.take(lightpath);
    return this.lightpaths[demand] !== old;
  }

  /** The routings on the allowed routes, shortest first. With any route allowed, on those that may have room. */
  private *routings(group: DemandGroup, limits: Limits): Generator<Routing, void> {
    const { candidates } = this.variant;
    const { router, mostRoutes } = candidates.context;
    const payloads = [
      group,
      ...candidates.portionsOf(group).listed.filter(({ leftOutGbps = 0 }) => limits.mayLeaveOut(leftOutGbps)),
    ];
    // Where the smallest payload has no room, even if it could be split anywhere, none has.
    const easiest = payloads.length === 1 ? group : { ...payloads[payloads.length - 1], rates: [] };
    const rooms = payloads.map((payload) => this.roomFor(payload, limits));
    const mayFit = (easiest === group ? rooms[0] : this.roomFor(easiest, limits)).fitsOn;
    const most = Number.isFinite(mostRoutes) ? mostRoutes : group.hasBackup ? FIRST_PAIRS : 1;
    function* on(routes: RouteSet): Generator<Routing, void> {
      if (payloads.length > 1 && !routes.every(mayFit)) return;
      for (const [at, room] of rooms.entries()) {
        const parts = room.segmentsWithin(routes, limits.cost);
        const routing = parts && candidates.routing(payloads[at], parts);
        if (routing) yield routing;
      }
    }
    for (let [k, done] = [1, 0]; done < most; k = Math.min(4 * k, most)) {
      const { sets } = router.shortest(group, k, this.isSpent);
      for (const routes of sets.slice(done)) {
        if (done++ >= ALWAYS_TRIED && this.isSpent()) return;
        const km = routes.reduce((sum, hops) => sum + sumOver(hops, router.km), 0);
        if (km < limits.belowKm) yield* on(routes);
        else if (candidates.context.rules.route_order === "km") return;
      }
      if (sets.length < k) break;
    }
    if (Number.isFinite(mostRoutes)) return;
    for (const routes of routeSetsWhere(router, group, limits.belowKm, mayFit, this.isSpent)) yield* on(routes);
  }

  private roomFor(payload: DemandGroup, { ceiling, cost }: Limits): RoomOnRoutes {
    const { context, modes } = this.variant.candidates;
    return new RoomOnRoutes(context, (hops) => {
      const route = { index: -1, hops, fibres: hops.map((hop) => context.router.bandFibre[hop]), km: 0 };
      const splits = modes.splitsOn(payload, hops);
      const slots = splits && this.fit(route, splits, ceiling, cost);
      return slots?.reduce((sum, { mode }) => sum + mode.cost, 0) ?? Number.POSITIVE_INFINITY;
    });
  }

  /** The demand's lightpaths on this routing, with the cheapest split that fits on each segment. */
  private place(demand: number, { segments }: Routing, { ceiling, cost }: Limits): PlacedLightpath[] | undefined {
    const placed: PlacedLightpath[] = [];
    for (const segment of segments) {
      const slots = this.fit(segment.route, segment.splits, ceiling, cost - equipmentCost(placed));
      if (slots === undefined) return undefined;
      for (const slot of slots) placed.push({ demand, segment, ...slot });
    }
    return placed;
  }

  /** The modes and slots of the cheapest split that fits. It leaves no slot taken. */
  private fit(
    route: Route,
    splits: Splits,
    ceiling: number,
    budget: number,
  ): (Slot & { mode: PricedMode })[] | undefined {
    const { free } = this;
    const segment = { route } as Segment;
    const slotsOf = ({ modes, cost }: Split): (Slot & { mode: PricedMode })[] | undefined => {
      const slots: (Slot & { mode: PricedMode })[] = [];
      for (const mode of cost > budget ? [] : modes.toSorted((a, b) => b.width - a.width)) {
        this.counter.steps += STEPS_A_SLOT;
        const slot = free.lowest(route, mode, ceiling);
        if (slot === undefined) break;
        if (slots.push({ mode, ...slot }) < modes.length) free.take({ demand: 0, segment, mode, ...slot });
      }
      for (const slot of slots.slice(0, modes.length - 1)) free.release({ demand: 0, segment, ...slot });
      return slots.length === modes.length ? slots : undefined;
    };
    if (!splits.modes.some((mode) => free.lowest(route, mode, ceiling))) return undefined;
    for (const split of [
      ...splits.list.toSorted((a, b) => a.cost - b.cost),
      ...contiguousSplits(splits.gbps, splits).list,
    ]) {
      const slots = slotsOf(split);
      if (slots !== undefined) return slots;
    }
    return undefined;
  }
}

function kmOf({ segments }: Routing): number {
  return segments.reduce((sum, { route }) => sum + route.km, 0);
}
