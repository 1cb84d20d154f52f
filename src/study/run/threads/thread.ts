import type { Worker } from "node:worker_threads";
import type { Task } from "../executor.js";
import { MOST_PARTS_KEPT, pack } from "../parcel.js";
import type { Delivery } from "./serve.js";
import { Slate } from "./slate.js";
import { startWorker } from "./start.js";

/** A solving thread, as the main thread sees it. */
export class Thread {
  readonly slate = new Slate();
  /** Why it ended, once it has. */
  fault: string | undefined;
  /** Settles when it has loaded its code, or has ended. */
  readonly started: Promise<void>;
  private readonly worker: Worker;
  private readonly sent = new Set<string>();
  private onRest = (): void => {};

  constructor(entry: URL) {
    this.worker = startWorker(entry, this.slate.memory);
    this.worker.on("message", () => this.onRest());
    this.worker.on("error", (error) => this.end(firstLine(error)));
    this.worker.on("exit", (code) => this.end(`The solver's thread ended with code ${code}.`));
    this.started = this.untilRest();
  }

  /** Settles when the thread has no more to claim, or has ended. The outcomes are on the slate. */
  work(batch: readonly Task[]): Promise<void> {
    const forget = this.sent.size > MOST_PARTS_KEPT;
    if (forget) this.sent.clear();
    this.slate.wipe();
    this.worker.postMessage({ ...pack(batch, this.sent), forget } satisfies Delivery);
    return this.untilRest();
  }

  /** Stops it, even in the middle of a solve. */
  async end(fault: string): Promise<void> {
    this.fault ??= fault;
    await this.worker.terminate();
    this.onRest();
  }

  private async untilRest(): Promise<void> {
    this.worker.ref();
    await new Promise<void>((resolve) => {
      this.onRest = resolve;
    });
    // An idle thread must not keep the program alive.
    if (this.fault === undefined) this.worker.unref();
  }
}

/** A WebAssembly abort can carry pages of minified source. */
function firstLine(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return text.trim().split("\n", 1)[0].slice(0, 300);
}
