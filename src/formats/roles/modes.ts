import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import type { Mode } from "../../network/problem.js";
import { FORMAT, LINE_RATE, MODE_COLUMNS, OSNR, REACH } from "../modes/columns.js";
import { isEquipment, readEquipment } from "../modes/gnpy.js";
import { type ModeRows, readModeTable } from "../modes/table.js";
import type { Headings } from "../source/column-names.js";
import { SLICES, SOURCE, TARGET } from "../source/headings.js";
import { type Remarked, Remarks } from "../source/remarks.js";
import { type Content, type ReadOptions, readContent, Sheets } from "../source/sheets.js";
import { Source } from "../source/source.js";
import { findHeader, rowOfWords } from "../tables/header.js";

export interface ModesFile extends Remarked {
  readonly format: string;
  /** With every optional column that is whole and sound. A study takes only those that it asks for. */
  readonly modes: readonly Mode[];
  readonly currency?: string;
}

export function readModes(content: Content, file: string, options: ReadOptions = {}): ModesFile {
  return readContent(content, file, options, "modes", (source) => {
    const { places, ...rest } = rowsOf(source);
    checkDistinct(rest.modes, places);
    return rest;
  });
}

/** Whether a file is a table of modes rather than a network, whether or not it has all the columns of one. */
export function holdsModes(content: Content, file: string, columns: Headings): boolean {
  const kindOf = (text: string, separator?: string): "links" | "modes" | undefined => {
    try {
      return tableKind(new Source(text, file, new Remarks(), "modes", columns, separator));
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  if (typeof content === "string") return kindOf(content) === "modes";
  const sheets = new Sheets(content, file, new Remarks());
  const kinds = (content.named === undefined ? content.sheets : [sheets.named(content.named)]).map(({ text }) =>
    kindOf(text, ","),
  );
  return kinds.includes("modes") && !kinds.includes("links") && sheets.usual("network") === undefined;
}

function tableKind(source: Source): "links" | "modes" | undefined {
  if (source.syntax !== "text") return isEquipment(source) ? "modes" : undefined;
  const columns = [...MODE_COLUMNS, SOURCE, TARGET];
  const row = findHeader(source.tableText, columns)?.row ?? rowOfWords(source.tableText);
  const found = row && findHeader(source.tableText, columns, row)?.columns;
  if (found === undefined) return undefined;
  if (found.has(SOURCE) && found.has(TARGET)) return "links";
  const isPlain = [REACH, OSNR].some((column) => found.get(column)?.vague === false);
  const count = [FORMAT, LINE_RATE, SLICES, REACH, OSNR].filter((column) => found.has(column)).length;
  return count >= 3 || (count === 2 && (isPlain || found.has(FORMAT))) ? "modes" : undefined;
}

function rowsOf(source: Source): ModeRows {
  if (source.syntax === "text") return readModeTable(source);
  if (isEquipment(source)) return readEquipment(source);
  throw new InputError(
    `this ${source.syntax} is neither a table of modes nor GNPy's equipment file, which has a list "Transceiver".`,
    source.file,
  );
}

/** A plan names a lightpath's mode by its format and rate. */
function checkDistinct(modes: readonly Mode[], places: readonly string[]): void {
  const seen = new Map<string, string>();
  for (const [row, { format, rate_gbps }] of modes.entries()) {
    const name = `${quoted(format)} at ${rate_gbps} Gb/s`;
    const earlier = seen.get(`${rate_gbps} ${format}`);
    if (earlier !== undefined) {
      throw new InputError(
        `${name} is already at ${earlier}. Remove one, or give its format another name.`,
        places[row],
      );
    }
    seen.set(`${rate_gbps} ${format}`, places[row]);
  }
}
