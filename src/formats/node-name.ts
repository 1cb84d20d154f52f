import { InputError } from "../network/errors.js";
import { quoted } from "../network/names.js";

const LONGEST_NAME = 1000;

/** A name as it is compared between files: one way to write each accent and space, and nothing invisible. */
export function nodeName(typed: string): string {
  if (/^[!-~]*$/.test(typed)) return typed;
  return typed
    .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .normalize("NFC");
}

/** A plan repeats a name for every lightpath that passes it. */
export function checkedName(typed: string, place: string): string {
  if (typed.length <= LONGEST_NAME) return nodeName(typed);
  throw new InputError(`the name ${quoted(typed)} is past the limit of 1,000 characters.`, place);
}
