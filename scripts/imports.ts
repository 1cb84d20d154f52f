// Checks that imports in src/ point one way, as docs/architecture.md draws them, and that the files and subfolders of
// each folder form no circle. Imports of types, and those on demand, count too.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

const BELOW_STUDY = ["harness", "network", "verify", "candidates", "solvers", "simulation", "formats", "figures"];

/** What each top folder may import besides `base/`. */
const MAY_IMPORT: Readonly<Record<string, readonly string[]>> = {
  base: [],
  harness: [],
  network: [],
  verify: ["network"],
  candidates: ["network"],
  solvers: ["network", "verify", "candidates"],
  simulation: ["network", "verify", "candidates"],
  formats: ["network", "verify"],
  figures: ["network", "formats"],
  study: BELOW_STUDY,
  claims: [...BELOW_STUDY, "study"],
  cli: [...BELOW_STUDY, "study", "claims"],
  "index.ts": ["network", "verify", "solvers", "simulation", "study"],
};

/** The imports that are forbidden within those bounds: the importing file, the imported one, and the reason. */
const FORBIDDEN: readonly (readonly [from: RegExp, to: RegExp, why: string])[] = [
  [/^(?!solvers\/milp\/)/, /^highs$/, "only solvers/milp/ knows HiGHS"],
  [
    /^verify\//,
    /^network\/(?!(plan|problem|problem-schema|certificate)\.ts)/,
    "the verifier shares only the shape of the data",
  ],
  [/^verify\/check\//, /^verify\/bound\//, "checking a plan needs no bound"],
  [/^solvers\/methods\//, /^solvers\/(schedule|solve)\.ts/, "a method doesn't know the schedule"],
];

const SOURCES = new URL("../src/", import.meta.url);

function importsOf(file: string): string[] {
  const text = readFileSync(new URL(file, SOURCES), "utf8");
  const statements = /^(?:import|export)[^;"]*? "([^"]+)";$|\b(?:import|require|Require\(.*?\))\("([^"]+)"\)/gm;
  return [...text.matchAll(statements)].map(([, named, onDemand]) => {
    const name = named ?? onDemand;
    return name.startsWith(".") ? posix.join(posix.dirname(file), name).replace(/\.js$/, ".ts") : name;
  });
}

const files = readdirSync(SOURCES, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts") && !/\.test\.ts$|\/fixtures\//.test(file));
const known = new Set(files);
const faults: string[] = [];

/** For each file or folder: the siblings that it imports, each with one import that shows it. */
const siblingImports = new Map<string, Map<string, string>>();

for (const file of files) {
  for (const to of importsOf(file)) {
    const why = FORBIDDEN.find(([from, target]) => from.test(file) && target.test(to))?.[2];
    if (why !== undefined) faults.push(`src/${file} imports ${to}: ${why}`);
    if (!known.has(to) || to === file) continue;
    const [own, other] = [file, to].map((path) => path.split("/"));
    const depth = own.findIndex((part, index) => part !== other[index]);
    if (depth === 0 && other[0] !== "base" && !MAY_IMPORT[own[0]]?.includes(other[0])) {
      faults.push(`src/${file} imports ${to}: ${own[0]} may not import ${other[0]}`);
    }
    const [importer, imported] = [own, other].map((parts) => parts.slice(0, depth + 1).join("/"));
    siblingImports.set(importer, (siblingImports.get(importer) ?? new Map()).set(imported, `${file} imports ${to}`));
  }
}

const visited = new Set<string>();
function findCircles(entry: string, trail: readonly string[]): void {
  if (trail.includes(entry)) {
    const circle = [...trail.slice(trail.indexOf(entry)), entry];
    const steps = circle.slice(1).map((to, index) => `\n  ${siblingImports.get(circle[index])?.get(to)}`);
    faults.push(`a circle: ${circle.join(" → ")}${steps.join("")}`);
  }
  if (visited.has(entry)) return;
  visited.add(entry);
  for (const to of siblingImports.get(entry)?.keys() ?? []) findCircles(to, [...trail, entry]);
}
for (const entry of siblingImports.keys()) findCircles(entry, []);

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
