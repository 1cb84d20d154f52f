// The least cost of a tiny problem, by trying everything. It follows the rules in docs/model.md and uses none of src/.
import type { Demand, Fibre, Mode, Problem } from "../src/network/problem.js";

export interface Optimum {
  cost: number;
  slices: number;
  cards: number;
}

interface Service {
  /** A bit for each fibre that it takes. */
  fibres: number;
  widths: number[];
  cost: number;
  cards: number;
}

export const lengthOf = (route: Fibre[]) => route.reduce((sum, fibre) => sum + fibre.km, 0);

/** Every loopless route, shortest first. */
export function allRoutes({ fibres }: Pick<Problem, "fibres">, source: string, target: string): Fibre[][] {
  const from = (node: string, seen: string[]): Fibre[][] =>
    node === target
      ? [[]]
      : fibres
          .filter((fibre) => fibre.source === node && !seen.includes(fibre.target))
          .flatMap((fibre) => from(fibre.target, [...seen, fibre.target]).map((rest) => [fibre, ...rest]));
  return from(source, [source]).sort((a, b) => lengthOf(a) - lengthOf(b));
}

function allowed({ parameters, modes, demands, fibres }: Problem): Mode[] {
  const [formats, rates] = parameters.design.split("/");
  const atRate = modes.filter((mode) => rates === "MLR" || mode.rate_gbps === parameters.rate_gbps);
  if (formats === "MMF") return atRate;
  const rated = demands.filter(({ gbps }) => gbps !== undefined);
  const longest = Math.max(
    0,
    ...rated.map(({ source, target }) => lengthOf(allRoutes({ fibres }, source, target)[0] ?? [])),
  );
  const [best] = atRate
    .filter((mode) => mode.reach_km >= longest)
    .sort((a, b) => b.rate_gbps / b.slices - a.rate_gbps / a.slices);
  return atRate.filter((mode) => mode.format === best?.format);
}

function services(problem: Problem, demand: Demand): Service[] {
  const { parameters, fibres, modes } = problem;
  const slowest = Math.min(...modes.map((mode) => mode.card_gbps));
  const price = (mode: Mode) => mode.cards * parameters.gamma * parameters.alpha ** Math.log2(mode.card_gbps / slowest);
  const sets = (left: number, choice: Mode[]): Mode[][] =>
    left <= 0
      ? [[]]
      : choice.flatMap((mode, at) => sets(left - mode.rate_gbps, choice.slice(at)).map((rest) => [mode, ...rest]));

  return allRoutes(problem, demand.source, demand.target)
    .slice(0, parameters.k_paths)
    .flatMap((route) => {
      const taken = (fibre: Fibre) =>
        route.some((own) => (parameters.bidirectional ? own.link === fibre.link : own === fibre));
      const bits = fibres.reduce((sum, fibre, at) => sum + (taken(fibre) ? 1 << at : 0), 0);
      if (demand.gbps === undefined) return [{ fibres: bits, widths: [demand.slices], cost: 0, cards: 0 }];
      const inReach = allowed(problem).filter((mode) => mode.reach_km >= lengthOf(route));
      return sets(
        demand.gbps,
        inReach.sort((a, b) => b.rate_gbps - a.rate_gbps),
      ).map((set) => ({
        fibres: bits,
        widths: set.map((mode) => mode.slices),
        cost: set.reduce((sum, mode) => sum + price(mode), 0),
        cards: set.reduce((sum, mode) => sum + mode.cards, 0),
      }));
    });
}

/** Tries every first slice for every lightpath. */
function fitsContiguous(chosen: Service[], band: number, guard: number): boolean {
  const slots = chosen.flatMap(({ fibres, widths }) => widths.map((width) => ({ fibres, width, first: 0 })));
  slots.sort((a, b) => b.width - a.width);
  const place = (count: number): boolean => {
    const slot = slots[count];
    if (slot === undefined) return true;
    const rivals = slots.slice(0, count).filter((other) => (other.fibres & slot.fibres) !== 0);
    for (slot.first = 0; slot.first + slot.width <= band; slot.first++) {
      const clear = (other: typeof slot) =>
        other.first + other.width + guard <= slot.first || slot.first + slot.width + guard <= other.first;
      if (rivals.every(clear) && place(count + 1)) return true;
    }
    return false;
  };
  return place(0);
}

/** Gives the slices out one at a time, each to every set of demands that could share it. */
function fewestScattered(chosen: Service[]): number {
  const known = new Map<string, number>();
  const fewest = (missing: number[]): number => {
    const first = missing.findIndex((count) => count > 0);
    if (first < 0) return 0;
    const give = (at: number, fibres: number, left: number[]): number => {
      if (at === chosen.length) return 1 + fewest(left);
      const can = left[at] > 0 && (chosen[at].fibres & fibres) === 0;
      const given = can
        ? give(at + 1, fibres | chosen[at].fibres, left.with(at, left[at] - 1))
        : Number.POSITIVE_INFINITY;
      return at === first ? given : Math.min(given, give(at + 1, fibres, left));
    };
    if (!known.has(`${missing}`)) known.set(`${missing}`, give(first, 0, missing));
    return known.get(`${missing}`) as number;
  };
  return fewest(chosen.map(({ widths }) => widths.reduce((a, b) => a + b)));
}

function busiestFibre({ fibres, parameters }: Problem, chosen: Service[]): number {
  const widthsOn = (at: number) => chosen.flatMap((service) => (service.fibres & (1 << at) ? service.widths : []));
  const guard = parameters.guard_slices;
  return Math.max(0, ...fibres.map((_, at) => widthsOn(at).reduce((sum, width) => sum + width + guard, -guard)));
}

/** The least cost, then the fewest slices, then the fewest cards. Undefined if there is no plan. */
export function bruteForce(problem: Problem): Optimum | undefined {
  const { adjacency, guard_slices, max_slices } = problem.parameters;
  const selections = problem.demands
    .map((demand) => services(problem, demand))
    .reduce<Service[][]>((all, own) => all.flatMap((some) => own.map((service) => [...some, service])), [[]])
    .map((chosen) => ({
      chosen,
      load: busiestFibre(problem, chosen),
      cardCost: chosen.reduce((sum, { cost }) => sum + cost, 0),
      cards: chosen.reduce((sum, { cards }) => sum + cards, 0),
    }))
    .sort((a, b) => a.load + a.cardCost - b.load - b.cardCost);

  let best: Optimum | undefined;
  for (const { chosen, load, cardCost, cards } of selections) {
    const wanted = (slices: number) => {
      const cost = slices + cardCost;
      if (slices > (max_slices ?? slices)) return false;
      if (best === undefined || Math.abs(cost - best.cost) > 1e-7) return cost < (best?.cost ?? cost + 1);
      return (slices - best.slices || cards - best.cards) < 0;
    };
    if (!wanted(load)) continue;
    let slices = adjacency === "relaxed" ? fewestScattered(chosen) : load;
    while (adjacency === "enforced" && wanted(slices) && !fitsContiguous(chosen, slices, guard_slices)) slices++;
    if (wanted(slices)) best = { cost: slices + cardCost, slices, cards };
  }
  return best;
}
