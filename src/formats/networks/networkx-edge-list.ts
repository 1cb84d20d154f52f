import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import type { DraftLink } from "../source/draft.js";
import { markedNameTest } from "../source/table-text.js";
import { parsingBudget } from "../syntax/budget.js";
import { Entry } from "../syntax/entry.js";
import { linesOf } from "../syntax/lines.js";
import { directionFrom, linkFrom } from "./attributes.js";
import type { NetworkFormat } from "./format.js";

/** What `networkx.write_edgelist` writes by default: two nodes, and then a Python dictionary. */
export const networkxEdgeList: NetworkFormat = {
  name: "NetworkX edge list",
  recognises: ({ text, syntax }) =>
    syntax === "text" &&
    /^[^#{\r\n][^{\r\n]{1,500}[ ,;\t]\{(?:\}[ \t]*$|['"][^'"\r\n]*['"]:)/m.test(text.slice(0, 8192)),
  read(source) {
    const { text, file, remarks } = source;
    const entries = remarks.track<Entry[]>([]);
    const spend = parsingBudget(file);
    const links: DraftLink[] = [];
    const startsWithName = markedNameTest(text);
    for (const line of linesOf(text, file)) {
      const place = `${file}:${line.number}`;
      if (
        /^\s*(?:#|$)/.test(line.text) &&
        ![" ", ",", ";", "\t"].some((separator) => startsWithName(line.text, separator))
      ) {
        if (/^\s*#[^\s#].*\}\s*$/.test(line.text)) remarks.warn("skipped this row: it is taken for a comment.", place);
        continue;
      }
      const brace = line.text.indexOf("{");
      const ends = line.text.slice(0, Math.max(0, brace)).trimStart();
      const delimiter = ends.trimEnd().at(-1) ?? "";
      const names = ends
        .split(/[,;]/.test(delimiter) ? delimiter : ends.endsWith("\t") ? "\t" : /\s+/)
        .map((name) => name.trim());
      if (names.length !== 3 || names[2] !== "" || !line.text.trimEnd().endsWith("}")) {
        throw new InputError(
          "this line should be like: Ash Elm {'km': 110}\nIf names hold spaces, write the file with another delimiter.",
          place,
        );
      }
      const attributes = dictionary(line.text.slice(brace + 1, line.text.lastIndexOf("}")), place, spend);
      entries.push(attributes);
      const link = { source: names[0], target: names[1], directed: directionFrom(attributes), place };
      checkLimit("links", links.push({ ...link, ...linkFrom(attributes, source) }), place);
    }
    return { links };
  },
};

/** The keys of a dictionary, with each value as it is written, but for its quotes or a wrapper such as `np.float64()`. */
function dictionary(body: string, place: string, spend: (units: number) => void): Entry {
  const entry = new Entry(place);
  const unquoted = (text: string): string =>
    text
      .trim()
      .replace(/^[\w.]+\((.*)\)$/, "$1")
      .replace(/^(['"])(.*)\1$/, "$2");
  let [depth, key, text]: [number, string | undefined, string] = [0, undefined, ""];
  for (const [token] of `${body},`.matchAll(/'[^']*'|"[^"]*"|[^'"()[\]{},:]+|./g)) {
    spend(0.2);
    depth += Number("([{".includes(token)) - Number(")]}".includes(token));
    if (depth === 0 && token === ":" && key === undefined) [key, text] = [unquoted(text), ""];
    else if (depth !== 0 || token !== ",") text += token;
    else if (key !== undefined) {
      entry.set(key, text.trim() === "None" ? null : unquoted(text));
      [key, text] = [undefined, ""];
    }
  }
  if (depth === 0 && key === undefined && text.trim() === "") return entry;
  throw new InputError("the attributes on this line are no dictionary, such as {'km': 110}.", place);
}
