import { Heap } from "../heap.js";
import type { Risks } from "../risks.js";
import type { Cheapest, RouteSearch } from "./route-search.js";

/** One of the two routes: the cheapest that keeps off some risks. */
interface Side extends Cheapest {
  readonly barred: ReadonlySet<number>;
  readonly risks: ReadonlySet<number>;
}

interface Branch {
  readonly sides: readonly [Side, Side];
  readonly cost: number;
  /** The risks that both routes take, and their number. */
  readonly shared: readonly number[];
  readonly tie: number;
}

/**
 * The least cost of two routes that share no risk, by branch and bound. Each route is found alone, and where both take
 * a risk, one or the other must give it up. `onBound` is told each lower bound, in case the search is stopped.
 */
export function cheapestPair(
  allRisks: Risks,
  search: RouteSearch,
  source: number,
  onBound: (cost: number) => void,
): number {
  const known = new Map<string, Side>();
  const keyOf = (barred: ReadonlySet<number>): string => `${[...barred].sort()}`;
  const sideOf = (barred: ReadonlySet<number>, other?: Side): Side => {
    let side = known.get(keyOf(barred));
    if (side === undefined) {
      const onOwnBound = other === undefined ? (cost: number) => onBound(2 * cost) : undefined;
      const found = search.cheapest({ source, barred, disliked: other?.risks, onBound: onOwnBound });
      side = { ...found, barred, risks: allRisks.along(found.route) };
      known.set(keyOf(barred), side);
    }
    return side;
  };
  const branchOf = (one: Side, other: Side): Branch => {
    search.spend(100 + 10 * (one.barred.size + one.risks.size));
    const shared = [...one.risks].filter((risk) => other.risks.has(risk));
    return { sides: [one, other], cost: one.cost + other.cost, shared, tie: shared.length };
  };

  const heap = new Heap<Branch>();
  const seen = new Set<string>();
  const alone = sideOf(new Set());
  heap.push(branchOf(alone, alone));
  for (let branch = heap.pop(); branch !== undefined; branch = heap.pop()) {
    const { sides, cost, shared } = branch;
    if (shared.length === 0) return cost;
    onBound(cost);
    // The risk to branch on is the one that raises the bound most. Those at the ends often do, so they come first.
    let best: { children: Branch[]; least: number; most: number } | undefined;
    for (const risk of new Set([shared[0], shared[shared.length - 1], ...shared])) {
      const children = sides.map((side, at) =>
        branchOf(sideOf(new Set(side.barred).add(risk), sides[1 - at]), sides[1 - at]),
      );
      const [least, most] = children.map((child) => child.cost).sort((a, b) => a - b);
      if (best === undefined || least > best.least || (least === best.least && most > best.most))
        best = { children, least, most };
      if (least > cost * (1 + 1e-9)) break;
    }
    for (const child of best?.children ?? []) {
      const key = child.sides
        .map(({ barred }) => keyOf(barred))
        .sort()
        .join(" ");
      if (!seen.has(key)) heap.push(child);
      seen.add(key);
    }
  }
  return Number.POSITIVE_INFINITY;
}
