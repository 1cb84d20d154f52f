// Starts a user's file so that neither it nor its children can outlive flexsweep.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { extname } from "node:path";
import type { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import type { Role } from "./host/notices.js";
import { PYTHON_HOST, pythonCommand } from "./host/python.js";
import { languageOf } from "./language.js";

/**
 * The shell becomes the program, and leaves a watcher in its process group. The watcher kills the group when
 * descriptor 4 closes, which the system does for us even if our thread is terminated or flexsweep is killed.
 */
const WITH_WATCHER = '( (read line <&4; kill -s KILL 0) >/dev/null 2>&1 3>&- & ); exec "$@" 4<&-';
/** Windows has no process groups, and ends a child with its parent by itself. */
const HAS_GROUPS = process.platform !== "win32";
/** A child that has left the group may hold the pipes open for ever. */
const DRAIN_MS = 500;

export interface UserProcess {
  readonly problems: Writable;
  readonly answers: Readable;
  /** What it prints for the user to read. */
  readonly messages: readonly Readable[];
  /** Settles when it has ended and its output has been read: with its exit code, or else with what ended it. */
  readonly ended: Promise<number | string>;
  kill(): void;
}

export function startProcess(path: string, role: Role): UserProcess {
  const [command, ...args] = HAS_GROUPS
    ? ["/bin/sh", "-c", WITH_WATCHER, "sh", ...commandFor(path, role)]
    : commandFor(path, role);
  const child = spawn(command, args, {
    stdio: ["pipe", "pipe", "pipe", "pipe", "pipe"],
    detached: HAS_GROUPS,
    windowsHide: true,
  });
  const [problems, stdout, stderr, answers] = child.stdio as unknown as [Writable, Readable, Readable, Readable];
  // A broken pipe means that it has ended, which `ended` reports.
  for (const stream of child.stdio) stream?.on("error", () => {});
  let killed = false;
  const kill = (): void => {
    if (killed || child.pid === undefined) return;
    killed = true;
    try {
      if (HAS_GROUPS) process.kill(-child.pid, "SIGKILL");
      else killTree(child);
    } catch {
      // It has ended already.
    }
  };
  const ended = new Promise<number | string>((resolve) => {
    child.on("error", (error: NodeJS.ErrnoException) => resolve(`the error ${error.code}`));
    child.on("close", (code, signal) => resolve(code ?? `the signal ${signal}`));
    child.on("exit", () => {
      kill();
      setTimeout(() => child.stdio.map((stream) => stream?.destroy()), DRAIN_MS).unref();
    });
  });
  if (languageOf(path) === "javascript") return { problems, answers, messages: [stdout, stderr], ended, kill };
  return { problems, answers: stdout, messages: [stderr], ended, kill };
}

/**
 * On Windows a signal ends only the process itself, which for Python is often just a launcher. The id of a process that
 * has ended may be another's by now.
 */
function killTree(child: ChildProcess): void {
  if (child.exitCode !== null || child.signalCode !== null) return;
  spawnSync("taskkill", ["/pid", String(child.pid), "/t", "/f"], { windowsHide: true });
  child.kill();
}

function commandFor(path: string, role: Role): string[] {
  const language = languageOf(path);
  // -u spares the author a flush after each answer. -B leaves no compiled files, which could hide a quick edit.
  if (language === "python") return [...pythonCommand(), "-u", "-B", "-c", PYTHON_HOST, path, role];
  if (language === undefined) return [path];
  const host = fileURLToPath(new URL(`./host/main${extname(import.meta.url)}`, import.meta.url));
  const typescript = new URL("../../harness/threads/typescript.mjs", import.meta.url);
  return [
    process.execPath,
    "--no-warnings",
    ...(host.endsWith(".ts") ? ["--import", typescript.href] : []),
    host,
    path,
    role,
  ];
}
