import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../test/candidates.js";
import { linkNetwork, RULES } from "../../test/cases.js";
import { runs } from "../../test/tiny-problems.js";
import { Candidates, ProblemContext } from "./candidates.js";
import { carriedOn } from "./carried.js";

const mode = fc.record({
  rate_gbps: fc.constantFrom(100, 150, 200, 400),
  slices: fc.integer({ min: 1, max: 6 }),
  price: fc.integer({ min: 0, max: 9 }),
});
const drawn = (rates, most) =>
  fc.record({
    modes: fc.array(mode, { minLength: 1, maxLength: 3 }),
    rates: fc.array(rates, { minLength: 2, maxLength: most }),
    splitting: fc.boolean(),
  });
const CLIENTS = fc.constantFrom(10, 10, 25, 40, 60, 70, 100, 130);

/** One group on one link. */
function groomed({ modes, rates, splitting }, blocking = false) {
  const context = new ProblemContext({
    ...linkNetwork([["A", "B", 100]]),
    parameters: { ...RULES, prices: "table", grooming: "direct", splitting, blocking },
    modes: modes.map((own, at) => ({ ...own, format: `F${at}`, reach_km: 1000, cards: 1, card_gbps: 100 })),
    demands: rates.map((gbps) => ({ source: "A", target: "B", gbps })),
  });
  const [group] = context.groups;
  const candidates = new Candidates(context, context.problem.modes);
  return { context, group, candidates, ...candidates.routingsOn(group, context.router.shortest(group, 1).sets[0], 1) };
}

/** The most Gb/s that lightpaths of these rates carry, by trying each demand in each of them and in none. */
function mostCarried(rates, rooms, splitting) {
  if (rates.length === 0) return 0;
  const [gbps, ...rest] = rates;
  const own = splitting ? [sum(rooms)] : rooms;
  const placed = own.flatMap((room, at) =>
    room < gbps || own.indexOf(room) < at ? [] : gbps + mostCarried(rest, own.with(at, room - gbps), splitting),
  );
  return Math.max(mostCarried(rest, own, splitting), ...placed);
}

/** Every choice of up to `count` lightpaths. */
function choices(modes, count) {
  if (modes.length === 0 || count === 0) return [[]];
  return [...choices(modes.slice(1), count), ...choices(modes, count - 1).map((rest) => [modes[0], ...rest])];
}

function expectValid({ context, routings }, { splitting }) {
  for (const { segments, blockedGbps = 0 } of routings) {
    for (const { modes } of segments[0].splits.list) {
      const carried = carriedOn(context, 0, segments[0], modes);
      const loads = carried.map((own) => sum(own.map(({ gbps }) => gbps)));
      expect(loads.every((load, at) => load > 0 && load <= modes[at].gbps * (1 + 1e-9))).toBe(true);
      const served = new Set(carried.flat().map(({ demand }) => demand));
      expect(sum(loads)).toBeCloseTo(sum([...served].map((demand) => context.inputs.demands[demand - 1].gbps)), 6);
      expect(sum(loads) + blockedGbps).toBeCloseTo(context.problem.demands[0].gbps, 6);
      if (!splitting) expect(carried.flat()).toHaveLength(served.size);
    }
  }
}

test("whatever some lightpaths can carry of a group, a listed candidate carries with no more slices and cost", () =>
  fc.assert(
    fc.property(drawn(CLIENTS, 5), (draw) => {
      const found = groomed(draw, true);
      expect(found.complete).toBe(true);
      expectValid(found, draw);
      const listed = found.routings.flatMap(({ segments, blockedGbps = 0 }) =>
        segments[0].splits.list.map(({ width, cost }) => ({ width, cost, gbps: sum(draw.rates) - blockedGbps })),
      );
      for (const lit of choices(draw.modes, 4)) {
        const gbps = mostCarried(
          draw.rates,
          lit.map(({ rate_gbps }) => rate_gbps),
          draw.splitting,
        );
        const [width, cost] = [sum(lit.map(({ slices }) => slices)), sum(lit.map(({ price }) => price))];
        if (gbps > 0)
          expect(listed.some((own) => own.gbps >= gbps && own.width <= width && own.cost <= cost)).toBe(true);
      }
    }),
    runs(100),
  ));

test("a group too large for exact packing still gets valid candidates, and pricing stays below all of them", () =>
  fc.assert(
    fc.property(
      drawn(
        fc.integer({ min: 500, max: 9900 }).map((rate) => rate / 100),
        60,
      ),
      fc.integer({ min: 0, max: 20 }),
      (draw, cents) => {
        const found = groomed(draw, true);
        expectValid(found, draw);
        const weights = { equipment: 1, fibres: Float64Array.of(2, 2), blocked: cents / 100 };
        const { bound } = found.candidates.pricing(weights, () => false).cheapest(found.group, 0);
        const prices = found.routings.flatMap(({ segments, blockedGbps = 0 }) =>
          segments[0].splits.list.map(({ width, cost }) => 2 * width + cost + weights.blocked * blockedGbps),
        );
        expect(found.routings[0].blockedGbps).toBeUndefined();
        expect(bound).toBeLessThanOrEqual(Math.min(...prices) + 1e-6);
      },
    ),
    {
      ...runs(4),
      examples: [
        [
          {
            modes: [
              { rate_gbps: 400, slices: 6, price: 9 },
              { rate_gbps: 100, slices: 2, price: 4 },
            ],
            rates: Array.from({ length: 40 }, (_, at) => 11.37 + 2.113 * at),
            splitting: false,
          },
          6,
        ],
      ],
    },
  ));
