// The one way by which a study reads a user's file. Readers are loaded on demand, since a run on the ring needs none.

import { existsSync, statSync } from "node:fs";
import { InputError } from "../base/errors.js";
import type { KnownNetwork } from "./demands/nodes.js";
import type { OccupiedOptions } from "./roles/occupied.js";
import type { NodePositions } from "./source/draft.js";
import type { Remarked } from "./source/remarks.js";
import type { Role } from "./source/role.js";
import type { Content, ReadOptions } from "./source/sheets.js";
import { decodeText } from "./syntax/encoding.js";
import { readFileBytes } from "./text-file.js";

const READERS = {
  network: async () => (await import("./roles/network.js")).readNetwork,
  traffic: async () => (await import("./roles/demands.js")).readDemands,
  modes: async () => (await import("./roles/modes.js")).readModes,
  coordinates: async () => (await import("./roles/coordinates.js")).readCoordinates,
  occupied: async () => (await import("./roles/occupied.js")).readOccupied,
  bands: async () => (await import("./roles/bands.js")).readBands,
  trace: async () => (await import("./roles/trace.js")).readTrace,
};

export { mergeOccupied } from "./occupied/busy-slices.js";
export type { Role };

export type Contents = { [R in Role]: ReturnType<Awaited<ReturnType<(typeof READERS)[R]>>> };

/** For traffic and traces, `topology` and `aliases` are those of the network whose nodes they name. */
export interface InputOptions extends ReadOptions, KnownNetwork, Omit<OccupiedOptions, "topology"> {
  /** For a network: the positions of its nodes, from another file. */
  readonly coordinates?: NodePositions;
}

/** Reads the file at `path`, which may end in `#Sheet`. Messages call it `shownAs`. */
export async function readInput<R extends Role>(
  role: R,
  path: string,
  shownAs: string,
  options: InputOptions = {},
): Promise<Contents[R] & { sha256: string }> {
  return readOpened(role, await openInput(path, shownAs), shownAs, options);
}

export interface Opened {
  readonly content: Content;
  readonly sha256: string;
  readonly warnings: readonly string[];
}

export async function readOpened<R extends Role>(
  role: R,
  { content, sha256, warnings }: Opened,
  shownAs: string,
  options: InputOptions,
): Promise<Contents[R] & { sha256: string }> {
  const read = (await READERS[role]()) as (content: Content, file: string, options: InputOptions) => Remarked;
  const contents = read(content, shownAs, options);
  contents.warnings.unshift(...warnings);
  return Object.assign(contents as Contents[R], { sha256 });
}

/** The text or the sheets of a file, for a caller that has yet to find out what it holds. */
export async function openInput(path: string, shownAs: string): Promise<Opened> {
  const { isWorkbook, parseWorkbook } = await import("./syntax/workbook.js");
  const { file, sheet } = splitSheet(path);
  const { bytes, sha256 } = readFileBytes(file, shownAs);
  if (isWorkbook(bytes))
    return { content: { sheets: parseWorkbook(bytes, shownAs), named: sheet }, sha256, warnings: [] };
  if (sheet !== undefined)
    throw new InputError(`this file is no workbook, so it has no sheets. Remove "#${sheet}".`, shownAs);
  const { text, warnings } = decodeText(bytes, shownAs);
  return { content: text, sha256, warnings };
}

export function inputExists(path: string): boolean {
  return existsSync(splitSheet(path).file);
}

/** The hash that `readInput` gives. It is undefined if the file is gone, or is a pipe, which can be read only once. */
export function inputSha256(path: string): string | undefined {
  const { file } = splitSheet(path);
  try {
    return statSync(file).isFile() ? readFileBytes(file, file).sha256 : undefined;
  } catch {
    return undefined;
  }
}

/** A `#` names a sheet unless it is part of the name of a file that exists. */
function splitSheet(path: string): { file: string; sheet?: string } {
  for (let at = existsSync(path) ? -1 : path.lastIndexOf("#"); at > 0; at = path.lastIndexOf("#", at - 1)) {
    const file = path.slice(0, at);
    if (existsSync(file) && !statSync(file).isDirectory()) return { file, sheet: path.slice(at + 1) };
  }
  return { file: path };
}
