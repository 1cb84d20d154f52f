import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { slicesOfBand } from "../../network/bands.js";
import { LINE_RULES } from "../../network/line-rules.js";
import { SLICE_GHZ } from "../../network/plan.js";
import type { Band } from "../../network/problem.js";
import type { Column } from "../source/headings.js";
import { DECIBELS, words } from "../source/headings.js";
import type { Remarked, Remarks } from "../source/remarks.js";
import type { Content, ReadOptions } from "../source/sheets.js";
import { readContent } from "../source/sheets.js";
import { converted } from "../source/units.js";
import { checkedBy } from "../source/values.js";
import { frequencyColumn, rangeInThz } from "../tables/frequencies.js";
import { requireColumns, requiredHeader } from "../tables/header.js";
import { readTable } from "../tables/table.js";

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
    for (const [row, band] of bands.entries()) checkBand(band, bands.slice(0, row), table.places[row], table.remarks);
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
  const steps = (thz: number, ghz = 0): number => (1000 * thz + ghz) / GRID_GHZ;
  const thzAt = (step: number): number => converted(step, GRID_GHZ / 1000);
  if (from < 0 || to < 0) {
    const from_thz = thzAt(Math.ceil(steps(low, -WAVELENGTH_SLACK_GHZ)));
    const to_thz = thzAt(Math.floor(steps(high, WAVELENGTH_SLACK_GHZ)));
    remarks.warn(
      `these wavelengths are read as ${from_thz} to ${to_thz} THz, rounded inwards to the 6.25 GHz grid.`,
      place,
    );
    return { from_thz, to_thz };
  }
  const [from_thz, to_thz] = [low, high].map((thz) => {
    if (Math.abs(steps(thz) - Math.round(steps(thz))) < 1e-6) return thzAt(Math.round(steps(thz)));
    const nearest = `${thzAt(Math.floor(steps(thz)))} or ${thzAt(Math.ceil(steps(thz)))}`;
    throw new InputError(`${thz} THz is off the 6.25 GHz grid. Write ${nearest}.`, place);
  });
  return { from_thz, to_thz };
}

function checkBand(band: Band, earlier: readonly Band[], place: string, remarks: Remarks): void {
  const shown = (one: Band): string => `${quoted(one.band)} (${one.from_thz} to ${one.to_thz} THz)`;
  if (earlier.some((other) => other.band === band.band)) {
    throw new InputError(`two bands are called ${quoted(band.band)}. Rename one.`, place);
  }
  const other = earlier.find(({ from_thz, to_thz }) => from_thz < band.to_thz && band.from_thz < to_thz);
  if (other !== undefined) {
    throw new InputError(`the bands ${shown(other)} and ${shown(band)} overlap. They may touch, but no more.`, place);
  }
  const slices = slicesOfBand(band);
  if (slices < 1) throw new InputError(`the band ${shown(band)} is narrower than one slice of 12.5 GHz.`, place);
  if (1000 * (band.to_thz - band.from_thz) - slices * SLICE_GHZ > 1) {
    remarks.note(`The top 6.25 GHz of ${quoted(band.band)} make no whole slice, and stay empty.`);
  }
}
