import type { DraftLink } from "../source/draft.js";
import { KM } from "../source/headings.js";
import type { Remarks } from "../source/remarks.js";
import { type Counts, readBareList } from "../tables/bare-list.js";
import { warnOfEqualLengths } from "../tables/doubts.js";
import { readNumbers } from "../tables/numbers.js";
import { requiredName } from "../tables/rows.js";
import { factorInTitle } from "../tables/stated-units.js";
import { LENGTH } from "../units.js";
import type { NetworkFormat } from "./format.js";

/** Two nodes and perhaps a length on each line, with no header, but perhaps the counts of nodes and links on top. */
export const edgeList: NetworkFormat = {
  name: "edge list",
  recognises: ({ syntax }) => syntax === "text",
  read({ tableText, remarks }) {
    const { rows, separator, counts } = readBareList(tableText, { noun: "link", third: KM });
    const factor = rows.length > 0 ? factorInTitle(tableText, rows[0], LENGTH) : undefined;
    const cells = rows.map(({ cells, place }) => ({ text: cells[2] ?? "", place }));
    const lengths = readNumbers(cells, { title: "km", separator, measure: LENGTH, factor }, remarks);
    if (factor === undefined) warnOfEqualLengths(cells, cells.length, remarks);
    const links = rows.map(({ cells, place }, row) => ({
      source: requiredName(cells[0], "source", place),
      target: requiredName(cells[1], "target", place),
      km: lengths[row],
      place,
    }));
    if (counts !== undefined) checkCounts(counts, links, remarks);
    return { links };
  },
};

function checkCounts(
  { first: nodes, rows: links, place }: Counts,
  found: readonly DraftLink[],
  remarks: Remarks,
): void {
  remarks.note("The numbers above the links are taken for counts.");
  // A file that lists both directions may count each link once.
  const pairs = new Set(found.map(({ source, target }) => JSON.stringify([source, target].sort()))).size;
  if (links !== undefined && links < found.length && links !== pairs) {
    remarks.warn(`this line announces ${links} links, but ${found.length} follow.`, place);
  }
  const named = new Set(found.flatMap(({ source, target }) => [source, target])).size;
  if (nodes !== undefined && nodes !== named)
    remarks.warn(`this line announces ${nodes} nodes, but the links name ${named}.`, place);
}
