// Runs a bundle's study afresh, and compares its numbers with the bundle's.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { andList } from "../../base/wording.js";
import { RESULTS_FILES } from "../../figures/spec/files.js";
import { readOwnCsv } from "../../formats/csv.js";
import { readFileBytes } from "../../formats/text-file.js";
import { type Experiment, readExperimentFile } from "../experiment/experiment.js";
import { packageVersion } from "../package.js";
import { isFileAt, pathFrom } from "../paths.js";
import { prepare } from "../prepare.js";
import type { Failure } from "../results/failures.js";
import { resultsFolder } from "../results/folder.js";
import { type RunOptions, runSweeps } from "../run-experiments.js";
import { isInnerPath, type Members, unpack } from "./archive.js";
import { compareTables, type Difference } from "./compare.js";
import { type BundleContents, openBundle, STUDY_FOLDER } from "./contents.js";
import { namedFiles, withFilesAt } from "./sources.js";

export interface ReproduceOptions extends Pick<RunOptions, "jobs" | "signal" | "onProgress" | "onNotice"> {
  /** Whether the bundle's algorithms and files of metrics may be run. */
  readonly allowCode?: boolean;
}

export interface Reproduction {
  /** How many of the bundle's numbers were compared. */
  readonly compared: number;
  readonly differences: readonly Difference[];
  /** The replications of the fresh run that failed. */
  readonly failures: readonly Failure[];
  /** Sentences on what may have made numbers differ. */
  readonly causes: readonly string[];
}

/** The fresh run's results are called so, whatever the bundle calls its own. */
const FRESH = "fresh";

/** Nothing is written outside a scratch folder, which is removed at the end. Messages call the bundle `shownAs`. */
export async function reproduce(path: string, shownAs: string, options: ReproduceOptions): Promise<Reproduction> {
  const { allowCode = false, ...run } = options;
  const { contents, members } = openBundle(unpack(readFileBytes(path, shownAs).bytes, shownAs), shownAs);
  const bundled = bundledTables(members, contents.name, shownAs);
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "flexsweep-reproduce-")));
  const before = process.cwd();
  try {
    writeStudy(members, scratch, allowCode, shownAs);
    const experiment = await readConfined(contents, scratch, allowCode, shownAs);
    const where = { cwd: join(scratch, contents.working_folder), out: scratch };
    // Users' code starts in this process's folder, and may open files from there.
    process.chdir(where.cwd);
    const sweep = await prepare(experiment, { name: FRESH }, { ...where, overrides: new Map() });
    const failures: Failure[] = [];
    let isUnproven = false;
    for await (const { result } of runSweeps([sweep], { ...run, ...where, write: "csv" })) {
      failures.push(...result.failures);
      isUnproven = sweep.kind.name !== "simulation" && result.summary.some(({ unproven }) => unproven > 0);
    }

    const comparisons = RESULTS_FILES.map((table) => {
      const file = join(resultsFolder(scratch, FRESH), `${table}.csv`);
      const fresh = isFileAt(file) ? readOwnCsv(readFileSync(file, "utf8")) : [];
      return compareTables(`${table}.csv`, [bundled[table], fresh], sweep.swept);
    });
    isUnproven ||= sweep.kind.name !== "simulation" && bundled.summary.some(({ unproven }) => Number(unproven) > 0);
    const version = packageVersion();
    return {
      compared: comparisons.reduce((sum, { compared }) => sum + compared, 0),
      differences: comparisons.flatMap(({ differences }) => differences),
      failures,
      causes: [
        ...(contents.flexsweep === version
          ? []
          : [`The bundle's results are of flexsweep ${contents.flexsweep}, and this is ${version}.`]),
        ...(isUnproven
          ? [
              "Some plans are not proven optimal. Where the time limit ends a search, its plan depends on the machine's speed.",
            ]
          : []),
      ],
    };
  } finally {
    process.chdir(before);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** A table that the study doesn't have has no rows. */
function bundledTables(members: Members, name: string, archive: string) {
  const tables = RESULTS_FILES.map((table) => {
    const path = `results/${name}/${table}.csv`;
    const bytes = members.get(path)?.bytes;
    if (bytes === undefined && (table === "summary" || table === "replications"))
      throw new InputError(`this bundle lacks its results, ${quoted(path)}.`, archive);
    try {
      return [table, bytes === undefined ? [] : readOwnCsv(new TextDecoder().decode(bytes))];
    } catch {
      throw new InputError(`${quoted(path)} is not a table as flexsweep writes it.`, archive);
    }
  });
  return Object.fromEntries(tables) as Record<(typeof RESULTS_FILES)[number], Record<string, string>[]>;
}

/** Only the study's own folder is unpacked, so no earlier work can be reused. */
function writeStudy(members: Members, scratch: string, allowCode: boolean, archive: string): void {
  for (const [path, { bytes, isExecutable }] of members) {
    if (!path.startsWith(`${STUDY_FOLDER}/`)) continue;
    try {
      mkdirSync(dirname(join(scratch, path)), { recursive: true });
      writeFileSync(join(scratch, path), bytes, { flag: "wx", mode: isExecutable && allowCode ? 0o700 : 0o600 });
    } catch (error) {
      throw new InputError(`${quoted(path)} can't be unpacked (${(error as NodeJS.ErrnoException).code}).`, archive);
    }
  }
}

/** The bundle's experiment, with every file that it names inside the unpacked study. */
async function readConfined(
  contents: BundleContents,
  scratch: string,
  allowCode: boolean,
  archive: string,
): Promise<Experiment> {
  const path = join(scratch, contents.experiment);
  const experiment = await readExperimentFile({ name: FRESH, path, shownAs: contents.experiment });
  const code = [...new Set(namedFiles(experiment).flatMap(({ typed, isCode }) => (isCode ? quoted(typed) : [])))];
  if (code.length > 0 && !allowCode) {
    throw new InputError(
      `this study runs its author's code, ${andList(code)}, which could do anything that you can. If you trust the code, add --allow-code.`,
      archive,
    );
  }
  return withFilesAt(experiment, (typed) => {
    const moved = contents.moved.find((file) => file.typed === typed);
    const file = moved ? resolve(scratch, moved.path) : resolve(dirname(path), typed);
    const inside = pathFrom(join(scratch, STUDY_FOLDER), file);
    if (isInnerPath(inside) && !isAbsolute(inside)) return file;
    throw new InputError(`its experiment reads ${quoted(typed)}, which is outside the bundle.`, archive);
  });
}
