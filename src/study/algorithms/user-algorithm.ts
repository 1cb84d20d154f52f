import { relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { JobError } from "../../base/errors.js";
import type { AlgorithmProblem } from "../../solvers/algorithms/algorithm.js";
import type { Notice, Role } from "./host/notices.js";
import { folderOf, type LoadedFile } from "./loaded-files.js";
import { Program, type Reply } from "./program.js";
import { checkUnchanged, type UserFile } from "./user-file.js";

/** What users' code gets beyond `time_limit_s`, to start and to write its answer. */
const GRACE_S = 5;
/** How long a new process is watched for output that follows its answer. */
const TRAILING_MS = 10;

/** A user's code crashed, hung, or gave no valid answer. */
export class AlgorithmFailure extends JobError {}

/**
 * A user's algorithm, policy or metrics. In every language it runs in a process of its own, so that it can always be
 * ended and can change nothing in the verifier. The process starts with the first question, and is replaced after a fault.
 */
export class UserCode {
  /** Gets the notices that are not about files. It returns true if they show progress, which restarts the clock. */
  onNotice: ((notice: Notice) => boolean) | undefined;
  private program: Program | undefined;
  /** By path and hash. */
  private readonly files = new Map<string, Omit<LoadedFile, "by">>();

  constructor(
    readonly file: UserFile,
    private readonly role: Role,
    private readonly graceS = GRACE_S,
  ) {}

  get started(): boolean {
    return this.program !== undefined;
  }

  /** The local files that its processes have loaded so far. Any of them may have a part in the next answer. */
  get loaded(): Omit<LoadedFile, "by">[] {
    return [...this.files.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** Gives its answer, unchecked, to a question that needs none of the earlier ones. @throws AlgorithmFailure */
  async ask(question: unknown, timeLimitS: number): Promise<unknown> {
    const [text, seconds] = [JSON.stringify(question), timeLimitS + this.graceS];
    let reply = await this.program?.ask(text, seconds);
    // An exit or a stray line may belong to the question before. A new process shows whether this one is the cause.
    if (reply === undefined || ("fault" in reply && (reply.fault === "ended" || reply.fault === "stray"))) {
      const earlier = reply;
      reply = await this.askNewProcess(text, seconds);
      if ("answer" in reply && earlier?.fault === "stray") process.stderr.write(`${this.file.name} ${earlier.cause}\n`);
    }
    return "answer" in reply ? reply.answer : this.fail(reply.cause);
  }

  /** The same for a question that only the process which answered the last one can answer. */
  async askFurther(question: unknown, timeLimitS: number): Promise<unknown> {
    const reply = await (this.program as Program).ask(JSON.stringify(question), timeLimitS + this.graceS);
    return "answer" in reply ? reply.answer : this.fail(reply.cause);
  }

  /** Ends its process. A later question starts another. */
  async close(): Promise<void> {
    const { program } = this;
    await program?.close();
    if (this.program === program) this.program = undefined;
  }

  private async fail(cause: string): Promise<never> {
    await this.close();
    throw new AlgorithmFailure(`It ${cause}`);
  }

  private async askNewProcess(text: string, seconds: number): Promise<Reply> {
    await this.close();
    checkUnchanged(this.file);
    const program = new Program(this.file.path, this.role, (notice) => {
      if (notice.loaded !== undefined) this.noteLoaded(notice);
      else if (this.onNotice?.(notice)) program.restartClock();
    });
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

  private noteLoaded({ loaded, sha256, data }: Notice): void {
    const path = relative(folderOf(this.file), String(loaded)).replaceAll(sep, "/");
    const key = `${sha256} ${path}`;
    if (!data || !this.files.has(key)) this.files.set(key, { path, sha256: String(sha256), ...(data && { data }) });
  }
}

export class UserAlgorithm extends UserCode {
  constructor(file: UserFile, graceS?: number) {
    super(file, "algorithm", graceS);
  }

  /** Gives its answer, unchecked. @throws AlgorithmFailure */
  answer(problem: AlgorithmProblem): Promise<unknown> {
    return this.ask(problem, problem.time_limit_s);
  }
}
