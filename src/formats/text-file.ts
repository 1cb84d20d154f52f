import { createHash } from "node:crypto";
import { closeSync, fstatSync, openSync, readdirSync, readSync } from "node:fs";
import { basename, dirname } from "node:path";
import { InputError } from "../base/errors.js";
import { checkLimit } from "../base/limits.js";
import { didYouMean } from "../base/names.js";
import { decodeText } from "./syntax/encoding.js";

/** A user's file as text, with the hash of its bytes. Messages call it `shownAs`. */
export function readTextFile(path: string, shownAs: string): { text: string; sha256: string; warnings: string[] } {
  const { bytes, sha256 } = readFileBytes(path, shownAs);
  return { ...decodeText(bytes, shownAs), sha256 };
}

export function readFileBytes(path: string, shownAs: string): { bytes: Buffer; sha256: string } {
  let bytes: Buffer;
  try {
    bytes = readBytes(path, shownAs);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(whyUnreadable(error as NodeJS.ErrnoException, path), shownAs);
  }
  return { bytes, sha256: createHash("sha256").update(bytes).digest("hex") };
}

/** Reads in pieces, because a pipe doesn't say how long it is. */
function readBytes(path: string, shownAs: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    checkLimit("bytes", fstatSync(descriptor).size, shownAs);
    const buffer = Buffer.allocUnsafe(1 << 16);
    const pieces: Buffer[] = [];
    let total = 0;
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer)) {
      total += size;
      checkLimit("bytes", total, shownAs);
      pieces.push(Buffer.from(buffer.subarray(0, size)));
    }
    return Buffer.concat(pieces);
  } finally {
    closeSync(descriptor);
  }
}

function whyUnreadable(error: NodeJS.ErrnoException, path: string): string {
  switch (error.code) {
    case "ENOENT":
    case "ENOTDIR":
      return `no such file.${didYouMean(basename(path), filesBeside(path))}`;
    case "EISDIR":
      return "this is a folder. Name a file in it.";
    case "EACCES":
    case "EPERM":
      return "you don't have permission to read this file.";
    default:
      return `this file can't be read (${error.code ?? error.message}).`;
  }
}

function filesBeside(path: string): string[] {
  try {
    return readdirSync(dirname(path)).sort().slice(0, 5000);
  } catch {
    return [];
  }
}
