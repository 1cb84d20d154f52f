import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import type { DraftLink } from "../source/draft.js";
import { checkUnit, GBPS, KM, matchHeading, SLICES, SOURCE, TARGET } from "../source/headings.js";
import type { Remarks } from "../source/remarks.js";
import type { TableText } from "../source/table-text.js";
import { warnOfEqualLengths } from "../tables/doubts.js";
import { findLabelledMatrix, readLabelledMatrix } from "../tables/labelled-matrix.js";
import {
  type BareMatrix,
  findBareMatrix,
  isEmptyCell,
  type Matrix,
  type MatrixCell,
  readBareMatrix,
  valuesOf,
  withoutBrackets,
} from "../tables/matrix.js";
import { readNumbers } from "../tables/numbers.js";
import { factorInCorner } from "../tables/stated-units.js";
import { LENGTH } from "../units.js";
import type { NetworkFormat } from "./format.js";
import { findLinkHeader } from "./link-table.js";

const AS_LIST = 'To have it read as a list of links, put the line "source target km" above it.';

/** Each cell is the length of the link from its row's node to its column's. */
export const distanceMatrix: NetworkFormat = {
  name: "distance matrix",
  recognises(source) {
    const header = findLinkHeader(source);
    // `A` and `B` may be a matrix's nodes, but `Node A` and `Node B` before a length are a list's headings.
    const isEnd = ({ vague = true, title = "" } = {}): boolean =>
      !vague || (title.includes(" ") && header?.columns.get(KM)?.index !== 0 && header?.columns.has(KM) === true);
    if ([SOURCE, TARGET].every((end) => isEnd(header?.columns.get(end)))) return false;
    const { tableText } = withoutBrackets(source);
    if (findLabelledMatrix(tableText) !== undefined) return true;
    const bare = header === undefined ? findBareMatrix(tableText) : undefined;
    return bare !== undefined && isMatrix(bare, source.remarks);
  },
  read(source) {
    const { remarks, tableText } = withoutBrackets(source);
    const labelled = findLabelledMatrix(tableText);
    const matrix = labelled
      ? readLabelledMatrix(tableText, labelled, "fibres")
      : readBareMatrix(tableText, findBareMatrix(tableText) as BareMatrix, "fibres");
    const { size, top } = matrix;
    const names = matrix.names ?? Array.from({ length: size }, (_, index) => String(index + 1));
    remarks.note(
      `A matrix: each cell is the link from its row's node to its column's${matrix.names ? "" : ". The nodes are numbered from 1"}.`,
    );
    const links = linksIn(fibresIn(matrix, tableText), names, remarks);
    checkCounts(matrix, links, remarks);
    if (size > 4 && 2 * links.length >= size * (size - 1)) {
      remarks.warn(
        "every pair of nodes has a link. If these are only distances, write 0 where there is no fibre.",
        top.place,
      );
    }
    return { nodes: names.map((id) => ({ id, place: top.place })), links, directed: false };
  },
};

/** Three lines of three numbers could be three links, and so the reading that is taken is always said. */
function isMatrix(found: BareMatrix, remarks: Remarks): boolean {
  const { width, rows } = found;
  if (width > 3 || found.margin === 1) return true;
  const values = valuesOf(found).map((row) => row.map((text) => (isEmptyCell(text, "fibres") ? "" : text)));
  const isSymmetric = values.every((row, i) => row.every((text, j) => text === values[j][i]));
  const diagonal = new Set(values.map((row, i) => row[i]));
  const isBlank = diagonal.size === 1 && diagonal.has("");
  const ends = valuesOf(found).map((row) => row.slice(0, 2));
  const fitsList = ends.every(([a, b]) => a !== b && /^\d$/.test(a) && /^\d$/.test(b));
  const { place } = rows[0];
  const fitsMatrix = isSymmetric && width === 3 && diagonal.size === 1;
  if (fitsList ? isBlank && fitsMatrix : isBlank || fitsMatrix) {
    const reason = [isSymmetric ? "it is symmetric" : [], isBlank ? "its diagonal is empty" : []].flat().join(" and ");
    remarks.warn(`this is read as a matrix of ${width} nodes, since ${reason}. ${AS_LIST}`, place);
    return true;
  }
  const asList = `read as a list of ${width} links, and not as a matrix, since`;
  if (isBlank)
    remarks.warn(
      `this is ${asList} each line starts with two small numbers. To have it read as a matrix, name its rows and columns.`,
      place,
    );
  else remarks.note(`This is ${asList} its diagonal is not empty.`);
  return false;
}

type FibreCell = MatrixCell & { readonly km?: number };

function fibresIn(matrix: Matrix, tableText: TableText): FibreCell[] {
  const { corner, top, separator, cells } = matrix;
  const { remarks } = tableText.source;
  if ([GBPS, SLICES].some((column) => matchHeading(corner, column)?.vague === false)) {
    throw new InputError(
      `${quoted(corner)} says that this matrix holds demands. Give it as traffic (--traffic), with a network from another file.`,
      top.place,
    );
  }
  const heading = matchHeading(corner, KM);
  if (heading !== undefined) checkUnit(heading, corner, KM, top.place);
  if (cells.every(({ text }) => Number(text) === 1)) {
    remarks.note("Every cell is 0 or 1, so the matrix says which links there are, and not how long.");
    return [...cells];
  }
  const factor = heading?.factor ?? factorInCorner(tableText, matrix, LENGTH);
  const lengths = readNumbers(cells, { title: "the length", separator, measure: LENGTH, factor }, remarks);
  const pairs = new Set(cells.map(({ from, to }) => [from, to].sort().join())).size;
  if (factor === undefined && heading === undefined) warnOfEqualLengths(cells, pairs, remarks);
  const fibres = cells.map((cell, index) => ({ ...cell, km: lengths[index] ?? 0 }));
  const real = withoutInfinity(fibres, remarks);
  const loop = real.find(({ from, to }) => from === to);
  if (loop === undefined || matrix.names !== undefined) return real;
  throw new InputError(
    `this could be a matrix, but its diagonal holds ${loop.text}, where it should have 0.\nIf it is a list of links, name its columns in a header, such as: id,source,target,km`,
    loop.place,
  );
}

/** Programs that have no infinity write a huge round number where there is no link. */
function withoutInfinity(fibres: (FibreCell & { km: number })[], remarks: Remarks): FibreCell[] {
  const most = fibres.reduce((km, fibre) => Math.max(km, fibre.km), 0);
  const [huge, rest] = [fibres.filter(({ km }) => km === most), fibres.filter(({ km }) => km < most)];
  const typed = String(Number(huge[0].text));
  const isFar = rest.every(({ km }) => 20 * km < most) && /^(?:10{4,}|1e\+\d+|32767|65535|2147483647)$/.test(typed);
  if (
    rest.length === 0 ||
    !(/^9{4,}$/.test(typed) || isFar || (/^(?:999|1000+)$/.test(typed) && huge.some(({ from, to }) => from === to)))
  )
    return fibres;
  remarks.warn(
    `${huge[0].text} is taken to mean that there is no link, in ${counted(huge.length, "cell")}.`,
    huge[0].place,
  );
  return rest;
}

/** A triangle, or a pair of cells that agree, gives a fibre each way. Any other cell is one fibre. */
function linksIn(fibres: readonly FibreCell[], names: readonly string[], remarks: Remarks): DraftLink[] {
  const byCell = new Map(fibres.map((fibre) => [fibre.from * names.length + fibre.to, fibre]));
  const isTriangle = fibres.every(({ from, to }) => from <= to) || fibres.every(({ from, to }) => from >= to);
  const links = fibres.flatMap(({ from, to, km, place }): DraftLink[] => {
    const link = { source: names[from], target: names[to], km, place };
    const back = byCell.get(to * names.length + from);
    if (isTriangle || from === to) return [link];
    if (back === undefined || back.km !== km) return [{ ...link, directed: true }];
    return from < to ? [link] : [];
  });
  const odd = links.filter((link) => link.directed);
  if (odd.length > 0) {
    remarks.warn(
      `the matrix is not symmetric: ${counted(odd.length, "cell")}, such as ${quoted(odd[0].source)} to ${quoted(odd[0].target)}, read as one-way fibres.`,
      odd[0].place,
    );
  }
  return links;
}

function checkCounts({ counts, size, top }: Matrix, links: readonly DraftLink[], remarks: Remarks): void {
  const fibres = links.reduce((count, { directed }) => count + (directed ? 1 : 2), 0);
  const odd = counts.find((count) => ![size, links.length, fibres].includes(count));
  if (odd === undefined) return;
  remarks.warn(
    `the number ${odd} above this matrix is not used. The matrix has ${size} nodes, ${links.length} links and ${fibres} fibres.`,
    top.place,
  );
}
