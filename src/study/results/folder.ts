// results/<name>/ on disk.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { isMapping } from "../../base/schema/collections.js";
import type { Study } from "../../figures/study.js";
import { replaceFiles } from "../../formats/atomic.js";
import { type Manifest, RESULTS_VERSION } from "./manifest.js";
import { keptPlanFile } from "./replications.js";

export function resultsFolder(out: string, name: string): string {
  return join(out, "results", name);
}

export function hasResults(out: string, name: string): boolean {
  return existsSync(join(resultsFolder(out, name), "manifest.json"));
}

/** Replaces the earlier results, or on a failure leaves them whole. Returns the paths. */
export function writeResults(
  folder: string,
  manifest: Manifest,
  csv: Study["csv"],
  replications: Iterable<string>,
  /** The kept plans by their names in the folder, each with the file to copy. */
  plans: ReadonlyMap<string, string> = new Map(),
): string[] {
  // A file with no content is one that earlier results may have left, and is removed.
  const files = new Map<string, string | Iterable<string> | undefined>([
    [join(folder, "replications.csv"), replications],
    [join(folder, "summary.csv"), csv.summary],
    [join(folder, "savings.csv"), csv.savings],
    [join(folder, "thresholds.csv"), csv.thresholds],
    [join(folder, "manifest.json"), `${JSON.stringify(manifest, null, 2)}\n`],
  ]);
  const written = [...files.keys()].filter((path) => files.get(path) !== undefined);
  const plansFolder = dirname(join(folder, keptPlanFile(1)));
  for (const name of existsSync(plansFolder) ? readdirSync(plansFolder) : []) {
    if (name === basename(keptPlanFile(Number(/\d+/.exec(name))))) files.set(join(plansFolder, name), undefined);
  }
  for (const [name, source] of plans) files.set(join(folder, name), textOf(source));
  replaceFiles(files);
  return written;
}

/** Reads the file only when its text is asked for, so that plans are not all in memory at once. */
function* textOf(path: string): Generator<string> {
  yield readFileSync(path, "utf8");
}

export function readResults(out: string, name: string): { manifest: Manifest; csv: Study["csv"] } {
  const manifest = readManifest(out, name);
  const replications = statSync(join(resultsFolder(out, name), "replications.csv"), { throwIfNoEntry: false });
  const small = replications !== undefined && replications.size <= LIMITS.bytes.most;
  const csv = {
    summary: read(out, name, "summary.csv"),
    savings: manifest.experiment.baseline && read(out, name, "savings.csv"),
    thresholds: manifest.experiment.threshold && read(out, name, "thresholds.csv"),
    replications: small ? read(out, name, "replications.csv") : undefined,
  };
  return { manifest, csv };
}

export function readReplications(out: string, name: string): string {
  return read(out, name, "replications.csv");
}

export function readManifest(out: string, name: string): Manifest {
  const refuse = (fault: string): InputError => new InputError(fault, `results/${name}/manifest.json`);
  return parseManifest(read(out, name, "manifest.json"), refuse);
}

function read(out: string, name: string, file: string): string {
  try {
    return readFileSync(join(resultsFolder(out, name), file), "utf8");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const fault = code === "ENOENT" ? "is missing" : `can't be read (${code})`;
    throw new InputError(`this file ${fault}. ${CURE}`, `results/${name}/${file}`);
  }
}

const CURE = "Run the sweep again to write it anew.";

function parseManifest(text: string, refuse: (fault: string) => InputError): Manifest {
  let manifest: Manifest;
  try {
    manifest = JSON.parse(text);
  } catch {
    throw refuse(`this is not valid JSON. ${CURE}`);
  }
  if (Number(manifest?.version) > RESULTS_VERSION) {
    const versions = `of format version ${manifest.version}, and this flexsweep reads up to version ${RESULTS_VERSION}`;
    throw refuse(`these results are ${versions}. Upgrade flexsweep.`);
  }
  const { parameters, replications, sweep = [], title = "" } = manifest?.experiment ?? {};
  const { source = "", warnings = [], metrics = [], caveats = [], scope = { k_paths: [] } } = manifest ?? {};
  const whole =
    [1, 2, RESULTS_VERSION].includes(manifest?.version) &&
    [manifest.stated, manifest.inputs, sweep, warnings, metrics, caveats, scope?.k_paths].every(Array.isArray) &&
    [
      manifest.command,
      title,
      source,
      ...warnings,
      ...caveats,
      ...metrics.flatMap((one) => [one?.name, one?.label]),
    ].every((text) => typeof text === "string") &&
    [parameters, replications, ...sweep, ...manifest.inputs].every(isMapping);
  if (!whole) throw refuse(`this is not a manifest as flexsweep writes it. ${CURE}`);
  return manifest;
}
