import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../../../test/flexsweep.js";
import { exactly, measured, RULE, unmeasured } from "../../harness/fixtures/outcomes.js";
import { Runner } from "../../harness/runner.js";
import { randomTraffic, scenario } from "./fixtures/scenarios.js";
import { SCENARIO_JOB } from "./job.js";

function noisy({ point: scenario, seed, replication }) {
  const random = seedrandom(`${seed}/${replication}/${scenario.rules.gamma}\0`);
  return measured(10 + Math.floor(random() * (3 + 10 * scenario.rules.gamma)));
}

/** An executor that notes what it solves. With `random`, it is late, drops tasks, hands them back and repeats itself. */
function standIn({ slots = 1, outcomeOf = noisy, random = undefined } = {}) {
  const tasks = [];
  async function solve(batch, onReport) {
    for (const [index, task] of batch.entries()) {
      do await nextTurn();
      while (random?.() < 0.6);
      const report = { solved: [], faults: [], returned: [], ms: 1 };
      const whim = random?.() ?? 1;
      if (whim < 0.05) return;
      if (whim < 0.1) report.returned.push(index);
      else report.solved.push([index, outcomeOf(task)]);
      tasks.push(task);
      onReport(report);
      if (whim < 0.2) onReport(report);
    }
  }
  return { slots, batchMs: 8, solve, close: async () => {}, tasks };
}

async function run(work, executor = standIn(), fingerprint = "solver") {
  const runner = new Runner(SCENARIO_JOB, executor, fingerprint);
  const result = await runner.replicate({ seed: 1, rule: RULE, ...work }).finally(() => runner.close());
  return { ...result, tasks: executor.tasks };
}

const fixed = (place, gbps = 200) => ({ kind: "fixed", demands: [{ source: "1", target: "2", gbps, place }] });
const journalFolder = () => join(tempFolder(), ".flexsweep");

describe("scheduling", () => {
  const scenarios = [
    scenario(),
    scenario({ gamma: 1 }),
    scenario({ gamma: 0.5 }, randomTraffic(2)),
    scenario({}, fixed("a.csv:2")),
  ];

  test("points that share their demands stop together, and the others by themselves", async () => {
    const counts = async (list) => (await run({ points: list })).points.map(({ outcomes }) => outcomes.length);
    const alone = (await Promise.all(scenarios.map((one) => counts([one])))).flat();
    expect(new Set(alone).size).toBe(4);
    expect(await counts(scenarios)).toEqual([alone[1], alone[1], alone[2], 1]);
  });

  test("the result is the same in whatever order, and however often, replications arrive", async () => {
    const { points } = await run({ points: scenarios });
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 40 }), fc.nat(), async (slots, seed) => {
      const disturbed = await run({ points: scenarios }, standIn({ slots, random: seedrandom(`${seed}\0`) }));
      expect(disturbed.points).toEqual(points);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test("little is solved past the stop, and progress ends at the true count", async () => {
    const seen = [];
    const rule = { ...RULE, precision: 0.02 };
    const { points, solved, tasks } = await run({ points: scenarios, rule, onProgress: (now) => seen.push(now) });
    expect(solved).toBe(points.flatMap((point) => point.outcomes).length);
    expect(tasks.length).toBeLessThan(1.05 * solved);
    expect(seen.every(({ done, expected }) => done <= expected)).toBe(true);
    expect(seen.at(-1)).toEqual({ done: solved, expected: solved, reused: 0 });
  });

  test("identical problems are solved once, across points and experiments", async () => {
    const executor = standIn();
    const runner = new Runner(SCENARIO_JOB, executor, "solver");
    const work = { seed: 1, rule: exactly(20), reuse: "none" };
    const first = await runner.replicate({ ...work, points: [scenario(), scenario()] });
    const second = await runner.replicate({ ...work, points: [scenario({ gamma: 1 }), scenario()] });
    expect(executor.tasks).toHaveLength(40);
    expect(second).toMatchObject({ solved: 20, reused: 20 });
    expect([first.points[1], second.points[1]]).toEqual([first.points[0], first.points[0]]);
  });

  test("each outcome that counts is shown in order, and an error there stops the run", async () => {
    const seen = [];
    const onOutcome = (point, replication) => {
      if (seen.push([point, replication]) === 3) throw new Error("enough");
    };
    await expect(run({ points: scenarios.slice(0, 2), onOutcome })).rejects.toThrow("enough");
    expect(seen.join(" ")).toBe("0,1 1,1 0,2");
  });

  test("an abort rejects with its reason, and what was finished is kept", async () => {
    const work = { points: [scenario()], seed: 1, rule: exactly(100), journalFolder: journalFolder() };
    const stop = new AbortController();
    const runner = new Runner(SCENARIO_JOB, standIn(), "solver", stop.signal);
    const onProgress = ({ done }) => done === 40 && stop.abort("enough");
    await expect(runner.replicate({ ...work, onProgress })).rejects.toBe("enough");
    await runner.close();
    expect(await run(work)).toMatchObject({ reused: 40, solved: 60 });
  });
});

describe("earlier work", () => {
  test("more points or a tighter precision solve only what is new, and change no number", async () => {
    const work = { points: [scenario()], journalFolder: journalFolder() };
    await run({ ...work, rule: exactly(30) });
    expect((await run({ ...work, rule: exactly(30) })).tasks).toEqual([]);
    const wider = { points: [scenario({ gamma: 1 }), scenario()], rule: { ...RULE, precision: 0.03 } };
    const resumed = await run({ ...work, ...wider });
    expect(resumed.reused).toBe(30);
    expect(resumed.points).toEqual((await run(wider)).points);
  });

  const base = scenario();
  const fibres = base.network.fibres.map((fibre) => ({ ...fibre, km: 91 }));
  test.each([
    ["a rule", { points: [scenario({ alpha: 1.1 })] }],
    ["the traffic", { points: [scenario({}, randomTraffic(2))] }],
    ["a length", { points: [{ ...base, network: { ...base.network, fibres } }] }],
    ["the modes", { points: [{ ...base, modes: base.modes.slice(1) }] }],
    ["the seed", { seed: 11 }],
    ["the solver", {}, "edited"],
  ])("is not used after a change of %s", async (_, change, fingerprint = "solver") => {
    const work = { points: [base], rule: exactly(5), journalFolder: journalFolder() };
    await run(work);
    expect((await run({ ...work, ...change }, standIn(), fingerprint)).reused).toBe(0);
    expect((await run(work)).reused).toBe(5);
  });

  test("listed demands are known by their content, not their line or the seed", async () => {
    const work = { journalFolder: journalFolder() };
    await run({ ...work, points: [scenario({}, fixed("a.yaml:3"))] });
    expect((await run({ ...work, points: [scenario({}, fixed("a.yaml:4"))], seed: 2 })).reused).toBe(1);
    expect((await run({ ...work, points: [scenario({}, fixed("a.yaml:3", 400))] })).reused).toBe(0);
  });

  test("a reason never names a line that has moved", async () => {
    const work = { journalFolder: journalFolder() };
    const outcomeOf = (task) => unmeasured("infeasible", `No route (${task.point.traffic.demands[0].place}).`);
    await run({ ...work, points: [scenario({}, fixed("a.yaml:3"))] }, standIn({ outcomeOf }));
    const { points } = await run({ ...work, points: [scenario({}, fixed("a.yaml:4"))] }, standIn({ outcomeOf }));
    expect(points[0].outcomes[0].reason).toBe("No route (a.yaml:4).");
    expect((await run({ ...work, points: [scenario({}, fixed("a.yaml:4"))] })).reused).toBe(1);
  });

  test("a user's file is known by its content, not its path", async () => {
    const work = { rule: exactly(2), journalFolder: journalFolder() };
    const using = (path, sha256) => ({ ...work, points: [{ ...base, algorithmFile: { path, name: "a.py", sha256 } }] });
    await run(using("/one/a.py", "1"));
    expect((await run(using("/two/a.py", "1"))).reused).toBe(2);
    expect((await run(using("/one/a.py", "2"))).reused).toBe(0);
  });

  test("a failed replication is tried again", async () => {
    const work = { points: [base], rule: exactly(5), journalFolder: journalFolder() };
    await run(work, standIn({ outcomeOf: (task) => (task.replication === 2 ? unmeasured("failed") : measured(1)) }));
    expect((await run(work)).tasks.map((task) => task.replication)).toEqual([2]);
  });

  test("fresh voids its own points' work for later runs too, and no other point's", async () => {
    const work = { points: [base, scenario({ gamma: 1 })], rule: exactly(4), journalFolder: journalFolder() };
    const giving = (value) => standIn({ outcomeOf: () => measured(value) });
    await run(work, giving(1));
    expect((await run({ ...work, points: [base], rule: exactly(2), reuse: "none" }, giving(2))).reused).toBe(0);
    const { points } = await run(work, giving(3));
    expect(points.map(({ outcomes }) => outcomes.map(({ bound }) => bound))).toEqual([
      [2, 2, 3, 3],
      [1, 1, 1, 1],
    ]);
  });
});
