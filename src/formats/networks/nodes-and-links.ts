import { SOURCE, TARGET } from "../source/headings.js";
import type { Source } from "../source/source.js";
import { linesOf } from "../syntax/lines.js";
import { findHeader } from "../tables/header.js";
import { hasPositions, NODE_COLUMNS, readPositions } from "../tables/positions.js";
import type { NetworkFormat } from "./format.js";
import { findLinkHeader, linkTable } from "./link-table.js";

/** A table of nodes with their coordinates, and above or below it a table of links. */
export const nodesAndLinks: NetworkFormat = {
  name: "CSV",
  recognises: (source) => headerLines(source) !== undefined,
  read(source) {
    const { nodes, links } = headerLines(source) as { nodes: number; links: number };
    const lines = source.text.split(/\r\n?|\n/);
    let split = Math.max(nodes, links) - 1;
    // A word on a line of its own is the second table's title.
    while (split > Math.min(nodes, links) && /^[^,;\t|\d]*[,;\t|\s]*$/.test(lines[split - 1].slice(0, 200))) split--;
    const parts = [lines.slice(0, split).join("\n"), "\n".repeat(split) + lines.slice(split).join("\n")];
    const [ofNodes, ofLinks] = (nodes < links ? parts : parts.reverse()).map((text) => source.withText(text));
    return { positions: readPositions(ofNodes), ...linkTable.read(ofLinks) };
  },
};

const MOST_TRIED = 50;

function headerLines(source: Source): { nodes: number; links: number } | undefined {
  if (!/lat/i.test(source.text)) return undefined;
  let nodes: number | undefined;
  let links: number | undefined;
  let left = MOST_TRIED;
  for (const { text, number } of linesOf(source.text, source.file)) {
    const mayBeOfNodes = nodes === undefined && /lat/i.test(text) && /lon|lng/i.test(text);
    const mayBeOfLinks =
      links === undefined &&
      /\p{L}.*[,;\t |].*\p{L}/u.test(text.slice(0, 200)) &&
      !/(?:^|[,;\t|])\s*-?\d/.test(text.slice(0, 200));
    if (
      (!mayBeOfNodes && !mayBeOfLinks) ||
      (--left < 0 && !mayBeOfNodes) ||
      left < -MOST_TRIED ||
      /^\W*sep=|^`/i.test(text)
    )
      continue;
    const line = source.withText(text);
    const columns = findLinkHeader(line)?.columns;
    if (columns?.has(SOURCE) && columns.has(TARGET)) links ??= number;
    else if (mayBeOfNodes && hasPositions(findHeader(line.tableText, NODE_COLUMNS))) nodes = number;
    if (nodes !== undefined && links !== undefined) return { nodes, links };
  }
  return undefined;
}
