// Bin packing, for `splitting: false`: which lightpaths can hold some demands that must each lie whole in one.

/** Anything with a line rate. */
interface Lightpath {
  readonly gbps: number;
}

/** By lightpath, the rates of the demands in it. */
export type Packing = readonly (readonly number[])[];

const MOST_RATES = 40;
/** A step takes about 20 ns. */
const MOST_FILLING_STEPS = 50_000;
const MOST_PACKING_STEPS = 1e6;
const STEPS_A_LIGHTPATH = 50;
/** Rates that add up to a line rate may come out a hair above it. */
const ROOM = 1 + 0.9e-9;

export function holds(lineGbps: number, gbps: number): boolean {
  return gbps <= lineGbps * ROOM;
}

/** The lists of whole demands that have been met, by their rates, and the steps that were spent on them. */
export class KnownDemands extends Map<string, WholeDemands> {
  steps = 0;
}

/** Some demands, by their rates. Equal lists that come from one `known` are one object, so that answers are reused. */
export class WholeDemands {
  private readonly rests = new Map<number, readonly WholeDemands[] | undefined>();
  private readonly packings = new Map<string, Packing>();

  private constructor(
    /** Falling. */
    readonly rates: readonly number[],
    readonly known: KnownDemands,
  ) {}

  static of(rates: readonly number[], known: KnownDemands): WholeDemands {
    const key = rates.join();
    const demands = known.get(key) ?? new WholeDemands(rates, known);
    known.set(key, demands);
    return demands;
  }

  get isEmpty(): boolean {
    return this.rates.length === 0;
  }

  /** What can be left once a lightpath of this rate is filled, the fastest demand first. Undefined if there are too many ways. */
  restsAfter(lineGbps: number): readonly WholeDemands[] | undefined {
    if (!this.rests.has(lineGbps)) {
      const rests = restsOfFillings(this.rates, lineGbps, this.known)?.map((rates) =>
        WholeDemands.of(rates, this.known),
      );
      this.rests.set(lineGbps, rests);
    }
    return this.rests.get(lineGbps);
  }

  /** Undefined if the demands don't fit these lightpaths, or if `steps` don't find how. */
  packedInto(lightpaths: readonly Lightpath[], steps = MOST_PACKING_STEPS): Packing | undefined {
    const order = byFallingRate(lightpaths);
    const rates = order.map((at) => lightpaths[at].gbps);
    const packing = this.packings.get(rates.join()) ?? bestFit(this.rates, rates) ?? this.search(rates, steps);
    if (packing === undefined) return undefined;
    this.packings.set(rates.join(), packing);
    const inOrder = new Array<readonly number[]>(order.length);
    for (const [rank, at] of order.entries()) inOrder[at] = packing[rank];
    return inOrder;
  }

  /** Keeps a packing that was found in another way, and that `packedInto` might miss. */
  remember(lightpaths: readonly Lightpath[], packing: Packing): void {
    const order = byFallingRate(lightpaths);
    this.packings.set(
      order.map((at) => lightpaths[at].gbps).join(),
      order.map((at) => packing[at]),
    );
  }

  private search(lineRates: readonly number[], mostSteps: number): Packing | undefined {
    const packing = lineRates.map((): readonly number[] => []);
    const failed = new Map<WholeDemands, Set<string>>();
    const { known } = this;
    const lastStep = known.steps + mostSteps;
    const fill = (left: WholeDemands, free: readonly number[]): boolean => {
      if (left.isEmpty) return true;
      const rates = free.map((at) => lineRates[at]);
      const tried = failed.get(left) ?? new Set<string>();
      known.steps += STEPS_A_LIGHTPATH;
      if (known.steps > lastStep || tried.has(rates.join()) || !holds(sum(rates), sum(left.rates))) return false;
      failed.set(left, tried.add(rates.join()));
      return free.some((lightpath, at) => {
        const rests = rates[at] === rates[at - 1] || known.steps > lastStep ? [] : (left.restsAfter(rates[at]) ?? []);
        const rest = rests.find((next) => fill(next, free.toSpliced(at, 1)));
        if (rest !== undefined) packing[lightpath] = without(left.rates, rest.rates);
        return rest !== undefined;
      });
    };
    return fill(this, [...lineRates.keys()]) ? packing : undefined;
  }
}

export function sum(rates: readonly number[]): number {
  return rates.reduce((total, gbps) => total + gbps, 0);
}

/** The rates of `all` that are not in its part. Both lists are falling. */
export function without(all: readonly number[], part: readonly number[]): number[] {
  let next = 0;
  return all.filter((gbps) => gbps !== part[next] || ++next < 0);
}

/** Each distinct rate of a falling list, and how often it occurs. */
export function countsOf(rates: readonly number[]): [gbps: number, count: number][] {
  const counts = new Map<number, number>();
  for (const gbps of rates) counts.set(gbps, (counts.get(gbps) ?? 0) + 1);
  return [...counts];
}

function byFallingRate(lightpaths: readonly Lightpath[]): number[] {
  return [...lightpaths.keys()].sort((a, b) => lightpaths[b].gbps - lightpaths[a].gbps);
}

/** Each demand, the fastest first, goes into the lightpath that it leaves the least room in. */
function bestFit(rates: readonly number[], lineRates: readonly number[]): Packing | undefined {
  const packing = lineRates.map((): number[] => []);
  const room = lineRates.map((gbps) => gbps * ROOM);
  for (const gbps of rates) {
    let best = -1;
    for (let at = 0; at < room.length; at++) if (room[at] >= gbps && (best < 0 || room[at] < room[best])) best = at;
    if (best < 0) return undefined;
    packing[best].push(gbps);
    room[best] -= gbps;
  }
  return packing;
}

/**
 * The demands that are left by each filling of one lightpath that holds the fastest. A filling is needless if a demand
 * that it leaves could take the place of some slower ones in it, or of none (Martello and Toth's dominance).
 */
function restsOfFillings(rates: readonly number[], lineGbps: number, work: { steps: number }): number[][] | undefined {
  const counts = countsOf(rates);
  const taken = counts.map(() => 0);
  const rests: number[][] = [];
  const lastStep = work.steps + MOST_FILLING_STEPS;
  /** Whether some of the demands that are taken, from this rate down, add up to between `least` and `most`. */
  const addsUp = (at: number, least: number, most: number): boolean => {
    if (least <= 0) return true;
    if (at === counts.length || ++work.steps > lastStep) return false;
    for (let count = Math.min(taken[at], Math.floor(most / counts[at][0])); count >= 0; count--) {
      if (addsUp(at + 1, least - count * counts[at][0], most - count * counts[at][0])) return true;
    }
    return false;
  };
  const fill = (at: number, room: number): void => {
    work.steps++;
    if (at === counts.length) {
      if (counts.some(([gbps, count], own) => taken[own] < count && addsUp(own + 1, gbps - room, gbps))) return;
      work.steps += 5 * rates.length;
      rests.push(counts.flatMap(([gbps, count], own) => new Array<number>(count - taken[own]).fill(gbps)));
      return;
    }
    const [gbps, count] = counts[at];
    const most = Math.min(count, Math.max(0, Math.floor(room / gbps)));
    const least = Math.max(at === 0 ? 1 : 0, at === counts.length - 1 ? most : 0);
    for (taken[at] = most; taken[at] >= least && work.steps <= lastStep; taken[at]--)
      fill(at + 1, room - taken[at] * gbps);
  };
  if (counts.length > MOST_RATES) return undefined;
  fill(0, lineGbps * ROOM);
  return work.steps > lastStep ? undefined : rests;
}
