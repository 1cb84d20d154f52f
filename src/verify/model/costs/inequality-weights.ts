import type { Graph, Route } from "../graph.js";
import type { StepLimit } from "../step-limit.js";
import { RingArcs } from "./ring-arcs.js";

/** Weights that are this much smaller than the largest count as 0, so that no product of two loses precision. */
const SMALLEST = 1e-100;

type Fields = Readonly<Record<string, unknown>>;

export const fieldsOf = (value: unknown): Fields =>
  typeof value === "object" && value !== null ? (value as Fields) : {};
export const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? Array.from(value) : []);
const positive = (value: unknown): number =>
  typeof value === "number" && value > 0 && Number.isFinite(value) ? value : 0;

/**
 * The weights of one inequality of a certificate, scaled so that the largest is 1. Any weights give a true bound, so
 * whatever is malformed, negative or not what it claims to be is simply given the weight 0.
 */
export class InequalityWeights {
  readonly equipment: number;
  readonly blocked: number;
  /** The weight of each fibre. */
  readonly fibres: readonly number[];
  /** The most that the cliques and arcs of routes that share no fibre weigh together. */
  readonly others: number = 0;
  /** How many weights there are, which bounds the error of a sum of them. */
  readonly count: number;
  /** For each fibre, the weight that it adds to a route, with that of its opposite if lightpaths are bidirectional. */
  readonly lengths: readonly number[];
  private readonly cliques = new Map<string, number>();
  private readonly arcs: RingArcs | undefined;

  constructor(
    inequality: unknown,
    private readonly graph: Graph,
    private readonly effort: StepLimit,
  ) {
    const given = fieldsOf(inequality);
    const [cliques, arcs] = [given.cliques, given.arcs].map((list) => listOf(list).map(fieldsOf));
    const fibres = listOf(given.fibres);
    const all = [given.equipment, given.blocked, ...fibres, ...[...cliques, ...arcs].map(({ weight }) => weight)];
    const largest = all.reduce((most: number, weight) => Math.max(most, positive(weight)), Number.MIN_VALUE);
    const scaled = (weight: unknown): number =>
      positive(weight) / largest < SMALLEST ? 0 : positive(weight) / largest;
    this.count = all.length;
    effort.spend(20 * (all.length + graph.fibres.length));

    this.equipment = scaled(given.equipment);
    this.blocked = scaled(given.blocked);
    this.fibres = graph.fibres.map((_, fibre) => scaled(fibres[fibre]));
    this.lengths = this.fibres.map(
      (own, fibre) => own + (graph.bidirectional ? (this.fibres[graph.opposite[fibre]] ?? 0) : 0),
    );
    // Routes that share a link can hold the same slice on different pairs, so only the fibres' own weights hold then.
    if (graph.fibres.some((_, fibre) => graph.mostPairs(fibre) > 1)) return;
    for (const clique of cliques) this.others += this.addClique(clique.routes, scaled(clique.weight));
    if (arcs.length === 0) return;
    this.arcs = new RingArcs(graph);
    for (const { source, target, weight } of arcs) this.arcs.add(source, target, scaled(weight));
    this.others += this.arcs.heaviestDisjoint(effort);
  }

  /** The whole weight of a lightpath's route. */
  of(route: Route): number {
    this.effort.spend(route.length * (this.cliques.size > 0 ? 20 : 2));
    let sum = 0;
    for (const fibre of route) sum += this.lengths[fibre];
    const ofCliques = this.cliques.size > 0 ? (this.cliques.get(`${this.resourcesOf(route)}`) ?? 0) : 0;
    return sum + ofCliques + (this.arcs?.weightOf(route) ?? 0);
  }

  /** What a lightpath takes when it takes a fibre: that fibre, or its link if it is bidirectional. */
  private resourceOf(fibre: number): number {
    return this.graph.bidirectional ? this.graph.linkOf(fibre) : fibre;
  }

  private resourcesOf(fibres: Iterable<number>): number[] {
    return [...new Set(Array.from(fibres, (fibre) => this.resourceOf(fibre)))].sort((a, b) => a - b);
  }

  /** A list of fibres' indices, or an empty one if the value is anything else. */
  private fibresIn(value: unknown): readonly number[] {
    const list = listOf(value);
    this.effort.spend(20 * (list.length + 1));
    return list.every((fibre) => typeof fibre === "number" && this.graph.fibres[fibre] !== undefined)
      ? (list as number[])
      : [];
  }

  /** Gives the weight that the clique gets: 0 unless every two of the routes share a fibre. */
  private addClique(value: unknown, weight: number): number {
    const routes = listOf(value).map((route) => this.resourcesOf(this.fibresIn(route)));
    if (routes.length === 0 || weight === 0) return 0;
    // For each resource, a bit for each route that holds it.
    const holders = new Map<number, bigint>();
    for (const [index, route] of routes.entries()) {
      this.effort.spend(route.length * (20 + routes.length / 32));
      for (const resource of route) holders.set(resource, (holders.get(resource) ?? 0n) | (1n << BigInt(index)));
    }
    const all = (1n << BigInt(routes.length)) - 1n;
    if (routes.some((route) => route.reduce((met, resource) => met | (holders.get(resource) ?? 0n), 0n) !== all))
      return 0;
    for (const key of new Set(routes.map(String))) this.cliques.set(key, (this.cliques.get(key) ?? 0) + weight);
    return weight;
  }
}
