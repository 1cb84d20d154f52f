// A compiled copy of the package that draws no figure. It starts faster than the sources, and a test may change it.
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { stampBuild } from "../src/study/run/fingerprint.js";
import { ROOT, startFlexsweep, tempFolder } from "./flexsweep.js";

export function compile() {
  const folder = tempFolder();
  execSync(`npx tsc -p tsconfig.build.json --noCheck --outDir "${join(folder, "dist")}"`, { cwd: ROOT });
  // Drawing would take most of a small sweep's time.
  writeFileSync(
    join(folder, "dist/figures/draw.js"),
    "export const drawStudy = async () => ({ files: [], warnings: [] });",
  );
  stampBuild(join(ROOT, "src"), join(folder, "dist"));
  return furnish(folder, []);
}

export function copyOf(compiled, { without = [] } = {}) {
  const folder = tempFolder();
  cpSync(join(compiled, "dist"), join(folder, "dist"), { recursive: true });
  return furnish(folder, without);
}

function furnish(folder, without) {
  cpSync(join(ROOT, "package.json"), join(folder, "package.json"));
  mkdirSync(join(folder, "node_modules"));
  for (const name of readdirSync(join(ROOT, "node_modules"))) {
    if (!without.includes(name)) symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
  }
  return folder;
}

/** Makes the solver stand still at the replication named in HOLD_AT, once it has said so, and crash at FAIL_AT. */
export function addTraps(compiled) {
  const path = join(compiled, "dist/study/scenario.js");
  const trapped = `${readFileSync(path, "utf8").replace("export function poseProblem", "function pose")}
    import { writeSync } from "node:fs";
    export function poseProblem(scenario, seed, replication) {
      if (process.env.FAIL_AT == replication && scenario.rules.design === "MMF/MLR") throw new Error("Out of order.");
      if (process.env.HOLD_AT == replication) {
        writeSync(2, "holding\\n");
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      }
      return pose(scenario, seed, replication);
    }`;
  writeFileSync(path, trapped);
  return compiled;
}

const children = [];
afterAll(() => {
  for (const child of children) child.kill("SIGKILL");
});

/** `prefix` is a command to run it under. */
export function startCompiled(compiled, args, { cwd = tempFolder(), env = {}, prefix = [] } = {}) {
  const command = [...prefix, process.execPath, join(compiled, "dist/cli/main.js")];
  const started = startFlexsweep(args, { cwd, env, command });
  children.push(started.child);
  return started;
}

/** Its two loads stop by precision, at different counts past 60. */
export const STUDY = `
parameters: { adjacency: relaxed, link_km: 90 }
sweep: { load_tbps: [1, 2], design: [SMF/SLR, MMF/MLR] }
baseline: { design: SMF/SLR }
replications: { precision: 0.03 }
`;
export const studyFolder = () => tempFolder({ "study.yaml": STUDY });

/** The study's CSV files, or undefined for those that are not there. */
export function csvIn(folder) {
  const paths = ["replications", "summary", "savings"].map((name) => join(folder, "results/study", `${name}.csv`));
  return paths.map((path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined));
}

/** What an undisturbed run on one thread writes. */
export async function undisturbedCsv(compiled) {
  const cwd = studyFolder();
  expect(await startCompiled(compiled, ["sweep", "study.yaml", "--jobs", "1"], { cwd }).ended).toMatchObject({
    code: 0,
  });
  expect(csvIn(cwd)[0].split("\n").length).toBeGreaterThan(4 * 60);
  return csvIn(cwd);
}

export const reusedIn = ({ stderr }) => Number(/reused ([\d,]+)/.exec(stderr)[1].replaceAll(",", ""));
