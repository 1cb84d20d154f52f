import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import type { Demand } from "../../network/problem.js";
import { checkUnit, GBPS, KM, matchHeading, SLICES } from "../source/headings.js";
import type { Remarks } from "../source/remarks.js";
import type { TableText } from "../source/table-text.js";
import { type BareMatrix, isEmptyCell, type Matrix, valuesOf } from "../tables/matrix.js";
import { readNumbers } from "../tables/numbers.js";
import { factorInCorner } from "../tables/stated-units.js";
import { RATE, unitNamedIn, WIDTH } from "../units.js";
import { nodesByPosition } from "./nodes.js";
import { checkedSlices } from "./slices.js";

/** Each cell is a demand from its row's node to its column's. */
export function demandsInMatrix(tableText: TableText, matrix: Matrix, nodes: readonly string[]): Demand[] {
  const { remarks } = tableText.source;
  const { top, separator, corner, cells } = matrix;
  if (matchHeading(corner, KM) !== undefined) {
    throw new InputError(`${quoted(corner)} says that this matrix holds lengths, where demands are wanted.`, top.place);
  }
  remarks.note("A matrix: each cell is a demand from its row's node to its column's.");
  const names = matrix.names ?? nodesByPosition(matrix.size, nodes, "The rows and columns", top.place, remarks);
  const odd = matrix.counts.find((count) => count !== matrix.size && count !== cells.length);
  if (odd !== undefined) remarks.warn(`the number ${odd} above this matrix is not used.`, top.place);

  const [rate, width] = [GBPS, SLICES].map((column) => matchHeading(corner, column));
  const titles = [corner, ...tableText.head.filter(({ number }) => number < top.line).map(({ text }) => text)];
  const namesUnit = (measure: typeof RATE): boolean => titles.some((title) => unitNamedIn(title, measure)?.factor);
  const inSlices = width?.vague === false || (namesUnit(WIDTH) && !namesUnit(RATE) && rate?.factor === undefined);
  const [heading, column, measure] = inSlices ? [width, SLICES, WIDTH] : [rate, GBPS, RATE];
  if (heading !== undefined && !/^erl/i.test(heading.unknownUnit ?? "")) checkUnit(heading, corner, column, top.place);
  const factor = heading?.factor ?? factorInCorner(tableText, matrix, measure);
  const sizes = readNumbers(cells, { title: inSlices ? "slices" : "the rate", separator, measure, factor }, remarks);
  if (cells.length > 1 && (cells.every(({ from, to }) => from < to) || cells.every(({ from, to }) => from > to))) {
    remarks.note("It is a triangle, so each pair has a demand one way only, unless bidirectional is set.");
  }
  return cells.flatMap(({ from, to, place }, index): Demand[] => {
    const [ends, size] = [{ source: names[from], target: names[to] }, sizes[index]];
    if (!size) return [];
    return [inSlices ? { ...ends, slices: checkedSlices(size, place), place } : { ...ends, gbps: size, place }];
  });
}

/** Three lines of three numbers could be three demands, and so the reading that is taken is always said. */
export function isDemandMatrix(found: BareMatrix, nodes: readonly string[], remarks: Remarks): boolean {
  const { width, rows } = found;
  if (width > 3 || found.margin === 1) return true;
  const values = valuesOf(found);
  const { place } = rows[0];
  const fitsList = values.every(([a, b]) => a !== b && nodes.includes(a) && nodes.includes(b));
  const isBlank = values.every((row, index) => isEmptyCell(row[index], "demands"));
  if (!isBlank || (fitsList && nodes.length !== width)) {
    const reason = isBlank ? `the network has ${nodes.length} nodes` : "its diagonal is not empty";
    remarks.note(`This is read as a list of demands, and not as a matrix, since ${reason}.`);
    return false;
  }
  if (fitsList) {
    throw new InputError(
      `this could be a matrix, or a list of ${width} demands.\nFor a list, put the line "source target${width === 3 ? " gbps" : ""}" above it. For a matrix, name its rows and columns.`,
      place,
    );
  }
  remarks.note(
    "This is read as a matrix, and not as a list of demands, since its diagonal is empty and its lines don't start with two nodes.",
  );
  return true;
}
