import { availableParallelism } from "node:os";
import { COUNT } from "../study/parameters.js";
import { serveQueue } from "../study/run/queue/queue-worker.js";
import { note } from "./terminal.js";

export async function run(_args: string[], flags: { queue: string; jobs?: string }): Promise<number> {
  const threads = COUNT.read(flags.jobs ?? availableParallelism(), "jobs", { folder: ".", place: () => "--jobs" });
  const stop = new AbortController();
  // Slurm ends a job with SIGTERM. A second signal finds no listener, and ends the process at once.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  const solved = await serveQueue({ url: flags.queue, threads, signal: stop.signal, notify: note });
  note(`Worker stopped, after solving ${solved.toLocaleString("en-US")} replications.`);
  return 0;
}
