import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { linkNetwork, meshNetwork } from "../../test/cases.js";
import { erlangB } from "../../test/erlang-b.js";
import { verify } from "../verify/verify.js";
import { arrivals, oneFibre, problemOf, run, traceOf } from "./fixtures/runs.js";

const TRACES = readFileSync(new URL("../../test/cases/traces.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const A_TO_B = { pairs: [{ source: "A", target: "B", gbps: 1 }] };
const QUIET = { onDecisions: undefined, listsBlocked: false };

test.each(TRACES)("trace %# blocks the reference's requests", async ({ network, blocked, requests, ...rules }) => {
  const problem = problemOf(meshNetwork(network), rules);
  for (const [policy, numbers] of Object.entries(blocked)) {
    expect((await run(problem, traceOf(requests), policy)).blocked, policy).toEqual(numbers);
  }
});

test.each([
  ["ksp-ff", { max_slices: 10 }, 10],
  ["random-fit", { max_slices: 10 }, 10],
  ["ksp-ff", { max_slices: 19, guard_slices: 1 }, 10],
  ["least-loaded", { max_slices: 4, max_fibres: 2 }, 8],
])("one fibre gives Erlang's B formula: %s, %j", async (policy, rules, servers) => {
  const { metrics } = await run(oneFibre(rules), arrivals(8, 250_000, A_TO_B), policy, QUIET);
  const lost = erlangB(8, servers);
  // The standard error is about 0.13 points of blocking.
  expect(Math.abs(metrics.blocking_pct - 100 * lost)).toBeLessThan(0.5);
  expect(metrics.carried_tbps / (8 * (1 - lost) * 0.05)).toBeCloseTo(1, 1.7);
  expect(metrics.utilisation_pct / ((800 * (1 - lost)) / rules.max_slices / (rules.max_fibres ?? 1))).toBeCloseTo(
    1,
    1.7,
  );
});

test("a long run, which follows fragmentation only in part, agrees with its replay, which follows it throughout", async () => {
  const problem = oneFibre({ max_slices: 12 });
  const drawn = await run(problem, arrivals(7, 60_000, A_TO_B));
  const replay = await run(
    problem,
    {
      kind: "trace",
      requests: drawn.rows.map((row) => ({
        ...row,
        slices: undefined,
        route: undefined,
        protection: undefined,
        max_ms: undefined,
      })),
    },
    "ksp-ff",
    QUIET,
  );
  expect(replay.metrics).toEqual({ ...drawn.metrics, fragmentation: expect.closeTo(drawn.metrics.fragmentation, 1.7) });
});

test("the metrics of a trace are those worked out by hand", async () => {
  // Of 6 slices, 0-1 are taken from time 0 to 2, and 2 from time 1 on. At time 3 the free blocks have 2 and 3 slices.
  const trace = traceOf([
    [0, 2, "A", "B", 100],
    [1, 9, "A", "B", 50],
    [4, 1, "A", "B", 200],
  ]);
  const { metrics, blocked } = await run(oneFibre({ max_slices: 6 }), trace);
  expect(blocked).toEqual([3]);
  expect(metrics).toEqual({
    blocking_pct: expect.closeTo(100 / 3),
    bandwidth_blocking_pct: expect.closeTo((100 * 200) / 350),
    carried_tbps: expect.closeTo((0.1 + 0.15 + 2 * 0.05) / 4, 9),
    utilisation_pct: expect.closeTo((100 * (2 + 3 + 2 * 1)) / 4 / 6),
    fragmentation: expect.closeTo((2 * (1 - 3 / 5)) / 4, 9),
  });
});

test("at equal times a departure comes first, even where the sum of the times is rounded up", async () => {
  const trace = traceOf([
    [0.1, 0.2, "A", "B", 50],
    [0.3, 1, "A", "B", 50],
    [1.299999999, 1, "A", "B", 50],
  ]);
  expect((await run(oneFibre({ max_slices: 1 }), trace)).blocked).toEqual([3]);
});

test("all loads, policies and holding times see the same draws, and another replication sees others", async () => {
  const problem = problemOf(meshNetwork("six"), { max_slices: 8 });
  const rates = [{ gbps: 25, to_gbps: 100, weight: 1 }];
  const drawsOf = async (load, policy, more, replication) =>
    (await run(problem, arrivals(load, 300, { rates, ...more }), policy, { replication })).rows.map(
      ({ source, target, gbps, arrival }) => [source, target, gbps, (arrival * load).toFixed(6)].join(),
    );
  const first = await drawsOf(10, "ksp-ff");
  expect(await drawsOf(77, "random-fit", { holding: "truncated" })).toEqual(first);
  expect(await drawsOf(10, "ksp-ff", {}, 2)).not.toEqual(first);
});

test("draws follow the listed Gb/s, the mix of rates and the truncated holding time", async () => {
  const problem = problemOf(linkNetwork([["A", "B", 100]]), { max_slices: 8 });
  const pairs = [...A_TO_B.pairs, { source: "B", target: "A", gbps: 3 }];
  const rates = [{ gbps: 25, to_gbps: 28, weight: 1 }];
  const { rows } = await run(problem, arrivals(5, 20_000, { pairs, rates, holding: "truncated" }));
  const mean = (of) => rows.reduce((sum, row) => sum + of(row), 0) / rows.length;
  expect(mean(({ source }) => source === "B")).toBeCloseTo(0.75, 1.7);
  expect(new Set(rows.map(({ gbps }) => gbps))).toEqual(new Set([25, 26, 27, 28]));
  expect(mean(({ holding }) => holding)).toBeCloseTo((1 - 3 * Math.exp(-2)) / (1 - Math.exp(-2)), 1.5);
  expect(mean(({ holding }) => holding >= 2)).toBe(0);
});

test("the warm-up is served, and not counted", async () => {
  const problem = oneFibre({ max_slices: 3 });
  const all = await run(problem, arrivals(5, 500, A_TO_B));
  const counted = await run(problem, arrivals(5, 300, { ...A_TO_B, warmup_requests: 200 }));
  expect(counted.blocked).toEqual(all.blocked.filter((number) => number > 200));
  expect(counted.metrics.blocking_pct).toBe((100 * counted.blocked.length) / 300);
});

test("random-fit takes each free slot equally often", async () => {
  const trace = traceOf(Array.from({ length: 3000 }, (_, time) => [time, 0.5, "A", "B", 100]));
  const occupied = [{ link: "1", source: "A", target: "B", first_slice: 3, last_slice: 37 }];
  const { rows } = await run(oneFibre({ max_slices: 40 }, { occupied }), trace, "random-fit");
  const counts = ["0", "1", "38"].map((first) => rows.filter((row) => row.first_slices === first).length);
  expect(counts[0] + counts[1] + counts[2]).toBe(3000);
  for (const count of counts) expect(Math.abs(count - 1000)).toBeLessThan(100);
});

test("repack serves a request that only fragmentation blocks, and no request for which there is no room", async () => {
  const trace = traceOf([
    [0, 1, "A", "B", 50],
    [0, 9, "A", "B", 50],
    [2, 9, "A", "B", 100],
    [3, 9, "A", "B", 50],
  ]);
  const problem = oneFibre({ max_slices: 3 });
  expect((await run(problem, trace, "ksp-ff")).blocked).toEqual([3]);
  const { blocked, plan } = await run(problem, trace, "repack");
  expect([blocked, verify(plan)]).toEqual([[4], []]);
});

test("SMF takes the most efficient format that reaches between all nodes with traffic, whoever is living", async () => {
  const line = linkNetwork([
    ["A", "B", 600],
    ["B", "C", 600],
  ]);
  const formatsOf = async (more) => {
    const { rows, plan } = await run(problemOf(line, { design: "SMF/MLR", max_slices: 99 }), arrivals(0.1, 50, more));
    expect(verify(plan)).toEqual([]);
    return [...new Set(rows.map(({ formats }) => formats))];
  };
  expect([await formatsOf({}), await formatsOf(A_TO_B)]).toEqual([["8QAM"], ["16QAM"]]);
});

test("where a band's noise rules a format out, a wider one is used there once the other band is full", async () => {
  const mode = { reach_km: 1e9, cards: 1, card_gbps: 100, rate_gbps: 100, gbd: 20 };
  const modes = [
    { ...mode, format: "dense", slices: 2, osnr_db: 22 },
    { ...mode, format: "robust", slices: 3, osnr_db: 5 },
  ];
  const bands = [
    { band: "C", from_thz: 193, to_thz: 193.05 },
    { band: "L", from_thz: 188, to_thz: 188.05, noise_figure_db: 20 },
  ];
  const problem = oneFibre({ max_slices: 8, reach: "gsnr" }, { modes, bands });
  const { rows, plan } = await run(problem, traceOf(Array(4).fill([0, 1, "A", "B", 100])));
  expect(rows.map(({ formats, first_slices }) => `${formats} ${first_slices}`)).toEqual([
    "dense 0",
    "dense 2",
    "robust 4",
    "null null",
  ]);
  expect(verify(plan)).toEqual([]);
});

test.each([
  ["no route", ["B", "A", 50]],
  ["too little spectrum", ["A", "B", 500]],
])("a request with %s is blocked, with a warning", async (_, request) => {
  const { blocked, warnings, plan } = await run(oneFibre({ max_slices: 4 }), traceOf([[0, 1, ...request]]), "repack");
  expect([blocked, warnings, verify(plan)]).toEqual([[1], [expect.stringMatching(/even in an empty network/)], []]);
});

test.each([
  [undefined, /must be null, or have candidate and first_slices, and it is undefined/],
  [{ candidate: 1, first_slices: [0] }, /one of the request's 1 candidate, and it is 1/],
  [{ candidate: 0, first_slices: [] }, /must list 1 whole number/],
  [{ candidate: 0, first_slices: [0.5] }, /must list 1 whole number/],
  [{ candidate: 0, first_slices: [2] }, /does not fit at slice 2. Its starts are \[\[3,4\]\]/],
  [{ candidate: 0, first_slices: [5] }, /does not fit at slice 5/],
  [{ candidate: 0, first_slices: [2 ** 40] }, /does not fit/],
  [{ candidate: 0, first_slices: [3], pairs: [[2]] }, /does not fit at slice 3 of the pairs \[2\]/],
  [{ answer: null, metrics: 3 }, /metrics must give a number for each name/],
])("the decision %j is refused", async (decision, message) => {
  const policy = () => (request) => (request.number === 1 ? { candidate: 0, first_slices: [0] } : decision);
  const trace = traceOf(Array(2).fill([0, 1, "A", "B", 100]));
  await expect(run(oneFibre({ max_slices: 6, guard_slices: 1 }), trace, policy)).rejects.toThrow(message);
});

test("a policy can't change its candidates, which later requests share", async () => {
  const policy = () => (request) => request.candidates[0].lightpaths[0].fibres.pop();
  await expect(run(oneFibre({ max_slices: 6 }), traceOf([[0, 1, "A", "B", 50]]), policy)).rejects.toThrow(TypeError);
});
