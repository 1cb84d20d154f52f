// How a sweep is run, as opposed to what it studies. The command's flags and the library's options are read alike.

import { dirname, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { quoted } from "../base/names.js";
import { mappingKind } from "../base/schema/collections.js";
import { type Kind, kindOf, refusal } from "../base/schema/kind.js";
import { choiceKind, numberKind, SWITCH, TEXT } from "../base/schema/scalars.js";
import { SEED } from "./parameters/parameters.js";
import { standsAt } from "./paths.js";
import type { SweepProgress } from "./run-experiments.js";

const callback = <Argument>(): Kind<(argument: Argument) => void> =>
  kindOf("a function", (raw) => typeof raw === "function");

/** A folder that exists or can be made, as an absolute path. */
export const FOLDER: Kind<string> = {
  allowed: "a folder's path",
  schema: { type: "string" },
  read(raw, name, origin) {
    if (typeof raw !== "string" || raw === "" || raw.includes("\0")) throw refusal(raw, name, this.allowed, origin, "");
    const path = resolve(origin.folder, raw);
    let nearest = path;
    while (standsAt(nearest) === undefined && dirname(nearest) !== nearest) nearest = dirname(nearest);
    if (standsAt(nearest) === "file") {
      throw new InputError(
        `${quoted(nearest === path ? raw : nearest)} is a file, and a folder is needed.`,
        origin.place(),
      );
    }
    return path;
  },
};

export const RUN_OPTIONS = mappingKind(
  {
    out: { kind: FOLDER },
    write: { kind: choiceKind(["all", "csv", "journal"]) },
    name: { kind: TEXT },
    parameters: { kind: kindOf<unknown>("a mapping", () => true) },
    seed: { kind: SEED },
    jobs: { kind: numberKind({ min: 1, max: 1024, whole: true }) },
    fresh: { kind: SWITCH },
    retryUnproven: { kind: SWITCH },
    queue: { kind: kindOf<string>("a URL as text", (raw) => typeof raw === "string") },
    signal: { kind: kindOf<AbortSignal>("an AbortSignal", (raw) => raw instanceof AbortSignal) },
    onProgress: { kind: callback<SweepProgress>() },
    onNotice: { kind: callback<string>() },
  },
  "option",
);
