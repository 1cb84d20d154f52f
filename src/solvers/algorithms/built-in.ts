import type { Algorithm } from "./algorithm.js";
import { firstFit, largestFirst } from "./first-fit.js";
import { mostUsed } from "./most-used.js";

/** The heuristics that the parameter `algorithm` can name. */
export const HEURISTICS: ReadonlyMap<string, Algorithm> = new Map([
  ["first-fit", firstFit],
  ["largest-first", largestFirst],
  ["most-used", mostUsed],
]);
