// The command lines that repeat a run, or one replication of it.
import type { Grid } from "./experiment/grid.js";
import { inTableOrder } from "./experiment/overrides.js";
import { flagOf, namesWith } from "./parameters/parameters.js";
import { flagWords, type Settings } from "./parameters/settings.js";
import { FILE_SEPARATOR } from "./parameters/values/file-list.js";
import { isFile } from "./parameters/values/sources.js";
import { pathFrom } from "./paths.js";
import { isDynamicPoint } from "./resolve/simulation-settings.js";

export function commandLine(words: readonly string[]): string {
  const quote = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return ["flexsweep", ...words].map(quote).join(" ");
}

export function sweepCommand(experiment: string, overrides: Grid, seed: number | undefined): string {
  const flags = inTableOrder(overrides).flatMap(([name, values]) => flagWords(name, values));
  return commandLine(["sweep", experiment, ...flags, ...(seed === undefined ? [] : ["--seed", String(seed)])]);
}

/** The command that repeats one replication, to be typed in the folder `cwd`. */
export function solveCommand(settings: Settings, seed: number, replication: number, cwd: string): string {
  const flags = namesWith(Object.keys(settings)).flatMap((name) => {
    const setting = settings[name];
    if (setting === undefined) return [];
    if (!isFile(setting.value)) return flagWords(name, [setting]);
    const paths = (setting.value.parts ?? [setting.value]).map(({ path }) => pathFrom(cwd, path));
    return [flagOf(name), paths.map((path) => (path.includes(".") ? path : `./${path}`)).join(FILE_SEPARATOR)];
  });
  return commandLine([
    isDynamicPoint(settings) ? "simulate" : "solve",
    ...flags,
    "--seed",
    String(seed),
    "--replication",
    String(replication),
  ]);
}
