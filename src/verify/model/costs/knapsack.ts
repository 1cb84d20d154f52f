// An inequality alone lets demands take fractions of candidates. Where they have few, whole ones give a higher bound.
import type { StepLimit } from "../step-limit.js";

/** The spectrum that some lightpaths take, and their price. */
export interface WidthAndPrice {
  readonly width: number;
  readonly price: number;
}

/** Sums this close count as one, so that rounding doesn't multiply them. The lower is kept, so that the bound stays true. */
const SAME = 1 - 1e-14;

/**
 * The efficient totals of one choice from each list: narrowest first, each cheaper than the last. Widths here are
 * weighted slices. This spends effort.
 */
export function efficientSums(
  lists: readonly (readonly WidthAndPrice[])[],
  effort: StepLimit,
): readonly WidthAndPrice[] {
  let sums: readonly WidthAndPrice[] = [{ width: 0, price: 0 }];
  for (const list of lists) {
    effort.spend(20 * sums.length * list.length);
    const all = sums.flatMap((sum) =>
      list.map(({ width, price }) => ({ width: sum.width + width, price: sum.price + price })),
    );
    const merged: WidthAndPrice[] = [];
    for (const sum of efficient(all)) {
      const last = merged.at(-1);
      if (last === undefined || (last.width < sum.width * SAME && sum.price < last.price * SAME)) merged.push(sum);
      else merged[merged.length - 1] = { width: last.width, price: sum.price };
    }
    sums = merged;
  }
  return sums;
}

/** Narrowest first, without those that are no cheaper than a narrower one. It sorts the given list. */
export function efficient<Item extends WidthAndPrice>(items: Item[]): Item[] {
  const kept: Item[] = [];
  for (const item of items.sort((a, b) => a.width - b.width || a.price - b.price)) {
    if (kept.length === 0 || item.price < kept[kept.length - 1].price) kept.push(item);
  }
  return kept;
}
