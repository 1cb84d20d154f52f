import { writeSync } from "node:fs";
import { dirname, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { quoted } from "../../base/names.js";
import { NOTICE_END, NOTICE_START, type Notice, type Role } from "./host/notices.js";
import { languageOf } from "./language.js";
import { startProcess, type UserProcess } from "./start-process.js";

/** A million lightpaths take a fraction of this. */
const LONGEST_ANSWER = 64 * 1024 * 1024;
/** Time is told by counting ticks, which stand still while flexsweep is suspended. */
const TICK_MS = 100;
const NOTICE_MARKS = new RegExp(`([${NOTICE_START}${NOTICE_END}])`);
/** How long a program may take to end by itself once its input is closed. */
const EXIT_MS = 300;

export type Reply = { readonly answer: unknown } | Fault;

export interface Fault {
  /** `ended` is an exit with code 0, and `stray` is output that is no answer. */
  readonly fault: "ended" | "crashed" | "late" | "stray";
  /** What happened, worded to follow "It". */
  readonly cause: string;
}

/** One process of a user's file. It reads a question a line and writes an answer a line, until its first fault. */
export class Program {
  private fault: Fault | undefined;
  private readonly process: UserProcess;
  /** Output that has no line end yet. */
  private partial = "";
  /** The notices that have begun and not ended. One thread's may interrupt another's. */
  private readonly openNotices: string[] = [];
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref();
  private seconds = 0;
  private ticks = 0;
  /** The end of what it has printed for the user since it was last asked. */
  private messages = "";
  private onReply: ((reply: Reply) => void) | undefined;

  constructor(
    private readonly path: string,
    private readonly role: Role,
    private readonly onNotice: (notice: Notice) => void,
  ) {
    this.process = startProcess(path, role);
    this.process.answers.setEncoding("utf8").on("data", (text: string) => this.read(text));
    for (const stream of this.process.messages) {
      stream.on("data", (bytes: Buffer) => {
        this.messages = (this.messages + bytes).slice(-4_000);
        showToUser(bytes);
      });
    }
    this.process.ended.then((how) => this.onEnd(how));
  }

  /** One question is asked at a time. The answer is JSON, and is not checked further. */
  async ask(question: string, seconds: number): Promise<Reply> {
    if (this.fault !== undefined) return this.fault;
    [this.seconds, this.ticks, this.messages] = [seconds, 0, ""];
    this.process.problems.write(`${question}\n`);
    const reply = await new Promise<Reply>((resolve) => {
      this.onReply = resolve;
    });
    return this.stray ?? reply;
  }

  /** Gives it the whole time for its answer again. */
  restartClock(): void {
    this.ticks = 0;
  }

  /** Stray output spoils even an answer that came before it. */
  get stray(): Fault | undefined {
    return this.fault?.fault === "stray" ? this.fault : undefined;
  }

  /** Settles when the process and its children are gone. */
  async close(): Promise<void> {
    this.process.problems.end();
    if (this.onReply === undefined) await Promise.race([this.process.ended, sleep(EXIT_MS, 0, { ref: false })]);
    this.process.kill();
    await this.process.ended;
  }

  private tick(): void {
    if (this.onReply !== undefined && this.ticks++ * TICK_MS >= 1000 * this.seconds) this.onTimeout();
  }

  private read(text: string): void {
    const open = this.openNotices;
    for (const piece of text.split(NOTICE_MARKS)) {
      if (this.fault !== undefined) return;
      if (piece === NOTICE_START) open.push("");
      else if (open.length === 0) this.readAnswers(piece);
      else if (piece === NOTICE_END) this.readNotice(open.pop() as string);
      else open[open.length - 1] += piece;
    }
    if (open.some(({ length }) => length > LONGEST_ANSWER)) this.onStray("wrote more than 64 MB with no line end");
  }

  private readNotice(text: string): void {
    let notice: Notice;
    try {
      notice = { ...JSON.parse(text) };
    } catch {
      this.onStray(`wrote ${quoted(text)}, which is not JSON`);
      return;
    }
    this.onNotice(notice);
  }

  private readAnswers(text: string): void {
    this.partial += text;
    if (this.partial.length > LONGEST_ANSWER) this.onStray("wrote more than 64 MB with no line end");
    if (!text.includes("\n")) return;
    const lines = this.partial.split("\n");
    this.partial = lines.pop() as string;
    for (const line of lines) this.readLine(line.trim());
  }

  private readLine(line: string): void {
    if (line === "") return;
    try {
      const answer: unknown = JSON.parse(line);
      if (this.onReply === undefined) this.onStray(`wrote a second line, ${quoted(line)}`);
      else this.reply({ answer });
    } catch {
      this.onStray(`wrote ${quoted(line)}, which is not JSON`);
    }
  }

  private onStray(what: string): void {
    const question = this.role === "policy" ? "request" : "problem";
    const cure = `Standard output takes one line of JSON for each ${question}: print anything else to standard error.`;
    this.fail({ fault: "stray", cause: `${what}. ${cure}` });
  }

  private onTimeout(): void {
    const flush =
      languageOf(this.path) === "javascript"
        ? ""
        : " A program must answer each line as it comes, and flush its output.";
    const cure =
      this.partial === ""
        ? `If it is only slow, raise time_limit_s.${flush}`
        : `It wrote ${quoted(this.partial)} with no line end.`;
    this.fail({
      fault: "late",
      cause: `gave no answer in ${Number(this.seconds.toPrecision(6))} s, and was ended. ${cure}`,
    });
  }

  private onEnd(how: number | string): void {
    if (how === 0) this.readLine(this.partial.trim());
    const lines = this.messages.trim().split(/\r?\n/);
    const error = lines.findLast((line) => /^\S*(Error|Exception)\b/.test(line)) ?? lines[lines.length - 1];
    // The cause goes into results, which name no folder of this machine.
    const last = error.replaceAll(dirname(this.path) + sep, "").slice(0, 300);
    const ending = `ended with ${typeof how === "number" ? `exit code ${how}` : how} and no answer`;
    this.fail({ fault: how === 0 ? "ended" : "crashed", cause: last ? `${ending}: ${last}` : `${ending}.` });
  }

  private fail(fault: Fault): void {
    this.fault ??= fault;
    clearInterval(this.timer);
    this.process.kill();
    this.reply(this.fault);
  }

  private reply(reply: Reply): void {
    this.onReply?.(reply);
    this.onReply = undefined;
  }
}

/** On a thread, process.stderr holds text back, and loses it when the thread is ended. */
function showToUser(bytes: Buffer): void {
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(2, bytes, written);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EAGAIN") process.stderr.write(bytes.subarray(written));
  }
}
