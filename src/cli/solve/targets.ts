// Where `solve` is to write, checked before anything is solved.

import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, extname, join, resolve, sep } from "node:path";
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { folderFlag } from "../folder-flag.js";
import { shownPath, userFolder } from "../terminal.js";
import { planFilesIn } from "./plan-files.js";

export interface TargetFlags {
  readonly out?: string;
  readonly export?: string;
  readonly network?: string;
  readonly traffic?: string;
  readonly modes?: string;
  readonly occupied?: string;
  readonly coordinates?: string;
  readonly trace?: string;
}

/** Paths are absolute. */
interface Targets {
  readonly out?: string;
  readonly model?: { readonly path: string; readonly format: "lp" | "mps" };
}

export function checkTargets(flags: TargetFlags): Targets {
  const { network, traffic, modes, occupied, coordinates, trace } = flags;
  // A flag may list several files, and a file's name may hold a comma.
  const inputs = [network, traffic, modes, occupied, coordinates, trace]
    .flatMap((typed) => (typed ? [typed, ...typed.split(",")] : []))
    .map((typed) => resolve(userFolder(), typed));
  const out = flags.out === undefined ? undefined : writableFolder(flags.out, "--out");
  if (out !== undefined) {
    const written = [...planFilesIn(out), ...(trace === undefined ? [] : ["requests.csv"])];
    for (const name of written) checkReplaceable(join(out, name), inputs, "--out");
  }
  if (flags.export === undefined) return { out };

  const format = extname(flags.export).slice(1).toLowerCase();
  if (format !== "lp" && format !== "mps") {
    throw new InputError(`${quoted(flags.export)} must end in .lp or .mps, which sets the format.`, "--export");
  }
  const path = resolve(userFolder(), flags.export);
  writableFolder(dirname(flags.export), "--export");
  checkReplaceable(path, inputs, "--export");
  if (`${out}${sep}`.startsWith(`${path}${sep}`)) {
    throw new InputError(`${quoted(flags.export)} can't be a file and the folder of --out too.`, "--export");
  }
  return { out, model: { path, format } };
}

function writableFolder(typed: string, flag: string): string {
  const folder = folderFlag(flag, typed);
  let nearest = folder;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  try {
    accessSync(nearest, constants.W_OK | constants.X_OK);
  } catch {
    throw new InputError(`you can't write in ${quoted(shownPath(nearest))}. Choose another folder.`, flag);
  }
  return folder;
}

function checkReplaceable(path: string, inputs: readonly string[], flag: string): void {
  const name = quoted(shownPath(path));
  if (inputs.includes(path)) throw new InputError(`${name} is an input, and would be overwritten.`, flag);
  if (existsSync(path) && statSync(path).isDirectory()) {
    throw new InputError(`${name} is a folder, and a file of that name is to be written.`, flag);
  }
}
