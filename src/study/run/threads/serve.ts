import { on } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { Outcome } from "../../outcome.js";
import type { Task } from "../executor.js";
import { type Parcel, type Part, unpack } from "../parcel.js";
import { Slate } from "./slate.js";

export interface Delivery {
  readonly parcel: Parcel;
  readonly parts: ReadonlyMap<string, Part>;
  /** Whether to drop the parts of earlier deliveries first. */
  readonly forget: boolean;
}

/**
 * The life of a thread: it says when it is idle, at the start and after each batch.
 * An error ends it, since the solver's memory can't be trusted after one.
 */
export async function serve(solve: (task: Task) => Promise<Outcome>): Promise<void> {
  const port = parentPort as MessagePort;
  const slate = new Slate(workerData);
  const parts = new Map<string, Part>();
  const deliveries = on(port, "message") as AsyncIterable<[Delivery]>;
  port.postMessage("idle");
  for await (const [delivery] of deliveries) {
    if (delivery.forget) parts.clear();
    for (const [id, part] of delivery.parts) parts.set(id, part);
    const batch = unpack(delivery.parcel, parts);
    for (let index = slate.claim(); index < batch.length; index = slate.claim()) slate.write(await solve(batch[index]));
    port.postMessage("idle");
  }
}
