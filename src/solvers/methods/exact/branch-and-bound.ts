// Solves small contiguous instances by search. If the largest demands alone can't beat the best plan, then all together
// can't, so the search takes in one demand more at a time: a proof seldom needs the small ones, which multiply its work.
import type { Route } from "../../../candidates/candidate.js";
import { contiguousSplits } from "../../../candidates/contiguous-splits.js";
import { type Assignment, placedAt } from "../../instance/assignment.js";
import type { Instance } from "../../instance/instance.js";
import { tolerance } from "../../instance/objective.js";
import { leastWidth } from "../../instance/selection.js";
import { CliqueFinder } from "../../models/cliques.js";
import { fibreCliques } from "../../models/load.js";
import type { SearchRecord } from "../../record.js";
import { Steps } from "../../steps.js";
import type { Method } from "../method.js";
import { BottomUpSearch, type Start } from "./bottom-up-search.js";
import { type Remainder, Remainders } from "./remainders.js";

const MOST_DEMANDS = 40;
const MOST_SPLITS = 600;
const EXTRA_CLIQUES = 12;

export const branchAndBound: Method = {
  name: "branch and bound",
  supports({ contiguous, spectrum, minWidth, blocking, groupOf, groups }) {
    if (!contiguous || !spectrum.isUniform || minWidth > 0 || blocking || groupOf.length > MOST_DEMANDS) return false;
    if (!groups.every(({ routings }) => routings.every(({ segments }) => segments.length === 1))) return false;
    const all = groups.flatMap(({ routings }) =>
      routings.map(({ segments }) => contiguousSplits(segments[0].splits.gbps, segments[0].splits)),
    );
    const splits = all.flatMap(({ list }) => list);
    return (
      all.every(({ complete }) => complete) &&
      splits.length <= MOST_SPLITS &&
      splits.every(({ modes }) => modes.length <= 24)
    );
  },
  start(record) {
    const search = new LargestDemandsFirst(record);
    return ({ steps, clock }) => search.advance(new Steps(steps, clock, () => 0));
  },
};

class LargestDemandsFirst {
  private readonly demands: readonly { readonly demand: number; readonly remainder: Remainder }[];
  /** So many of the demands are known to beat this cost. */
  private fitting = { count: 0, cost: Number.POSITIVE_INFINITY };

  constructor(private readonly record: SearchRecord) {
    const { instance } = record;
    const cliques = [...fibreCliques(instance).map(({ routes }) => routes), ...heavyCliques(instance)];
    const remainders = new Remainders(instance, cliques);
    const room = instance.groupOf.map((group) => leastWidth(group) * group.routings[0].segments[0].route.fibres.length);
    this.demands = instance.groupOf
      .map((group, demand) => ({ demand, remainder: remainders.of(group) }))
      .sort((a, b) => room[b.demand] - room[a.demand]);
  }

  /** Goes on until the instance is solved or the steps are spent. */
  advance(steps: Steps): void {
    const { record, demands } = this;
    while (!record.solved) {
      if (record.cost < this.fitting.cost) this.fitting = { count: 0, cost: record.cost };
      const count = Math.min(demands.length, Math.max(8, this.fitting.count + 1));
      const found = this.search(count, steps);
      if (found === "unfinished") return;
      if (found === "none") record.raiseBound(record.cost);
      else if (count < demands.length) this.fitting.count = count;
      else record.propose(this.assignmentOf(found));
      if (found === "none" || (count === demands.length && record.cost >= this.fitting.cost)) return;
    }
  }

  private search(count: number, steps: Steps): ReturnType<BottomUpSearch["run"]> {
    const { cost, instance } = this.record;
    const remainders = this.demands.map(({ remainder }) => remainder);
    const others = remainders.slice(count).reduce((sum, remainder) => sum + remainder.cost, 0);
    const goal = {
      slicePrice: instance.objective.slice,
      maxWidth: instance.maxWidth,
      below: cost - others - tolerance(cost),
    };
    return new BottomUpSearch(remainders.slice(0, count), goal, steps).run();
  }

  private assignmentOf(starts: readonly Start[]): Assignment {
    const left: (Remainder | undefined)[] = this.demands.map(({ remainder }) => remainder);
    return starts.map(({ move: { from, next, route, mode }, slice }) => {
      const at = left.indexOf(from);
      left[at] = next;
      const { demand } = this.demands[at];
      const segments = this.record.instance.groupOf[demand].routings.map((routing) => routing.segments[0]);
      return placedAt({ demand, segment: segments[segments.findIndex((own) => own.route === route)], mode }, slice);
    });
  }
}

function heavyCliques(instance: Instance): Route[][] {
  const weights = new Float64Array(instance.routeCount);
  for (const group of instance.groups) {
    const share = (group.demands.length * leastWidth(group)) / group.routings.length;
    for (const { segments } of group.routings) weights[segments[0].route.index] += share;
  }
  return new CliqueFinder(instance).heavierThan(0, weights, EXTRA_CLIQUES);
}
