import { randomBytes } from "node:crypto";
import {
  appendFileSync,
  closeSync,
  existsSync,
  fdatasyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { digestText } from "./digest.js";
import type { Outcome } from "./outcome.js";
import { inWorkFolder, makeWorkFolder } from "./work-folder.js";

/** The name holds the format's version, so that no version reads or changes the journal of another. */
export const JOURNAL_FOLDER = "journal-v1";
const CHECKSUM_LENGTH = 8;
/** A killed process loses nothing that it wrote. This bounds what a power cut can lose. */
const SYNC_MS = 5_000;

/**
 * A finished replication, with the series' `exactKey` if it holds only for that. A key alone is the mark that `--fresh`
 * leaves, which voids the series' earlier entries.
 */
export type Entry =
  readonly [key: string, replication: number, outcome: Outcome, exactKey?: string] | readonly [key: string];

/**
 * Finished replications on disk, one to a line: a checksum, a space, and the entry as JSON.
 * Each run appends to a file of its own, so runs never interleave, even on a network disk, and a torn line is never
 * written on. Files are numbered in the order that they were begun.
 */
export class Journal {
  private readonly subfolder: string;
  /** The file that this run appends to, with its path from the root. */
  private file: { readonly descriptor: number; readonly path: string } | undefined;
  private attachments = 0;
  private syncedAt = performance.now();

  constructor(
    private readonly root: string,
    fingerprint: string,
  ) {
    this.subfolder = `${JOURNAL_FOLDER}/${fingerprint}`;
  }

  /** Visits the sound entries of the wanted series, oldest first. What was damaged is simply solved again. */
  read(wanted: (key: string) => boolean, visit: (entry: Entry) => void): void {
    inWorkFolder(this.root, () => {
      for (const name of journalFilesIn(join(this.root, this.subfolder))) {
        for (const line of readLines(join(this.root, this.subfolder, name))) {
          const json = line.slice(CHECKSUM_LENGTH + 1);
          const key = json.slice(2, json.indexOf('"', 2));
          if (!wanted(key) || !line.startsWith(checksum(json))) continue;
          const entry: Entry = JSON.parse(json);
          const attached = entry[2] && "metrics" in entry[2] ? entry[2].attachedFile : undefined;
          if (attached === undefined || existsSync(join(this.root, attached))) visit(entry);
        }
      }
    });
  }

  /** The outcome with its attachment, if it has one, moved to a file. */
  detach(outcome: Outcome): Outcome {
    if (!("attachment" in outcome)) return outcome;
    const { attachment = "", ...rest } = outcome;
    return inWorkFolder(this.root, () => {
      this.file ??= this.beginFile();
      const folder = attachmentsOf(this.file.path);
      const attachedFile = `${folder}/${++this.attachments}`;
      mkdirSync(join(this.root, folder), { recursive: true });
      writeFileSync(join(this.root, attachedFile), attachment);
      return { ...rest, attachedFile };
    });
  }

  append(entries: readonly Entry[]): void {
    if (entries.length === 0) return;
    const lines = entries.map((entry) => JSON.stringify(entry)).map((json) => `${checksum(json)} ${json}\n`);
    inWorkFolder(this.root, () => {
      this.file ??= this.beginFile();
      try {
        appendFileSync(this.file.descriptor, lines.join(""));
      } catch (error) {
        this.close();
        throw error;
      }
      if (performance.now() - this.syncedAt < SYNC_MS) return;
      fdatasyncSync(this.file.descriptor);
      this.syncedAt = performance.now();
    });
  }

  close(): void {
    const { file } = this;
    this.file = undefined;
    if (file !== undefined) inWorkFolder(this.root, () => closeSync(file.descriptor));
  }

  private beginFile(): { descriptor: number; path: string } {
    const folder = makeWorkFolder(this.root, this.subfolder);
    const number = Number.parseInt(journalFilesIn(folder).at(-1) ?? "0", 10) + 1;
    const path = `${this.subfolder}/${String(number).padStart(8, "0")}-${randomBytes(4).toString("hex")}.log`;
    return { descriptor: openSync(join(this.root, path), "ax"), path };
  }
}

/** The folder that holds the attachments of a journal file's outcomes. */
export function attachmentsOf(journalFile: string): string {
  return journalFile.replace(/\.log$/, ".attachments");
}

/** The names of the journal files in the folder of one fingerprint, oldest first. */
export function journalFilesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.filter((name) => /^\d{8}-\w+\.log$/.test(name)).sort();
}

function checksum(json: string): string {
  return digestText(json).slice(0, CHECKSUM_LENGTH);
}

/** A file's lines, without holding all of it in memory. */
function* readLines(path: string): Generator<string> {
  const file = openSync(path, "r");
  try {
    const chunk = Buffer.allocUnsafe(1 << 20);
    const decoder = new TextDecoder();
    let rest = "";
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) {
      const lines = (rest + decoder.decode(chunk.subarray(0, size), { stream: true })).split("\n");
      // No entry is as long as a chunk, so a longer line is damage, and need not be kept whole.
      rest = (lines.pop() as string).slice(-chunk.length);
      yield* lines;
    }
    yield rest;
  } finally {
    closeSync(file);
  }
}
