import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import type { Band, Fibre, Network, OccupiedRange } from "../../network/problem.js";

/** The first and the last slice. */
export type Range = readonly [number, number];

const MOST_RANGES = 1_000_000;

/** The fibres from each node to each other, of which there are several where links run in parallel. */
export function fibresBetween(fibres: readonly Fibre[]): (source: string, target: string) => readonly Fibre[] {
  const byEnds = new Map<string, Fibre[]>();
  for (const fibre of fibres) {
    const key = `${fibre.source}\0${fibre.target}`;
    if (!byEnds.get(key)?.push(fibre)) byEnds.set(key, [fibre]);
  }
  return (source, target) => byEnds.get(`${source}\0${target}`) ?? [];
}

/** The network whose spectrum a file speaks of. */
export interface OccupiedNetwork extends Network {
  /** Absent where slice 0 starts at 191.3 THz, and the slices go on without end. */
  readonly bands?: readonly Band[];
  /** The most fibre pairs that a fibre's link may have. */
  pairsOf(fibre: Fibre): number;
  /** The position in its file of each link that has an id of its own. */
  readonly numbers: ReadonlyMap<string, string>;
}

/** Gathers ranges of slices, and joins those that touch or overlap. */
export class BusySlices {
  /** For each fibre, the ranges of each pair. */
  readonly #own: Map<Fibre, Range[][]>;
  readonly #everywhere: Range[] = [];
  #count = 0;

  constructor(fibres: readonly Fibre[]) {
    this.#own = new Map(fibres.map((fibre) => [fibre, [[]]]));
  }

  add(fibre: Fibre, pair: number, range: Range, place: string): void {
    if (++this.#count > 10 * MOST_RANGES) throw tooMany(place);
    const pairs = this.#own.get(fibre) ?? [];
    while (pairs.length < pair) pairs.push([]);
    pairs[pair - 1].push(range);
  }

  /** Occupies the first pair of every link. */
  addEverywhere(range: Range): void {
    this.#everywhere.push(range);
  }

  /** In the order of the fibres, then of their pairs, and then rising. */
  ranges(file: string): OccupiedRange[] {
    const everywhere = joined(this.#everywhere);
    const all: OccupiedRange[] = [];
    for (const [{ link, source, target }, pairs] of this.#own) {
      for (const [index, own] of pairs.entries()) {
        for (const [first_slice, last_slice] of joined(index === 0 ? [...own, ...everywhere] : own)) {
          const range = { link, source, target, first_slice, last_slice, ...(index > 0 && { pair: index + 1 }) };
          if (all.push(range) > MOST_RANGES) throw tooMany(file);
        }
      }
    }
    return all;
  }
}

/** The occupied spectrum of several files as one list, such as a single file gives. */
export function mergeOccupied(ranges: readonly OccupiedRange[], { fibres }: Network, place: string): OccupiedRange[] {
  const [busy, between] = [new BusySlices(fibres), fibresBetween(fibres)];
  for (const { link, source, target, pair = 1, first_slice, last_slice } of ranges) {
    const fibre = between(source, target).find((one) => one.link === link) as Fibre;
    busy.add(fibre, pair, [first_slice, last_slice], place);
  }
  return busy.ranges(place);
}

export function checkPair(fibre: Fibre, pair: number, network: OccupiedNetwork, place: string): void {
  const most = network.pairsOf(fibre);
  if (pair <= most) return;
  throw new InputError(
    `pair ${pair} is in use from ${quoted(fibre.source)} to ${quoted(fibre.target)}, but that link may have only ${counted(most, "fibre pair")}. Raise max_fibres.`,
    place,
  );
}

export function joined(ranges: readonly Range[]): Range[] {
  const runs: [number, number][] = [];
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const run = runs.at(-1);
    if (run !== undefined && first <= run[1] + 1) run[1] = Math.max(run[1], last);
    else runs.push([first, last]);
  }
  return runs;
}

function tooMany(place: string): InputError {
  return new InputError("this is past the limit of 1,000,000 occupied ranges, over all fibres.", place);
}
