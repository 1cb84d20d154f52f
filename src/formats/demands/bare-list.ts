import type { Demand } from "../../network/problem.js";
import { GBPS } from "../source/headings.js";
import type { TableText } from "../source/table-text.js";
import { readBareList, unknownHeader } from "../tables/bare-list.js";
import { readNumbers } from "../tables/numbers.js";
import { requiredName } from "../tables/rows.js";
import { factorInTitle } from "../tables/stated-units.js";
import { RATE, WIDTH } from "../units.js";
import type { ListedDemands } from "./list.js";
import { checkedSlices } from "./slices.js";

const KIND = { noun: "demand", third: GBPS } as const;

/** Two nodes and perhaps a size on each line, with no header. */
export function readBareDemands(tableText: TableText, nodes: readonly string[]): ListedDemands {
  const { remarks } = tableText.source;
  const { rows, separator, counts } = readBareList(tableText, KIND);
  if (rows.length === 0) return { demands: [] };
  const [first, second] = rows;
  const namesNodes = (cells: readonly string[]): boolean => cells.some((cell) => nodes.includes(cell));
  if (
    first.cells.length === 2 &&
    second &&
    namesNodes(second.cells) &&
    !namesNodes(first.cells) &&
    !/\d/.test(first.cells[1])
  ) {
    throw unknownHeader(tableText, first, KIND);
  }
  // The instances of routing and spectrum assignment start with the counts of slots and of demands, and give widths.
  const above = tableText.head
    .filter(({ number }) => number < first.line)
    .map(({ text }) => text)
    .join(" ");
  const inSlices =
    /slot|slice|\bfsus?\b/i.test(above) &&
    !/[gtm]b(?:it)?(?:ps|\/s)/i.test(above) &&
    rows.every(({ cells }) => /^\d+$/.test(cells[2]));
  if (counts?.rows !== undefined && counts.rows < rows.length) {
    remarks.warn(`this line announces ${counts.rows} demands, but ${rows.length} follow.`, counts.place);
  }
  if (counts?.first !== undefined && (inSlices || counts.first !== nodes.length)) {
    const cure = `If it counts a fibre's slices, set max_slices to ${counts.first}.`;
    remarks.warn(`the number ${counts.first} above the demands is not used. ${cure}`, counts.place);
  }
  const pairs = rows.map(({ cells, place }) => ({
    source: requiredName(cells[0], "source", place),
    target: requiredName(cells[1], "target", place),
    place,
  }));
  if (first.cells.length === 2) return { demands: pairs.map((pair) => ({ ...pair, gbps: 1 })), pairsOnly: true };

  const measure = inSlices ? WIDTH : RATE;
  const factor = inSlices ? undefined : factorInTitle(tableText, first, measure);
  const cells = rows.map(({ cells, place }) => ({ text: cells[2], place }));
  const sizes = readNumbers(cells, { title: inSlices ? "slices" : "gbps", separator, measure, factor }, remarks);
  if (factor === undefined && cells.some(({ text }) => /\d$/.test(text))) {
    const [taken, other] = inSlices ? ["slices, since the lines above speak of them", "gbps"] : ["Gb/s", "slices"];
    remarks.warn(
      `there is no header, so the third column is taken for ${taken}. If it is not, start with a header such as: source target ${other}`,
      first.place,
    );
  }
  const demands = pairs.flatMap((pair, row): Demand[] => {
    const size = sizes[row];
    if (!size) return [];
    return [inSlices ? { ...pair, slices: checkedSlices(size, pair.place) } : { ...pair, gbps: size }];
  });
  return { demands };
}
