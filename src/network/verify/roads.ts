import type { Fibre } from "../problem.js";

interface Ends {
  readonly source: string;
  readonly target: string;
}

interface Junction {
  readonly index: number;
  readonly leaving: Road[];
  readonly entering: Road[];
  /** The km to here from each junction, once it has been asked for. */
  distances?: readonly number[];
}

interface Road {
  readonly fibre: Fibre;
  readonly km: number;
  readonly from: Junction;
  readonly to: Junction;
}

/**
 * Fibres as a graph. It finds distances by relaxing fibres until nothing changes, and routes by walking them all, so
 * that a fault in the solvers' Dijkstra or Yen can't hide itself.
 */
export class Roads {
  private readonly junctions = new Map<string, Junction>();

  constructor(fibres: readonly Fibre[]) {
    for (const fibre of fibres) {
      const road = { fibre, km: fibre.km, from: this.junction(fibre.source), to: this.junction(fibre.target) };
      road.from.leaving.push(road);
      road.to.entering.push(road);
    }
  }

  /** Only the fibres that lead from each of these nodes to the next. */
  along(route: readonly string[]): Roads {
    const fibres: Fibre[] = [];
    for (let hop = 1; hop < route.length; hop++) {
      const next = this.junctions.get(route[hop]);
      for (const road of this.junctions.get(route[hop - 1])?.leaving ?? []) {
        if (road.to === next) fibres.push(road.fibre);
      }
    }
    return new Roads(fibres);
  }

  /** Infinite if there is no route. */
  shortestKm({ source, target }: Ends): number {
    const from = this.junctions.get(source);
    const to = this.junctions.get(target);
    return from === undefined || to === undefined ? Number.POSITIVE_INFINITY : this.distancesTo(to)[from.index];
  }

  /** The loopless routes that are shorter than `limitKm`, or the first `enough` of them. */
  routesUnder({ source, target }: Ends, limitKm: number, enough: number): Fibre[][] {
    const from = this.junctions.get(source);
    const to = this.junctions.get(target);
    if (from === undefined || to === undefined) return [];
    const found: Fibre[][] = [];
    const walked: Fibre[] = [];
    const passed = new Set<Junction>();
    let patience = 2 * (enough + 1) * this.junctions.size;
    const walk = (here: Junction, km: number): void => {
      if (here === to) return void found.push(walked.slice());
      passed.add(here);
      // Distances that ignore the nodes passed can lure a walk into countless dead ends, so a long walk takes true ones.
      const ahead = patience-- > 0 ? this.distancesTo(to) : this.relax(to, passed);
      for (const road of here.leaving) {
        if (found.length >= enough || km + road.km + ahead[road.to.index] >= limitKm || passed.has(road.to)) continue;
        walked.push(road.fibre);
        walk(road.to, km + road.km);
        walked.pop();
      }
      passed.delete(here);
    };
    walk(from, 0);
    return found;
  }

  private junction(name: string): Junction {
    let junction = this.junctions.get(name);
    if (junction === undefined) {
      junction = { index: this.junctions.size, leaving: [], entering: [], distances: undefined };
      this.junctions.set(name, junction);
    }
    return junction;
  }

  private distancesTo(target: Junction): readonly number[] {
    target.distances ??= this.relax(target);
    return target.distances;
  }

  /** Bellman and Ford's method, backwards from the target. */
  private relax(target: Junction, avoided?: ReadonlySet<Junction>): number[] {
    const left: number[] = [];
    const waiting: boolean[] = [];
    for (let index = 0; index < this.junctions.size; index++) {
      left.push(index === target.index ? 0 : Number.POSITIVE_INFINITY);
      waiting.push(false);
    }
    const changed = [target];
    for (const { index, entering } of changed) {
      waiting[index] = false;
      for (const { from, km } of entering) {
        if (km + left[index] >= left[from.index] || avoided?.has(from)) continue;
        left[from.index] = km + left[index];
        if (!waiting[from.index]) changed.push(from);
        waiting[from.index] = true;
      }
    }
    return left;
  }
}
