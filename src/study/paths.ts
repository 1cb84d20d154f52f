import { statSync } from "node:fs";
import { relative, sep } from "node:path";

/** Anything but a folder counts as a file, a pipe too. Undefined if nothing can be seen there. */
export function standsAt(path: string): "folder" | "file" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}

export function isFileAt(path: string): boolean {
  return standsAt(path) === "file";
}

/** With forward slashes on every system, since it goes into results and experiments. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}
