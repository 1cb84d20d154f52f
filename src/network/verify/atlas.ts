import type { Demand, Fibre, Problem } from "../problem.js";

/**
 * The verifier's own view of the network. It finds distances by relaxing fibres until nothing changes, and ranks a
 * route by counting shorter ones, so that a fault in the solvers' Dijkstra or Yen can't hide itself.
 */
export class Atlas {
  private readonly leaving = new Map<string, Fibre[]>();
  private readonly entering = new Map<string, Fibre[]>();
  private readonly distances = new Map<string, ReadonlyMap<string, number>>();

  constructor(private readonly problem: Problem) {
    for (const fibre of problem.fibres) {
      if (!this.leaving.get(fibre.source)?.push(fibre)) this.leaving.set(fibre.source, [fibre]);
      if (!this.entering.get(fibre.target)?.push(fibre)) this.entering.set(fibre.target, [fibre]);
    }
  }

  fibre(link: string | undefined, source: string, target: string): Fibre | undefined {
    return this.leaving.get(source)?.find((fibre) => fibre.link === link && fibre.target === target);
  }

  /** The length of the demand's shortest route, in whichever direction that route is the longer. */
  shortestReachKm(demand: Demand): number {
    const left = this.distancesFor(demand);
    const forward = left.get(demand.source) ?? Number.POSITIVE_INFINITY;
    if (!this.problem.parameters.bidirectional || !Number.isFinite(forward)) return forward;
    let back = 0;
    const passed = new Set<string>();
    for (let node = demand.source; node !== demand.target; ) {
      passed.add(node);
      const slack = (fibre: Fibre): number => fibre.km + (left.get(fibre.target) ?? Number.POSITIVE_INFINITY);
      const onward = (this.leaving.get(node) ?? []).filter(
        (fibre) => this.open(demand, fibre) && !passed.has(fibre.target),
      );
      if (onward.length === 0) return forward;
      const step = onward.reduce((best, fibre) => (slack(fibre) < slack(best) ? fibre : best));
      back += this.fibre(step.opposite, step.target, step.source)?.km ?? 0;
      node = step.target;
    }
    return Math.max(forward, back);
  }

  /** How many of the demand's loopless routes are shorter than `km`, counting no further than `enough`. */
  countShorter(demand: Demand, km: number, enough: number): number {
    const limit = km - 1e-3 - 1e-9 * km;
    const left = this.distancesFor(demand);
    if (!((left.get(demand.source) ?? km) < limit)) return 0;
    if (enough === 1) return 1;
    const passed = new Set<string>();
    let count = 0;
    let steps = 0;
    const walk = (node: string, travelled: number): void => {
      if (node === demand.target) {
        count++;
        return;
      }
      passed.add(node);
      // Distances that ignore the nodes passed can lure a walk into countless dead ends, so a long walk takes true ones.
      const ahead = ++steps < 2000 ? left : this.relax(demand, passed);
      for (const fibre of this.leaving.get(node) ?? []) {
        if (count >= enough || passed.has(fibre.target) || !this.open(demand, fibre)) continue;
        if (travelled + fibre.km + (ahead.get(fibre.target) ?? km) < limit) walk(fibre.target, travelled + fibre.km);
      }
      passed.delete(node);
    };
    walk(demand.source, 0);
    return count;
  }

  private open({ route }: Demand, fibre: Fibre): boolean {
    if (this.problem.parameters.bidirectional && fibre.opposite === undefined) return false;
    if (route === undefined) return true;
    const hop = route.indexOf(fibre.source);
    return hop >= 0 && route[hop + 1] === fibre.target;
  }

  private distancesFor(demand: Demand): ReadonlyMap<string, number> {
    if (demand.route !== undefined) return this.relax(demand);
    const known = this.distances.get(demand.target) ?? this.relax(demand);
    this.distances.set(demand.target, known);
    return known;
  }

  /** The km from each node to the demand's target. */
  private relax(demand: Demand, avoided?: ReadonlySet<string>): Map<string, number> {
    const left = new Map([[demand.target, 0]]);
    const changed = new Set([demand.target]);
    for (const node of changed) {
      changed.delete(node);
      const beyond = left.get(node) ?? 0;
      for (const fibre of this.entering.get(node) ?? []) {
        if (fibre.km + beyond >= (left.get(fibre.source) ?? Number.POSITIVE_INFINITY)) continue;
        if (avoided?.has(fibre.source) || !this.open(demand, fibre)) continue;
        left.set(fibre.source, fibre.km + beyond);
        changed.add(fibre.source);
      }
    }
    return left;
  }
}
