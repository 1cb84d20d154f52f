// Checks that imports in src/ point one way, as docs/architecture.md draws them, and that no files import each other.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

const MAY_IMPORT: Readonly<Record<string, readonly string[]>> = {
  base: [],
  harness: ["base"],
  network: ["base"],
  candidates: ["base", "network"],
  verify: ["base", "network"],
  solvers: ["base", "network", "verify", "candidates"],
  simulation: ["base", "network", "verify", "candidates"],
  formats: ["base", "network", "verify"],
  figures: ["base", "network", "formats"],
  study: ["base", "harness", "network", "verify", "candidates", "solvers", "simulation", "formats", "figures"],
  claims: ["base", "harness", "network", "verify", "solvers", "formats", "figures", "study"],
  cli: [
    "base",
    "harness",
    "network",
    "verify",
    "candidates",
    "solvers",
    "simulation",
    "formats",
    "figures",
    "study",
    "claims",
  ],
  "index.ts": ["base", "network", "verify", "solvers", "simulation", "study"],
};
/** What the verifier may share with the solvers: the shape of the data, its limits, and how a name is quoted. */
const VERIFIER_MAY_IMPORT = /^(base|verify)\/|^network\/(plan\.ts|problem(-schema)?\.ts|certificate\.ts)/;

const SOURCES = new URL("../src/", import.meta.url);

interface Import {
  readonly to: string;
  /** It is loaded with the importing file: not only a type, and not on demand. */
  readonly eager: boolean;
}

function importsOf(file: string): Import[] {
  const text = readFileSync(new URL(file, SOURCES), "utf8");
  const statements = /^(?:import|export)( type)?[^;"]*? "([^"]+)";$|\b(?:import|require|Require\(.*?\))\("([^"]+)"\)/gm;
  return [...text.matchAll(statements)].map(([, type, named, onDemand]) => {
    const name = named ?? onDemand;
    const to = name.startsWith(".") ? posix.join(posix.dirname(file), name).replace(/\.js$/, ".ts") : name;
    return { to, eager: named !== undefined && type === undefined };
  });
}

const files = readdirSync(SOURCES, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts") && !/\.test\.ts$|\/fixtures\//.test(file));
const graph = new Map(files.map((file) => [file, importsOf(file)]));

function faultOf(file: string, to: string): string | undefined {
  if (to === "highs" && !file.startsWith("solvers/milp/")) return "only solvers/milp/ knows HiGHS";
  if (!graph.has(to)) return undefined;
  if (file.startsWith("verify/") && !VERIFIER_MAY_IMPORT.test(to)) return "the verifier shares no logic";
  const [own, other] = [file, to].map((path) => path.split("/")[0]);
  return own === other || MAY_IMPORT[own]?.includes(other) ? undefined : `${own} may not import ${other}`;
}

const faults: string[] = [];
const visited = new Set<string>();
function visit(file: string, trail: readonly string[]): void {
  if (trail.includes(file)) faults.push(`a circle: ${[...trail.slice(trail.indexOf(file)), file].join(" → ")}`);
  if (visited.has(file)) return;
  visited.add(file);
  for (const { to, eager } of graph.get(file) ?? []) {
    const fault = faultOf(file, to);
    if (fault !== undefined) faults.push(`src/${file} imports ${to}: ${fault}`);
    if (eager) visit(to, [...trail, file]);
  }
}
for (const file of files) visit(file, []);

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
