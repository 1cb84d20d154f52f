import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, rmSync, utimes, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { JobError } from "../base/errors.js";
import { digestText } from "./digest.js";
import { machineMark, processMark, UNKNOWN_START } from "./process-mark.js";
import { inWorkFolder, makeWorkFolder } from "./work-folder.js";

const HEARTBEAT_MS = 1_000;
/** How long a lock must stay untouched to count as dead, where its process can't be identified. */
const SILENCE_MS = 20_000;
/** A lock this old is dead without watching it, however far the machines' clocks are apart. */
const ANCIENT_MS = 3_600_000;
/** Two sweeps that start together each see the other and step back. After a random pause, one wins. */
const ROUNDS = 4;

interface Holder {
  readonly path: string;
  readonly machine: string;
  readonly pid: number;
  readonly mark: string;
  readonly host: string;
}

/**
 * Keeps other sweeps from writing the results called `name`, and gives the function that lets go.
 * Each claimant makes an empty file whose name says who it is, and then looks for others. So no one ever takes over a
 * file, and there is no race for a dead sweep's lock.
 */
export async function lockResults(journalFolder: string, name: string, silenceMs = SILENCE_MS): Promise<() => void> {
  const guarded = <Result>(operate: () => Result): Result => inWorkFolder(journalFolder, operate);
  const folder = guarded(() => makeWorkFolder(journalFolder, "locks"));
  const subject = digestText(name).slice(0, 12);
  const host = hostname()
    .replace(/[^\w.-]/g, "")
    .slice(0, 64);
  const nonce = randomBytes(4).toString("hex");
  const own = join(folder, [subject, machineMark(), process.pid, processMark(process.pid), nonce, host].join("+"));
  for (let round = 1; ; round++) {
    guarded(() => writeFileSync(own, ""));
    const release = keepAlive(own);
    const others = guarded(() => listHolders(folder, subject)).filter((holder) => holder.path !== own);
    const living = await Promise.all(others.map((holder) => isAlive(holder, silenceMs)));
    for (const [index, { path }] of others.entries()) if (!living[index]) guarded(() => rmSync(path, { force: true }));
    const holder = others[living.indexOf(true)];
    if (holder === undefined) return release;
    release();
    if (round === ROUNDS) {
      throw new JobError(
        `Another sweep is already running for the results of "${name}": process ${holder.pid} on ${holder.host} holds their lock.\n` +
          "Wait for it to end, stop it, or write to another folder with --out.",
      );
    }
    await sleep(10 + 60 * Math.random());
  }
}

/** A process that holds the lock of any results in this folder. */
export async function runningSweep(journalFolder: string): Promise<Holder | undefined> {
  const folder = join(journalFolder, "locks");
  const holders = inWorkFolder(journalFolder, () => (existsSync(folder) ? listHolders(folder) : []));
  const living = await Promise.all(holders.map((holder) => isAlive(holder, SILENCE_MS)));
  return holders[living.indexOf(true)];
}

function keepAlive(path: string): () => void {
  const heartbeat = setInterval(() => utimes(path, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
  };
}

function listHolders(folder: string, subject?: string): Holder[] {
  return readdirSync(folder).flatMap((file) => {
    const [of, machine, pid, mark, , host] = file.split("+");
    return of === (subject ?? of) && host !== undefined
      ? [{ path: join(folder, file), machine, pid: Number(pid), mark, host }]
      : [];
  });
}

async function isAlive({ path, machine, pid, mark }: Holder, silenceMs: number): Promise<boolean> {
  if (machine === machineMark()) {
    if (processMark(pid) !== mark) return false;
    if (mark !== UNKNOWN_START) return true;
  }
  // Only the heartbeat is left: the process is on another machine, or its id may have gone to another process.
  const first = await touchedAt(path);
  if (first === undefined || Date.now() - first > ANCIENT_MS) return false;
  for (let waited = 0; waited < silenceMs; waited += HEARTBEAT_MS / 4) {
    await sleep(HEARTBEAT_MS / 4);
    const latest = await touchedAt(path);
    if (latest !== first) return latest !== undefined;
  }
  return false;
}

/** It opens the file, since NFS answers a plain stat from its cache. */
async function touchedAt(path: string): Promise<number | undefined> {
  const file = await open(path).catch(() => undefined);
  try {
    return (await file?.stat())?.mtimeMs;
  } finally {
    await file?.close();
  }
}
