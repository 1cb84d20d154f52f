import { escapeControlCodes } from "../../base/control-codes.js";
import { grouped } from "../../base/wording.js";
import type { SweepProgress } from "../../study/run-experiments.js";
import { note } from "../terminal.js";

const BAR_WIDTH = 20;
const TICK_MS = 200;
/** Without a terminal, the pause between lines doubles from the first to the longest, so a night's log stays short. */
const FIRST_PAUSE_MS = 2_000;
const LONGEST_PAUSE_MS = 60_000;

/** A sweep can only guess how many replications it needs. A simulation knows its requests. */
type Counted = "replications" | "requests";

export function duration(ms: number): string {
  const seconds = Math.max(1, Math.round(ms / 1000));
  if (seconds < 90) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** The pace is that of the replications solved since `first`, `elapsedMs` ago. Reused ones took no time. */
export function progressText(
  { done, expected, reused }: SweepProgress,
  first: SweepProgress,
  elapsedMs: number,
  counted: Counted = "replications",
): string {
  const solved = done - reused - (first.done - first.reused);
  const left = solved > 0 && elapsedMs >= 1000 ? `, ${duration(((expected - done) * elapsedMs) / solved)} left` : "";
  return `${grouped(done)} of ${counted === "replications" ? "about " : ""}${grouped(expected)} ${counted}${left}`;
}

/** Progress on standard error: a bar that redraws itself on a terminal, and elsewhere a plain line now and then. */
export class ProgressBar {
  readonly #live = process.stderr.isTTY && process.env.TERM !== "dumb";
  readonly #timer = setInterval(() => this.#tick(), TICK_MS).unref();
  #progress: SweepProgress | undefined;
  /** The first news of a solve. The wait for it is mostly the threads' start, and says nothing of the pace. */
  #first: { progress: SweepProgress; at: number } | undefined;
  #pauseMs = FIRST_PAUSE_MS;
  #nextLineAt = performance.now() + FIRST_PAUSE_MS;

  constructor(private readonly counted: Counted = "replications") {}

  update(progress: SweepProgress): void {
    if (progress.name !== this.#progress?.name) this.#first = undefined;
    if (progress.done > progress.reused) this.#first ??= { progress, at: performance.now() };
    this.#progress = progress;
  }

  /** Clears the line for other output. The bar comes back below it. */
  aside(write: () => void): void {
    if (this.#live) process.stderr.write("\r\x1b[K");
    write();
  }

  close(): void {
    this.aside(() => clearInterval(this.#timer));
  }

  #tick(): void {
    if (this.#progress === undefined) return;
    const { name, done, expected } = this.#progress;
    const now = performance.now();
    const first = this.#first ?? { progress: this.#progress, at: now };
    const text =
      done < expected
        ? progressText(this.#progress, first.progress, now - first.at, this.counted)
        : "writing the results";
    if (this.#live) {
      const filled = Math.floor((BAR_WIDTH * done) / Math.max(expected, done, 1));
      const line = `${escapeControlCodes(name).slice(0, 12)} ${"█".repeat(filled).padEnd(BAR_WIDTH, "░")} ${text}`;
      this.aside(() => process.stderr.write(line.slice(0, (process.stderr.columns || 80) - 1)));
    } else if (now >= this.#nextLineAt) {
      note(`${name}: ${text}`);
      this.#pauseMs = Math.min(2 * this.#pauseMs, LONGEST_PAUSE_MS);
      this.#nextLineAt = now + this.#pauseMs;
    }
  }
}
