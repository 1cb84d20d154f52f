import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import type { Position } from "../source/draft.js";
import { type Column, words } from "../source/headings.js";
import type { Source } from "../source/source.js";
import { LENGTH } from "../units.js";
import { findHeader, type Header, missingColumns, rowOfWords } from "./header.js";
import { readTable, type Table } from "./table.js";

const DEGREES = /^(?:in)?(?:deg(?:rees?)?|dd|[ne]|wgs84)?$/;
const NODE: Column = {
  name: "node",
  synonyms: ["node"],
  vague: words("name label"),
  rare: words("site city location roadm"),
};
const ID: Column = { name: "id", synonyms: words("id nodeid"), vague: ["code"], aside: true };
const LONGITUDE: Column = {
  name: "longitude",
  synonyms: words("longitude lon lng long"),
  vague: ["x"],
  suffix: DEGREES,
};
const LATITUDE: Column = { name: "latitude", synonyms: words("latitude lat"), vague: ["y"], suffix: DEGREES };
/** A position on a plane, which counts only with a unit of length: `x (km)`. */
const axis = (name: string, other: string): Column => ({
  name,
  synonyms: [],
  withUnit: [name, `${name}coord`, other],
  measure: LENGTH,
  signed: true,
});
const PLANE = [axis("x", "easting"), axis("y", "northing")];
export const NODE_COLUMNS = [ID, NODE, LONGITUDE, LATITUDE, ...PLANE];

const EXAMPLE = "node,longitude,latitude";

export function hasPositions(header: Header | undefined): header is Header {
  return [[LONGITUDE, LATITUDE], PLANE].some((axes) => axes.every((column) => header?.columns.has(column)));
}

export function readPositions(source: Source): Position[] {
  const { tableText, file, syntax } = source;
  const row = syntax === "text" ? (findHeader(tableText, NODE_COLUMNS)?.row ?? rowOfWords(tableText)) : undefined;
  if (row === undefined) throw new InputError(`no header found. A table of coordinates starts with: ${EXAMPLE}`, file);
  const header = findHeader(tableText, NODE_COLUMNS, row);
  const has = (column: Column) => header?.columns.has(column) || (column === NODE && header?.columns.has(ID));
  const missing = [NODE, ...(hasPositions(header) ? [] : [LONGITUDE, LATITUDE])]
    .filter((column) => !has(column))
    .map(({ name }) => name);
  if (header === undefined || missing.length > 0) throw missingColumns(missing, row, EXAMPLE);
  if (header.columns.get(LONGITUDE)?.vague)
    source.remarks.warn("x and y are read as longitude and latitude.", row.place);
  return positionsIn(readNodeTable(source, header));
}

export function readNodeTable({ tableText }: Source, header: Header): Table {
  return readTable(tableText, header, (row, count) => {
    checkLimit("nodes", count, row.place);
    return true;
  });
}

export function positionsIn(table: Table): Position[] {
  const [names, ids] = [table.names(table.columns.has(NODE) ? NODE : ID), table.texts(ID)];
  const [longitudes, latitudes] = [LONGITUDE, LATITUDE].map(table.texts);
  const [xs, ys] =
    table.columns.has(LONGITUDE) || !PLANE.every((one) => table.columns.has(one))
      ? []
      : PLANE.map((one) => table.numbers(one));
  return table.places.map((place, row) => {
    const node = { name: names[row], id: ids[row] || undefined, place };
    if (xs?.[row] !== undefined && ys[row] !== undefined) return { ...node, x: xs[row], y: ys[row], inKm: true };
    if (longitudes[row] === "" && latitudes[row] === "") return node;
    return { ...node, x: degrees(longitudes[row], LONGITUDE, place), y: degrees(latitudes[row], LATITUDE, place) };
  });
}

/** No angle reaches 1,000, so a comma is a decimal one. `47° 4' 12" N` is read too. */
function degrees(text: string, column: Column, place: string): number {
  const [most, sides] = column === LONGITUDE ? [180, "EW"] : [90, "NS"];
  const part = "(\\d+(?:\\.\\d*)?(?:e[+-]?\\d+)?|\\.\\d+)";
  const pattern = new RegExp(
    `^([${sides}+-]?) ?${part} ?(?:[°º] ?(?:${part} ?['′’] ?(?:${part} ?(?:["″”]|'') ?)?)?)?([${sides}]?)$`,
    "i",
  );
  const [, before, whole, minutes = 0, seconds = 0, after] =
    pattern.exec(
      text
        .slice(0, 60)
        .replace(/[０-９．，－]/g, (wide) => wide.normalize("NFKC"))
        .replaceAll(",", ".")
        .replace(/^[−–]/, "-"),
    ) ?? [];
  const angle = Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600;
  if (angle <= most) return /[-SW]/i.test(before + after) ? -angle : angle;
  const swapped = angle > most && angle <= 180 ? " Are longitude and latitude swapped?" : "";
  throw new InputError(
    `the ${column.name} is ${text === "" ? "empty" : quoted(text)}. It must be degrees, from -${most} to ${most}.${swapped}`,
    place,
  );
}
