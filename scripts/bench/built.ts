// Benchmarks time the compiled package, which is what users install.
import { fileURLToPath } from "node:url";

export const DIST = new URL("../../dist/", import.meta.url);

export const LIBRARY_URL = new URL("index.js", DIST).href;
export const COMMAND = fileURLToPath(new URL("cli/main.js", DIST));
export const library: typeof import("../../src/index.js") = await import(LIBRARY_URL);
