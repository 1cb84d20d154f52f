import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_FOLDER } from "../package.js";
import { PARAMETER_NAMES, type ParameterName, parameter } from "../parameters/parameters.js";
import { pathFrom } from "../paths.js";
import { DEFAULT_RULE } from "./replications.js";

const SWEPT: readonly ParameterName[] = ["load_tbps", "design"];
/** For the parameters whose default depends on other parameters: their values on the ring, at a low load. */
const ON_THE_RING: Partial<Record<ParameterName, string>> = {
  link_km: "90",
  directed: "true",
  traffic: "random",
  warmup_requests: "3000",
};

function parameterLine(name: ParameterName): string {
  const setting = `${name}: ${ON_THE_RING[name] ?? parameter(name).default ?? "none"}`;
  return `  ${`${name === "network" ? "" : "# "}${setting} `.padEnd(28)}# ${parameter(name).help}`;
}

export function schemaLine(folder: string): string {
  const schema = pathFrom(folder, join(PACKAGE_FOLDER, "experiment.schema.json"));
  return `# yaml-language-server: $schema=${schema}`;
}

/** The package's experiment of this name, if it has one, as a file for `folder`. It still reads the package's input files. */
export function shippedExperiment(name: string, folder: string): string | undefined {
  const path = join(PACKAGE_FOLDER, "experiments", `${name}.yaml`);
  if (!existsSync(path)) return undefined;
  return readFileSync(path, "utf8")
    .replace(/\.\.\/(examples\/[\w/.-]+)/g, (_, file) => JSON.stringify(pathFrom(folder, join(PACKAGE_FOLDER, file))))
    .replace(/^# yaml-language-server: .*/, () => schemaLine(folder));
}

/** The experiment that `init` writes to `folder`. It runs as it stands. */
export function experimentTemplate(name: string, folder: string): string {
  const { min, max, confidence, precision } = DEFAULT_RULE;
  return `${schemaLine(folder)}
version: 1
title: ${JSON.stringify(name)}
seed: 1 # fixes the random demands

# The same at every point. To change a default, remove its "# ". Paths are relative to this file.
parameters:
${PARAMETER_NAMES.filter((key) => !SWEPT.includes(key))
  .map(parameterLine)
  .join("\n")}

# Each combination is a point. Any parameter can be swept, over a list or a range.
sweep:
  load_tbps: { from: 1, to: 5, step: 1 } # or [1, 2, 5], or { from: 1, to: 8, factor: 2 }
  design: [SMF/SLR, MMF/SLR, MMF/MLR]

# Each point is compared with the point that has these values, on the same demands.
baseline: { design: SMF/SLR }

# A point stops when every metric's interval is within 5% of its mean.
replications: { min: ${min}, max: ${max}, confidence: ${confidence}, precision: ${precision} }

# Without this, the figure is chosen from what is swept.
# figure: { x: load_tbps, y: spectrum_ghz, colour: design }
`;
}
