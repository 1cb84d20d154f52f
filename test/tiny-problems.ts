// Problems small enough for brute force, for property tests.
import fc from "fast-check";
import { DESIGNS, type Demand, type Mode, type Network, type Problem, type Rules } from "../src/network/problem.js";
import { linkNetwork, RULES, ringNetwork } from "./cases.js";

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));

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

export function under(problem: Problem, rules: Partial<Rules>): Problem {
  return { ...problem, parameters: { ...problem.parameters, ...rules } };
}
