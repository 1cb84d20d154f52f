// What `flexsweep init --algorithm` and `init --policy` write.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { choiceKind } from "../../base/schema/scalars.js";
import { PACKAGE_FOLDER } from "../package.js";
import { schemaLine } from "./template.js";

const LANGUAGE = choiceKind(["python", "typescript"]);
const EXTENSIONS = { python: ".py", typescript: ".ts" };

const EXAMPLES = {
  algorithm: { folder: "algorithms", experiment: againstTheOptimum },
  policy: { folder: "policies", experiment: againstBuiltInPolicies },
};

/** A working first fit in the language that the user typed, and an experiment that compares it with those built in. */
export function codeExample(
  role: keyof typeof EXAMPLES,
  language: string,
  name: string,
  folder: string,
): { path: string; code: string; experiment: string } {
  const extension = EXTENSIONS[LANGUAGE.read(language, "the language", { folder, place: () => `--${role}` })];
  // With a hyphen in its name, a Python file can't hide a module of the standard library.
  const path = join(folder, `${name}-${role}${extension}`);
  const code = readFileSync(join(PACKAGE_FOLDER, "examples", EXAMPLES[role].folder, `first-fit${extension}`), "utf8");
  const experiment = `${schemaLine(folder)}
# Sweeping this experiment runs the code in ${basename(path)}.
${EXAMPLES[role].experiment(JSON.stringify(basename(path)))}`;
  return { path, code, experiment };
}

function againstTheOptimum(file: string): string {
  return `version: 1
title: My algorithm against first fit and the optimum
seed: 1 # fixes the random demands, which are the same for every algorithm

parameters:
  network: ring # or nsfnet with modes: long-haul, or a file of your own
  design: MMF/MLR

sweep:
  load_tbps: [1, 2, 3, 4]
  algorithm: [exact, first-fit, ${file}]

# Each algorithm is compared with the optimum, which gives its optimality gap.
baseline: { algorithm: exact }
replications: 50

figure:
  x: load_tbps
  y: slices
  colour: algorithm
  show: value and extra
  labels: { ${file}: Mine }
`;
}

function againstBuiltInPolicies(file: string): string {
  return `version: 1
title: My policy against the built-in ones
seed: 1 # fixes the requests, which are the same for every policy

# The setting of DeepRMSA, as in the experiment \`policies\`.
parameters:
  network: nsfnet
  modes: elastic
  rate_mix: 25..100
  holding: truncated
  max_slices: 99
  guard_slices: 1
  k_paths: 5

sweep:
  load_erlang: [175, 250, 325]
  algorithm: [ksp-ff, ff-ksp, least-loaded, ${file}]

# Each policy is compared with first fit, on the same requests.
baseline: { algorithm: ksp-ff }
replications: 5 # quick to try. Raise it for results that you publish.

figure:
  labels: { ${file}: Mine }
`;
}
