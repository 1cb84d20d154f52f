import type { Claim } from "../figures/study.js";
import { verdictOf } from "./verdict.js";

const LEAST_FIT = 0.99;

/** A claim that curves are straight lines, from the R² of each. */
export function linearClaim(where: string, statement: string, fits: readonly number[]): Claim {
  return {
    where,
    statement,
    paper: "linear",
    ours: `R² of at least ${(Math.floor(Math.min(...fits) * 1e4) / 1e4).toFixed(4)}, over ${fits.length} curves`,
    rule: `A straight line fits the means of every curve with an R² of at least ${LEAST_FIT}.`,
    verdict: verdictOf(...fits.map((fit) => fit >= LEAST_FIT)),
  };
}
