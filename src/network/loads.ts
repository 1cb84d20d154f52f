// How much of each fibre's band a plan takes.
import type { Lightpath, SolvedPlan } from "./plan.js";
import type { Fibre } from "./problem.js";

/** One fibre of one pair of a link; or, with bidirectional lightpaths, both fibres, which carry the same slices. */
export interface Load {
  readonly fibre: Fibre;
  /** Whether the load stands for the opposite fibre too. */
  readonly twoWay: boolean;
  /** The fibre pair of the link, counted from 1. */
  readonly pair: number;
  /** Whether the link's id belongs in the load's name: the user chose the ids, or another link joins the same nodes. */
  readonly namesLink: boolean;
  /** The slices of working lightpaths, of backup lightpaths, and of the spectrum that was occupied before. */
  readonly slices: { working: number; backup: number; occupied: number };
  /** In rising order, with both ends included. No two touch. */
  occupied: [first: number, last: number][];
}

export interface Loads {
  /** In the order of the network's fibres. A pair after a link's first is listed only if it holds something. */
  readonly all: readonly Load[];
  /** The load of the fibre that leaves this node on this link. */
  of(link: string, source: string, pair?: number): Load | undefined;
  eachHop(visit: (load: Load, lightpath: Lightpath) => void): void;
}

export function usedSlices({ slices }: Load): number {
  return slices.working + slices.backup + slices.occupied;
}

export function fibreLoads({ inputs, lightpaths }: SolvedPlan): Loads {
  const namesLink = linkNaming(inputs.fibres);
  /** For each fibre or two-way link, the loads of its pairs. */
  const bundles: Load[][] = [];
  const byLink = new Map<string, { source: string; pairs: Load[] }[]>();
  const pairsOf = (link: string, source: string): Load[] | undefined =>
    byLink.get(link)?.find((one) => one.source === source)?.pairs;
  const empty = (): Pick<Load, "slices" | "occupied"> => ({
    slices: { working: 0, backup: 0, occupied: 0 },
    occupied: [],
  });
  for (const fibre of inputs.fibres) {
    const opposite = inputs.parameters.bidirectional ? fibre.opposite : undefined;
    let pairs = opposite === undefined ? undefined : pairsOf(opposite, fibre.target);
    if (pairs === undefined) {
      pairs = [{ fibre, twoWay: opposite !== undefined, pair: 1, namesLink: namesLink(fibre), ...empty() }];
      bundles.push(pairs);
    }
    const entry = { source: fibre.source, pairs };
    if (!byLink.get(fibre.link)?.push(entry)) byLink.set(fibre.link, [entry]);
  }
  const opened = (link: string, source: string, pair = 1): Load | undefined => {
    const pairs = pairsOf(link, source);
    if (pairs !== undefined) pairs[pair - 1] ??= { ...pairs[0], pair, ...empty() };
    return pairs?.[pair - 1];
  };

  const eachHop: Loads["eachHop"] = (visit) => {
    for (const lightpath of lightpaths) {
      const { links, route, pairs } = lightpath;
      for (let hop = 0; hop < links.length; hop++) {
        const load = opened(links[hop], route[hop], pairs?.[hop]);
        if (load !== undefined) visit(load, lightpath);
      }
    }
  };
  eachHop(({ slices }, { role, assigned }) => {
    if (role === "backup") slices.backup += assigned.length;
    else slices.working += assigned.length;
  });
  for (const { link, source, pair, first_slice, last_slice } of inputs.occupied ?? []) {
    opened(link, source, pair)?.occupied.push([first_slice, last_slice]);
  }
  const all = bundles.flat();
  for (const load of all) {
    load.occupied = merged(load.occupied);
    for (const [first, last] of load.occupied) load.slices.occupied += last - first + 1;
  }
  return { all, of: (link, source, pair = 1) => pairsOf(link, source)?.[pair - 1], eachHop };
}

/** Tells whether a fibre's ends are not enough to name its link. Ids that only count a file's rows say nothing. */
export function linkNaming(fibres: readonly Fibre[]): (fibre: Fibre) => boolean {
  const ids = new Set(fibres.map(({ link }) => link));
  if ([...ids].some((id) => !/^\d+$/.test(id) || Number(id) > ids.size)) return () => true;
  const endsOf = ({ source, target }: Fibre): string => JSON.stringify([source, target]);
  const counts = new Map<string, number>();
  for (const fibre of fibres) counts.set(endsOf(fibre), (counts.get(endsOf(fibre)) ?? 0) + 1);
  return (fibre) => (counts.get(endsOf(fibre)) ?? 0) > 1;
}

function merged(ranges: Load["occupied"]): Load["occupied"] {
  const joined: Load["occupied"] = [];
  for (const [first, last] of ranges.sort(([a], [b]) => a - b)) {
    const below = joined.at(-1);
    if (below !== undefined && first <= below[1] + 1) below[1] = Math.max(below[1], last);
    else joined.push([first, last]);
  }
  return joined;
}

/** A load for each pair of each link, the busiest first. Of a pair's two fibres, the busier one counts. */
export function linkLoads({ all, of }: Pick<Loads, "all" | "of">): Load[] {
  const kept = new Set<Load | undefined>();
  return all
    .toSorted((a, b) => usedSlices(b) - usedSlices(a))
    .filter((load) => {
      const { opposite, target } = load.fibre;
      return (opposite === undefined || !kept.has(of(opposite, target, load.pair))) && kept.add(load);
    });
}

/** The loads as if each link had one pair, which holds the slices of them all. */
export function pairsTogether({ all, of }: Loads): Pick<Loads, "all" | "of"> {
  const sums = new Map<Fibre | undefined, Load>();
  for (const load of all) {
    const sum = sums.get(load.fibre);
    if (sum === undefined) sums.set(load.fibre, { ...load, slices: { ...load.slices } });
    else for (const part of ["working", "backup", "occupied"] as const) sum.slices[part] += load.slices[part];
  }
  return { all: [...sums.values()], of: (link, source) => sums.get(of(link, source)?.fibre) };
}

/** "Ayr ↔ Bath (link 2, pair 3)". `shorten` is applied to each of the names. */
export function loadName(
  { fibre, twoWay, pair, namesLink }: Pick<Load, "fibre" | "twoWay" | "pair" | "namesLink">,
  shorten = (name: string): string => name,
): string {
  const which = [namesLink && `link ${shorten(fibre.link)}`, pair > 1 && `pair ${pair}`].filter(Boolean).join(", ");
  return `${shorten(fibre.source)} ${twoWay ? "↔" : "→"} ${shorten(fibre.target)}${which && ` (${which})`}`;
}
