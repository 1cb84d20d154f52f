import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { digestText } from "./digest.js";

const hasProc = process.platform === "linux" && existsSync("/proc/self/stat");

/** The same for processes that can see each other's ids: those of one machine, and of one container on it. */
export function machineMark(): string {
  const container = hasProc ? attempt(() => readlinkSync("/proc/self/ns/pid")) : "";
  return digestText(`${hostname()} ${container}`).slice(0, 12);
}

/** The mark of every running process on a system that doesn't tell when one started, such as Windows. */
export const UNKNOWN_START = digestText("").slice(0, 12);

/** Tells a running process from earlier and later ones with its id. Undefined if it has ended, even as a zombie. */
export function processMark(pid: number): string | undefined {
  const { state, started } = (hasProc ? askProc(pid) : askPs(pid)) ?? { state: exists(pid) ? "R" : "X", started: "" };
  return /^[ZX]/.test(state) ? undefined : digestText(started).slice(0, 12);
}

type ProcessState = { state: string; started: string } | undefined;

function askProc(pid: number): ProcessState {
  const stat = attempt(() => readFileSync(`/proc/${pid}/stat`, "utf8"));
  if (stat === undefined) return;
  // The program's name comes first, in brackets, and may hold spaces. The start is counted in ticks since boot.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  const boot = attempt(() => readFileSync("/proc/sys/kernel/random/boot_id", "utf8"));
  return { state: fields[0], started: `${boot} ${fields[19]}` };
}

function askPs(pid: number): ProcessState {
  if (process.platform === "win32") return;
  const env = { ...process.env, LC_ALL: "C", TZ: "UTC" };
  const { status, stdout } = spawnSync("ps", ["-o", "stat=", "-o", "lstart=", "-p", `${pid}`], {
    encoding: "utf8",
    env,
  });
  if (status !== 0) return;
  const [state, ...started] = stdout.trim().split(/\s+/);
  return { state, started: started.join(" ") };
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function attempt(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
