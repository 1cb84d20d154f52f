// The columns of a demand besides its ends and its size.

import { InputError } from "../../base/errors.js";
import { INDEX } from "../../base/schema/scalars.js";
import { asWholeNumber, nodeName } from "../node-name.js";
import type { Column } from "../source/headings.js";
import { words } from "../source/headings.js";
import { checkedBy } from "../source/values.js";
import type { NumberCheck } from "../tables/table.js";
import { DELAY } from "../units.js";

export const DEMAND_ID: Column = {
  name: "id",
  synonyms: words("id serviceid requestid circuitid"),
  vague: words("name servicename circuitname"),
  rare: words("service circuit label"),
  aside: true,
};

export const MAX_MS = {
  name: "max_ms",
  synonyms: words("delay latency delaylimit latencylimit delaybound latencybound delaybudget latencybudget"),
  measure: DELAY,
  aside: true,
} as const;

export const YEAR = {
  name: "year",
  synonyms: words("year startyear firstyear fromyear"),
  tidy: (text: string) => text.replace(/^y(?:ear)? ?(?=\d)/i, ""),
  aside: true,
} as const;

export const checkedDelay: NumberCheck = (ms, place) => {
  if (ms > 0) return ms;
  throw new InputError(`max_ms is ${ms}. It must be above 0. For no limit, leave it empty.`, place);
};

export const checkedYear: NumberCheck = (year, place) => checkedBy(INDEX, year, "year", place);

/** Undefined if the text is blank. */
export function demandId(text: string | undefined): string | undefined {
  return text ? asWholeNumber(nodeName(text.slice(0, 1000))) || undefined : undefined;
}
