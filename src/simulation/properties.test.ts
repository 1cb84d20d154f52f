// Random runs with every rule in the mix, against the verifier and against a second model of the spectrum.
import fc from "fast-check";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { designProblems, FEATURE_NAMES } from "../../test/tiny-designs.js";
import { runs } from "../../test/tiny-problems.js";
import { POLICIES } from "../network/rules.js";
import { verify } from "../verify/verify.js";
import { run } from "./fixtures/runs.js";

const STATIC_RULES = { routing: "shortest", adjacency: "enforced", blocking: false, gamma: 0, watt_price: 0 };
const FEATURES = FEATURE_NAMES.filter((name) => !["grooming", "km_price", "paid_slices"].includes(name));

/** A tiny problem's demands arrive again and again. Some bands span several words of bits. */
const RUNS = fc
  .record({
    drawn: designProblems([], FEATURES).filter(({ demands }) => demands.length > 0),
    scale: fc.constantFrom(1, 1, 9),
    seed: fc.integer(),
  })
  .map(({ drawn, scale, seed }) => {
    const { demands, lit: _, ...problem } = drawn;
    const random = seedrandom(`${seed}`);
    const max_slices = (problem.parameters.max_slices ?? 8) * (problem.bands ? 1 : scale);
    const requests = Array.from({ length: 24 }, (_, at) => {
      const demand = demands[Math.floor(random() * demands.length)];
      const size = demand.gbps
        ? { gbps: demand.gbps * (0.5 + random()) }
        : { slices: demand.slices * (at % 2 ? scale : 1) };
      return { ...demand, ...size, arrival: at >> 1, holding: Math.ceil(random() * 8) };
    });
    const parameters = { ...problem.parameters, ...STATIC_RULES, max_slices };
    return { problem: { ...problem, parameters, demands: [] }, requests, seed };
  });

test("every built-in policy leaves a valid plan as it goes, and an empty spectrum at the end", async () => {
  const property = fc.asyncProperty(RUNS, fc.constantFrom(...POLICIES), async ({ problem, requests }, policy) => {
    for (const count of policy === "repack" ? [9] : [5, 11, 17, 24]) {
      const { plan, blocked } = await run(problem, { kind: "trace", requests: requests.slice(0, count) }, policy);
      const now = requests[count - 1].arrival;
      const living = requests
        .slice(0, count)
        .filter((one, at) => one.arrival + one.holding > now && !blocked.includes(at + 1));
      expect(plan.inputs.demands.map(({ gbps }) => gbps)).toEqual(living.map(({ gbps }) => gbps));
      expect(verify(JSON.parse(JSON.stringify(plan)))).toEqual([]);
    }
    // Once all have left, the same requests must meet the same fate.
    if (policy === "random-fit" || policy === "repack") return;
    const twice = [...requests, ...requests.map((one) => ({ ...one, arrival: one.arrival + 100 }))];
    const slots = (await run(problem, { kind: "trace", requests: twice }, policy)).rows.map((row) => row.first_slices);
    expect(slots.slice(24)).toEqual(slots.slice(0, 24));
  });
  await fc.assert(property, runs(50));
});

/** The spectrum as a set of slices for each fibre pair, kept from what a policy is told. */
class SecondModel {
  constructor(network, problem) {
    Object.assign(this, { network, guard: network.guard_slices });
    this.bands = network.bands ?? [{ first_slice: 0, last_slice: network.max_slices - 1 }];
    this.rows = network.fibre_list.map(({ pairs }) => Array.from({ length: pairs }, () => new Set()));
    for (const { link, source, pair = 1, first_slice, last_slice } of problem.occupied ?? []) {
      const fibre = problem.fibres.findIndex((one) => one.link === link && one.source === source);
      for (let slice = first_slice; slice <= last_slice; slice++) this.rows[fibre][pair - 1].add(slice);
    }
  }

  isFree(row, first, slices) {
    const band = this.bands.find((one) => first >= one.first_slice && first + slices - 1 <= one.last_slice);
    const counts = (slice) => !this.network.bands || (slice >= band.first_slice && slice <= band.last_slice);
    return !!band && ![...row].some((at) => counts(at) && at >= first - this.guard && at < first + slices + this.guard);
  }

  /** For each hop, the pairs with room. */
  pairsFor({ fibres, slices }, first) {
    const hops = this.network.bidirectional ? fibres.length / 2 : fibres.length;
    return fibres.slice(0, hops).map((fibre, hop) => {
      const both = [this.rows[fibre], this.rows[fibres[hops + hop] ?? fibre]];
      return [1, 2, 3].filter((pair) =>
        both.every((rows) => rows[pair - 1] && this.isFree(rows[pair - 1], first, slices)),
      );
    });
  }

  startsOf(lightpath) {
    return [...Array(this.network.max_slices).keys()].filter((first) =>
      this.pairsFor(lightpath, first).every((pairs) => pairs.length > 0),
    );
  }

  mark({ fibres, first_slice, slices, pairs = [1] }, method) {
    for (const [at, fibre] of fibres.entries())
      for (let slice = first_slice; slice < first_slice + slices; slice++)
        this.rows[fibre][pairs[at % pairs.length] - 1][method](slice);
  }

  measure() {
    const rows = this.rows.flat();
    const used = rows.flatMap((row) => [...row]).filter((slice) => slice < this.network.max_slices).length;
    const each = rows.flatMap((row) =>
      this.bands.map(({ first_slice, last_slice }) => {
        const marks = Array.from({ length: last_slice - first_slice + 1 }, (_, at) =>
          this.isFree(row, first_slice + at, 1) ? "o" : " ",
        );
        const blocks = marks
          .join("")
          .split(" ")
          .map(({ length }) => length);
        return 1 - Math.max(...blocks) / blocks.reduce((a, b) => a + b) || 0;
      }),
    );
    return [(100 * used) / rows.length / this.network.max_slices, each.reduce((a, b) => a + b) / each.length];
  }
}

test("a policy that decides at random is told the true starts and departures, and the means over time are right", async () => {
  const property = fc.asyncProperty(RUNS, async ({ problem, requests, seed }) => {
    const random = seedrandom(`policy ${seed}`);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const isLimited = problem.parameters.reach === "gsnr" || problem.modes.some((mode) => mode.min_thz ?? mode.max_thz);
    const everySlice = (ranges) =>
      ranges.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, at) => low + at));
    // Every event is at a whole time, and there are arrivals at each, so the state holds from one time to the next.
    const atTime = [];
    const policy = (network) => {
      const model = new SecondModel(network, problem);
      return ({ candidates, departures, arrival, gbps }) => {
        for (const { lightpaths } of departures) for (const lightpath of lightpaths) model.mark(lightpath, "delete");
        const inUse = [...model.rows[0][0]].filter((slice) => slice < network.max_slices).sort((a, b) => a - b);
        expect([everySlice(network.spectrum.ranges(0)), network.spectrum.used(0)]).toEqual([inUse, inUse.length]);
        const candidate = pick([...candidates.keys()]);
        const lightpaths = candidates[candidate]?.lightpaths ?? [];
        for (const lightpath of lightpaths) {
          const [told, free] = [everySlice(lightpath.starts), model.startsOf(lightpath)];
          expect(told).toEqual(isLimited ? told.filter((first) => free.includes(first)) : free);
        }
        if (gbps && candidates.length > 0)
          expect(lightpaths.reduce((sum, one) => sum + one.rate_gbps, 0)).toBeGreaterThanOrEqual(gbps);
        const placed = [];
        for (const { fibres, slices, starts } of lightpaths) {
          const free = model.startsOf({ fibres, slices });
          const first_slice = pick(everySlice(starts).filter((first) => free.includes(first)));
          if (first_slice === undefined) break;
          placed.push({
            fibres,
            slices,
            first_slice,
            pairs: model.pairsFor({ fibres, slices }, first_slice).map(pick),
          });
          model.mark(placed.at(-1), "add");
        }
        const fits = placed.length > 0 && placed.length === lightpaths.length;
        if (!fits) for (const lightpath of placed) model.mark(lightpath, "delete");
        atTime[arrival] = model.measure();
        return fits
          ? { candidate, first_slices: placed.map((one) => one.first_slice), pairs: placed.map((one) => one.pairs) }
          : null;
      };
    };
    const { metrics, plan } = await run(problem, { kind: "trace", requests }, policy);
    expect(verify(plan)).toEqual([]);
    const mean = (index) => atTime.slice(0, -1).reduce((sum, values) => sum + values[index], 0) / (atTime.length - 1);
    expect([metrics.utilisation_pct, metrics.fragmentation]).toEqual([
      expect.closeTo(mean(0), 8),
      expect.closeTo(mean(1), 8),
    ]);
  });
  await fc.assert(property, runs(40));
});
