import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import type { TracedRequest } from "../../network/requests.js";
import { YEAR } from "../demands/columns.js";
import { readDemandEntry } from "../demands/entry.js";
import { DEMAND_COLUMNS, demandsIn, hasSizes, withoutVagueSize } from "../demands/list.js";
import type { FileDemand, KnownNetwork } from "../demands/nodes.js";
import { onNetwork } from "../demands/nodes.js";
import { settleDemands } from "../rules/demands.js";
import { settleSites } from "../rules/sites.js";
import type { Column } from "../source/headings.js";
import { GBPS, SOURCE, TARGET, words } from "../source/headings.js";
import type { Remarked } from "../source/remarks.js";
import type { Content, ReadOptions } from "../source/sheets.js";
import { readContent } from "../source/sheets.js";
import type { Source } from "../source/source.js";
import type { TableText } from "../source/table-text.js";
import { filledCells, headRows } from "../source/table-text.js";
import { missingKey, requiredNumber } from "../source/values.js";
import { Entry } from "../syntax/entry.js";
import type { Header } from "../tables/header.js";
import { findHeader, requireColumns, requiredHeader } from "../tables/header.js";
import { warnOfBytes } from "../tables/stated-units.js";
import type { Table } from "../tables/table.js";
import { readTable } from "../tables/table.js";
import { squeezed } from "../units.js";

export interface TraceFile extends Remarked {
  readonly requests: readonly TracedRequest[];
}

/** Times are in any one unit, so a unit in a heading is only compared with the other's. */
const TIME_UNIT = /^(?:time|at)?(?:in)?(?:[mnuμ]?s|sec(?:ond)?s?|min(?:ute)?s?|h(?:ou)?r?s?|days?)?$/;
export const ARRIVAL: Column = {
  name: "arrival",
  synonyms: words("arrival arrives arrive arrivaltime timeofarrival starttime"),
  vague: words("time timestamp"),
  suffix: TIME_UNIT,
};
export const HOLDING: Column = {
  name: "holding",
  synonyms: words("holding hold duration lifetime servicetime"),
  suffix: TIME_UNIT,
};
const NEEDED = [ARRIVAL, HOLDING, SOURCE, TARGET, GBPS];
const TRACE_COLUMNS = [ARRIVAL, HOLDING, ...DEMAND_COLUMNS.filter((column) => column !== YEAR)];

const EXAMPLE = NEEDED.map(({ name }) => name).join(",");
/** The columns in which a simulation's `requests.csv` records its decisions. */
const DECISIONS = /^(?:request|warmup|blocked|formats|widths|first_slices|taken_\w+)$/i;

interface Timed {
  readonly demands: readonly (FileDemand | undefined)[];
  readonly arrivals: readonly (number | undefined)[];
  readonly holdings: readonly (number | undefined)[];
  readonly places: readonly string[];
}

/** Requests in the order of their arrival: a table of demands, or a JSON list of them, with `arrival` and `holding`. */
export function readTrace(content: Content, file: string, options: ReadOptions & KnownNetwork = {}): TraceFile {
  const nodes = options.topology?.sites.map(({ name }) => name) ?? [];
  return readContent(content, file, options, "trace", (source) => {
    source.remarks.descriptive = DECISIONS;
    const timed = source.syntax === "text" ? fromTable(source, nodes) : fromList(source);
    const { arrivals, holdings, places } = timed;
    if (places.length === 0) throw new InputError("this trace holds no requests.", file);
    const demands = timed.demands.map((demand, row) => {
      // Requests are known by their numbers, so none may be skipped.
      if (demand === undefined) throw new InputError("this request's size is 0. Remove the row.", places[row]);
      return demand;
    });
    const requests = onNetwork(demands, options, source.remarks).map((demand, row): TracedRequest => {
      const arrival = checkedTime(arrivals[row], ARRIVAL, places[row]);
      if (arrival < (arrivals[row - 1] ?? 0)) {
        throw new InputError(
          `the trace is out of order: this request arrives at ${arrival}, and the one above it at ${arrivals[row - 1]}. Sort the rows by arrival, which counts from the start and not from the last request.`,
          places[row],
        );
      }
      return Object.assign(demand, { arrival, holding: checkedTime(holdings[row], HOLDING, places[row]) });
    });
    return { requests };
  });
}

function checkedTime(time: number | undefined, { name }: Column, place: string): number {
  if (time !== undefined && time >= 0) return time;
  throw new InputError(
    time === undefined ? `${name} is empty. Fill it in.` : `${name} is ${time}. It can't be negative.`,
    place,
  );
}

function fromTable(source: Source, nodes: readonly string[]): Timed {
  const { tableText } = source;
  warnOfBytes(source);
  const header = withoutVagueSize(
    assumedHeader(tableText) ?? requiredHeader(tableText, TRACE_COLUMNS, "requests", EXAMPLE),
  );
  requireColumns(header, NEEDED.slice(0, hasSizes(header) ? -1 : undefined), EXAMPLE);
  const table = readTable(tableText, header, (row, count) => {
    checkLimit("requests", count, row.place);
    return true;
  });
  checkOneUnit(table);
  const [arrivals, holdings] = [ARRIVAL, HOLDING].map((column) => table.numbers(column));
  return { demands: demandsIn(table, nodes), arrivals, holdings, places: table.places };
}

/** The usual header, for a table that has none and whose first row has two times, two nodes and a rate. */
function assumedHeader(tableText: TableText): Header | undefined {
  if (findHeader(tableText, TRACE_COLUMNS) !== undefined) return undefined;
  for (const separator of tableText.separators) {
    const first = headRows(tableText, separator).find((row) => !row.comment && filledCells(row).length > 1);
    if (first === undefined || filledCells(first).length !== NEEDED.length) continue;
    if (![0, 1, 4].every((index) => /^[-+.\d]/.test(first.cells[index]))) continue;
    tableText.source.remarks.warn(
      `there is no header, so the columns are taken for ${EXAMPLE}. If they are not, add a header.`,
      first.place,
    );
    const row = { ...first, cells: NEEDED.map(({ name }) => name), lastLine: first.line - 1 };
    const columns = NEEDED.map(
      (column, index) => [column, { index, title: column.name, rank: 0, vague: false }] as const,
    );
    return { row, separator, columns: new Map(columns) };
  }
  return undefined;
}

function checkOneUnit({ columns, header }: Table): void {
  const [arrival, holding] = [ARRIVAL, HOLDING].map((column) => {
    const { title = "", unit } = columns.get(column) ?? {};
    const typed = unit ?? /[\s_([]([^\s_()[\]]+)[)\]]?$/.exec(title)?.[1] ?? "";
    return { title, unit: /^(?:[mnuμ]?s|mi|h|d)/.exec(squeezed(typed))?.[0] };
  });
  if (arrival.unit === undefined || holding.unit === undefined || arrival.unit === holding.unit) return;
  throw new InputError(
    `${quoted(arrival.title)} and ${quoted(holding.title)} are in different units. Give both in one.`,
    header.row.place,
  );
}

function fromList(source: Source): Timed {
  const { file, remarks } = source;
  const json = source.syntax === "JSON" ? source.json : undefined;
  const list = json instanceof Entry ? (json.get("requests") ?? json.get("trace") ?? json.get("demands")) : json;
  if (!Array.isArray(list) || !list.every((entry) => entry instanceof Entry)) {
    throw new InputError(
      `this ${source.syntax} is no trace. Give a table of ${EXAMPLE}, or a JSON list with those keys.`,
      file,
    );
  }
  const [arrivals, holdings] = [ARRIVAL, HOLDING].map((column) =>
    list.map((entry) => {
      const field = source.field(entry, column);
      if (field === undefined) throw missingKey(column.name, "a request", entry);
      return requiredNumber(field.text, field.key, entry.place);
    }),
  );
  const draft = { links: [], demands: list.map((entry) => readDemandEntry(entry, source)) };
  const settled = settleDemands(draft, settleSites(draft, file, remarks), file, remarks).values();
  const demands = draft.demands.map(({ rate }) => (rate === 0 ? undefined : settled.next().value));
  return { demands, arrivals, holdings, places: list.map(({ place }) => place) };
}
