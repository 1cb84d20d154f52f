// An inequality alone lets demands take fractions of candidates. Where they have few, whole ones give a higher bound.
import type { Effort } from "../effort.js";
import { efficient, type Mix } from "./mixes.js";

/** Sums this close count as one, so that rounding doesn't multiply them. The lower is kept, which keeps the bound true. */
const SAME = 1 - 1e-14;

/**
 * The efficient totals of one choice from each list: narrowest first, each cheaper than the last. Widths here are
 * weighted slices. This spends effort.
 */
export function efficientSums(lists: readonly (readonly Mix[])[], effort: Effort): readonly Mix[] {
  let sums: readonly Mix[] = [{ width: 0, price: 0 }];
  for (const list of lists) {
    effort.spend(20 * sums.length * list.length);
    const all = sums.flatMap((sum) =>
      list.map(({ width, price }) => ({ width: sum.width + width, price: sum.price + price })),
    );
    const merged: Mix[] = [];
    for (const sum of efficient(all)) {
      const last = merged.at(-1);
      if (last === undefined || (last.width < sum.width * SAME && sum.price < last.price * SAME)) merged.push(sum);
      else merged[merged.length - 1] = { width: last.width, price: sum.price };
    }
    sums = merged;
  }
  return sums;
}
