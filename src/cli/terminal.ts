import { isAbsolute, relative } from "node:path";
import { PACKAGE_FOLDER } from "../study/package.js";

/** Where the user typed the command. `npm run` moves to the package's folder, and leaves theirs in INIT_CWD. */
export function userFolder(): string {
  const moved = process.env.npm_package_name === "flexsweep" && relative(PACKAGE_FOLDER, process.cwd()) === "";
  return (moved && process.env.INIT_CWD) || process.cwd();
}

/** A path as the user would type it. */
export function shownPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const near = relative(userFolder(), path);
  return near.startsWith("..") ? path : near || ".";
}

/** Names from users' files must not drive the terminal. The escapes are JSON's, so JSON output keeps its meaning. */
export function inert(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A line of results, on standard output. */
export function print(text: string): void {
  process.stdout.write(`${inert(text)}\n`);
}

/** A line of progress or an error, on standard error. A mistyped command may echo a queue's URL, password and all. */
export function note(text: string): void {
  process.stderr.write(`${inert(text).replace(/(rediss?:\/*)\S*@/gi, "$1***@")}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}

/** Columns of numbers are set flush right, the others flush left. */
export function formatTable(columns: string[], rows: (string | number | null)[][]): string {
  const lines = [columns, ...rows].map((row) => row.map((cell) => inert(String(cell ?? "").replace(/[\n\t]/g, " "))));
  const widths = columns.map((_, index) => lines.reduce((most, line) => Math.max(most, line[index]?.length ?? 0), 0));
  const numeric = columns.map((_, index) => rows.every((row) => typeof row[index] !== "string"));
  const pad = (text: string, index: number): string =>
    numeric[index] ? text.padStart(widths[index]) : text.padEnd(widths[index]);
  return lines.map((line) => line.map(pad).join("  ").trimEnd()).join("\n");
}
