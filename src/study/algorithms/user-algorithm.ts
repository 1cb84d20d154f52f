import { setTimeout as sleep } from "node:timers/promises";
import { JobError } from "../../base/errors.js";
import type { AlgorithmProblem } from "../../solvers/algorithms/algorithm.js";
import { Program, type Reply } from "./program.js";
import { checkUnchanged, type UserFile } from "./user-file.js";

/** What an algorithm gets beyond `time_limit_s`, to start and to write its answer. */
const GRACE_S = 5;
/** How long a new process is watched for output that follows its answer. */
const TRAILING_MS = 10;

/** A user's algorithm crashed, hung, or gave no valid answer. */
export class AlgorithmFailure extends JobError {}

/**
 * A user's algorithm. In every language it runs in a process of its own, so that it can always be ended and can change
 * nothing in the verifier. The process starts with the first problem, and is replaced after a fault.
 */
export class UserAlgorithm {
  private program: Program | undefined;

  constructor(
    private readonly file: UserFile,
    private readonly graceS = GRACE_S,
  ) {}

  get started(): boolean {
    return this.program !== undefined;
  }

  /** Gives its answer, unchecked. @throws AlgorithmFailure */
  async answer(problem: AlgorithmProblem): Promise<unknown> {
    const [text, seconds] = [JSON.stringify(problem), problem.time_limit_s + this.graceS];
    let reply = await this.program?.ask(text, seconds);
    // An exit or a stray line may belong to the problem before. A new process shows whether this one is the cause.
    if (reply === undefined || ("fault" in reply && (reply.fault === "ended" || reply.fault === "stray"))) {
      const earlier = reply;
      reply = await this.askNewProcess(text, seconds);
      if ("answer" in reply && earlier?.fault === "stray") process.stderr.write(`${this.file.name} ${earlier.cause}\n`);
    }
    if ("answer" in reply) return reply.answer;
    await this.close();
    throw new AlgorithmFailure(`It ${reply.cause}`);
  }

  /** Ends its process. A later problem starts another. */
  async close(): Promise<void> {
    const { program } = this;
    await program?.close();
    if (this.program === program) this.program = undefined;
  }

  private async askNewProcess(text: string, seconds: number): Promise<Reply> {
    await this.close();
    checkUnchanged(this.file);
    const program = new Program(this.file.path);
    this.program = program;
    const reply = await program.ask(text, seconds);
    await sleep(TRAILING_MS);
    try {
      // By now it has loaded its code, which must have been the code that was hashed.
      checkUnchanged(this.file);
    } catch (error) {
      await this.close();
      throw error;
    }
    return program.stray ?? reply;
  }
}
