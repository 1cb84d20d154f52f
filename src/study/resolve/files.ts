import { existsSync } from "node:fs";
import { InputError } from "../../base/errors.js";
import { didYouMean, quoted } from "../../base/names.js";
import { type Contents, type InputOptions, inputExists, readInput } from "../../formats/read.js";
import type { Role } from "../../formats/source/role.js";
import { FileWarnings } from "../../formats/source/warnings.js";
import { algorithmFile, type UserFile } from "../algorithms/user-file.js";
import { type ParameterName, parameter } from "../parameters/parameters.js";
import { cellIn, placeIn, type Settings, valueIn } from "../parameters/settings.js";
import { columnsOf } from "../parameters/values/columns.js";
import type { FileSource } from "../parameters/values/sources.js";
import { requestsOf } from "./requests.js";

export interface FileDigest {
  readonly parameter: ParameterName | "metrics";
  readonly file: string;
  readonly sha256: string;
}

type ReadOn = InputOptions & { readonly key?: string; readonly shownAs?: string };

/** The files that one run's parameters name, each read once. */
export class InputFiles {
  readonly digests: FileDigest[] = [];
  readonly warnings = new FileWarnings();
  readonly #contents = new Map<string, unknown>();

  /**
   * `on` gives what the reading depends on besides the parameters, with a key that differs wherever that does, and
   * with `shownAs` where the parameter names several files. The optional columns of modes and of demands are left for
   * the caller to request, since a point may not use them.
   */
  async read<R extends Role>(role: R, source: FileSource, settings: Settings, on: ReadOn = {}): Promise<Contents[R]> {
    const rules = {
      ...(role === "traffic" && { bidirectional: valueIn(settings, "bidirectional") }),
      ...(role === "occupied" && { max_fibres: valueIn(settings, "max_fibres") }),
    };
    const key = JSON.stringify([role, source.path, valueIn(settings, "columns"), on.key, on.bands, rules]);
    if (!this.#contents.has(key))
      this.#contents.set(key, await this.#readAfresh(role, source, settings, { ...on, ...rules }));
    const contents = this.#contents.get(key) as Contents[R];
    if (role !== "modes" && role !== "traffic") {
      const { max_fibres } = contents.onRequest;
      const onRequest = role === "network" ? { ...(max_fibres && { max_fibres }) } : contents.onRequest;
      if (Object.keys(onRequest).length > 0) this.warnings.request({ onRequest }, requestsOf(settings));
    }
    return contents;
  }

  async #readAfresh<R extends Role>(role: R, source: FileSource, settings: Settings, on: ReadOn): Promise<Contents[R]> {
    if (!inputExists(source.path)) throw missing(role, source, placeIn(settings, role));

    const [file, columns] = [on.shownAs ?? String(cellIn(settings, role)), columnsOf(valueIn(settings, "columns"))];
    const contents = await readInput(role, source.path, file, { ...on, columns });
    const { sha256 } = contents;
    this.warnings.add(contents, file, columns);
    this.warnings.expectColumns(columns, placeIn(settings, "columns"));
    const known = this.digests.some((digest) => digest.parameter === role && digest.file === file);
    if (!known) this.digests.push({ parameter: role, file, sha256 });
    return contents;
  }

  /** Hashes a user's algorithm, and runs nothing. */
  algorithm(source: FileSource, settings: Settings): UserFile {
    const [name, place] = [String(cellIn(settings, "algorithm")), placeIn(settings, "algorithm")];
    const key = JSON.stringify(["algorithm", source.path]);
    if (!this.#contents.has(key)) {
      if (!existsSync(source.path)) throw missing("algorithm", source, place);
      const file = algorithmFile(source.path, name, place);
      this.#contents.set(key, file);
      this.digests.push({ parameter: "algorithm", file: name, sha256: file.sha256 });
    }
    return this.#contents.get(key) as UserFile;
  }
}

function missing(role: ParameterName, { typed, path, builtIn }: FileSource, place: string | undefined): InputError {
  const hint = didYouMean(typed, builtIn) || (typed === path ? "" : `\nIt was looked for at ${path}`);
  const { allowed } = parameter(role).kind;
  return new InputError(`${role} must be ${allowed}, and there is no file ${quoted(typed)}.${hint}`, place);
}
