// Warnings on columns whose heading states no unit, and whose values may well be in another than the usual one.

import { quoted } from "../../base/names.js";
import { GBPS, SLICES } from "../source/headings.js";
import type { Remarks } from "../source/remarks.js";
import type { TypedCell } from "./numbers.js";
import type { Table } from "./table.js";

/** A slot is some 3 to 12 slices wide, or 37.5 to 150 GHz, so widths with no unit show which they are. */
export function warnOfGhz(widths: readonly (number | undefined)[], table: Table): void {
  const found = table.columns.get(SLICES);
  const given = widths.filter((width): width is number => Boolean(width));
  if (found === undefined || given.length === 0 || table.statesUnit(SLICES)) return;
  const saysSlices = /slices|slots|fs/i.test(found.title);
  if (given.some((width) => width < 25 || (saysSlices && width % 12.5 !== 0))) return;
  table.remarks.warn(
    `${quoted(found.title)} is read as slices of 12.5 GHz, but widths such as ${given[0]} look like GHz. If they are, add (GHz) to the heading, or say so with columns (--columns "slices=${found.title} (GHz)").`,
    table.places[widths.indexOf(given[0])],
  );
}

/** A heading such as `capacity` or `size` may count wavelengths, slices or Mb/s. */
export function warnOfVagueRate(table: Table): void {
  const found = table.columns.get(GBPS);
  // The "path bandwidth" of a GNPy workbook is in Gb/s.
  if (!found?.vague || /bandwidth/i.test(found.title) || table.statesUnit(GBPS)) return;
  table.remarks.warn(
    `${quoted(found.title)} states no unit, so Gb/s is assumed. State the unit in the heading, or with columns (--columns "gbps=${found.title} (Gb/s)"). If it counts wavelengths, set demand_scale to the Gb/s of one.`,
    table.header.row.place,
  );
}

/** With no heading and no unit, numbers that are all equal may be capacities or marks. */
export function warnOfEqualLengths(cells: readonly TypedCell[], links: number, remarks: Remarks): void {
  const [{ text, place } = { text: "", place: "" }] = cells;
  if (links < 3 || !/\d$/.test(text) || cells.some((cell) => cell.text !== text)) return;
  remarks.warn(
    `every link has the number ${text}, which is read as km. Numbers that are all equal may be capacities or marks, and not lengths. If they are km, write km in a header or a matrix's corner.`,
    place,
  );
}
