import { extent, grouped, significant, unbroken } from "../../base/wording.js";
import { axisTitle, combinations, type Dimension, nameOf, type Row } from "../chart/dimension.js";
import { type Flag, flagsFor, signsExplained, signsOf } from "../chart/flags.js";
import { pivotOf } from "../chart/pivot.js";
import { hasInterval, type Reading, type Show } from "../chart/readings.js";
import { widest } from "../font.js";
import { type Content, type Markup, tag } from "../markup.js";
import type { Study } from "../study.js";
import { DIGIT_SPACE, type Table } from "../table/table.js";
import { paragraphs } from "./elements.js";
import { widthClass } from "./stylesheet.js";

export const MOST_ROWS = 300;
const MOST_COLUMNS = 6;
const MOST_DECIMALS = 6;

export interface Column<Item> {
  readonly heading: string;
  cell(item: Item): Content;
  /** A name heads its row, and is set flush left like other words. By default a column holds numbers. */
  readonly kind?: "name" | "words";
}

/** A column that is `false` is left out. Where the page is too narrow for the table, each row becomes a short list. */
export function table<Item>(
  items: readonly Item[],
  all: readonly (Column<Item> | false)[],
  mostRows = MOST_ROWS,
): Content {
  const columns = all.filter((column) => column !== false);
  const head = columns.map(({ heading, kind }) => tag("th", { scope: "col", class: kind && "label" }, heading));
  const lines = items.slice(0, mostRows).map((item) =>
    columns.map(({ cell, kind, heading }) => {
      const look = { scope: kind === "name" ? "row" : undefined, class: kind && "label", "data-heading": heading };
      return tag(kind === "name" ? "th" : "td", look, cell(item));
    }),
  );
  const ems = columns.reduce(
    (sum, column, index) =>
      sum +
      leastEms(
        column,
        lines.map((cells) => cells[index]),
      ),
    0,
  );
  const body = tag(
    "tbody",
    {},
    lines.map((cells) => tag("tr", {}, cells)),
  );
  const whole = tag("table", { class: `numbers ${widthClass(ems)}` }, tag("thead", {}, tag("tr", {}, head)), body);
  const more = `These are the first ${grouped(mostRows)} of ${grouped(items.length)} rows. The CSV has them all.`;
  return [tag("div", { class: "table" }, whole), items.length > mostRows && tag("p", { class: "note" }, more)];
}

const CELL_PADDING_EMS = 1.1;
const LEAST_LABEL_EMS = 6;

/** How narrow a column can be. Words break at spaces, and an interval goes under its value. Few fonts are wider than DejaVu Sans. */
function leastEms<Item>({ heading, kind }: Column<Item>, cells: readonly Markup[]): number {
  const parts = cells.flatMap(({ text }) =>
    text.split("<small").map((part, index) => (index === 0 ? part : `<${part}`)),
  );
  const texts = parts.map((part) => part.replace(/<[^>]*>/g, "").trim());
  const unbreakable = new Set(kind === undefined ? texts : texts.flatMap((text) => text.split(" ")));
  const ems = Math.max(widest(heading.split(" "), 1, { bold: true }), widest(unbreakable, 1));
  return Math.max(ems, kind === undefined ? 0 : LEAST_LABEL_EMS) + CELL_PADDING_EMS;
}

/** A table that `flexsweep table` prints too. */
export function plainTable({ caption, columns, legend = [], notes }: Table): Content {
  const cells = columns.map(({ heading, unit, numeric, namesRow, cells }): Column<number> => {
    const cell = (row: number): Content => {
      const [, value, interval, signs] =
        /^(.*?)(?: (\([^()]* to [^()]*\))(.*))?$/s.exec(cells[row].replaceAll(DIGIT_SPACE, "")) ?? [];
      return numeric && interval
        ? [value, signs, " ", tag("small", {}, interval)]
        : cells[row].replaceAll(DIGIT_SPACE, "");
    };
    return {
      heading: axisTitle({ label: heading, unit }),
      cell,
      kind: numeric ? undefined : namesRow ? "name" : "words",
    };
  });
  return [
    paragraphs([`${caption}.`], "note"),
    table([...columns[0].cells.keys()], cells),
    paragraphs([...legend, ...notes], "note"),
  ];
}

/** "−1,234.50" */
export function digits(value: number, decimals: number): string {
  const text = Math.abs(value).toLocaleString("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text;
}

/** The fewest decimals that write all of these numbers exactly. Undefined if that takes more than `most`. */
function exactDecimals(values: readonly number[], most: number): number | undefined {
  for (let decimals = 0; decimals <= most; decimals++) {
    if (values.every((value) => Number(value.toFixed(decimals)) === value)) return decimals;
  }
  return undefined;
}

/** A column in which every number has the same decimals. It is left out if no item has a number. */
export function numberColumn<Item>(
  items: readonly Item[],
  heading: string,
  numberOf: (item: Item) => number | null | undefined,
  mostDecimals = 2,
): Column<Item> | false {
  const numbers = items.flatMap((item) => numberOf(item) ?? []);
  const decimals = exactDecimals(numbers, mostDecimals) ?? mostDecimals;
  const cell = (item: Item): Content => [numberOf(item) ?? []].flat().map((value) => digits(value, decimals));
  return numbers.length > 0 && { heading, cell };
}

function dimensionColumn(rows: readonly Row[], dimension: Dimension): Column<Row> {
  const name = (row: Row): string => nameOf(row, [dimension], "bare");
  // A number that the user has given a label is words.
  const decimals = dimension.numeric ? exactDecimals(rows.map(name).map(Number), MOST_DECIMALS) : undefined;
  const heading = axisTitle(dimension);
  if (decimals === undefined) return { heading, cell: name, kind: "name" };
  return { heading, cell: (row) => digits(Number(name(row)), decimals) };
}

/** A row for each of `rows`, headed by its values in `dimensions`. */
export function pointTable(
  rows: readonly Row[],
  dimensions: readonly Dimension[],
  columns: readonly (Column<Row> | false)[],
): Content {
  return table(rows, [...dimensions.map((dimension) => dimensionColumn(rows, dimension)), ...columns]);
}

/** One metric at every point. The parameters with the fewest values go across, as far as there is room. */
export function readingTable(
  study: Study,
  readings: readonly Reading[],
  dimensions: readonly Dimension[],
  look: { readonly show: Show; readonly heading: string; readonly decimals: number },
): Content {
  const rows = readings.map(({ row }) => row);
  const across: Dimension[] = [];
  const byCount = dimensions.toSorted(
    (a, b) => Number(a.numeric) - Number(b.numeric) || a.values.length - b.values.length,
  );
  for (const dimension of byCount.slice(0, -1)) {
    if (combinations(rows, [...across, dimension]).length <= MOST_COLUMNS) across.push(dimension);
  }
  const down = dimensions.filter((dimension) => !across.includes(dimension));
  const pivot = pivotOf(readings, down, across);
  const cellOf = readingCells(readings, look.decimals, flagsFor(study, look.show));
  const columns = pivot.columns.map((column) => ({
    heading: across.map((one) => unbroken(nameOf(column, [one], "brief"))).join(", ") || look.heading,
    cell: (row: Row) => cellOf(pivot.at(row, column)),
  }));
  return [pointTable(pivot.rows, down, columns), paragraphs(signsExplained(study, readings, look.show), "note")];
}

/** Signs and intervals take the same room in every cell, so that the values' digits stand under one another. */
export function readingCells(
  readings: readonly Reading[],
  decimals: number,
  flags: readonly Flag[] = [],
): (one?: Reading) => Content {
  const shown = ({ rare }: Reading, value: number | null): string =>
    rare ? significant(value ?? 0) : digits(value ?? 0, decimals);
  const signs = (reading: Reading): string => signsOf(reading, flags);
  const intervalOf = (one: Reading): string =>
    hasInterval(one) && !one.limit ? `(${shown(one, one.low)} to ${shown(one, one.high)})` : "";
  const [signRoom, intervalRoom] = [signs, intervalOf].map(
    (textOf) => extent(readings.map((one) => textOf(one).length))[1],
  );
  return (reading) =>
    reading !== undefined && [
      reading.limit
        ? `<\u00a0${shown(reading, reading.high)}`
        : reading.value !== null && shown(reading, reading.value),
      signRoom > 0 && tag("span", { class: "sign", style: `--room:${signRoom}` }, signs(reading)),
      intervalRoom > 0 && [" ", tag("small", { style: `--room:${intervalRoom}` }, intervalOf(reading))],
    ];
}
