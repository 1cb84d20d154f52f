// Tiny problems that mix the planning rules with risks, delay, grooming, elastic modes, bands and fibre pairs.
import fc from "fast-check";
import type { Band, Demand, Mode, Problem } from "../src/network/problem.js";
import { bruteForce, type Optimum } from "./brute-force.js";
import { linkNetwork } from "./cases.js";
import { allRoutes, hasTiedRoutes, lengthOf } from "./routings.js";
import { bandsOf } from "./signal.js";
import { TOO_HARD } from "./tally.js";
import { planningProblems, under, whole } from "./tiny-problems.js";

/** Draws a whole number below the given one. */
type Draw = (below: number) => number;
type Feature = (problem: Problem, draw: Draw) => Problem;

const pick = <Item>(draw: Draw, ...items: Item[]): Item => items[draw(items.length)];

/** Gives both fibres of a link the same further fields. */
function byLink(problem: Problem, fields: () => object): Problem {
  const drawn = new Map(problem.fibres.map(({ link }) => [link, fields()]));
  return { ...problem, fibres: problem.fibres.map((fibre) => ({ ...fibre, ...drawn.get(fibre.link) })) };
}

function protecting(problem: Problem): Problem {
  if (problem.parameters.protection !== undefined) return problem;
  return under({ ...problem, demands: problem.demands.slice(0, 2) }, { protection: "dedicated" });
}

/**
 * The shortest route from 1 to 4 is 1-2-3-4, and no other shares no link with it. 1-2-4 and 1-3-4 are a pair. A way
 * round through 5 joins that route at a node.
 */
const trap: Feature = ({ occupied: _, ...problem }, draw) => {
  const links = [
    [1, 2, 50],
    [2, 3, 10],
    [3, 4, 50],
    [1, 3, 90],
    [2, 4, 100],
    [1, 5, 40],
    [5, 2, 40],
  ].slice(0, pick(draw, 5, 7));
  const network = linkNetwork(links.map(([from, to, km], at) => [from, to, km + draw(9) + 2 ** -(at + 1)]));
  const demands = problem.demands.slice(0, 2).map(({ route: _, ...demand }, at) => ({
    ...demand,
    source: `${1 + at * draw(3)}`,
    target: "4",
  }));
  return under({ ...problem, ...network, demands }, { protection: "dedicated", regenerator_sites: null });
};

const risks: Feature = (problem, draw) =>
  under(
    byLink(protecting(problem), () => pick(draw, {}, {}, {}, { srlg: ["a"] }, { srlg: ["b"] }, { srlg: ["a", "c"] })),
    { disjoint: pick(draw, "node", "srlg", "node+srlg") },
  );

/** A limit is the delay of one of the routes, just so or a little more, so that it binds. */
const delay: Feature = (problem, draw) => {
  const limitOf = ({ source, target }: Demand) =>
    (lengthOf(pick(draw, ...allRoutes(problem, source, target), []) ?? []) || 300) * 0.005 + pick(draw, 0, 0.2);
  if (draw(3) === 0) return under(problem, { max_ms: Math.max(...problem.demands.map(limitOf)) });
  const demands = problem.demands.map((demand) => (draw(3) > 0 ? { ...demand, max_ms: limitOf(demand) } : demand));
  return under({ ...problem, demands }, { max_ms: "listed" });
};

const elastic: Feature = (problem, draw) => {
  const formats = new Map(problem.modes.map((mode) => [mode.format, mode]));
  const changed = [...formats.values()].filter((_, at) => at === 0 || draw(3) > 0);
  const modes = changed.map((mode): Mode => {
    const gbps_per_slice = pick(draw, 62.5, 75, 100, 150);
    return { ...mode, gbps_per_slice, rate_gbps: gbps_per_slice, slices: 1, gbd: 10 };
  });
  const kept = problem.modes.filter(({ format }) => !changed.some((mode) => mode.format === format));
  return { ...problem, modes: [...modes, ...kept] };
};

/** Each of the first demands becomes up to three small ones, of which some run the other way. */
const grooming: Feature = (problem, draw) => {
  const isSimple = problem.parameters.protection === undefined && !problem.parameters.max_regenerators;
  const demands = problem.demands.slice(0, isSimple ? 3 : 2).flatMap((demand): Demand[] =>
    Array.from({ length: demand.gbps ? 1 + draw(3) : 1 }, (_, at) => {
      const { source, target, route } = demand;
      const back = { source: target, target: source, ...(route && { route: route.toReversed() }) };
      const rate = demand.gbps && { gbps: pick(draw, 10, 40, 60, 60, 70, 100, 130) };
      return { ...demand, ...rate, ...(at === 1 && draw(3) === 0 && back) } as Demand;
    }),
  );
  const cuts = problem.parameters.protection && problem.parameters.max_regenerators && { max_regenerators: 1 };
  return under({ ...problem, demands: demands.slice(0, cuts ? 3 : 9) }, { grooming: "direct", ...cuts });
};

/** Brute force tries every slot here, so the band and the demands are few. */
function narrowed(problem: Problem, draw: Draw): Problem {
  const { max_slices, protection, grooming } = problem.parameters;
  const demands = problem.demands.slice(0, (protection ? 2 : 4) + (grooming ? 1 : 0));
  return under({ ...problem, demands }, { max_slices: max_slices ?? 3 + draw(5) });
}

const bands: Feature = (problem, draw) => {
  const listed = [193, 188, 197].slice(0, pick(draw, 1, 2, 2, 2, 3)).map(
    (from_thz, at): Band => ({
      band: "CLS"[at],
      from_thz,
      to_thz: from_thz + (2 + draw(4)) / 80,
      ...(draw(2) === 0 && { noise_figure_db: pick(draw, 3, 10, 13) }),
    }),
  );
  const max_slices = bandsOf({ bands: listed }).at(-1)?.to ?? 0;
  const occupied = problem.occupied?.filter(({ last_slice }) => last_slice < max_slices);
  const lit = listed.length > 1 &&
    draw(4) === 0 && { lit: [{ link: pick(draw, ...problem.fibres).link, pair: 1, band: "L" }] };
  const band_price = pick(draw, 0, 0.5, 3, 20);
  return narrowed(under({ ...problem, bands: listed, occupied, ...lit }, { max_slices, band_price }), draw);
};

const pairs: Feature = (drawn, draw) => {
  const fibre_price = pick(draw, 0, 0.003, 0.03, 0.3);
  const problem = narrowed(under(drawn, { fibre_price }), draw);
  if (draw(3) === 0)
    return under(
      byLink(problem, () => ({ max_fibres: 1 + draw(3) })),
      { max_fibres: "listed" },
    );
  const max_fibres = pick(draw, 2, 2, 3);
  const occupied = problem.occupied?.map((range) => (draw(3) === 0 ? { ...range, pair: max_fibres } : range));
  const lit = [...(problem.lit ?? []), { link: pick(draw, ...problem.fibres).link, pair: max_fibres }];
  return under({ ...problem, occupied, ...(draw(4) === 0 && { lit }) }, { max_fibres });
};

const tuning: Feature = (problem, draw) => {
  const somewhere = () => pick(draw, ...bandsOf(problem)).thz + (2 + draw(8)) / 160;
  const modes = problem.modes.map((mode) => ({
    ...mode,
    ...pick(draw, {}, { min_thz: somewhere() }, { max_thz: somewhere() }),
  }));
  return narrowed({ ...problem, modes }, draw);
};

const terminals: Feature = (problem, draw) => {
  const modes = problem.modes.map((mode) => ({ ...mode, ...pick(draw, {}, { tx_osnr_db: 26 + draw(9) }) }));
  return under({ ...problem, modes }, { reach: "gsnr", add_drop_osnr_db: pick(draw, 28, 33, 38) });
};

/** In the order in which they are applied. */
const FEATURES = {
  trap,
  risks,
  delay,
  hops: (problem, draw) => under(problem, { route_order: "hops", k_paths: 1 + draw(2) }),
  km_price: (problem, draw) => under(problem, { km_price: pick(draw, 0.002, 0.03, 1) }),
  paid_slices: (problem, draw) => ({ ...problem, paid_slices: 1 + draw(7) }),
  elastic,
  terminals,
  grooming,
  splitting: (problem) => under(problem, { splitting: false }),
  bands,
  pairs,
  tuning,
} satisfies Record<string, Feature>;

export type FeatureName = keyof typeof FEATURES;
export const FEATURE_NAMES = Object.keys(FEATURES) as FeatureName[];

/** An elastic lightpath's GSNR depends on its group's rate, while brute force finds SMF's format demand by demand. */
function isFormatOpen({ parameters: { design, grooming, reach }, modes }: Problem): boolean {
  return design === "SMF/MLR" && grooming === "direct" && reach === "gsnr" && modes.some((mode) => mode.gbps_per_slice);
}

/** Problems that have every feature in `always`, and a quarter of those in `sometimes`. No routes tie for a place. */
export function designProblems(
  always: readonly FeatureName[] = [],
  sometimes: readonly FeatureName[] = FEATURE_NAMES,
): fc.Arbitrary<Problem> {
  // planningProblems holds a stream, and fast-check drops what follows such a value when it copies a tuple.
  return fc
    .tuple(fc.array(whole(0, 2519), { minLength: 200, maxLength: 200 }), planningProblems)
    .map(([numbers, problem]) => {
      let drawn = 0;
      const draw: Draw = (below) => numbers[drawn++ % numbers.length] % below;
      const names = FEATURE_NAMES.filter(
        (name) => (draw(4) === 3 && sometimes.includes(name)) || always.includes(name),
      );
      // A plan is plain JSON, which has no undefined fields.
      return JSON.parse(JSON.stringify(names.reduce((own, name) => FEATURES[name](own, draw), problem))) as Problem;
    })
    .filter((problem) => !hasTiedRoutes(problem) && !isFormatOpen(problem));
}

/** `bruteForce` inside a property, which is skipped if the problem has too many plans to try. */
export function optimumOrSkip(problem: Problem): Optimum | undefined {
  try {
    return bruteForce(problem, 40_000);
  } catch (error) {
    fc.pre(error !== TOO_HARD);
    throw error;
  }
}
