// npm run bench [-- group… --against <folder> --records <folder> --dynamic <folder>]: measures what docs/speed.md states,
// and exits with 1 if a target is missed. `--against` names a built clone of any earlier commit, which then takes turns
// with this one. The other two folders hold published instances and figures.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { benchAblation } from "./bench/ablation.js";
import { benchAlgorithms } from "./bench/algorithms.js";
import { benchBands } from "./bench/bands.js";
import { benchBlocking } from "./bench/blocking.js";
import { benchCommand } from "./bench/command.js";
import { benchCoverage, benchPublished, benchSimulator } from "./bench/dynamic.js";
import { benchAgainst, compareWith } from "./bench/earlier-build.js";
import { benchFiles } from "./bench/files.js";
import type { Finding } from "./bench/finding.js";
import { benchIlp } from "./bench/ilp.js";
import { benchLimits } from "./bench/limits.js";
import { benchMesh } from "./bench/mesh.js";
import { benchNational } from "./bench/national.js";
import { benchPhysics } from "./bench/physics.js";
import { benchPlanningCases } from "./bench/planning-cases.js";
import { benchProofs } from "./bench/proofs.js";
import { benchRecords } from "./bench/records.js";
import { benchRing } from "./bench/ring.js";
import { benchDelayLimits, benchRisks } from "./bench/risks.js";
import { benchRollout } from "./bench/rollout.js";
import { benchScaling } from "./bench/scaling.js";
import { againstEarlierBuild } from "./bench/solve-apart.js";

const GROUPS = new Map<string, (scratch: string) => Promise<Finding[]>>([
  ["against", benchAgainst],
  ["ilp", benchIlp],
  ["command", benchCommand],
  ["ring", benchRing],
  ["algorithms", benchAlgorithms],
  ["mesh", benchMesh],
  ["records", () => benchRecords(values.records)],
  ["blocking", benchBlocking],
  ["national", benchNational],
  ["risks", benchRisks],
  ["delay", benchDelayLimits],
  ["rollout", benchRollout],
  ["bands", benchBands],
  ["simulator", (scratch) => benchSimulator(scratch, values.dynamic)],
  ["published", (scratch) => benchPublished(scratch, values.dynamic)],
  ["coverage", (scratch) => benchCoverage(scratch)],
  ["ablation", (scratch) => benchAblation(scratch, values.records)],
  ["files", benchFiles],
  ["physics", benchPhysics],
  ["planning-cases", benchPlanningCases],
  ["proofs", benchProofs],
  ["limits", benchLimits],
  ["scaling", benchScaling],
]);

const { positionals: asked, values } = parseArgs({
  allowPositionals: true,
  options: { against: { type: "string" }, records: { type: "string" }, dynamic: { type: "string" } },
});
if (values.against !== undefined) compareWith(values.against);
const unknown = asked.find((name) => !GROUPS.has(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". There are: ${[...GROUPS.keys()].join(", ")}.`);
  process.exit(2);
}

// Node reads these certificates at every start, which would flatter each ratio to its start.
delete process.env.NODE_EXTRA_CA_CERTS;

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
const scratch = mkdtempSync(join(tmpdir(), "flexsweep-bench-"));
try {
  for (const [group, bench] of GROUPS) {
    if (asked.length > 0 && !asked.includes(group)) continue;
    console.log(`\n${group}`);
    for (const { name, measured, target, met } of [...(await bench(scratch)), ...againstEarlierBuild()]) {
      console.log(
        `${name}: ${measured}${target === undefined ? "" : `. Target: ${target}: ${met ? "met" : "MISSED"}`}`,
      );
      if (met === false) process.exitCode = 1;
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
