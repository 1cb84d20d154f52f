import { once } from "node:events";
import { MessageChannel, type Worker } from "node:worker_threads";
import { MOST_PARTS_KEPT, pack } from "../batch.js";
import type { Task } from "../executor.js";
import type { BatchMessage } from "./serve.js";
import { SharedBuffer } from "./shared-buffer.js";
import { startWorker } from "./start.js";

const CLEAN_UP_MS = 1_000;

/** A solving thread, as the main thread sees it. */
export class Thread {
  readonly buffer: SharedBuffer;
  /** Why it ended, once it has. */
  fault: string | undefined;
  /** Settles when it has loaded its code, or has ended. */
  readonly started: Promise<void>;
  private readonly worker: Worker;
  private readonly sent = new Set<string>();
  /** Whether it has called `beforeThreadEnds`. */
  private needsNotice = false;
  private ending: Promise<void> | undefined;
  private onIdle = (): void => {};

  constructor(entry: URL) {
    const { port1, port2 } = new MessageChannel();
    this.buffer = new SharedBuffer(port1);
    this.worker = startWorker(entry, { memory: this.buffer.memory, port: port2 }, [port2]);
    this.worker.on("message", (message) => {
      if (message === "needs notice") this.needsNotice = true;
      else if (message === "idle" && this.fault === undefined) this.onIdle();
    });
    this.worker.on("error", (error) => this.end(firstLine(error)));
    this.worker.on("exit", (code) => this.end(`The solver's thread ended with code ${code}.`));
    this.started = this.untilIdle();
  }

  /** Settles when the thread has no more to claim, or has ended. The outcomes are in the buffer. */
  work(batch: readonly Task[]): Promise<void> {
    const forget = this.sent.size > MOST_PARTS_KEPT;
    if (forget) this.sent.clear();
    this.buffer.clear();
    this.worker.postMessage({ forget, ...pack(batch, this.sent) } satisfies BatchMessage);
    return this.untilIdle();
  }

  /** Stops it, even in the middle of a solve. */
  end(fault: string): Promise<void> {
    this.fault ??= fault;
    this.ending ??= this.terminate();
    return this.ending;
  }

  private async terminate(): Promise<void> {
    // A thread that has exited has the id -1.
    if (this.needsNotice && this.worker.threadId !== -1) {
      this.worker.ref();
      this.worker.postMessage("end");
      await once(this.worker, "exit", { signal: AbortSignal.timeout(CLEAN_UP_MS) }).catch(() => {});
    }
    await this.worker.terminate();
    this.onIdle();
  }

  private async untilIdle(): Promise<void> {
    this.worker.ref();
    await new Promise<void>((resolve) => {
      this.onIdle = resolve;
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
