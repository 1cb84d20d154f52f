// Claims of a saving in percent. The paper doesn't say of what, so both readings are tried.
import type { Claim } from "../figures/study.js";
import { type Estimate, largest, meets, smallest, unrounded } from "./verdict.js";
import { shown, shownSpan } from "./wording.js";

/** What a statement of the paper says of the savings over a figure's points. */
export interface Reading {
  readonly paper: string;
  readonly rule: string;
  readonly test: (savings: readonly Estimate[]) => boolean;
  readonly show: (savings: readonly Estimate[]) => string;
}

function band(from: number, to = from): string {
  return unrounded(from, to)
    .map((percent) => `${percent}%`)
    .join(" to ");
}

export function upTo(percent: number): Reading {
  return {
    paper: `up to ${percent}%`,
    rule: `The largest saving's interval meets ${band(percent)}.`,
    test: (savings) => meets(largest(savings), ...unrounded(percent)),
    show: (savings) => `up to ${shown(largest(savings))}`,
  };
}

/** "About x", or "x to y" as a bracket. */
export function within(from: number, to = from): Reading {
  const range = from === to ? `${from}%` : `${from}% to ${to}%`;
  return {
    paper: from === to ? `about ${range}` : range,
    rule: `Each saving's interval meets ${band(from, to)}.`,
    test: (savings) => savings.every((saving) => meets(saving, ...unrounded(from, to))),
    show: (savings) => (savings.length === 1 ? shown(savings[0]) : shownSpan(savings)),
  };
}

export function ranging(from: number, to: number): Reading {
  return {
    paper: `${from}% to ${to}%`,
    rule: `The smallest saving's interval meets ${band(from)}, and the largest's ${band(to)}.`,
    test: (savings) => meets(smallest(savings), ...unrounded(from)) && meets(largest(savings), ...unrounded(to)),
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
  const either = `${rule} It holds in part if that is so only as a share of the better design.`;
  return { ...claim, ours, rule: either, verdict: test(excesses) ? "holds in part" : "does not hold" };
}
