// Colours a one-way ring without an LP, where the heaviest clique's load is enough spectrum.
import type { Route } from "../../../candidates/candidate.js";
import { type Assignment, stackSets } from "../../instance/assignment.js";
import type { Instance } from "../../instance/instance.js";
import type { CutRing } from "../../models/ring-flow.js";
import type { LoadOptimum } from "./ring-splits.js";

/** Slices that the same routes have taken so far, and the nodes of the cut ring between which they are still free. */
interface Block {
  readonly routes: Route[];
  slices: number;
  from: number;
  readonly to: number;
}

/**
 * Goes along the cut ring, and gives each route the free slices that a route across the cut will need soonest.
 * Undefined if the selection does not fit in its `width` that way.
 */
export function colourGreedily(
  instance: Instance,
  { arcs, end }: CutRing,
  { selection, width }: LoadOptimum,
): Assignment | undefined {
  const need = new Array<number>(instance.routeCount).fill(0);
  for (const { routing, splits } of selection) need[routing.segments[0].route.index] += splits[0].width;

  const blocks: Block[] = [];
  let uncrossed = width;
  for (const { route, from, to } of arcs) {
    if (from < to) continue;
    blocks.push({ routes: [route], slices: need[route.index], from: to, to: from });
    uncrossed -= need[route.index];
  }
  blocks.push({ routes: [], slices: uncrossed, from: 0, to: end });
  blocks.sort((a, b) => a.to - b.to);

  for (const { route, from, to } of arcs
    .filter(({ from, to }) => from < to)
    .sort((a, b) => a.from - b.from || b.to - a.to)) {
    let missing = need[route.index];
    for (let at = 0; missing > 0; at++) {
      const block = blocks[at];
      if (block === undefined) return undefined;
      if (block.from > from || block.to < to || block.slices <= 0) continue;
      if (block.slices > missing) {
        blocks.splice(at + 1, 0, {
          routes: [...block.routes],
          slices: block.slices - missing,
          from: block.from,
          to: block.to,
        });
        block.slices = missing;
      }
      block.routes.push(route);
      block.from = to;
      missing -= block.slices;
    }
  }
  return stackSets(selection, blocks);
}
