// The words and signs of Graphviz's DOT.
import { InputError } from "../../base/errors.js";
import { parsingBudget } from "./budget.js";
import { lineCounter } from "./lines.js";

export interface Token {
  /** An id, a keyword in lower case, or a sign. It is empty at the end of the text. */
  readonly text: string;
  readonly isId: boolean;
  readonly place: string;
}

const BLANK = /\s+|(?:\/\/|#).*|\/\*[\s\S]*?(?:\*\/|$)/y;
const WORD = /-?[\d.]+e[+-]\d+|-[\d.]+|[\w.\u0080-\uffff]+/iy;
const SIGN = /--|->|[\s\S]?/y;
const KEYWORD = /^(?:strict|graph|digraph|subgraph|node|edge)$/i;

export function invalidDot(fault: string, place: string): InputError {
  return new InputError(`this is not valid DOT: ${fault}`, place);
}

/** Returns the function that gives the next token. */
export function dotTokens(text: string, file: string): () => Token {
  const [lineAt, spend] = [lineCounter(text), parsingBudget(file)];
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const taken = pattern.exec(text)?.[0];
    at += taken?.length ?? 0;
    return taken;
  };
  /** The text between quotes, or between the angle brackets of an HTML string, which may nest. */
  const enclosed = (place: string): string => {
    const [start, inQuotes] = [at++, text[at - 1] === '"'];
    for (let depth = 1; depth > 0; at++) {
      if (at >= text.length) throw invalidDot(`this ${text[start]} is never closed. Is the file cut short?`, place);
      if (inQuotes && text[at] === "\\") at++;
      else depth += inQuotes ? -Number(text[at] === '"') : Number(text[at] === "<") - Number(text[at] === ">");
    }
    const inner = text.slice(start + 1, at - 1);
    return inQuotes ? inner.replace(/\\(?:\r?\n|\r|("))|(\\\\)/g, "$1$2") : inner;
  };
  return () => {
    while (take(BLANK) !== undefined);
    spend(1);
    const place = `${file}:${lineAt(Math.min(at, text.length - 1))}`;
    if (text[at] === '"' || text[at] === "<") return { text: enclosed(place), isId: true, place };
    const word = take(WORD);
    if (word === undefined) return { text: take(SIGN) ?? "", isId: false, place };
    return KEYWORD.test(word) ? { text: word.toLowerCase(), isId: false, place } : { text: word, isId: true, place };
  };
}
