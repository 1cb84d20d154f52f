// What a link may state besides its ends, its length and its direction, under the same names in every format.

import { PAIR_COUNT } from "../../network/band-rules.js";
import type { DraftLink } from "../source/draft.js";
import type { Column } from "../source/headings.js";
import { words } from "../source/headings.js";
import type { Source } from "../source/source.js";
import { checkedBy, optionalNumber } from "../source/values.js";
import { type Entry, isTextList } from "../syntax/entry.js";
import type { NumberCheck } from "../tables/table.js";

export const SRLG: Column = {
  name: "srlg",
  synonyms: words("srlg srg riskgroup sharedrisk sharedriskgroup sharedrisklinkgroup"),
  suffix: /^(?:s|ids?|names?|list|groups?)$/,
  aside: true,
};

export const MAX_FIBRES = {
  name: "max_fibres",
  synonyms: ["max", "maximum"].flatMap((most) =>
    words("fibres fibers fibrepairs fiberpairs pairs").map((noun) => most + noun),
  ),
  aside: true,
} as const;

export const checkedPairs: NumberCheck = (count, place) => checkedBy(PAIR_COUNT, count, MAX_FIBRES.name, place);

/**
 * The names in a text such as `north|bridge`. In a text with no bar, commas and semicolons part them too, and so do
 * blanks between whole numbers: a list that is taken for one name would hide a shared risk.
 */
export function groupsIn(text: string): string[] {
  // As Python prints a list or a set: ['north', 'bridge'].
  const bare = /^[[({].*[\])}]$/.test(text) ? text.slice(1, -1).replace(/['"]/g, "") : text;
  return bare.split(bare.includes("|") ? "|" : /^[\d ]+$/.test(bare) ? " " : /[,;]/);
}

export function risksAndPairsFrom(attributes: Entry, source: Source): Pick<DraftLink, "srlg" | "max_fibres"> {
  const field = source.field(attributes, SRLG);
  const value = field && attributes.peek(field.key);
  return {
    srlg: isTextList(value) ? value : field && groupsIn(field.text),
    max_fibres: optionalNumber(attributes, MAX_FIBRES, source, checkedPairs),
  };
}
