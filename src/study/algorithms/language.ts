import { extname } from "node:path";

/** TypeScript counts as JavaScript. Undefined for any other file. */
export function languageOf(path: string): "javascript" | "python" | undefined {
  const extension = extname(path).toLowerCase();
  if (/^\.[cm]?[jt]s$/.test(extension)) return "javascript";
  return extension === ".py" ? "python" : undefined;
}
