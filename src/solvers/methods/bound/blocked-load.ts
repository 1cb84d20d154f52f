// A bound on the blocked Gb/s that needs no search: of the traffic that can't avoid a fibre, only so much fits on it.

import type { DemandGroup } from "../../../candidates/candidate.js";
import type { Hops } from "../../../candidates/routes/graph.js";
import { blockedOn } from "../../instance/assignment.js";
import type { Variant } from "../../instance/task.js";
import { unservableGbps } from "../../instance/task.js";

/** The steps for finding out which demands can avoid a fibre. A demand that is left unsettled is taken to avoid it. */
const MOST_STEPS = 5e6;

export function leastBlockedGbps(variant: Variant): number {
  const { candidates, spectrum, maxWidth, first } = variant;
  const { router, groups, mostRoutes } = candidates.context;
  const unservable = unservableGbps(variant);
  if (spectrum.hasUpgrades) return unservable;
  const lastStep = router.graph.frontier.steps + MOST_STEPS;
  const isSpent = (): boolean => router.graph.frontier.steps > lastStep;
  const leastPerGbps = candidates.modes.modes.reduce(
    (least, { width, gbps }) => Math.min(least, width / gbps),
    Number.POSITIVE_INFINITY,
  );

  const crossing = new Map<number, Crossing[]>();
  for (const group of groups) {
    if (first[group.index].length === 0) continue;
    const gbps = group.blockedGbps - blockedOn(group, first[group.index][0]);
    // A group that may be served in part need not round its slices up.
    const width = group.leastBlockedGbps < group.blockedGbps ? gbps * leastPerGbps : candidates.leastSplit(group).width;
    for (const hop of router.shortest(group, 1).sets[0].flat()) {
      const [fibre, own] = [router.bandFibre[hop], { group, hop, gbps, width }];
      if (!crossing.get(fibre)?.push(own)) crossing.set(fibre, [own]);
    }
  }
  const mustCross = ({ group, hop }: Crossing): boolean => {
    if (!Number.isFinite(mostRoutes)) return !isSpent() && router.isUnavoidable(group, { kind: "link", fibres: [hop] });
    const { sets, finished } = router.shortest(group, mostRoutes, isSpent);
    const uses = (hops: Hops): boolean => hops.some((own) => router.bandFibre[own] === router.bandFibre[hop]);
    return (finished || mostRoutes === 1) && sets.every((routes) => routes.some(uses));
  };
  const overloads = [...crossing].map(([fibre, all]) => {
    const free = maxWidth - spectrum.occupiedBelow(fibre, maxWidth);
    return { all, free, most: excessGbps(all, free) };
  });
  let best = 0;
  for (const { all, free, most } of overloads.sort((a, b) => b.most - a.most))
    if (most > best) best = Math.max(best, excessGbps(all.filter(mustCross), free));
  return unservable + best * (1 - 1e-9);
}

/** A group whose shortest route takes a fibre, and the Gb/s and the least slices of each of its demands. */
interface Crossing {
  readonly group: DemandGroup;
  readonly hop: number;
  readonly gbps: number;
  readonly width: number;
}

/** The Gb/s that are left over if the free slices go, in any fractions, to the demands that carry most on a slice. */
function excessGbps(crossing: readonly Crossing[], free: number): number {
  let [left, excess] = [free, 0];
  for (const { group, gbps, width } of crossing.toSorted((a, b) => b.gbps / b.width - a.gbps / a.width)) {
    const served = Math.min(group.demands.length, Math.max(0, left) / width);
    left -= served * width;
    excess += (group.demands.length - served) * gbps;
  }
  return excess;
}
