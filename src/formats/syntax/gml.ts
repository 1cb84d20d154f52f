import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { parsingBudget } from "./budget.js";
import type { Value } from "./entry.js";
import { Entry } from "./entry.js";
import { lineCounter } from "./lines.js";

/** GML is keys and values, where a value is a number, a text in quotes, or more of the same in brackets. */
export function parseGml(text: string, file: string): Entry {
  const lineAt = lineCounter(text);
  const spend = parsingBudget(file);
  const open = [new Entry(file)];
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(/#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g)) {
    spend(token === "[" ? 6 : 1);
    if (token.startsWith("#")) continue;
    const place = (): string => `${file}:${lineAt(index)}`;
    const list = open[open.length - 1];
    if (key === undefined) {
      if (token === "]" && open.length > 1) open.pop();
      else if (/^[\p{L}_]/u.test(token)) key = token;
      else throw invalid(`expected a key, but found ${quoted(token)}.`, place());
      continue;
    }
    if (token === "]") throw invalid(`${quoted(key)} has no value.`, place());
    if (token === "[") {
      const inner = new Entry(place());
      list.append(key.toLowerCase(), inner);
      checkLimit("nesting", open.push(inner) - 1, inner.place);
    } else {
      setValue(list, key, token, place);
    }
    key = undefined;
  }
  if (open.length > 1) throw invalid('this "[" is never closed. Is the file cut short?', open[open.length - 1].place);
  if (key !== undefined) throw invalid(`${quoted(key)} has no value.`, `${file}:${lineAt(text.length - 1)}`);
  return open[0];
}

/** Other keys may repeat: that is how NetworkX writes a list. */
const SINGLE = /^(?:id|source|target|directed|length|dist|distance|km)$/i;

/** The keys of which every value is kept. Of any other, the first is. */
const LISTS = /srl?g|risk/i;
/** NetworkX puts this before the item of a list of one. */
const isItem = (value: Value): boolean => value !== "_networkx_list_start";

function setValue(values: Entry, key: string, token: string, place: () => string): void {
  const isText = token.startsWith('"');
  if (isText && (token.length === 1 || !token.endsWith('"'))) {
    throw invalid("this quote is never closed. Is the file cut short?", place());
  }
  const value = isText ? withoutEntities(token.slice(1, -1)) : token;
  if (!values.has(key)) values.set(key, value);
  else if (LISTS.test(key)) values.set(key, [values.peek(key) ?? [], value].flat().filter(isItem).slice(0, 1000));
  else if (SINGLE.test(key) && values.peek(key) !== value)
    throw invalid(`${quoted(key)} is given twice. Keep one.`, place());
}

function invalid(fault: string, place: string): InputError {
  return new InputError(`this is not valid GML: ${fault}`, place);
}

const ENTITIES = new Map(
  Object.entries({
    amp: "&",
    quot: '"',
    apos: "'",
    lt: "<",
    gt: ">",
    nbsp: " ",
    szlig: "ß",
    oslash: "ø",
    Oslash: "Ø",
    aelig: "æ",
    AElig: "Æ",
    eth: "ð",
    ETH: "Ð",
    thorn: "þ",
    THORN: "Þ",
  }),
);
const ACCENTS = new Map(
  Object.entries({
    grave: "\u0300",
    acute: "\u0301",
    circ: "\u0302",
    tilde: "\u0303",
    uml: "\u0308",
    ring: "\u030a",
    cedil: "\u0327",
  }),
);

/** GML is ASCII, and writes other letters as HTML does: `&#252;`, `&uuml;`. Only short texts can be names. */
function withoutEntities(text: string): string {
  if (text.length > 1000) return text;
  return text.replace(/&(#\d{1,7}|#x[\da-f]{1,6}|[a-z]{2,7});/gi, (entity, name: string) => {
    if (name.startsWith("#")) {
      const code = Number(`0${name.slice(1)}`);
      return code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? String.fromCodePoint(code) : entity;
    }
    const accent = ACCENTS.get(name.slice(1));
    return ENTITIES.get(name) ?? (accent === undefined ? entity : name[0] + accent);
  });
}
