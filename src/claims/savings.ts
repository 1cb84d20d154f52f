// Claims of a saving in percent. The paper doesn't say of what, so both readings are tried.
import type { Claim } from "../figures/study.js";
import { agrees, type Estimate, largest, smallest } from "./verdict.js";
import { shown, shownSpan } from "./wording.js";

/** What a statement of the paper says of the savings over a figure's points. */
export interface Reading {
  readonly paper: string;
  readonly rule: string;
  readonly test: (savings: readonly Estimate[]) => boolean;
  readonly show: (savings: readonly Estimate[]) => string;
}

export function upTo(percent: number): Reading {
  return {
    paper: `up to ${percent}%`,
    rule: `The largest saving agrees with ${percent}%.`,
    test: (savings) => agrees(largest(savings), percent),
    show: (savings) => `up to ${shown(largest(savings))}`,
  };
}

/** "About x", or "x to y" as a bracket. */
export function within(from: number, to = from): Reading {
  const range = from === to ? `${from}%` : `${from}% to ${to}%`;
  return {
    paper: from === to ? `about ${range}` : range,
    rule: `Every saving agrees with ${range}.`,
    test: (savings) => savings.every((saving) => agrees(saving, from, to)),
    show: (savings) => (savings.length === 1 ? shown(savings[0]) : shownSpan(savings)),
  };
}

export function ranging(from: number, to: number): Reading {
  return {
    paper: `${from}% to ${to}%`,
    rule: `The smallest saving agrees with ${from}%, and the largest with ${to}%.`,
    test: (savings) => agrees(smallest(savings), from) && agrees(largest(savings), to),
    show: shownSpan,
  };
}

/** The same difference, as a share of the better design's value. */
function excessOf({ value, low, high }: Estimate): Estimate {
  const excess = (saving: number): number => (100 * saving) / (100 - saving);
  return { value: excess(value), low: excess(low), high: excess(high) };
}

/** It holds as a share of the baseline, as `saving_pct` is; and in part if only as a share of the better design. */
export function savingClaim(where: string, statement: string, reading: Reading, savings: readonly Estimate[]): Claim {
  const { paper, rule, test, show } = reading;
  const claim = { where, statement, paper, rule };
  if (test(savings)) return { ...claim, ours: show(savings), verdict: "holds" };
  const excesses = savings.map(excessOf);
  const ours = `${show(savings)}; as a share of the better design, ${show(excesses)}`;
  return { ...claim, ours, verdict: test(excesses) ? "holds in part" : "does not hold" };
}
