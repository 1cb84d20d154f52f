import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { andList, counted } from "../../base/wording.js";
import { PAIR_COUNT } from "../../network/band-rules.js";
import { slicesOfBands } from "../../network/bands.js";
import { nodeHint } from "../../network/demands.js";
import type { Fibre, Network } from "../../network/problem.js";
import { asWholeNumber, checkedName, knownNames, nodeName } from "../node-name.js";
import { type Column, SOURCE, TARGET, words } from "../source/headings.js";
import type { Remarks } from "../source/remarks.js";
import type { Source } from "../source/source.js";
import type { Row } from "../source/table-text.js";
import { filledCells } from "../source/table-text.js";
import { isDescriptive } from "../source/unused.js";
import { checkedBy } from "../source/values.js";
import { edgeNames, frequencyColumn, rangeInThz } from "../tables/frequencies.js";
import { findHeader, type Header, missingColumns, rowOfWords } from "../tables/header.js";
import { readTable, type Table } from "../tables/table.js";
import type { OccupiedNetwork } from "./busy-slices.js";
import { BusySlices, checkPair, fibresBetween, joined, type Range } from "./busy-slices.js";
import { Grid } from "./grid.js";

const FIRST: Column = { name: "first_slice", synonyms: edgeNames("low", "slice slot"), vague: words("first start") };
const LAST: Column = { name: "last_slice", synonyms: edgeNames("high", "slice slot"), vague: words("last end") };
const [FROM, TO] = [frequencyColumn("from_thz", "low"), frequencyColumn("to_thz", "high")];
const LINK: Column = { name: "link", synonyms: ["link"], aside: true };
const PAIR = { name: "pair", synonyms: words("pair pairno pairnumber"), aside: true } as const;
const OCCUPIED_COLUMNS = [FIRST, LAST, FROM, TO, SOURCE, TARGET, LINK, PAIR];

const EXAMPLE = "source,target,first_slice,last_slice";
const HIGHEST_SLICE = 1_000_000;

/** Each row is a range of slices or frequencies on both fibres of a link, or on all links if it names no ends. */
export function occupiedByTable(source: Source, network: OccupiedNetwork): BusySlices {
  const header = headerOf(source);
  const table = readTable(source.tableText, header, (row) => isOnOneLink(row, header));
  const pairs = table.texts(PAIR).every((text) => /^1?$/.test(text))
    ? []
    : table.optional(PAIR, (pair, place) => checkedBy(PAIR_COUNT, pair, PAIR.name, place));
  const hasPairs = network.fibres.some((fibre) => network.pairsOf(fibre) > 1);
  const named = fibresOfRows(table, network);
  const busy = new BusySlices(network.fibres);
  for (const [row, ranges] of rangesIn(table, new Grid(network.bands)).entries()) {
    const [place, pair] = [table.places[row], hasPairs ? (pairs[row] ?? 1) : 1];
    if (named[row] === undefined && pair === 1) {
      for (const range of ranges) busy.addEverywhere(range);
      continue;
    }
    // A row for all links speaks of those that have the pair.
    const fibres = named[row] ?? network.fibres.filter((fibre) => network.pairsOf(fibre) >= pair);
    for (const fibre of fibres.length > 0 ? fibres : network.fibres) {
      checkPair(fibre, pair, network, place);
      for (const range of ranges) busy.add(fibre, pair, range, place);
    }
  }
  return busy;
}

/** A plan's lightpaths.csv has the columns of this table, but its rows speak of whole routes, and of their own pairs. */
function isOnOneLink({ cells, place }: Row, { row }: Header): true {
  const [links, pairs] = ["links", "pairs"].map((title) => cells[row.cells.indexOf(title)] ?? "");
  if (!links.includes(" > ") && !(links !== "" && Number(pairs) > 1)) return true;
  throw new InputError(
    "this row is a lightpath of a plan, and not a range on one link. Give the plan's plan.json.",
    place,
  );
}

/** The column `link` holds ids. If some are not, and all fit as positions in the network's file, they are taken for those. */
function fibresOfRows(table: Table, network: OccupiedNetwork): (readonly Fibre[] | undefined)[] {
  const [sources, targets, links] = [SOURCE, TARGET, LINK].map(table.texts);
  const find = (idOf: (link: string) => string) => {
    const fibresOf = fibreFinder(network, table.remarks);
    return table.places.map((place, row) =>
      fibresOf([sources[row], targets[row]], idOf(asWholeNumber(nodeName(links[row]))), place),
    );
  };
  try {
    return find((link) => link);
  } catch (fault) {
    const ids = new Map(network.fibres.map(({ link }) => [network.numbers.get(link) ?? link, link]));
    if (!links.every((link) => link === "" || ids.has(asWholeNumber(link)))) throw fault;
    const fibres = find((link) => ids.get(link) ?? "");
    table.remarks.warn(
      "these are not the ids of the links, so they are taken for positions in the network's file. Write the ids.",
      table.header.row.place,
    );
    return fibres;
  }
}

function headerOf({ tableText, file }: Source): Header {
  const header = findHeader(tableText, OCCUPIED_COLUMNS);
  const row = header?.row ?? rowOfWords(tableText);
  if (row === undefined)
    throw new InputError(`no header found. A table of occupied spectrum starts with: ${EXAMPLE}`, file);
  const lacks = (column: Column): boolean => !header?.columns.has(column);
  const edges = lacks(FIRST) && lacks(LAST) && !(lacks(FROM) && lacks(TO)) ? [FROM, TO] : [FIRST, LAST];
  // Unknown headings for the ends must not make every row hold for all links.
  const hasOthers = filledCells(row).filter((title) => !isDescriptive(title)).length > (header?.columns.size ?? 0);
  const ends = lacks(SOURCE) && lacks(TARGET) && (!hasOthers || !lacks(LINK)) ? [] : [SOURCE, TARGET];
  const missing = [...ends, ...edges].filter(lacks).map(({ name }) => name);
  if (header === undefined || missing.length > 0) throw missingColumns(missing, row, `${EXAMPLE} (or from_thz,to_thz)`);
  return header;
}

/** The slices of each row. Frequencies may reach across several bands, or lie below slice 0. */
function rangesIn(table: Table, grid: Grid): Range[][] {
  const [firsts, lasts, froms, tos] = [FIRST, LAST, FROM, TO].map((column) => table.numbers(column));
  const beyond: string[] = [];
  const ranges = table.places.map((place, row): Range[] => {
    const [first, last, from, to] = [firsts[row], lasts[row], froms[row], tos[row]];
    const slices = first !== undefined && last !== undefined ? checkedRange(first, last, grid, place) : undefined;
    if (from === undefined || to === undefined) {
      if (slices !== undefined) return [slices];
      throw new InputError("this row needs both first_slice and last_slice, or both from_thz and to_thz.", place);
    }
    const [low, high] = rangeInThz(from, to, place).map((thz) => Math.round(1e6 * thz));
    const { ranges, whole } = grid.slicesOf([low, Math.max(high, low + 1)]);
    const span = `${low / 1e6} to ${high / 1e6} THz`;
    if (ranges.length === 0 && grid.bands !== undefined) {
      throw new InputError(`${span} lie outside every band: ${grid.extent}.`, place);
    }
    if (slices !== undefined && joined(ranges).join() !== slices.join()) {
      const touched = andList(ranges.map((range) => range.join(" to ")));
      throw new InputError(
        `${span} are ${touched ? `slices ${touched}` : "no slices"}, not ${first} to ${last}: ${grid.extent}. Keep one range.`,
        place,
      );
    }
    if (!whole) beyond.push(place);
    return ranges;
  });
  if (beyond.length > 0) {
    const rest = grid.bands === undefined ? "below that" : "outside them";
    table.remarks.warn(
      `${grid.extent}, so what lies ${rest} is not used, in ${counted(beyond.length, "row")}.`,
      beyond[0],
    );
  }
  return ranges;
}

function checkedRange(first: number, last: number, { bands }: Grid, place: string): Range {
  if (![first, last].every((slice) => Number.isInteger(slice) && slice <= HIGHEST_SLICE)) {
    throw new InputError(
      `the slices are ${first} to ${last}. They must be whole numbers from 0 to 1,000,000. For frequencies, use the headings from_thz and to_thz.`,
      place,
    );
  }
  if (last < first) throw new InputError(`last_slice (${last}) is below first_slice (${first}). Swap them.`, place);
  if (bands !== undefined && last >= slicesOfBands(bands)) {
    throw new InputError(
      `slice ${last} lies outside every band: their slices are 0 to ${slicesOfBands(bands) - 1}.`,
      place,
    );
  }
  return [first, last];
}

/** The fibres that a row names, which is undefined if it means them all. */
function fibreFinder(network: Network, remarks: Remarks) {
  const between = fibresBetween(network.fibres);
  const [known, nodes] = [knownNames(network.nodes), new Set(network.nodes)];
  let warned = false;
  return (typed: readonly string[], link: string, place: string): readonly Fibre[] | undefined => {
    const ends = typed.map((name) => known(checkedName(name, place)));
    if (ends.every((name) => name === "" || (/^(?:\*|all)$/i.test(name) && !nodes.has(name)))) {
      const fibres = link === "" ? undefined : network.fibres.filter((fibre) => fibre.link === link);
      if (fibres?.length === 0) throw new InputError(`the network has no link with the id ${quoted(link)}.`, place);
      return fibres;
    }
    if (ends.includes(""))
      throw new InputError("this row names one end of a link. Name both, or neither for all links.", place);
    const unknown = ends.find((name) => !nodes.has(name));
    if (unknown !== undefined)
      throw new InputError(`unknown node ${quoted(unknown)}.${nodeHint(unknown, network)}`, place);

    const [forth, back] = [between(ends[0], ends[1]), between(ends[1], ends[0])];
    const pair = ends.map(quoted).join(" and ");
    const all = [...forth, ...back];
    if (all.length === 0) throw new InputError(`no link joins ${pair}. Give a row for each link of a route.`, place);
    if (link !== "") {
      const named = all.filter((fibre) => fibre.link === link || fibre.opposite === link);
      if (named.length > 0) return named;
      const ids = [...new Set(all.map((fibre) => quoted(fibre.link)))].slice(0, 8).join(", ");
      throw new InputError(`no link between ${pair} has the id ${quoted(link)}. The network has ${ids} there.`, place);
    }
    if (!warned && Math.max(forth.length, back.length) > 1) {
      remarks.warn(
        `this row holds for all the parallel links between ${pair}. To name one, add a column link with its id.`,
        place,
      );
      warned = true;
    }
    return all;
  };
}
