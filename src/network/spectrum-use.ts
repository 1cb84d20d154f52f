// How well a plan uses its band, which is slices 0 to `slices` − 1 of every fibre. With upgrades, each lit pair counts as a
// fibre, with the bands that are lit on it.
import { type BandRange, bandRanges } from "./bands.js";
import type { Lightpath, SolvedPlan } from "./plan.js";
import { litAlready } from "./upgrades.js";

type Range = [first: number, last: number];

/** One fibre of one pair. */
interface LitFibre {
  readonly opposite: string | undefined;
  readonly bands: BandRange[];
  readonly busy: Range[];
}

/** The share of the band that carries the plan's lightpaths, in %. */
export function fillPct(plan: SolvedPlan): number {
  const directions = plan.inputs.parameters.bidirectional ? 2 : 1;
  const used = plan.lightpaths.reduce(
    (sum, { assigned, links }) => sum + directions * assigned.length * links.length,
    0,
  );
  let offered = 0;
  for (const { bands } of litFibres(plan).values())
    for (const { first, end } of bands) offered += Math.max(0, Math.min(end, plan.slices) - first);
  return used === 0 ? 0 : (100 * used) / offered;
}

/**
 * The mean over all fibres of the external fragmentation: 1 − the largest free block / all free slices. A fibre with no
 * free slice counts as 0. Guards and spectrum that was occupied before are not free. docs/metrics.md gives the source.
 */
export function fragmentation(plan: SolvedPlan): number {
  const { guard_slices: guard } = plan.inputs.parameters;
  const fibres = withBusyRanges(plan);
  let total = 0;
  for (const { bands, busy } of fibres) {
    let [free, largest] = [0, 0];
    busy.sort((a, b) => a[0] - b[0]);
    for (const band of bands) {
      let next = band.first;
      const freeUpTo = (end: number): void => {
        const block = Math.max(0, Math.min(end, band.end, plan.slices) - next);
        free += block;
        largest = Math.max(largest, block);
      };
      for (const [first, last] of busy) {
        if (last < band.first || first >= band.end) continue;
        freeUpTo(first - guard);
        next = Math.max(next, last + 1 + guard);
      }
      freeUpTo(plan.slices);
    }
    if (free > 0) total += 1 - largest / free;
  }
  return total === 0 ? 0 : total / fibres.length;
}

function keyOf(link: string | undefined, source: string, pair = 1): string {
  return JSON.stringify([link, source, pair]);
}

/** By `keyOf`. No range is busy yet. */
function litFibres({ inputs, upgrades = [] }: SolvedPlan): Map<string, LitFibre> {
  const [lowest, ...further] = bandRanges(inputs.bands);
  const litOn = new Map<string, { pair: number; band?: string }[]>();
  for (const lit of [...litAlready(inputs), ...upgrades])
    if (!litOn.get(lit.link)?.push(lit)) litOn.set(lit.link, [lit]);
  const fibres = new Map<string, LitFibre>();
  for (const { link, source, opposite } of inputs.fibres) {
    const own = litOn.get(link) ?? [];
    for (const pair of new Set([1, ...own.map((lit) => lit.pair)])) {
      const bands = further.filter(({ band }) => own.some((lit) => lit.pair === pair && lit.band === band.band));
      fibres.set(keyOf(link, source, pair), { opposite, bands: [lowest, ...bands], busy: [] });
    }
  }
  return fibres;
}

function withBusyRanges(plan: SolvedPlan): LitFibre[] {
  const { inputs, lightpaths } = plan;
  const fibres = litFibres(plan);
  for (const { link, source, pair, first_slice, last_slice } of inputs.occupied ?? [])
    fibres.get(keyOf(link, source, pair))?.busy.push([first_slice, last_slice]);
  for (const lightpath of lightpaths) {
    const { links, route, pairs } = lightpath;
    const ranges = rangesOf(lightpath);
    for (const [hop, link] of links.entries()) {
      const fibre = fibres.get(keyOf(link, route[hop], pairs?.[hop]));
      const back = inputs.parameters.bidirectional
        ? fibres.get(keyOf(fibre?.opposite, route[hop + 1], pairs?.[hop]))
        : undefined;
      for (const range of ranges) for (const one of [fibre, back]) one?.busy.push(range);
    }
  }
  return [...fibres.values()];
}

/** With adjacency relaxed, a lightpath can have several. */
function rangesOf({ assigned }: Lightpath): Range[] {
  const ranges: Range[] = [];
  for (const slice of assigned) {
    const last = ranges.at(-1);
    if (last?.[1] === slice - 1) last[1] = slice;
    else ranges.push([slice, slice]);
  }
  return ranges;
}
