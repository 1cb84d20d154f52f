// A first plan, which is found however short the time is.

import type { Clock } from "../../clock.js";
import { type Lightpath, lightpathsOf, widthOf } from "../../instance/assignment.js";
import type { Instance } from "../../instance/instance.js";
import { simpleSelection, weighedSelection } from "../../instance/selection.js";
import type { SearchRecord } from "../../record.js";
import type { Method } from "../method.js";
import { largestFirst } from "../packing/compact-assignment.js";
import { Packer } from "../packing/packer.js";

/** Steps for each demand in the first attempts, which take microseconds. */
const QUICK_STEPS = 500;
/** With fewer groups of demands, the other methods replace the first plan within milliseconds. */
const MANY_GROUPS = 100;

/** First fit on short routes, with modes that weigh their price against their slices, or failing that the narrowest. */
export const firstPlan: Method = {
  name: "first plan",
  start:
    (record) =>
    ({ clock }) => {
      const { objective, groups, groupOf } = record.instance;
      if (objective.blocked > 0 && !record.incumbent?.length) {
        const lightpaths = lightpathsOf(simpleSelection(record.instance, "width"));
        new Packer(record, lightpaths, mostGbpsFirst(record.instance, lightpaths), 0, clock);
      }
      if (record.incumbent !== undefined && (objective.slice > 0 || clock.expired())) return;
      const steps = record.onlyWidthVaries && !clock.expired() ? QUICK_STEPS * groupOf.length : 0;
      if (objective.slice === 0 && objective.equipment > 0) packSimply(record, "cost", steps, clock);
      else if (groups.length > MANY_GROUPS && !record.onlyWidthVaries && objective.slice > 0) {
        const lightpaths = lightpathsOf(weighedSelection(record.instance));
        new Packer(record, lightpaths, largestFirst(lightpaths), steps, clock);
      }
      if (record.incumbent === undefined) packSimply(record, "width", steps, clock);
    },
};

/** Where not all demands fit, those that take the least room for a Gb/s go first. */
function mostGbpsFirst({ groupOf }: Instance, lightpaths: readonly Lightpath[]): Int32Array {
  const room = new Float64Array(groupOf.length);
  for (const { demand, mode, segment } of lightpaths) room[demand] += mode.width * segment.route.fibres.length;
  const perGbps = (at: number): number => room[lightpaths[at].demand] / groupOf[lightpaths[at].demand].blockedGbps;
  return Int32Array.from(lightpaths.keys()).sort((a, b) => perGbps(a) - perGbps(b) || a - b);
}

function packSimply(record: SearchRecord, least: "width" | "cost", steps: number, clock: Clock): Packer {
  const lightpaths = lightpathsOf(simpleSelection(record.instance, least));
  return new Packer(record, lightpaths, largestFirst(lightpaths), steps, clock);
}

/** A width that an optimal plan doesn't exceed, for a model with a variable for each slice. It comes from a short search. */
export function widthOfOptimum(record: SearchRecord, clock: Clock): number {
  for (const least of ["width", "cost"] as const) packSimply(record, least, 0, clock).improve(2_000_000, clock);
  const { maxWidth, unit } = record.instance;
  const width = Math.min(maxWidth, record.widthToBeat(record.leastOtherCost) + unit);
  return Math.max(widthOf(record.incumbent ?? []), record.instance.minWidth, width);
}
