import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { didYouMean, quoted } from "../../base/names.js";
import type { DraftDemand, DraftLink, DraftNode } from "../source/draft.js";
import { requiredNumber } from "../source/values.js";
import { parsingBudget } from "../syntax/budget.js";
import { Entry } from "../syntax/entry.js";
import { linesOf } from "../syntax/lines.js";
import { converted } from "../units.js";
import type { NetworkFormat } from "./format.js";

/** A line of a section, as words and brackets. */
interface Statement {
  readonly words: readonly string[];
  readonly place: string;
}

const SECTIONS = ["META", "NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS"];

/** What SNDlib records about where its data came from. */
export const SNDLIB_META = /^<?(?:granularity|time|origin)>?$/;

export const sndlibNative: NetworkFormat = {
  name: "SNDlib native",
  recognises: ({ text, syntax }) => syntax === "text" && /^[ \t]*(?:\?SNDlib|NODES[ \t]*\([ \t]*$)/m.test(text),
  descriptive: SNDLIB_META,
  read({ text, file, remarks }) {
    const sections = sectionsOf(text, file);
    if (!sections.has("NODES"))
      throw new InputError("there is no NODES section. Is this an SNDlib network, and whole?", file);
    if (!sections.has("DEMANDS")) remarks.warn("there is no DEMANDS section. Is the file cut short?", file);
    const meta = sections.get("META")?.map(({ words }) => words.join(" ")) ?? [];
    // The values of a line have no keys, so each reader below names those that it leaves unused.
    const unused = (section: string): Entry =>
      remarks.track(new Entry(sections.get(section)?.[0]?.place ?? file), section);
    const [ofNodes, ofLinks, ofDemands] = ["NODES", "LINKS", "DEMANDS"].map(unused);
    if (sections.get("ADMISSIBLE_PATHS")?.length) remarks.track(new Entry(file).set("ADMISSIBLE_PATHS", "stated"));
    return {
      nodes: sections.get("NODES")?.map((line) => node(line, ofNodes)),
      links: sections.get("LINKS")?.map((line) => link(line, ofLinks)) ?? [],
      demands: sections.get("DEMANDS")?.map((line) => demand(line, ofDemands)),
      mayMeanBothWays: true,
      coordinates: "either",
      rateUnit: meta.map((line) => /^unit ?= ?(.*)/i.exec(line)?.[1]).find((unit) => unit !== undefined),
    };
  },
};

function sectionsOf(text: string, file: string): Map<string, Statement[]> {
  const sections = new Map<string, Statement[]>();
  const spend = parsingBudget(file);
  let open: { name: string; place: string; entries: Statement[] } | undefined;
  let depth = 0;
  for (const line of linesOf(text, file)) {
    const words = line.text.replace(/(?:^|\s)#.*/, "").match(/[()]|[^\s()]+/g) ?? [];
    const place = `${file}:${line.number}`;
    spend(1);
    if (words.length === 0 || (depth === 0 && words[0]?.startsWith("?"))) continue;
    if (open === undefined) {
      open = { name: sectionName(words, sections, place), place, entries: [] };
      sections.set(open.name, open.entries);
    } else if (depth === 1 && words[0] !== ")" && (open.name !== "ADMISSIBLE_PATHS" || open.entries.length === 0)) {
      spend(8);
      open.entries.push({ words: words.slice(0, 12), place });
    }
    for (const word of words) {
      if (word === "(") checkLimit("nesting", ++depth, place);
      if (word === ")") depth--;
    }
    if (depth < 0 || (depth > 1 && !["META", "ADMISSIBLE_PATHS"].includes(open.name))) {
      throw new InputError("the brackets on this line don't match. Is the file cut short?", place);
    }
    if (depth === 0) open = undefined;
  }
  if (open !== undefined)
    throw new InputError(`the ${open.name} section is never closed. Is the file cut short?`, open.place);
  return sections;
}

function sectionName([name, ...rest]: readonly string[], earlier: ReadonlyMap<string, unknown>, place: string): string {
  if (!SECTIONS.includes(name)) {
    throw new InputError(
      `expected a section (${SECTIONS.join(", ")}), but found ${quoted(name)}.${didYouMean(name, SECTIONS)}`,
      place,
    );
  }
  if (earlier.has(name)) throw new InputError(`a second ${name} section starts here. Keep one.`, place);
  if (!/^\(\)?$/.test(rest.join("")))
    throw new InputError(`write "${name} (", and then one entry on each line.`, place);
  return name;
}

/** Lists of options, such as the designs that a node may have, can follow its coordinates. */
function node({ words, place }: Statement, unused: Entry): DraftNode {
  const [id, ...rest] = words.map((word) => word.replace(/,$/, ""));
  const position = rest.slice(0, rest.indexOf(")") + 1);
  const options = rest.slice(position.length);
  const isPosition = position.length === 0 || (position[0] === "(" && [2, 4].includes(position.length));
  if (!isPosition || (options[0] ?? "(") !== "(") throw malformed("Pisa ( 10.40 43.72 )", place);
  if (options.some((word) => !"()".includes(word))) unused.set("options", "stated");
  if (position.length < 4) return { id, place };
  return {
    id,
    x: requiredNumber(position[1], "the longitude", place),
    y: requiredNumber(position[2], "the latitude", place),
    place,
  };
}

const LINK_VALUES = [
  "pre_installed_capacity",
  "pre_installed_capacity_cost",
  "routing_cost",
  "setup_cost",
  "(",
  "modules",
];

function link(
  { words: [id, opening, source, target, closing, ...values], place }: Statement,
  unused: Entry,
): DraftLink {
  if (opening !== "(" || closing !== ")") throw malformed("L1 ( Pisa Lucca ) 0 0 0 0 ( )", place);
  for (const [index, name] of LINK_VALUES.entries()) if (Number(values[index]) > 0) unused.set(name, values[index]);
  return { id, source, target, place };
}

function demand({ words, place }: Statement, unused: Entry): DraftDemand {
  const [id, opening, source, target, closing, unit, value, longestPath] = words;
  // The value follows the routing unit. With a word missing, we couldn't tell which is which.
  if (opening !== "(" || closing !== ")" || longestPath === undefined)
    throw malformed("D1 ( Pisa Lucca ) 1 200 UNLIMITED", place);
  if (!/^unlimited$/i.test(longestPath)) unused.set("max_path_length", longestPath);
  return {
    id,
    source,
    target,
    rate: inRoutingUnits(requiredNumber(value, "the demand's value", place), unit, place),
    place,
  };
}

/** A demand's value counts its routing units. Some programs write 0 for no unit. */
export function inRoutingUnits(value: number, unit: string, place: string): number {
  const size = requiredNumber(unit, "the routing unit", place);
  if (size >= 0) return converted(value, size || 1);
  throw new InputError(`the routing unit is ${unit}. It can't be negative.`, place);
}

function malformed(example: string, place: string): InputError {
  return new InputError(`this line should be like: ${example}`, place);
}
