// Checks the readers against other people's network files: tsx scripts/corpus.ts [folder]
// The folder holds the files and an expected.csv of `file,nodes,fibres,demands`.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { readOwnCsv } from "../src/formats/csv.js";
import { inspectNetwork } from "../src/formats/inspection.js";
import { readNetwork } from "../src/formats/roles/network.js";
import { readTextFile } from "../src/formats/text-file.js";
import { type Plan, solve, verify } from "../src/index.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COUNTS = ["nodes", "fibres", "demands"] as const;

/** The long-haul modes reach across every network of the corpus, so each must get a plan. */
const RANDOM_TRAFFIC = { traffic: "random", load_tbps: 4, modes: "long-haul", k_paths: 2, time_limit_s: 5 } as const;
const MISSING_KM = 100;

async function checkFile(path: string, expected: Record<string, string>): Promise<string> {
  const found = inspectNetwork(readNetwork(readTextFile(path, expected.file).text, expected.file));
  for (const count of COUNTS) {
    if (found[count] !== Number(expected[count])) throw new Error(`${found[count]} ${count}, not ${expected[count]}`);
  }
  const lengths = found.links_without_km > 0 ? { link_km: MISSING_KM } : {};
  const plan = checked(await solve({ network: path, ...RANDOM_TRAFFIC, ...lengths }));
  const counts = COUNTS.map((count) => `${found[count]} ${count}`).join(", ");
  return `${found.format}, ${counts}; ${plan.slices} slices, ${plan.status}`;
}

async function checkSndlibSyntaxes(): Promise<string> {
  const outcomes = [];
  for (const file of ["square.txt", "square.xml"]) {
    // The warnings name what else each file states.
    const { inputs, warnings, ...plan } = checked(await solve({ network: join(ROOT, "test/cases/sndlib", file) }));
    outcomes.push({ ...plan, ...inputs, demands: inputs.demands.map(({ place, ...demand }) => demand) });
  }
  if (!isDeepStrictEqual(outcomes[0], outcomes[1])) throw new Error("the plans differ");
  return `the same plan, of ${outcomes[0].slices} slices`;
}

function checked(plan: Plan): Plan {
  if ("reason" in plan) throw new Error(`${plan.status}: ${plan.reason}`);
  const violations = verify(plan);
  if (violations.length > 0) throw new Error(`the plan is invalid: ${JSON.stringify(violations[0])}`);
  return plan;
}

async function report(subject: string, check: () => Promise<string>): Promise<void> {
  try {
    console.log(`ok      ${subject}: ${await check()}`);
  } catch (error) {
    console.log(`FAILED  ${subject}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}

const folder = resolve(process.argv[2] ?? join(ROOT, "../shared/corpus"));
const list = join(folder, "expected.csv");
const rows = existsSync(list) ? readOwnCsv(readFileSync(list, "utf8")) : [];
if (rows.length === 0) {
  console.error(`No files are listed in ${list}. Name the corpus's folder: tsx scripts/corpus.ts <folder>`);
  process.exit(2);
}
for (const row of rows) await report(row.file, () => checkFile(join(folder, row.file), row));
await report("SNDlib's two syntaxes", checkSndlibSyntaxes);
