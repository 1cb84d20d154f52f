import { InputError } from "../base/errors.js";
import { quoted } from "../base/names.js";

const LONGEST_NAME = 1000;

/** A name as it is compared between files: one way to write each accent and space, and nothing invisible. */
export function nodeName(typed: string): string {
  if (/^[!-~]*$/.test(typed)) return typed;
  const name = typed
    .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .normalize("NFC");
  // East Asian keyboards type digits at full width.
  return /^[\d０-９]+$/.test(name) ? name.normalize("NFKC") : name;
}

/** pandas, and a spreadsheet's number format, write node 3 as 3.0 or 3E+00. Other names stay as they are. */
export function asWholeNumber(name: string): string {
  if (!/^\d+[.,]0+$|^\d(?:[.,]\d+)?E\+0\d$/i.test(name)) return name;
  const value = Number(name.replace(",", "."));
  return Number.isSafeInteger(value) ? String(value) : name;
}

/** A plan repeats a name for every lightpath that passes it. */
export function checkedName(typed: string, place: string): string {
  if (typed.length <= LONGEST_NAME) return nodeName(typed);
  throw new InputError(`the name ${quoted(typed)} is past the limit of 1,000 characters.`, place);
}

/**
 * Node 3.0 of one file is node 3 of the other, unless the network has both. So is '=A the node =A: flexsweep's own
 * tables put that quote before whatever a spreadsheet would take for a formula.
 */
export function knownNames(nodes: readonly string[]): (name: string) => string {
  const exact = new Set(nodes);
  const byNumber = new Map<string, string | null>();
  for (const node of nodes) byNumber.set(asWholeNumber(node), byNumber.has(asWholeNumber(node)) ? null : node);
  return (name) => (exact.has(name) ? name : (byNumber.get(asWholeNumber(name.replace(/^'/, ""))) ?? name));
}
