import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { assemble, type PackedBatch, unpack } from "../batch.js";
import type { Task } from "../executor.js";
import type { Outcome } from "../outcome.js";
import { SharedBuffer } from "./shared-buffer.js";

export interface BatchMessage {
  readonly packed: PackedBatch;
  readonly parts: ReadonlyMap<string, unknown>;
  /** Whether to drop the parts of earlier batches first. */
  readonly forget: boolean;
}

/**
 * Makes this thread solve the batches that it is sent. It says when it is idle: at the start, and after each batch.
 * `solve` gets the whole batch too, so that related tasks can share work. An error ends the thread, since the solver's memory can't be trusted after one.
 */
export function serve<Point extends object>(
  solve: (task: Task<Point>, batch: readonly Task<Point>[]) => Promise<Outcome>,
): void {
  const port = parentPort as MessagePort;
  const buffer = new SharedBuffer(workerData.port, workerData.memory);
  const parts = new Map<string, unknown>();
  const solveBatch = async (message: BatchMessage): Promise<void> => {
    if (message.forget) parts.clear();
    for (const [id, part] of message.parts) parts.set(id, part);
    const batch = unpack(message.packed, (names) => assemble(names, parts)) as Task<Point>[];
    for (let index = buffer.claim(); index < batch.length; index = buffer.claim())
      buffer.write(await solve(batch[index], batch));
    port.postMessage("idle");
  };
  port.on("message", (message: BatchMessage | "end") => {
    if (message !== "end") solveBatch(message).catch(endThread);
  });
  port.postMessage("idle");
}

/** Has this thread run `cleanUp` before it is ended, unless it is too busy to answer within a second. */
export function beforeThreadEnds(cleanUp: () => Promise<void>): void {
  const port = parentPort as MessagePort;
  port.postMessage("needs notice");
  port.on("message", (message) => message === "end" && cleanUp().finally(() => process.exit()));
}

/** The error is thrown anew, so that it ends the thread however Node was told to treat rejections. */
function endThread(error: unknown): void {
  setImmediate(() => {
    throw error;
  });
}
