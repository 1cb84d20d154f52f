// Gives an exported model to CBC, a solver that shares no code with flexsweep or HiGHS.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Problem } from "../src/network/problem.js";
import { type ExportOptions, exportModel } from "../src/solvers/output/export.js";
import { tempFolder } from "./flexsweep.js";

/** With its defaults, CBC misses the optimum where prices are about a millionth. */
const TOLERANCES = ["increment", "1e-12", "dualTolerance", "1e-10"];

export async function cbcOptimum(
  problem: Problem,
  format: ExportOptions["format"],
  model?: ExportOptions["model"],
): Promise<number | "infeasible"> {
  const cwd = tempFolder({ [`model.${format}`]: await exportModel(problem, { format, model }) });
  await promisify(execFile)("cbc", [`model.${format}`, ...TOLERANCES, "solve", "solution", "answer.txt"], { cwd });
  const [verdict] = readFileSync(join(cwd, "answer.txt"), "utf8").split("\n");
  if (/infeasible/i.test(verdict)) return "infeasible";
  const value = /^Optimal - objective value (\S+)/.exec(verdict)?.[1];
  if (value === undefined) throw new Error(`CBC says: ${verdict}`);
  return Number(value);
}
