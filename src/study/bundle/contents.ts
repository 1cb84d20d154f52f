// bundle.json, which says what a bundle holds.
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { isMapping } from "../../base/schema/collections.js";
import { NUMBER, TEXT } from "../../base/schema/scalars.js";
import { listOf, record } from "../../base/schema/stored.js";
import type { Members } from "./archive.js";

export const BUNDLE_VERSION = 1;
export const CONTENTS_FILE = "bundle.json";
/** The folder of a bundle that holds the experiment and all that it reads, laid out as on its author's disk. */
export const STUDY_FOLDER = "study";

/** A file that the experiment names by an absolute path, and the path of its copy in the bundle. */
export interface MovedFile {
  readonly typed: string;
  readonly path: string;
}

export interface BundleContents {
  readonly version: number;
  /** The version that wrote the results. */
  readonly flexsweep: string;
  /** The name of the results. */
  readonly name: string;
  /** The path of the experiment in the bundle. */
  readonly experiment: string;
  /** The folder of the bundle in which the study's code is started, as it was for its author. */
  readonly working_folder: string;
  readonly moved: readonly MovedFile[];
}

const CONTENTS = record<BundleContents>({
  version: NUMBER,
  flexsweep: TEXT,
  name: TEXT,
  experiment: TEXT,
  working_folder: TEXT,
  moved: listOf(record<MovedFile>({ typed: TEXT, path: TEXT })),
});

/** A bundle's contents, and its members by their paths from the folder of bundle.json. */
export function openBundle(all: Members, archive: string): { contents: BundleContents; members: Members } {
  const [file] = [...all.keys()]
    .filter((path) => path.split("/").at(-1) === CONTENTS_FILE)
    .sort((a, b) => a.length - b.length);
  if (file === undefined)
    throw new InputError(`this is not a bundle: it has no ${CONTENTS_FILE}. \`flexsweep bundle\` makes one.`, archive);
  const folder = file.slice(0, -CONTENTS_FILE.length);
  const inFolder = [...all].filter(([path]) => path.startsWith(folder));
  const members = new Map(inFolder.map(([path, member]) => [path.slice(folder.length), member]));
  const contents = readContents(new TextDecoder().decode(all.get(file)?.bytes), archive);
  if (!contents.experiment.startsWith(`${STUDY_FOLDER}/`) || !members.has(contents.experiment))
    throw new InputError(`this bundle lacks its experiment, ${quoted(contents.experiment)}.`, archive);
  if (
    !`${contents.working_folder}/`.startsWith(`${STUDY_FOLDER}/`) ||
    ![...members.keys()].some((path) => path.startsWith(`${contents.working_folder}/`))
  )
    throw new InputError(`this bundle lacks its working folder, ${quoted(contents.working_folder)}.`, archive);
  return { contents, members };
}

function readContents(text: string, archive: string): BundleContents {
  let contents: unknown;
  try {
    contents = JSON.parse(text);
  } catch {
    throw new InputError(`its ${CONTENTS_FILE} is not valid JSON.`, archive);
  }
  const version = isMapping(contents) ? contents.version : undefined;
  if (typeof version === "number" && version > BUNDLE_VERSION) {
    const versions = `of format version ${version}, and this flexsweep reads up to version ${BUNDLE_VERSION}`;
    throw new InputError(`this bundle is ${versions}. Upgrade flexsweep.`, archive);
  }
  const fault = version === BUNDLE_VERSION ? CONTENTS.fault(contents) : " has no valid version";
  if (fault !== undefined) throw new InputError(`its ${CONTENTS_FILE}${fault.replace(/^\./, ": ")}.`, archive);
  return contents as BundleContents;
}
