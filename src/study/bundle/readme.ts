// The README of a bundle, for a reader who has never used flexsweep.
import { commandLine } from "../commands.js";
import { type BundleContents, STUDY_FOLDER } from "./contents.js";

interface Described {
  readonly title?: string;
  readonly description?: string;
  /** The paths of the files of code that a run starts. */
  readonly code: readonly string[];
  /** The SHA-256 of each file of the study, by its path. */
  readonly hashes: ReadonlyMap<string, string>;
}

/** Users' text stays text in Markdown. */
const escaped = (text: string): string =>
  text
    .replace(/[\\`*_[\]<>|#&]/g, "\\$&")
    .replace(/\s+/g, " ")
    .trim();

export function readmeOf(contents: BundleContents, { title, description, code, hashes }: Described): string {
  const { name, experiment, flexsweep, moved } = contents;
  const command = (...words: string[]): string => `    ${commandLine(words).replace(/\s+/g, " ")}`;
  const paragraphs = [
    `# ${escaped(title ?? name)}`,
    description && escaped(description),
    `This is a study made with flexsweep ${escaped(flexsweep)}. The folder ${STUDY_FOLDER}/ holds the experiment and every file that it reads, results/ holds its numbers, and figures/ its figure.`,
    "## Check the numbers",
    "This command runs the study afresh in a scratch folder, and lists every number that differs from the bundle's:",
    command("reproduce", `${name}.zip`, ...(code.length > 0 ? ["--allow-code"] : [])),
    code.length > 0 &&
      `The study runs its author's own code, with all your rights, so read ${code.map(escaped).join(" and ")} first. Packages that the code imports are not in the bundle.`,
    "## Change the study",
    "Unpack the bundle, edit the experiment, and run this command in the folder of this file. It replaces the results and the figure.",
    command("sweep", experiment),
    moved.length > 0 &&
      `The experiment names some files by absolute paths. Point those to the copies first: ${moved.map(({ path }) => escaped(path)).join(", ")}.`,
    "## Files",
    [
      "| File | SHA-256 |",
      "| --- | --- |",
      ...[...hashes].map(([path, hash]) => `| ${escaped(path)} | ${hash} |`),
    ].join("\n"),
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}
