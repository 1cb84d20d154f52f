import { readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { tempFolder } from "../../test/flexsweep.js";
import { lockResults } from "./lock.js";
import { processMark, UNKNOWN_START } from "./process-mark.js";

vi.mock("./process-mark.js", { spy: true });

const FIELDS = ["subject", "machine", "pid", "mark", "nonce", "host"];

/** Leaves a lock like this process's own, but for the given fields. */
async function plant(root, changes) {
  const release = await lockResults(root, "fig7");
  const [own] = readdirSync(join(root, "locks"));
  release();
  const fields = own.split("+").map((value, index) => changes[FIELDS[index]] ?? value);
  const path = join(root, "locks", fields.join("+"));
  writeFileSync(path, "");
  return path;
}

async function expectFree(root, silenceMs = undefined) {
  (await lockResults(root, "fig7", silenceMs))();
  expect(readdirSync(join(root, "locks"))).toEqual([]);
}

test("a second sweep on the same results is refused until the first lets go; other results are free", async () => {
  const root = tempFolder();
  const release = await lockResults(root, "fig7");
  await expect(lockResults(root, "fig7")).rejects.toThrow(new RegExp(`already running.*"fig7".* ${process.pid} `));
  (await lockResults(root, "fig8"))();
  release();
  await expectFree(root);
});

test("of sweeps that start together, one wins", async () => {
  const root = tempFolder();
  const results = await Promise.allSettled([1, 2, 3].map(() => lockResults(root, "fig7")));
  const won = results.filter(({ status }) => status === "fulfilled");
  expect(won).toHaveLength(1);
  won[0].value();
});

test("a dead sweep's lock does not block when another process has got its id", async () => {
  const root = tempFolder();
  await plant(root, { mark: "earlier" });
  await expectFree(root);
});

test("where no start time is known, as on Windows, the heartbeat tells a sweep from a later process with its id", async () => {
  vi.mocked(processMark).mockReturnValue(UNKNOWN_START);
  onTestFinished(() => vi.mocked(processMark).mockReset());
  const root = tempFolder();
  const release = await lockResults(root, "fig7");
  await expect(lockResults(root, "fig7")).rejects.toThrow(/already running/);
  release();
  await plant(root, {});
  await expectFree(root, 300);
});

test("another machine's lock holds while it is touched, and no longer", async () => {
  const root = tempFolder();
  const path = await plant(root, { machine: "other", host: "node17" });
  const heartbeat = setInterval(() => utimesSync(path, new Date(), new Date()), 50);
  await expect(lockResults(root, "fig7")).rejects.toThrow(/on node17/);
  clearInterval(heartbeat);
  await expectFree(root, 300);
});
