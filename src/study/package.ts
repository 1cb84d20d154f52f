import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout, or the installed package: src/ and dist/ lie equally deep in it. */
export const PACKAGE_FOLDER = join(fileURLToPath(import.meta.url), "..", "..", "..");

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(PACKAGE_FOLDER, "package.json"), "utf8")).version;
}
