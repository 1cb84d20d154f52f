// Which of the user's demands ride which lightpath: the way back from a groomed demand to its members.
import type { Carried } from "../network/plan.js";
import type { PricedMode, Routing, Segment } from "./candidate.js";
import type { ProblemContext } from "./candidates.js";
import { countsOf } from "./whole-demands.js";

/** The user's demands, counted from 0, that a routing of a groomed demand serves. Of equal rates, the first are served. */
export function servedMembers(
  { groomed, inputs }: ProblemContext,
  demand: number,
  { rates }: Routing,
): readonly number[] {
  const members = groomed.membersOf(demand);
  if (rates === undefined) return members;
  const left = new Map(countsOf(rates));
  return members.filter((member) => {
    const gbps = inputs.demands[member].gbps ?? 0;
    const count = left.get(gbps) ?? 0;
    left.set(gbps, count - 1);
    return count > 0;
  });
}

/** What each of the lightpaths of a groomed demand's segment carries. A demand is split only where none holds it whole. */
export function carriedOn(
  context: ProblemContext,
  demand: number,
  { routing, splits }: Segment,
  lightpaths: readonly PricedMode[],
): Carried[][] {
  const members = servedMembers(context, demand, routing)
    .map((member) => ({ demand: member + 1, gbps: context.inputs.demands[member].gbps ?? 0 }))
    .sort((a, b) => b.gbps - a.gbps);
  const packing = splits.whole?.packedInto(lightpaths, Number.POSITIVE_INFINITY);
  const take = (gbps: number): Carried[] =>
    members.splice(
      members.findIndex((member) => member.gbps === gbps),
      1,
    );
  const carried = packing?.map((rates) => rates.flatMap(take)) ?? filled(members, lightpaths);
  return carried.map((own) => own.sort((a, b) => a.demand - b.demand));
}

/** Each member in turn goes whole into the fullest lightpath that has room. Those that fit in none then fill the gaps. */
function filled(members: readonly Carried[], lightpaths: readonly PricedMode[]): Carried[][] {
  const rooms = lightpaths.map(({ gbps }) => ({ gbps, carried: [] as Carried[] }));
  const put = (room: (typeof rooms)[number], demand: number, gbps: number): void => {
    room.carried.push({ demand, gbps });
    room.gbps -= gbps;
  };
  const toSplit = members.filter(({ demand, gbps }) => {
    let best: (typeof rooms)[number] | undefined;
    for (const room of rooms)
      if (room.gbps >= gbps && room.gbps < (best?.gbps ?? Number.POSITIVE_INFINITY)) best = room;
    if (best !== undefined) put(best, demand, gbps);
    return best === undefined;
  });
  const open = rooms.filter(({ gbps }) => gbps > 0).sort((a, b) => a.gbps - b.gbps);
  for (const { demand, gbps } of toSplit) {
    for (let left = gbps; left > gbps * 1e-10; ) {
      const room = open.at(-1) ?? rooms[0];
      // The last room also takes what rounding has left over.
      const part = Number((open.length > 1 ? Math.min(left, room.gbps) : left).toPrecision(14));
      put(room, demand, part);
      left -= part;
      if (room.gbps <= gbps * 1e-10 && open.length > 1) open.pop();
    }
  }
  return rooms.map(({ carried }) => carried);
}
