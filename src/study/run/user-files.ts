// The files of users' code that a scenario names, and which of them a queue worker may run.
import { normalize, sep } from "node:path";
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import type { UserFile } from "../algorithms/user-file.js";
import type { Scenario } from "../scenario.js";

export function mapUserFiles(scenario: Scenario, map: (file: UserFile) => UserFile): Scenario {
  const { algorithmFile, metrics } = scenario;
  return {
    ...scenario,
    algorithmFile: algorithmFile && { ...algorithmFile, ...map(algorithmFile) },
    metrics: metrics && { ...metrics, files: metrics.files.map((file) => ({ ...file, ...map(file) })) },
  };
}

/** Points a scenario from the queue at the worker's own copies of its files. The sender's paths are never opened. */
export function withAllowedFiles(scenario: Scenario, allowed: readonly UserFile[]): Scenario {
  return mapUserFiles(scenario, ({ name, sha256 }) => {
    // Two equal files may import different ones, so the name decides between them.
    const copies = allowed.filter((file) => file.sha256 === sha256);
    const own = copies.find(({ path }) => path.endsWith(sep + normalize(name))) ?? copies[0];
    if (own !== undefined) return { path: own.path, name, sha256 };
    throw new InputError(
      `it is not allowed to run ${quoted(name)}, or its copy differs. ` +
        "Start it with --allow FILE, on an exact copy of that file and of the files that it imports.",
    );
  });
}
