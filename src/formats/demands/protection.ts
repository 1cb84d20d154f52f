import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { type Column, words } from "../source/headings.js";
import type { Remarks } from "../source/remarks.js";

export const PROTECTION: Column = {
  name: "protection",
  synonyms: words("protection protected protect isprotected protectiontype"),
  aside: true,
};

const YES = /^(?:yes|y|true|1(?:[.,]0+)?|x|1 ?[+:] ?1|dedicated|protected|dpp)$/i;
const NO = /^(?:no|n|false|0(?:[.,]0+)?|1 ?\+ ?0|none|unprotected|[-–—]*)$/i;

/** Which demands need a backup route. That counts, and so must be understood, only with `protection: listed`. */
export function readProtection(
  texts: readonly string[],
  title: string,
  places: readonly string[],
  remarks: Remarks,
): (boolean | undefined)[] {
  const marked = texts.findIndex((text) => !NO.test(text));
  if (marked < 0) return texts.map(() => false);
  const read = (text: string, row: number): boolean => {
    if (YES.test(text) || NO.test(text)) return YES.test(text);
    throw new InputError(
      `${quoted(title)} is ${quoted(text)}. Write yes (or 1+1) for a dedicated backup route, and no for none.`,
      places[row],
    );
  };
  return remarks.optional("protection", { title, place: places[marked] }, () => texts.map(read)) ?? [];
}
