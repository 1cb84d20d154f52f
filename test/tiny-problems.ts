// Problems small enough for brute force, for property tests.
import fc from "fast-check";
import { DESIGNS, type Demand, type Mode, type Network, type Problem, type Rules } from "../src/network/problem.js";
import { linkNetwork, RULES, ringNetwork } from "./cases.js";
import { allRoutes, hasTiedRoutes } from "./routings.js";

export const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));

const MODES: Mode[] = [
  { format: "dense", rate_gbps: 100, slices: 1, reach_km: 250, cards: 3, card_gbps: 25 },
  { format: "dense", rate_gbps: 200, slices: 2, reach_km: 150, cards: 3, card_gbps: 50 },
  { format: "far", rate_gbps: 100, slices: 2, reach_km: 700, cards: 1, card_gbps: 50 },
  { format: "far", rate_gbps: 200, slices: 3, reach_km: 700, cards: 1, card_gbps: 100 },
];

const size = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(100, 150, 200, 200).map((gbps) => ({ gbps })) },
  { weight: 1, arbitrary: whole(1, 4).map((slices) => ({ slices })) },
);

/** A circle of links with up to two more, which may run beside others. No two routes have the same length. */
export const tinyMesh: fc.Arbitrary<Network> = fc
  .tuple(whole(4, 5), fc.array(fc.tuple(whole(0, 4), whole(1, 3)), { maxLength: 2 }), fc.infiniteStream(whole(50, 130)))
  .map(([nodes, chords, lengths]) => {
    const steps = [...Array.from({ length: nodes }, (_, node) => [node, 1]), ...chords];
    return linkNetwork(
      steps.map(([from, by], at) => [
        (from % nodes) + 1,
        ((from + by) % nodes) + 1,
        lengths.next().value + 2 ** -(at + 1),
      ]),
    );
  });

const tinyRing = fc.tuple(whole(5, 7), fc.constantFrom(60, 110)).map(([nodes, km]) => ringNetwork(nodes, km));

/** Demands at random; or five that each overlap the next round the circle, where bounds and plans most often part. */
function demandsOn({ nodes }: Network): fc.Arbitrary<Demand[]> {
  const ends = (from: number, hops: number) => ({ source: nodes[from], target: nodes[(from + hops) % nodes.length] });
  const anywhere = fc.tuple(whole(0, nodes.length - 1), whole(1, nodes.length - 1), size);
  const stop = (index: number) => Math.floor((index * nodes.length) / 5);
  return fc.oneof(
    fc.array(
      anywhere.map(([from, hops, own]) => ({ ...ends(from, hops), ...own })),
      { minLength: 1, maxLength: 5 },
    ),
    fc
      .array(size, { minLength: 5, maxLength: 5 })
      .map((sizes) => sizes.map((own, at) => ({ ...ends(stop(at), stop(at + 2) - stop(at)), ...own }))),
  );
}

const prices = {
  design: fc.constantFrom(...DESIGNS, "MMF/MLR"),
  gamma: fc.constantFrom(0, 0, 0.1, 0.5, 1 / 3),
  alpha: fc.constantFrom(1, 1.4, 2.5),
  max_slices: fc.option(whole(3, 9), { freq: 2 }),
};

function problems(networks: fc.Arbitrary<Network>, rules: fc.Arbitrary<Partial<Rules>>): fc.Arbitrary<Problem> {
  return networks.chain((network) =>
    fc.tuple(demandsOn(network), rules).map(([demands, own]) => {
      const parameters = { ...RULES, time_limit_s: 120, ...own };
      return { ...network, modes: MODES, demands, parameters };
    }),
  );
}

export const ringProblems = problems(tinyRing, fc.record(prices));
export const meshProblems = problems(
  tinyMesh,
  fc.record({ ...prices, k_paths: whole(1, 2), bidirectional: fc.boolean() }),
);

/** Options for `fc.assert`. FLEXSWEEP_MORE_RUNS multiplies the runs, and FLEXSWEEP_SEED draws other problems. */
export function runs(numRuns: number): { seed: number; numRuns: number } {
  const { FLEXSWEEP_SEED = 1, FLEXSWEEP_MORE_RUNS = 1 } = process.env;
  return { seed: Number(FLEXSWEEP_SEED), numRuns: numRuns * Number(FLEXSWEEP_MORE_RUNS) };
}

export function under(problem: Problem, rules: Partial<Rules>): Problem {
  return { ...problem, parameters: { ...problem.parameters, ...rules } };
}

export const sometimes = <Value>(arbitrary: fc.Arbitrary<Value>) =>
  fc.oneof(fc.constant({}), fc.constant({}), arbitrary);

/** Two to four modes, which often tie in efficiency or price. Reach and OSNR each rule out some routes of a tiny network. */
const randomModes: fc.Arbitrary<Mode[]> = fc
  .uniqueArray(
    fc.record({
      format: fc.constantFrom("A", "B", "C"),
      rate_gbps: fc.constantFrom(100, 200),
      slices: whole(1, 3),
      reach_km: fc.constantFrom(150, 250, 400, 700),
      cards: whole(1, 3),
      card_gbps: fc.constantFrom(25, 50, 100),
      price: fc.oneof(
        whole(0, 9),
        whole(1, 900).map((cents) => cents / 100),
      ),
      watts: whole(0, 40),
      osnr_db: whole(14, 23),
    }),
    { minLength: 2, maxLength: 4, selector: ({ format, rate_gbps }) => format + rate_gbps },
  )
  .map((modes) => modes.map((mode) => ({ ...mode, gbd: 10 * mode.slices, osnr_db: mode.osnr_db + 2 * mode.slices })));

/** A mesh of one-way links, whose ways back have other lengths, and one of which may have none. */
const lopsidedMesh = fc.tuple(tinyMesh, fc.infiniteStream(whole(0, 60)), fc.boolean()).map(([{ fibres }, more, drop]) =>
  linkNetwork(
    fibres.slice(drop ? 1 : 0).map(({ source, target, km }) => [source, target, km + more.next().value]),
    true,
  ),
);

function withRandomModes(problem: Problem): fc.Arbitrary<Problem> {
  const gamma = fc.oneof({ weight: 4, arbitrary: prices.gamma }, fc.constantFrom(1e-9, 3e-7, 999_999.7));
  const priceScale = fc.oneof({ weight: 4, arbitrary: fc.constant(1) }, fc.constantFrom(1e-7, 12_345.67, 1e9));
  return fc.tuple(randomModes, gamma, priceScale).map(([drawn, gamma, scale]) => {
    const modes = drawn.map((mode) => ({ ...mode, price: scale * (mode.price ?? 0) }));
    return under({ ...problem, modes }, { gamma, rate_gbps: modes[0].rate_gbps });
  });
}

/** The paper's rules alone, on a random table of modes, with prices that may be tiny or huge. */
export const randomTableProblems = fc.oneof(ringProblems, meshProblems).chain(withRandomModes);

function planningRules({ nodes }: Network): fc.Arbitrary<Partial<Rules>> {
  const features: fc.Arbitrary<Partial<Rules>>[] = [
    fc.constant({ routing: "any" }),
    fc.record({ protection: fc.constantFrom("dedicated", "listed") }),
    fc.record({
      max_regenerators: whole(1, 2),
      regenerator_sites: fc.option(fc.subarray([...nodes], { minLength: 1 }), { freq: 2 }),
    }),
    fc.record({ blocking: fc.constant(true), max_slices: fc.option(whole(2, 6)) }),
    fc.constant({ prices: "table" }),
    fc.record({ slice_price: fc.constantFrom(0, 0.5, 4, 1e-6, 1e6) }),
    fc.record({ watt_price: fc.constantFrom(0.1, 1) }),
    fc.record({ reach: fc.constant("gsnr"), span_km: fc.constantFrom(60, 100), margin_db: whole(0, 2) }),
    fc.record({ guard_slices: whole(1, 2) }),
  ];
  return fc.tuple(...features.map(sometimes)).map((parts) => Object.assign({}, ...parts));
}

/** Ranges on one fibre or on both of a link. They may overlap. */
function occupiedOn({ fibres }: Network): fc.Arbitrary<Pick<Problem, "occupied">> {
  const range = fc
    .tuple(fc.constantFrom(...fibres), fc.boolean(), whole(0, 5), whole(0, 2))
    .map(([one, both, first_slice, more]) =>
      fibres
        .filter((fibre) => fibre === one || (both && fibre.link === one.link))
        .map(({ link, source, target }) => ({ link, source, target, first_slice, last_slice: first_slice + more })),
    );
  return fc.array(range, { minLength: 1, maxLength: 5 }).map((ranges) => ({ occupied: ranges.flat() }));
}

/** Some demands are marked for protection, and a few fix their route. Rules that multiply the ways leave fewer demands. */
function markDemands(problem: Problem, marks: Iterator<number>): Problem {
  const { protection = "none", max_regenerators = 0, routing } = problem.parameters;
  const most = 5 - (protection === "none" ? 0 : 2) - (max_regenerators > 0 || routing === "any" ? 1 : 0);
  const demands = problem.demands.slice(0, most).map((demand) => {
    const mark = marks.next().value;
    const fixed = mark < 3 ? allRoutes(problem, demand.source, demand.target)[mark] : undefined;
    return {
      ...demand,
      ...(protection === "listed" && { protection: mark % 2 === 0 }),
      ...(fixed && { route: [demand.source, ...fixed.map(({ target }) => target)] }),
    };
  });
  return { ...problem, demands };
}

/** Any mixture of the planning rules, with a random table of modes. It is never open which routes are the shortest. */
export const planningProblems: fc.Arbitrary<Problem> = fc
  .oneof(
    { weight: 4, arbitrary: meshProblems },
    problems(lopsidedMesh, fc.record({ ...prices, k_paths: whole(1, 3), bidirectional: fc.boolean() })),
    ringProblems,
  )
  .chain(withRandomModes)
  .chain((problem) =>
    fc
      .tuple(planningRules(problem), sometimes(occupiedOn(problem)), fc.infiniteStream(whole(0, 19)))
      .map(([rules, occupied, marks]) => markDemands(under({ ...problem, ...occupied }, rules), marks)),
  )
  .filter((problem) => !hasTiedRoutes(problem));
