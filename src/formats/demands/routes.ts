import { InputError } from "../../base/errors.js";
import { didYouMean, quoted } from "../../base/names.js";
import type { Link, Topology } from "../../network/topology.js";
import type { DraftDemand } from "../source/draft.js";
import type { Remarks } from "../source/remarks.js";

const MOST_WARNINGS = 5;

/** Finds on a network the nodes, amplifiers and spans that a route names. */
export class Routes {
  readonly #nodes: ReadonlySet<string>;
  /** The links from each node to each other. */
  readonly #hops = new Map<string, number>();
  /** The link on which each amplifier or span lies. */
  readonly #linkOf = new Map<string, Link>();
  #warnings = 0;

  constructor(
    topology: Partial<Topology> | undefined,
    readonly remarks: Remarks,
  ) {
    this.#nodes = new Set(topology?.sites?.map(({ name }) => name));
    const add = (from: string, to: string) => this.#hops.set(`${from}\0${to}`, this.#linksBetween(from, to) + 1);
    for (const link of topology?.links ?? []) {
      add(link.source, link.target);
      if (!(link.directed ?? topology?.directed)) add(link.target, link.source);
      for (const name of link.passes ?? []) if (!this.#nodes.has(name)) this.#linkOf.set(name, link);
    }
  }

  #linksBetween(from: string, to: string): number {
    return this.#hops.get(`${from}\0${to}`) ?? 0;
  }

  #warn(text: () => string, place: string): void {
    if (this.#warnings++ < MOST_WARNINGS) this.remarks.warn(text(), place);
  }

  /** As in GNPy, a strict hop must exist, and a loose one that doesn't is skipped. */
  existing(via: NonNullable<DraftDemand["via"]>, place: string): string[] {
    return via.flatMap(({ name, isStrict }) => {
      if (this.#nodes.size === 0 || this.#nodes.has(name) || this.#linkOf.has(name)) return name;
      const hint = (): string => didYouMean(name, this.#nodes);
      // GNPy adds amplifiers and splits spans by itself, so a request may name one that the network's file lacks.
      if (isStrict && !/edfa|amp|fib(?:er|re)|fused/i.test(name)) {
        throw new InputError(`unknown node ${quoted(name)} on this demand's route.${hint()}`, place);
      }
      this.#warn(() => `the unknown node ${quoted(name)} on this demand's route is skipped.${hint()}`, place);
      return [];
    });
  }

  /** The route with each amplifier or span replaced by the ends of its link. */
  nodesOn(names: readonly string[], place: string): string[] {
    const route: string[] = [];
    let last: Link | undefined;
    for (const [index, name] of names.entries()) {
      const link = this.#linkOf.get(name);
      if (link === undefined) {
        if (last === undefined || name !== route.at(-1)) route.push(name);
      } else if (link !== last) {
        const { source, target } = link;
        const isBack = route.at(-1) === target || (route.at(-1) !== source && names[index + 1] === source);
        const [from, to] = isBack ? [target, source] : [source, target];
        route.push(...(route.at(-1) === from ? [to] : [from, to]));
        if (this.#linksBetween(from, to) > 1) {
          this.#warn(
            () =>
              `a route is kept by its nodes, so this demand may take a link that runs parallel to that of ${quoted(name)}.`,
            place,
          );
        }
      }
      last = link;
    }
    return route;
  }

  isWhole(route: readonly string[]): boolean {
    return (
      new Set(route).size === route.length &&
      route.slice(1).every((to, index) => this.#linksBetween(route[index], to) > 0)
    );
  }
}
