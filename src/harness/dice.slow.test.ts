// The whole harness, on a job that has nothing to do with optics.
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { tempFolder } from "../../test/flexsweep.js";
import { lacks, startRedis } from "../../test/redis.js";
import { DICE, upToSides } from "./fixtures/dice-job.js";
import { pointsOf } from "./grid.js";
import { serveQueue } from "./queue/queue-worker.js";
import { openRunner } from "./runner.js";
import { meanInterval } from "./statistics.js";

const points = pointsOf(new Map(Object.entries({ dice: [1, 3], sides: [6, 20] })), {});
const rule = { min: 30, max: 5000, confidence: 0.95, precision: 0.05, metrics: ["total"] };

async function sweep(options, journalFolder = undefined) {
  const runner = await openRunner(DICE, options);
  return runner.replicate({ points, seed: 1, rule, journalFolder }).finally(() => runner.close());
}

let onOneThread: ReturnType<typeof sweep>;
async function expected() {
  onOneThread ??= sweep({ jobs: 1 });
  return (await onOneThread).points;
}

test("threads give the means that probability does, and the journal gives them again", async () => {
  const folder = tempFolder();
  const first = await sweep({ jobs: 2 }, folder);
  for (const [index, truth] of [3.5, 10.5, 10.5, 31.5].entries()) {
    const totals = first.points[index].outcomes.map(({ metrics }) => metrics.total);
    const { low, high } = meanInterval(totals, 0.999);
    expect([low < truth, truth < high, first.points[index].stop]).toEqual([true, true, "precision"]);
  }
  expect(first.points).toEqual(await expected());
  expect(await sweep({ jobs: 2 }, folder)).toEqual({
    points: first.points,
    solved: 0,
    reused: first.solved,
    reusedUnfinished: 0,
  });
});

describe.skipIf(lacks("redis-server"))("through the queue", () => {
  async function startWorker(url, mostSides = 20) {
    const [stop, notify] = [new AbortController(), vi.fn()];
    const served = serveQueue(DICE, { url, threads: 1, signal: stop.signal, notify, admit: upToSides(mostSides) });
    onTestFinished(async () => void (await Promise.all([stop.abort(), served])));
    await vi.waitFor(() => expect(notify).toHaveBeenCalledWith(expect.stringMatching(/ready/)), 30_000);
  }

  test("a refusal ends the sweep, unless another worker takes the batch", async () => {
    const { url } = await startRedis();
    await startWorker(url, 6);
    await expect(sweep({ queue: url })).rejects.toThrow(/refused a batch: a die has at most 6 sides/);
    await startWorker(url);
    expect((await sweep({ queue: url })).points).toEqual(await expected());
  });

  test.each([
    ["the wait list", "flexsweep:*:wait"],
    ["a waiting batch's data", "flexsweep:*-1"],
    ["the parts of its points", "flexsweep:*:parts"],
    ["the set of wanted batches", "flexsweep:*:wanted"],
  ])("a server that may evict is warned of, and the sweep survives the loss of %s", async (_, keys) => {
    const { url, port } = await startRedis(["--maxmemory-policy", "allkeys-lru"]);
    const [redis, onNotice] = [new Redis({ host: "127.0.0.1", port }), vi.fn()];
    onTestFinished(() => redis.disconnect());
    const swept = sweep({ queue: url, onNotice });
    await redis.del(await vi.waitUntil(async () => (await redis.keys(keys))[0], 30_000));
    await startWorker(url);
    expect((await swept).points).toEqual(await expected());
    expect(onNotice).toHaveBeenCalledWith(expect.stringMatching(/allkeys-lru.*noeviction/s));
  });

  test("a user who may not call INFO is told so", async () => {
    const { url } = await startRedis(["--user", ..."default on nopass ~* +@all -info".split(" ")]);
    await expect(sweep({ queue: url })).rejects.toThrow(/refuses the command INFO/);
  });
});
