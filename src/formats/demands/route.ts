import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { nodeName } from "../node-name.js";
import { type Column, words } from "../source/headings.js";

export const ROUTE: Column = {
  name: "route",
  synonyms: words("route path fixedroute"),
  rare: words("routingpath explicitroute"),
  // A "route id" is no route.
  suffix: /^nodes$/,
};

/** In order of trust: a name seldom holds an arrow, and often a hyphen or a space. */
const JOINTS = ["->", "=>", "→", ">", ";", "|", ",", " - ", " – ", "/", "-", "–", " "];

/** The most pieces that a name is put together from: `Frankfurt am Main Ost` has four. */
const LONGEST_NAME = 8;

interface Ends {
  readonly source: string;
  readonly target: string;
  readonly place: string;
}

/** The nodes of a route such as `A > B > C`, `A-B-C` or `Boston New York Albany`. */
export function splitRoute(typed: string, ends: Ends, known: ReadonlySet<string>): string[] {
  const whole = nodeName(typed);
  // As Python prints a list: ['A', 'B'].
  const text =
    /^\[.*\]$/.test(whole) && !whole.startsWith(ends.source) ? whole.slice(1, -1).replace(/['"]/g, "") : whole;
  const joint = jointOf(text, ends);
  const pieces = joint === undefined ? [text] : text.split(joint, 20_000);
  const route: string[] = [];
  for (let at = 0; at < pieces.length; ) {
    const name = (size: number): string =>
      pieces
        .slice(at, at + size)
        .join(joint)
        .trim();
    let size = Math.min(LONGEST_NAME, pieces.length - at);
    while (size > 1 && !known.has(name(size))) size--;
    const isEnd =
      (at === 0 && name(size) === ends.source) || (at + size === pieces.length && name(size) === ends.target);
    if (size > 1 && !isEnd && pieces.slice(at, at + size).every((piece) => known.has(piece.trim()))) {
      const doubt = `in this route, ${quoted(name(size))} could be one node or ${size}.`;
      throw new InputError(`${doubt} Put ">" between the nodes: A > B > C.`, ends.place);
    }
    checkLimit("nodes", route.push(name(size)), ends.place);
    at += size;
  }
  return route;
}

/** What follows the source is what joins the names. */
function jointOf(text: string, { source }: Ends): string | undefined {
  const rest = text.startsWith(source) ? text.slice(source.length) : "";
  const first = JOINTS.find((joint) => rest.startsWith(joint) || rest.startsWith(` ${joint}`));
  return first ?? JOINTS.find((joint) => text.includes(joint));
}
