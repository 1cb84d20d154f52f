import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import type { Mode } from "../../network/problem.js";
import { isBitRates, readBitRates } from "../modes/flex-net-sim.js";
import { isEquipment, readEquipment } from "../modes/gnpy.js";
import { type ModeRows, readModeTable } from "../modes/table.js";
import type { Remarked } from "../source/remarks.js";
import { type Content, type ReadOptions, readContent } from "../source/sheets.js";
import type { Source } from "../source/source.js";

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

function rowsOf(source: Source): ModeRows {
  if (source.syntax === "text") return readModeTable(source);
  if (isEquipment(source)) return readEquipment(source);
  if (isBitRates(source)) return readBitRates(source);
  throw new InputError(
    `this ${source.syntax} is neither a table of modes, nor Flex Net Sim's bit rates, nor GNPy's equipment file, which has a list "Transceiver".`,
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
