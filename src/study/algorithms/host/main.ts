// The program that runs a user's JavaScript or TypeScript file, in one role. It reads one question a line from standard
// input, and writes one answer a line.
import { writeFileSync } from "node:fs";
import { importModule } from "./import-module.js";
import { measureWith } from "./metrics.js";
import { ANSWERS, type Role } from "./notices.js";
import { watchLoads } from "./watch-loads.js";

type Answer = (question: never) => unknown;

/** The error itself comes last, on one line, since the last line is reported as the cause. */
function crash(error: unknown): never {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const own = /node:|node_modules|[\\/](algorithms[\\/]host|src[\\/]simulation)[\\/]/;
  const frames = stack.split("\n").filter((line) => /^\s+at /.test(line) && !own.test(line));
  writeFileSync(2, `${[...frames, String(error).replace(/\s*\n\s*/g, " ")].join("\n")}\n`);
  process.exit(1);
}

async function answerer(role: Role, exported: Record<string, unknown>): Promise<Answer> {
  if (role === "metrics") return measureWith(exported);
  const { default: algorithm, policy } = exported;
  if (role === "policy") {
    if (typeof policy === "function") return (await import("./policy.js")).simulateWith(policy as never);
    crash("For dynamic traffic it must export a policy: export const policy = (network) => (request) => decision");
  }
  if (typeof algorithm === "function") return algorithm as Answer;
  const hint = policy === undefined ? "" : ". Its policy is for dynamic traffic, so set load_erlang or trace";
  crash(`Its default export must be a function: export default (problem) => answer${hint}`);
}

const [path, role] = process.argv.splice(2, 2) as [string, Role];
process.argv.push(path);
watchLoads(path);
const loading = importModule(path);
// A syntax error is left to Node, which shows its line.
const exported = await loading.catch((error) => (error instanceof SyntaxError ? loading : crash(error)));
process.on("uncaughtException", crash);
const answer = await answerer(role, exported);

let pending = "";
for await (const text of process.stdin.setEncoding("utf8")) {
  pending += text;
  if (!text.endsWith("\n")) continue;
  const answered = await answer(JSON.parse(pending) as never);
  pending = "";
  writeFileSync(ANSWERS, `${JSON.stringify(answered) ?? "null"}\n`);
}
process.exit(0);
