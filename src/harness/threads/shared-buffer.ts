import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Outcome } from "../outcome.js";

const NEXT_TASK = 0;
const BYTES_WRITTEN = 1;
const HEADER_BYTES = 8;
const TEXT_BYTES = 256 * 1024;
const LONGEST_REASON = 4_000;
const LONGEST_LINE_BYTES = 32 * 1024;
/** Past the end of any batch. */
const WITHDRAWN = 2 ** 30;

/**
 * Memory shared with a thread, where it claims the tasks of its batch one by one and writes their outcomes.
 * A solving thread can't read messages, and one message for each solve would cost a tenth of a quick solve. This way
 * the main thread can, at any moment, read what is finished, take back what is not begun, and see which task crashed.
 */
export class SharedBuffer {
  private readonly header: Int32Array;
  private readonly text: Buffer;
  private bytesRead = 0;

  /** An outcome that is too long for the memory goes through `port`, and leaves a null in its place. */
  constructor(
    private readonly port: MessagePort,
    readonly memory = new SharedArrayBuffer(HEADER_BYTES + TEXT_BYTES),
  ) {
    this.header = new Int32Array(memory, 0, 2);
    this.text = Buffer.from(memory, HEADER_BYTES);
  }

  /** In the thread: the index of the next task, which is past the batch's end when there is no more to do. */
  claim(): number {
    const full = Atomics.load(this.header, BYTES_WRITTEN) > TEXT_BYTES - LONGEST_LINE_BYTES;
    return full ? WITHDRAWN : Atomics.add(this.header, NEXT_TASK, 1);
  }

  /** In the thread: the outcome of the task that it claimed last. */
  write(outcome: Outcome): void {
    const bounded = "reason" in outcome ? { ...outcome, reason: outcome.reason.slice(0, LONGEST_REASON) } : outcome;
    const json = JSON.stringify(bounded);
    // UTF-8 takes at most three bytes for a character.
    const fits = 3 * json.length < LONGEST_LINE_BYTES;
    if (!fits) this.port.postMessage(bounded);
    const start = Atomics.load(this.header, BYTES_WRITTEN);
    Atomics.store(this.header, BYTES_WRITTEN, start + this.text.write(`${fits ? json : null},`, start));
  }

  /** Before a batch, while the thread is idle. */
  clear(): void {
    Atomics.store(this.header, NEXT_TASK, 0);
    Atomics.store(this.header, BYTES_WRITTEN, 0);
    this.bytesRead = 0;
  }

  /** The outcomes written since the last call, in the order of their tasks. */
  read(): Outcome[] {
    const [start, end] = [this.bytesRead, Atomics.load(this.header, BYTES_WRITTEN)];
    this.bytesRead = end;
    const lines: (Outcome | null)[] =
      start === end ? [] : JSON.parse(`[${this.text.toString("utf8", start, end - 1)}]`);
    return lines.map((outcome) => outcome ?? receiveMessageOnPort(this.port)?.message);
  }

  /** Lets the thread claim no more. The first call after `clear` tells how many claims it made. */
  withdraw(): number {
    return Atomics.exchange(this.header, NEXT_TASK, WITHDRAWN);
  }
}
