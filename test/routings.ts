// Every route, or pair of routes, of a demand in a tiny problem, straight from docs/model.md. It uses no logic of src/.
import { type Demand, type Fibre, type Problem, withDefaults } from "../src/network/problem.js";

export const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
export const lengthOf = (route: Fibre[]) => sum(route.map((fibre) => fibre.km));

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

export const faces = (a: Fibre, b: Fibre) => a.opposite === b.link && a.source === b.target && a.target === b.source;

/** The route, and its way back if lightpaths are bidirectional. */
export function directions({ fibres, parameters }: Problem, route: Fibre[]): Fibre[][] {
  return parameters.bidirectional ? [route, fibres.filter((back) => route.some((own) => faces(own, back)))] : [route];
}

export const needsBackup = ({ parameters: { protection } }: Problem, demand: Demand) =>
  protection === "dedicated" || (protection === "listed" && demand.protection === true);

export const maxMsOf = ({ parameters: { max_ms } }: Problem, demand: Demand) =>
  (max_ms === "listed" ? demand.max_ms : max_ms) ?? Number.POSITIVE_INFINITY;

function areDisjoint(problem: Problem, a: Fibre[], b: Fibre[]): boolean {
  const { disjoint } = withDefaults(problem.parameters);
  const risksOf = (route: Fibre[]) => [
    ...(disjoint.startsWith("node") ? route.slice(1).map(({ source }) => `node ${source}`) : []),
    ...(disjoint.endsWith("srlg")
      ? directions(problem, route).flatMap((way) => way.flatMap(({ srlg = [] }) => srlg))
      : []),
  ];
  const shareLink = a.some((one) => b.some((other) => one === other || faces(one, other)));
  return !shareLink && !risksOf(a).some((risk) => risksOf(b).includes(risk));
}

/** What `k_paths` ranks by. No tiny network has 100,000 km. */
const rankOf = ({ parameters }: Problem, routes: Fibre[][]) =>
  lengthOf(routes.flat()) + (parameters.route_order === "hops" ? 1e5 * routes.flat().length : 0);

/** All of a demand's routes, or pairs of routes, in the order of their rank. */
function allRoutings(problem: Problem, demand: Demand): Fibre[][][] {
  const fibres = problem.fibres.filter(({ opposite }) => !problem.parameters.bidirectional || opposite !== undefined);
  const routes = allRoutes({ fibres }, demand.source, demand.target).filter((route) =>
    directions(problem, route).every((way) => lengthOf(way) / 200 <= maxMsOf(problem, demand) + 1e-9),
  );
  const mayWork = (route: Fibre[]) =>
    demand.route === undefined || `${demand.route.slice(1)}` === `${route.map(({ target }) => target)}`;
  const working = routes.filter(mayWork);
  const all = working.flatMap((first, at) =>
    needsBackup(problem, demand)
      ? routes
          .filter((other) => areDisjoint(problem, first, other) && !working.slice(0, at).includes(other))
          .map((other) => [first, other])
      : [[first]],
  );
  return all.sort((a, b) => rankOf(problem, a) - rankOf(problem, b));
}

/** Those that the rules allow, with all that tie for the last place. */
export function routings(problem: Problem, demand: Demand): Fibre[][][] {
  const { routing, k_paths } = problem.parameters;
  const all = allRoutings(problem, demand);
  if (routing === "any" || all.length <= k_paths) return all;
  return all.filter((routes) => rankOf(problem, routes) <= rankOf(problem, all[k_paths - 1]) + 1e-6);
}

/** Whether it is open which routes are a demand's `k_paths` shortest. */
export function hasTiedRoutes(problem: Problem): boolean {
  const { routing, k_paths } = problem.parameters;
  return routing !== "any" && problem.demands.some((demand) => routings(problem, demand).length > k_paths);
}
