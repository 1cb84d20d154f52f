import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { asWholeNumber, nodeName } from "../node-name.js";
import type { DraftLink } from "../source/draft.js";
import { type Column, KM, SOURCE, TARGET, UNIT, words } from "../source/headings.js";
import type { Remarks } from "../source/remarks.js";
import type { Source } from "../source/source.js";
import { yesOrNo } from "../source/values.js";
import { checkCountsAbove } from "../tables/bare-list.js";
import { findHeader, type Header, requireColumns } from "../tables/header.js";
import { readTable, type Table } from "../tables/table.js";
import { converted, LENGTH, squeezed, unitNamedIn } from "../units.js";
import type { NetworkFormat } from "./format.js";
import { checkedPairs, groupsIn, MAX_FIBRES, SRLG } from "./link-columns.js";

const WEIGHT: Column = { name: "weight", synonyms: ["weight"] };
const DIRECTED: Column = { name: "directed", synonyms: ["directed", "oneway", "unidirectional"] };
const BOTH_WAYS: Column = { name: "bidirectional", synonyms: ["bidirectional", "twoway", "undirected"] };
/** `type` is Gephi's name for the direction, and anyone else's for the kind of fibre or cable. */
const DIRECTION: Column = { name: "direction", synonyms: ["direction"], vague: ["type"], aside: true };
/** GNPy's length of the fibre that runs back. */
const WEST_KM: Column = { name: "west km", synonyms: ["westdistance", "westlength"], measure: LENGTH, aside: true };
const ID: Column = { name: "id", synonyms: words("id uid"), rare: ["link"], aside: true };
const COLUMNS = [SOURCE, TARGET, KM, WEIGHT, DIRECTED, BOTH_WAYS, DIRECTION, WEST_KM, UNIT, ID, SRLG, MAX_FIBRES];

const IS_ONE_WAY = new Map([
  ...[...DIRECTED.synonyms, "simplex", "uni"].map((word) => [word, true] as const),
  ...[...BOTH_WAYS.synonyms, "duplex", "both", "bi"].map((word) => [word, false] as const),
]);

/** `source,target,km`, under a header. */
export const linkTable: NetworkFormat = {
  name: "CSV",
  recognises: (source) => source.syntax === "text" && findLinkHeader(source) !== undefined,
  read: (source) => ({ links: readLinkRows(source).flatMap(withFibreBack) }),
};

export function findLinkHeader({ tableText }: Source): Header | undefined {
  return findHeader(tableText, COLUMNS);
}

export interface LinkRow extends DraftLink {
  /** The length from `target` to `source`, if it is given apart. */
  readonly backKm?: number;
}

export function readLinkRows(source: Source): LinkRow[] {
  const { remarks } = source;
  const header = findLinkHeader(source) as Header;
  requireColumns(header, [SOURCE, TARGET], "source,target,km");
  const hasKm = header.columns.has(KM);
  const isOther = (column: Column, title: string): boolean =>
    (column === WEIGHT && hasKm) || (column === DIRECTION && /^(?!link|edge).+type/.test(squeezed(title)));
  const columns = new Map([...header.columns].filter(([column, { title }]) => !isOther(column, title)));

  const table = readTable(source.tableText, { ...header, columns }, (row, count) => {
    checkLimit("links", count, row.place);
    return true;
  });
  checkCountsAbove(source.tableText, table);
  const [sources, targets] = [table.names(SOURCE), table.names(TARGET)];
  const [lengths, backLengths, weights] = [KM, WEST_KM, WEIGHT].map((column) => table.numbers(column));
  const kmPerWeight = unitNamedIn(columns.get(WEIGHT)?.title ?? "", LENGTH)?.factor ?? 1;
  const oneWay = directions(table, remarks);
  const [ids, groups, pairs] = [idsIn(table), table.texts(SRLG), table.optional(MAX_FIBRES, checkedPairs)];
  return table.places.map((place, row) => ({
    id: ids[row],
    source: sources[row],
    target: targets[row],
    km: lengths[row],
    backKm: backLengths[row],
    weight: weights[row] && converted(weights[row], kmPerWeight),
    directed: oneWay[row] ?? (columns.has(WEST_KM) ? false : undefined),
    srlg: groupsIn(groups[row]),
    max_fibres: pairs[row],
    place,
  }));
}

/** Empty unless each link has an id of its own. */
function idsIn(table: Table): string[] {
  const ids = table.texts(ID).map((text) => asWholeNumber(nodeName(text.slice(0, 1000))));
  const seen = new Set([""]);
  const row = ids.findIndex((id) => seen.size === seen.add(id).size);
  if (row < 0) return ids;
  if (ids.some((id) => id !== "")) {
    const fault = ids[row] === "" ? "this link has no id" : `an earlier link has the id ${quoted(ids[row])} too`;
    table.remarks.warn(`${fault}, so the ids are not used, and the links are numbered from 1.`, table.places[row]);
  }
  return [];
}

/** A link whose two fibres differ in length is two one-way links. */
export function withFibreBack({ backKm, ...link }: LinkRow): DraftLink[] {
  if (backKm === undefined || backKm === link.km) return [link];
  const back = { id: link.id && `${link.id} back`, source: link.target, target: link.source, km: backKm };
  return [link, { ...link, ...back }].map((fibre) => ({ ...fibre, directed: true }));
}

function directions(table: Table, remarks: Remarks): (boolean | undefined)[] {
  const [directed, bothWays] = [DIRECTED, BOTH_WAYS].map((column) =>
    table.texts(column).map((text, row) => yesOrNo(text, column.name, table.places[row])),
  );
  const texts = table.peek(DIRECTION);
  const inWords = texts.map((text) => IS_ONE_WAY.get(squeezed(text)));
  const unknown = texts.findIndex((text, row) => text !== "" && inWords[row] === undefined);
  const isPlain = table.columns.get(DIRECTION)?.vague === false;
  if (isPlain || unknown < 0) table.texts(DIRECTION);
  if (isPlain && unknown >= 0) {
    remarks.warn(
      `the direction ${quoted(texts[unknown])} is not used. Write one-way or two-way.`,
      table.places[unknown],
    );
  }
  return directed.map((oneWay, row) => oneWay ?? (bothWays[row] === undefined ? inWords[row] : !bothWays[row]));
}
