// The rule for every reader: whatever a file states is used, refused, or named in the warning that is written here.
import { quoted } from "../../base/names.js";
import { andList } from "../../base/wording.js";
import { Entry, type Value } from "../syntax/entry.js";
import { squeezed } from "../units.js";

/** Keys that only name, describe or draw something, as `squeezed` leaves them. They can't change a plan. */
const DESCRIPTIVE = new RegExp(
  `^(?:${[
    "(?:link|edge|node|site|demand|request|service|route|mode)?(?:ids?|uid|no|nr|(?<=.)num(?:ber)?|names?|labels?|notes?)",
    "key|idx|index|unnamed\\d*|alias|title|comments?|remarks?|desc|description|info|url|reference|citation|licen[cs]e",
    "author|creator|version|created|modified|schema|xmlns.*|xsi.*|multigraph|vendor",
    "city|country|region|address|population",
    "(?:label)?graphics|.*colou?r|font.*|.*style|fill|shape|icon|image|tooltip|viz|x|y|z|pos|position",
  ].join("|")})$`,
);

/** Keys that a user would expect to count, with what to do in their place. */
const CURES: readonly (readonly [RegExp, string])[] = [
  [/^(?:via|hops|paths)$/, 'To fix a route, call it "route" and give all its nodes, ends included.'],
  [/^(?:count|quantity|qty|copies|multiplicity|num(?:ber)?)$/, "Each row or entry counts once: repeat it for more."],
  [
    /^(?:n|num|noof|numberof)?(?:fib(?:re|er)(?:s|pairs|count)|pairs|parallel)$/,
    'Each row is one link: repeat it for parallel fibres. For the pairs that a plan may light, call it "max_fibres".',
  ],
  [/^(?:ducts?|conduits?|trench(?:es)?|risks?)(?:ids?)?$/, 'To use it for shared-risk groups, call it "srlg".'],
  [/^(?:bidir(?:ectional)?|twoway|duplex|symmetric)$/, "Each demand is one-way, unless bidirectional is set for all."],
  [/^(?:(?:num(?:ber)?(?:of)?)?(?:slots|slices))$/, "To limit the band of every fibre, set max_slices."],
];

const MOST_NAMED = 40;

export interface Unused {
  readonly key: string;
  /** The key under which its entry stands, such as `links`. It is empty at the top of a file. */
  readonly within: string;
  readonly place: string;
}

export function isDescriptive(key: string): boolean {
  return DESCRIPTIVE.test(squeezed(key)) && !/[#%]./.test(key);
}

/** Whether a user would expect a key of this name to count. */
export function hasCure(key: string): boolean {
  return CURES.some(([pattern]) => pattern.test(squeezed(key)));
}

/** The keys below a value that no reader has asked for, each once. Those that hold nothing state nothing. */
export function unusedKeys(root: Value, within: string, alsoDescriptive?: RegExp): Unused[] {
  const found: Unused[] = [];
  const seen = new Set<string>();
  const visit = (value: Value, within: string): void => {
    if (Array.isArray(value)) for (const item of value) visit(item, within);
    if (!(value instanceof Entry) || value.skipped) return;
    for (const [key, inner] of value) {
      if (value.isUsed(key)) visit(inner, key);
      else if (!isBlank(inner) && seen.size < seen.add(`${within}\0${key}`).size) {
        const isAddress =
          /^state$/i.test(key) &&
          [...value.keys()].some((other) => /^(?:city|country|lat|latitude|xCoord)$/i.test(other));
        if (!isDescriptive(key) && !isAddress && !alsoDescriptive?.test(key))
          found.push({ key, within, place: value.place });
      }
    }
  };
  visit(root, within);
  return found;
}

function isBlank(value: Value): boolean {
  if (value === null || typeof value === "string") return (value ?? "").trim() === "";
  return [...value.values()].every(isBlank) && !(value instanceof Entry && value.content.trim() !== "");
}

/** One sentence that names them all, and then whatever can be done about them. */
export function unusedWarning(unused: readonly Unused[], advice: Iterable<string>): string {
  const distinct = [...new Map(unused.map((one) => [`${one.within}\0${one.key}`, one])).values()];
  const groups = new Map<string, string[]>();
  for (const { key, within } of distinct.slice(0, MOST_NAMED)) {
    groups.set(within, [...(groups.get(within) ?? []), /^<.{1,80}>$/.test(key) ? key : quoted(key)]);
  }
  const lists = [...groups].map(([within, keys]) => andList(keys) + (within === "" ? "" : ` in ${within}`));
  if (distinct.length > MOST_NAMED) lists.push(`${distinct.length - MOST_NAMED} more`);
  const cures = CURES.filter(([pattern]) => distinct.some(({ key }) => pattern.test(squeezed(key))));
  const statement = `${lists.length < 3 ? lists.join(", and ") : `${lists.slice(0, -1).join("; ")}; and ${lists.at(-1)}`} ${distinct.length === 1 ? "is" : "are"} not used.`;
  return [statement, ...cures.map(([, cure]) => cure), ...advice].join(" ");
}
