// The rules by which a claim is judged.
import type { Claim } from "../figures/study.js";

/** Undefined where the sample can't tell. */
export type Finding = boolean | undefined;

/** A value and its 95% confidence interval. An exact value is its own interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** The verdict on a claim of several parts. */
export function verdictOf(...findings: Finding[]): Claim["verdict"] {
  if (findings.includes(true) && findings.includes(false)) return "holds in part";
  if (findings.length === 0 || findings.includes(undefined)) return "undecided";
  return findings[0] ? "holds" : "does not hold";
}

export function isAbove({ low, high }: Estimate, level: number): Finding {
  return low > level ? true : high <= level ? false : undefined;
}

export function meets({ low, high }: Estimate, from: number, to: number): boolean {
  return high >= from && low <= to;
}

/** What the paper's percentages could have been before they were rounded: to a multiple of 5, or to a whole number. */
export function unrounded(from: number, to = from): [from: number, to: number] {
  const rounding = (percent: number): number => (percent % 5 === 0 ? 2.5 : 0.5);
  return [from - rounding(from), to + rounding(to)];
}

export function largest(estimates: readonly Estimate[]): Estimate {
  return estimates.reduce((most, other) => (other.value > most.value ? other : most));
}

export function smallest(estimates: readonly Estimate[]): Estimate {
  return estimates.reduce((least, other) => (other.value < least.value ? other : least));
}
