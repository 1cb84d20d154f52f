// The paper's Section II on one instance: the heaviest clique, the relaxed optimum and the contiguous one.

import { InputError } from "../base/errors.js";
import type { ConflictGraph } from "../network/conflicts.js";
import { isSolved, type Plan, type SolvedPlan } from "../network/plan.js";
import type { Adjacency, Problem } from "../network/problem.js";
import { Clock } from "./clock.js";
import { heaviestClique } from "./heaviest-clique.js";
import { solveProblem } from "./solve.js";

export interface Explanation {
  /** With the routes and modes of the relaxed plan, or else of the contiguous one. Empty if there is neither. */
  readonly graph: ConflictGraph;
  readonly cliqueSlices: number;
  /** Whether it is proven that no clique is heavier. */
  readonly cliqueProven: boolean;
  /** Guards have no meaning without adjacency, so with them there is none. */
  readonly relaxed: Plan | undefined;
  readonly contiguous: Plan;
}

const MOST_DEMANDS = 2000;

export async function explainProblem(problem: Problem, certificate = false): Promise<Explanation> {
  const { parameters, demands } = problem;
  if (demands.length > MOST_DEMANDS) {
    throw new InputError(`An explanation takes at most ${MOST_DEMANDS} demands, and there are ${demands.length}.`);
  }
  const under = (adjacency: Adjacency): Promise<Plan> =>
    solveProblem({ ...problem, parameters: { ...parameters, adjacency } }, { certificate });
  const relaxed = parameters.guard_slices > 0 ? undefined : await under("relaxed");
  const contiguous = await under("enforced");
  const plan = [relaxed ?? contiguous, contiguous].find(isSolved);
  if (plan === undefined) {
    return {
      graph: { vertices: [], edges: [], clique: [] },
      cliqueSlices: 0,
      cliqueProven: false,
      relaxed,
      contiguous,
    };
  }
  const { graph, proven } = conflictsOf(plan, new Clock(parameters.time_limit_s));
  const cliqueSlices = graph.clique.reduce((sum, vertex) => sum + graph.vertices[vertex].slices, 0);
  return { graph, cliqueSlices, cliqueProven: proven, relaxed, contiguous };
}

function conflictsOf(plan: SolvedPlan, clock: Clock): { graph: ConflictGraph; proven: boolean } {
  const vertices = plan.inputs.demands.map(({ source, target }, index) => ({
    demand: index + 1,
    source,
    target,
    slices: 0,
  }));
  for (const { demand, assigned } of plan.lightpaths) vertices[demand - 1].slices += assigned.length;
  const count = vertices.length;
  const meets = new Uint8Array(count * count);
  const sharers = demandsByFibre(plan);
  for (const sharing of sharers)
    for (const a of sharing) for (const b of sharing) meets[a * count + b] = a === b ? 0 : 1;
  const edges: [number, number][] = [];
  for (let a = 0; a < count; a++)
    for (let b = a + 1; b < count; b++) if (meets[a * count + b] === 1) edges.push([a, b]);

  const weights = vertices.map(({ slices }) => slices);
  const weigh = (clique: readonly number[]): number => clique.reduce((sum, vertex) => sum + weights[vertex], 0);
  const busiest = sharers.reduce((best, sharing) => (weigh(sharing) > weigh(best) ? sharing : best), []);
  const adjacent = (a: number, b: number): boolean => meets[a * count + b] === 1;
  const { clique, proven } = heaviestClique({ weights, adjacent }, busiest, plan.slices, clock);
  return { graph: { vertices, edges, clique: clique.toSorted((a, b) => a - b) }, proven };
}

/** For each fibre in use, the demands on it, counted from 0. */
function demandsByFibre({ inputs, lightpaths }: SolvedPlan): number[][] {
  const key = (link: string | undefined, source: string): string => JSON.stringify([link, source]);
  const opposite = new Map(
    inputs.fibres.map((fibre) => [key(fibre.link, fibre.source), key(fibre.opposite, fibre.target)]),
  );
  const onFibre = new Map<string | undefined, Set<number>>();
  for (const { demand, links, route } of lightpaths) {
    for (const [hop, link] of links.entries()) {
      const own = key(link, route[hop]);
      for (const fibre of inputs.parameters.bidirectional ? [own, opposite.get(own)] : [own]) {
        onFibre.set(fibre, (onFibre.get(fibre) ?? new Set<number>()).add(demand - 1));
      }
    }
  }
  return [...onFibre.values()].map((demands) => [...demands]);
}
