// Weighted colouring on a one-way ring as an integer flow, whose size doesn't depend on the spectrum.
//
// Cut the ring open at a node, to get a line. The routes that share a slice are disjoint arcs, so at most one of them
// crosses the cut. A slice without one is a walk along the whole line, over arcs and idle steps. A slice with one, from
// a to b, is a walk from b to a. So there is a flow to the line's end, and one to each node where a crossing arc starts.
import type { Route } from "../../candidates/candidate.js";
import type { IndependentSet } from "../instance/assignment.js";
import type { Instance } from "../instance/instance.js";
import { evaluate, type Model, negated, type Term, type Variable } from "../milp/model.js";
import type { CandidateVariables } from "./choices.js";
import { routeLabel } from "./names.js";

/** A route's ends on the line. It crosses the cut if it doesn't run forwards. */
interface Arc {
  readonly route: Route;
  readonly from: number;
  readonly to: number;
}

/** A ring that is cut open into a line of nodes from 0 to `end`. */
export interface CutRing {
  readonly arcs: readonly Arc[];
  readonly end: number;
  /** The slices in one unit of flow. */
  readonly unit: number;
  /** No fewer than the model has variables. */
  readonly size: number;
}

interface Step {
  readonly variable: Variable;
  readonly to: number;
  readonly route?: Route;
}

/** Slices that enter a flow at a node: those of a crossing route, or those with none. */
interface Source {
  readonly node: number;
  readonly slices: readonly Term[];
  readonly route?: Route;
}

interface Flow {
  readonly sink: number;
  readonly sources: readonly Source[];
  /** By the node that they leave, idle step last. */
  readonly steps: ReadonlyMap<number, readonly Step[]>;
}

/** Cuts where the fewest flows are needed. */
export function cutOpen({ routes, unit }: Instance, positions: readonly number[]): CutRing {
  const end = positions.length;
  const starts = routes.map(({ fibres }) => positions[fibres[0]]);
  const longest = new Int32Array(end);
  for (const [index, start] of starts.entries()) longest[start] = Math.max(longest[start], routes[index].fibres.length);
  const flows = new Int32Array(end);
  for (const [start, hops] of longest.entries()) for (let hop = 1; hop < hops; hop++) flows[(start + hop) % end]++;
  const cut = flows.reduce((best, count, node) => (count < flows[best] ? node : best), 0);
  const arcs = routes.map((route, index) => {
    const from = (starts[index] - cut + end) % end;
    return { route, from, to: ((from + route.fibres.length - 1) % end) + 1 };
  });
  return { arcs, end, unit, size: (flows[cut] + 1) * 3 * arcs.length };
}

/** Adds the flows, and gives the means to split a solution's flows into sets of routes that share a slice. */
export function addRingFlow(
  model: Model,
  choices: CandidateVariables,
  ring: CutRing,
): (values: ArrayLike<number>) => IndependentSet[] {
  const need = (route: Route): readonly Term[] => choices.need.get(route) ?? [];
  const forwards = ring.arcs.filter(({ from, to }) => from < to);
  const uncrossed: Term[] = [[1, choices.width]];
  const sources = new Map<number, Source[]>([[ring.end, [{ node: 0, slices: uncrossed }]]]);
  for (const { route, from, to } of ring.arcs) {
    if (from < to) continue;
    const source = { node: to, slices: need(route), route };
    if (!sources.get(from)?.push(source)) sources.set(from, [source]);
    for (const term of negated(source.slices)) uncrossed.push(term);
  }

  const over = new Map<Route, Term[]>(forwards.map(({ route }) => [route, negated(need(route))]));
  const flows = [...sources].map(([sink, entering]) => addFlow(model, sink, entering, forwards, over));
  for (const [route, terms] of over) model.atLeast(() => `cover_${routeLabel(route)}`, terms, 0);
  return (values) => flows.flatMap((flow) => splitFlow(flow, values, ring.unit));
}

function addFlow(model: Model, sink: number, sources: Source[], forwards: Arc[], over: Map<Route, Term[]>): Flow {
  const first = sources.reduce((least, { node }) => Math.min(least, node), sink);
  const arcs = forwards.filter(({ from, to }) => from >= first && to <= sink);
  const balance = new Map<number, Term[]>();
  const steps = new Map<number, Step[]>();
  const enter = (node: number, term: Term): unknown => balance.get(node)?.push(term) ?? balance.set(node, [term]);
  const step = (from: number, to: number, route?: Route): Variable => {
    const variable = model.variable(() => `flow${sink}_${route ? routeLabel(route) : "idle"}_${from}_${to}`);
    enter(from, [-1, variable]);
    enter(to, [1, variable]);
    if (!steps.get(from)?.push({ variable, to, route })) steps.set(from, [{ variable, to, route }]);
    return variable;
  };
  // With no arc to take, a crossing route's slices need no flow. Those of the whole line must still not be negative.
  if (arcs.length === 0 && sources[0].route !== undefined) return { sink, sources, steps };

  for (const { node, slices } of sources) for (const term of slices) enter(node, term);
  for (const { route, from, to } of arcs) over.get(route)?.push([1, step(from, to, route)]);
  const nodes = [...balance.keys()].filter((node) => node < sink).sort((a, b) => a - b);
  for (const [index, node] of nodes.entries()) step(node, nodes[index + 1] ?? sink);
  for (const node of nodes) model.exactly(() => `balance${sink}_${node}`, balance.get(node) ?? [], 0);
  return { sink, sources, steps };
}

function splitFlow({ sources, steps }: Flow, values: ArrayLike<number>, unit: number): IndependentSet[] {
  const used = new Map<Variable, number>();
  const left = ({ variable }: Step): number => values[variable] - (used.get(variable) ?? 0);
  const onFrom = (node: number): Step | undefined => steps.get(node)?.find((step) => left(step) > 0);
  const sets: IndependentSet[] = [];
  for (const source of sources) {
    for (let slices = evaluate(source.slices, values); slices > 0; ) {
      const walk: Step[] = [];
      for (let step = onFrom(source.node); step !== undefined; step = onFrom(step.to)) walk.push(step);
      const count = walk.reduce((most, step) => Math.min(most, left(step)), slices);
      const routes = source.route === undefined ? [] : [source.route];
      for (const { variable, route } of walk) {
        used.set(variable, (used.get(variable) ?? 0) + count);
        if (route !== undefined) routes.push(route);
      }
      sets.push({ routes, slices: count * unit });
      slices -= count;
    }
  }
  return sets;
}

const MOST_VARIABLES = 600_000;
/** A flow model up to this size is quick enough to be the load model. */
export const QUICK_FLOW = 30_000;

/** The ring cut open, unless the flow model doesn't describe this instance or would be too large. */
export function cutRing(instance: Instance): CutRing | undefined {
  const { ring, spectrum, groups, routes } = instance;
  if (ring === undefined || !spectrum.isUniform || routes.length === 0 || routes.length > MOST_VARIABLES / 3)
    return undefined;
  if (groups.some(({ routings }) => routings.some(({ segments }) => segments.length > 1))) return undefined;
  const cut = cutOpen(instance, ring);
  return cut.size <= MOST_VARIABLES ? cut : undefined;
}
