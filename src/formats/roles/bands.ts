import { InputError } from "../../base/errors.js";
import { checkBandTable } from "../../network/bands.js";
import { LINE_RULES } from "../../network/line-rules.js";
import type { Band } from "../../network/problem.js";
import type { Column } from "../source/headings.js";
import { DECIBELS, words } from "../source/headings.js";
import type { Remarked, Remarks } from "../source/remarks.js";
import type { Content, ReadOptions } from "../source/sheets.js";
import { readContent } from "../source/sheets.js";
import { checkedBy } from "../source/values.js";
import { frequencyColumn, rangeInThz } from "../tables/frequencies.js";
import { requireColumns, requiredHeader } from "../tables/header.js";
import { readTable } from "../tables/table.js";
import { converted } from "../units.js";

export interface BandsFile extends Remarked {
  readonly bands: readonly Band[];
}

const BAND: Column = { name: "band", synonyms: ["band"], vague: words("name label id") };
const FROM: Column = { ...frequencyColumn("from_thz", "low"), vague: words("from start low lower min") };
const TO: Column = { ...frequencyColumn("to_thz", "high"), vague: words("to end stop high upper max") };
const NOISE_FIGURE = {
  name: "noise_figure_db",
  synonyms: words("noisefigure nf amplifiernoisefigure"),
  signed: true,
  ...DECIBELS,
} as const;
export const BAND_COLUMNS = [BAND, FROM, TO, NOISE_FIGURE];

const EXAMPLE = "band,from_thz,to_thz";
const MOST_BANDS = 100;
/** The step of ITU-T G.694.1's flexible grid. Its anchor, 193.1 THz, is a multiple of the step. */
const GRID_GHZ = 6.25;
/** A wavelength with two decimals may miss the frequency that it stands for by this much. */
const WAVELENGTH_SLACK_GHZ = 0.7;

/** A table of `band,from_thz,to_thz`, with an optional `noise_figure_db`. */
export function readBands(content: Content, file: string, options: ReadOptions = {}): BandsFile {
  return readContent(content, file, options, "bands", (source) => {
    if (source.syntax !== "text")
      throw new InputError(`this is ${source.syntax}. Bands are a table of ${EXAMPLE}.`, file);
    const header = requiredHeader(source.tableText, BAND_COLUMNS, "bands", EXAMPLE);
    requireColumns(header, [BAND, FROM, TO], EXAMPLE);
    const table = readTable(source.tableText, header, ({ place }, count) => {
      if (count > MOST_BANDS) throw new InputError(`this row is past the limit of ${MOST_BANDS} bands.`, place);
      return true;
    });
    if (table.places.length === 0) throw new InputError("there are no bands under this header.", header.row.place);

    const [froms, tos] = [FROM, TO].map((column) => table.numbers(column));
    const { kind } = LINE_RULES.noise_figure_db;
    const figures = table.optional(NOISE_FIGURE, (db, place) => checkedBy(kind, db, NOISE_FIGURE.name, place));
    const bands = table.names(BAND).map((band, row): Band => {
      const edges = edgesOf(froms[row], tos[row], table.places[row], table.remarks);
      return { band, ...edges, ...(figures[row] !== undefined && { noise_figure_db: figures[row] }) };
    });
    checkBandTable(bands, (row) => table.places[row]);
    return { bands };
  });
}

function edgesOf(
  from: number | undefined,
  to: number | undefined,
  place: string,
  remarks: Remarks,
): Omit<Band, "band"> {
  if (from === undefined || to === undefined) throw new InputError("a band needs both from_thz and to_thz.", place);
  const [low, high] = rangeInThz(from, to, place);
  if (from > 0 && to > 0) return { from_thz: low, to_thz: high };
  const onGrid = (thz: number, round: typeof Math.ceil, slackGhz: number): number =>
    converted(round((1000 * thz + slackGhz) / GRID_GHZ), GRID_GHZ / 1000);
  const [from_thz, to_thz] = [
    onGrid(low, Math.ceil, -WAVELENGTH_SLACK_GHZ),
    onGrid(high, Math.floor, WAVELENGTH_SLACK_GHZ),
  ];
  remarks.warn(
    `these wavelengths are read as ${from_thz} to ${to_thz} THz, rounded inwards to the 6.25 GHz grid.`,
    place,
  );
  return { from_thz, to_thz };
}
