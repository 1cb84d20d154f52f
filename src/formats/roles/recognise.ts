// What a file holds, for `inspect`, which is not told.

import { InputError } from "../../base/errors.js";
import { BITS, FORMAT, LINE_RATE, MODE_COLUMNS, OSNR, PER_SLICE, REACH } from "../modes/columns.js";
import { isBitRates } from "../modes/flex-net-sim.js";
import { isEquipment } from "../modes/gnpy.js";
import type { Headings } from "../source/column-names.js";
import type { Column } from "../source/headings.js";
import { KM, SLICES, SOURCE, TARGET } from "../source/headings.js";
import { Remarks } from "../source/remarks.js";
import type { Role } from "../source/role.js";
import type { Content } from "../source/sheets.js";
import { Sheets } from "../source/sheets.js";
import { Source } from "../source/source.js";
import type { Header } from "../tables/header.js";
import { findHeader, rowOfWords } from "../tables/header.js";
import { BAND_COLUMNS } from "./bands.js";
import { ARRIVAL, HOLDING } from "./trace.js";

export type InspectedRole = Extract<Role, "network" | "modes" | "bands" | "trace">;

/** A file is known by some of its columns, so that one which lacks others is refused for the right reason. */
export function roleOf(content: Content, file: string, columns: Headings): InspectedRole {
  const roleIn = (text: string, separator?: string): InspectedRole | undefined => {
    try {
      return roleByColumns(new Source(text, file, new Remarks(), "network", columns, separator));
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  if (typeof content === "string") return roleIn(content) ?? "network";
  const sheets = new Sheets(content, file, new Remarks());
  const roles = (content.named === undefined ? content.sheets : [sheets.named(content.named)]).map(({ text }) =>
    roleIn(text, ","),
  );
  if (roles.includes("network") || sheets.usual("network") !== undefined) return "network";
  return roles.find((role) => role !== undefined) ?? "network";
}

function roleByColumns(source: Source): InspectedRole | undefined {
  if (source.syntax === "XML") return undefined;
  if (source.syntax === "JSON") {
    if (isEquipment(source) || isBitRates(source)) return "modes";
    return /"arrival\w*"\s*:/i.test(source.text.slice(0, 2000)) && !/"(?:links|edges)"\s*:/i.test(source.text)
      ? "trace"
      : undefined;
  }
  const { tableText } = source;
  const found = (columns: readonly Column[]): Header["columns"] => {
    const row = findHeader(tableText, columns)?.row ?? rowOfWords(tableText);
    return (row && findHeader(tableText, columns, row)?.columns) ?? new Map();
  };
  const times = found([ARRIVAL, HOLDING]);
  if (times.size === 2 || times.get(ARRIVAL)?.vague === false) return "trace";
  const modes = found([...MODE_COLUMNS, SOURCE, TARGET]);
  const count = [FORMAT, LINE_RATE, SLICES, REACH, OSNR, PER_SLICE, BITS].filter((column) => modes.has(column)).length;
  const bands = found([...BAND_COLUMNS, KM]);
  const edges = [...bands.values()].filter(({ factor }) => factor !== undefined).length;
  if (count < 3 && !bands.has(KM) && (edges === 2 || (bands.size >= 3 && bands.get(BAND_COLUMNS[0])?.vague === false)))
    return "bands";
  if (modes.has(SOURCE) && modes.has(TARGET)) return "network";
  const isPlain = [REACH, OSNR].some((column) => modes.get(column)?.vague === false);
  return count >= 3 || (count === 2 && (isPlain || modes.has(FORMAT))) ? "modes" : undefined;
}
