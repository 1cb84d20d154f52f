// Every way to serve a demand of a tiny problem, straight from the rules in docs/model.md. It uses no logic of src/.
import type { Carried } from "../src/network/plan.js";
import { type Demand, type Fibre, type Mode, type Problem, withDefaults } from "../src/network/problem.js";
import { directions, maxMsOf, needsBackup, routings, sum } from "./routings.js";
import { bandsOf, firstSlices, reachesIn } from "./signal.js";
import { type Part, TOO_HARD } from "./tally.js";

export { allRoutes, hasTiedRoutes, lengthOf, sum } from "./routings.js";

export type { Part };

/** Each way to take one list from every choice, joined into one list. */
function combinations<Item>(choices: Item[][][]): Item[][] {
  if (choices.reduce((count, own) => count * own.length, 1) > 500_000) throw TOO_HARD;
  return choices.reduce<Item[][]>((all, own) => all.flatMap((some) => own.map((more) => [...some, ...more])), [[]]);
}

function reaches(problem: Problem, route: Fibre[], mode: Mode): boolean {
  if (problem.bands === undefined && (mode.min_thz ?? mode.max_thz) === undefined)
    return reachesIn(problem, route, mode, 0);
  return (
    firstSlices(problem, route, mode.slices, mode, bandsOf(problem).at(-1)?.to === Number.POSITIVE_INFINITY ? 60 : 1e9)
      .length > 0
  );
}

/** Every way to cut a route into segments. */
function cuts(route: Fibre[], regenerators: number, sites: readonly string[] | null): Fibre[][][] {
  const later = route.flatMap(({ source }, at) =>
    at === 0 || regenerators === 0 || sites?.includes(source) === false
      ? []
      : cuts(route.slice(at), regenerators - 1, sites).map((rest) => [route.slice(0, at), ...rest]),
  );
  return [[route], ...later];
}

/** The sets of lightpaths with none to spare, given the modes with the fastest first. */
function mixes(gbps: number, modes: Mode[]): Mode[][] {
  if (gbps <= 1e-9) return [[]];
  return modes.flatMap((mode, at) => mixes(gbps - mode.rate_gbps, modes.slice(at)).map((rest) => [mode, ...rest]));
}

/** An elastic mode as an ordinary one of this rate. */
function sized({ gbps_per_slice, ...mode }: Mode, rate_gbps: number): Mode {
  const slices = Math.ceil(rate_gbps / (gbps_per_slice ?? Number.NaN) - 1e-9);
  return { ...mode, rate_gbps, slices, ...(mode.gbd && { gbd: mode.gbd * slices }) };
}

/** Every way to part the items into sets. */
function partitions<Item>([first, ...rest]: Item[]): Item[][][] {
  if (first === undefined) return [[]];
  return partitions(rest).flatMap((sets) => [
    [[first], ...sets],
    ...sets.map((set, at) => sets.with(at, [first, ...set])),
  ]);
}

type Packing = { mode: Mode; carries: Carried[] }[];

/** Every set of lightpaths that carries this cargo over a segment, each with one way to load it. */
function packings(problem: Problem, route: Fibre[], cargo: Carried[], modes: readonly Mode[]): Packing[] {
  const total = (some: Carried[]) => sum(some.map(({ gbps }) => gbps));
  const elastic = modes.filter((mode) => mode.gbps_per_slice).map((mode) => sized(mode, total(cargo)));
  const alone = elastic.filter((mode) => reaches(problem, route, mode)).map((mode) => [{ mode, carries: cargo }]);
  const fixed = modes
    .filter((mode) => !mode.gbps_per_slice && reaches(problem, route, mode))
    .sort((a, b) => b.rate_gbps - a.rate_gbps);
  if (problem.parameters.splitting === false) {
    const holding = (carries: Carried[]) =>
      fixed.filter(({ rate_gbps }) => rate_gbps >= total(carries) - 1e-9).map((mode) => [{ mode, carries }]);
    const all = partitions(cargo).flatMap((sets) => combinations(sets.map(holding)));
    return [
      ...new Map(all.map((own) => [`${own.map(({ mode }) => fixed.indexOf(mode)).sort()}`, own])).values(),
      ...alone,
    ];
  }
  // The demands lie end to end along one axis of Gb/s, and so do the lightpaths.
  const loaded = (mix: Mode[]) =>
    mix.map((mode, at) => {
      const from = sum(mix.slice(0, at).map(({ rate_gbps }) => rate_gbps));
      const shares = cargo.map(({ demand, gbps }, rank) => {
        const start = total(cargo.slice(0, rank));
        return { demand, gbps: Math.min(start + gbps, from + mode.rate_gbps) - Math.max(start, from) };
      });
      return { mode, carries: shares.filter(({ gbps }) => gbps > 0) };
    });
  return [...mixes(total(cargo), fixed).map(loaded), ...alone];
}

/** Every way to serve a demand with these modes; or, on its routes, the cargo of its grooming group. */
export function candidatesOf(problem: Problem, demand: Demand, modes: readonly Mode[], cargo?: Carried[]): Part[][] {
  const { max_regenerators, regenerator_sites } = withDefaults(problem.parameters);
  const onSegment = (route: Fibre[], role: Part["role"], segment: number): Part[][] => {
    const fibres = sum(
      directions(problem, route).flatMap((own) => own.map((fibre) => 1 << problem.fibres.indexOf(fibre))),
    );
    if (demand.gbps === undefined) return [[{ route, fibres, width: demand.slices, role, segment }]];
    return packings(problem, route, cargo ?? [{ demand: 0, gbps: demand.gbps }], modes).map((packing) =>
      packing.map(({ mode, carries }) => ({
        route,
        fibres,
        width: mode.slices,
        mode,
        role,
        segment,
        ...(cargo && { carries }),
      })),
    );
  };
  const onRoute = (route: Fibre[], rank: number): Part[][] =>
    cuts(route, max_regenerators, regenerator_sites).flatMap((segments) =>
      combinations(segments.map((segment, at) => onSegment(segment, rank === 0 ? "working" : "backup", at + 1))),
    );
  return routings(problem, demand).flatMap((routes) => combinations(routes.map(onRoute)));
}

/** Whether two demands belong to one grooming group. */
export function mayShare(problem: Problem, a: Demand, b: Demand): boolean {
  const { grooming, bidirectional } = withDefaults(problem.parameters);
  if (a === b) return true;
  if (grooming === "none" || a.gbps === undefined || b.gbps === undefined) return false;
  const [one, other] = [a, b].map(({ source, target, route }) => [source, ...(route ?? []), target]);
  const hasSameWay = `${one}` === `${other}` || (bidirectional && `${one}` === `${other.toReversed()}`);
  return (
    hasSameWay && needsBackup(problem, a) === needsBackup(problem, b) && maxMsOf(problem, a) === maxMsOf(problem, b)
  );
}

/** Every way to serve or block the demands of a group. A demand that is not its group's first has one empty way. */
export function waysOf(
  problem: Problem,
  index: number,
  modes: readonly Mode[],
): { parts: Part[]; blocked_gbps: number }[] {
  const { grooming, blocking } = withDefaults(problem.parameters);
  const demand = problem.demands[index];
  const members = problem.demands.flatMap((other, at) =>
    at === index || (grooming !== "none" && other.gbps && mayShare(problem, demand, other))
      ? { demand: at + 1, gbps: other.gbps ?? 12.5 * other.slices }
      : [],
  );
  if (members[0].demand !== index + 1) return [{ parts: [], blocked_gbps: 0 }];
  return combinations(members.map((member) => (blocking ? [[member], []] : [[member]]))).flatMap((served) => {
    const blocked_gbps = sum(members.filter((member) => !served.includes(member)).map(({ gbps }) => gbps));
    const ways =
      served.length > 0 ? candidatesOf(problem, demand, modes, grooming === "none" ? undefined : served) : [[]];
    return ways.map((parts) => ({ parts, blocked_gbps }));
  });
}

/** The sets of modes that the design allows: one set, or under SMF one for each format that it may take. */
export function allowedModes(problem: Problem): Mode[][] {
  const { design, rate_gbps, blocking } = problem.parameters;
  const atRate = design.endsWith("MLR")
    ? [...problem.modes]
    : problem.modes
        .map((mode) => (mode.gbps_per_slice ? sized(mode, rate_gbps) : mode))
        .filter((mode) => mode.rate_gbps === rate_gbps);
  if (design.startsWith("MMF") || atRate.length === 0) return [atRate];
  const canServe = (modes: Mode[], demand: Demand) => candidatesOf(problem, demand, modes).length > 0;
  const demands = problem.demands.filter(
    (demand) => demand.gbps !== undefined && (!blocking || canServe(atRate, demand)),
  );
  const perSlice = (mode: Mode) => mode.rate_gbps / mode.slices;
  const formats = [...new Set(atRate.map(({ format }) => format))].map((name) =>
    atRate.filter(({ format }) => format === name),
  );
  const efficiencies = formats.map((modes) => {
    const enough = (least: number) =>
      demands.every((demand) =>
        canServe(
          modes.filter((mode) => perSlice(mode) >= least),
          demand,
        ),
      );
    return Math.max(0, ...modes.map(perSlice).filter(enough));
  });
  return formats.filter((_, at) => efficiencies[at] === Math.max(...efficiencies));
}

/** What one lightpath adds to `card_cost`. */
export function priceOf({ parameters, modes }: Problem, mode: Mode): number {
  if (parameters.prices === "table") return mode.price ?? Number.NaN;
  const slowest = Math.min(...modes.map(({ card_gbps }) => card_gbps));
  return mode.cards * parameters.gamma * parameters.alpha ** Math.log2(mode.card_gbps / slowest);
}
