// GNPy's workbook: a sheet of sites with their types, and a sheet of the spans between them.
import { InputError } from "../../base/errors.js";
import { didYouMean, quoted } from "../../base/names.js";
import { counted, extent } from "../../base/wording.js";
import type { Draft, Position } from "../source/draft.js";
import { type Column, SOURCE, TARGET } from "../source/headings.js";
import { type Remarks, someOf } from "../source/remarks.js";
import type { Source } from "../source/source.js";
import { headRows } from "../source/table-text.js";
import { findHeader, type Header } from "../tables/header.js";
import { NODE_COLUMNS, positionsIn, readNodeTable } from "../tables/positions.js";
import { squeezed } from "../units.js";
import { LINE_ADVICE } from "./gnpy.js";
import { findLinkHeader, type LinkRow, readLinkRows, withFibreBack } from "./link-table.js";

const TYPE: Column = { name: "type", synonyms: ["type"] };

/** GNPy needs only the column `City`: coordinates and types are optional. */
function nodeHeader({ tableText }: Source): Header | undefined {
  const columns = [...NODE_COLUMNS, TYPE];
  const row =
    findHeader(tableText, columns)?.row ?? headRows(tableText, ",").find(({ cells }) => cells.includes("City"));
  return row && findHeader(tableText, columns, row);
}

/** Whether the sheets have the headings that GNPy requires, which others may use too. */
export function mayBeGnpyLayout(nodes: Source, links: Source): boolean {
  const ends = [SOURCE, TARGET].map((end) => squeezed(findLinkHeader(links)?.columns.get(end)?.title ?? ""));
  const header = nodeHeader(nodes);
  return (
    ends.join() === "nodea,nodez" &&
    header !== undefined &&
    (header.columns.has(TYPE) || header.row.cells.includes("City"))
  );
}

export function isGnpyLayout(nodes: Source, links: Source): boolean {
  if (!mayBeGnpyLayout(nodes, links)) return false;
  const hasTypes = nodeHeader(nodes)?.columns.has(TYPE) && /\b(?:ROADM|ILA|FUSED)\b/i.test(nodes.text);
  return hasTypes || findLinkHeader(links)?.row.cells.some((title) => title.startsWith("west ")) === true;
}

export function readGnpySheets(nodes: Source, links: Source): Draft {
  const { remarks } = links;
  const table = readNodeTable(nodes, nodeHeader(nodes) as Header);
  const [sites, types] = [positionsIn(table), table.texts(TYPE)];
  const spansAt = spansBySite(sites, readLinkRows(links));
  const isNode = (site: Position, row: number): boolean =>
    /^roadm$/i.test(types[row]) || spansAt.get(site.name)?.length !== 2;
  const roadms = sites.filter(isNode);
  const untyped = sites.filter((site, row) => !isNode(site, row) && !table.columns.has(TYPE));
  if (untyped.length > 0) {
    remarks.warn(
      `there is no column Type, so as in GNPy a site with exactly two links is an amplifier, and no node: ${someOf(untyped.map(({ name }) => quoted(name)))}. To keep one as a node, give it the Type ROADM.`,
      table.header.row.place,
    );
  }
  const promoted = sites.filter((site, row) => isNode(site, row) && !/^roadm$/i.test(types[row]));
  remarks.note(
    `A node is a ROADM. A link runs through ${counted(sites.length - roadms.length, "other site")}, and its length is the sum of its spans.`,
  );
  if (promoted.length > 0)
    remarks.note(
      `As in GNPy, a site without exactly two links is a ROADM: ${someOf(promoted.map(({ name }) => quoted(name)))}.`,
    );
  remarks.advise(LINE_ADVICE);
  return {
    nodes: roadms.map(({ name, x, y, place }) => ({ id: name, x, y, place })),
    links: chains(new Set(roadms.map(({ name }) => name)), spansAt, remarks).flatMap(withFibreBack),
    directed: false,
    coordinates: "degrees",
  };
}

function spansBySite(sites: readonly Position[], spans: readonly LinkRow[]): Map<string, LinkRow[]> {
  const spansAt = new Map<string, LinkRow[]>();
  for (const { name, place } of sites) {
    if (spansAt.has(name)) throw new InputError(`the site ${quoted(name)} is listed twice. Keep one row.`, place);
    spansAt.set(name, []);
  }
  for (const span of spans) {
    for (const end of [span.source, span.target]) {
      if (spansAt.get(end)?.push(span)) continue;
      throw new InputError(
        `the sheet of nodes has no site ${quoted(end)}.${didYouMean(end, spansAt.keys())}`,
        span.place,
      );
    }
  }
  return spansAt;
}

/** Walks from each ROADM to the next. A span may be listed in either direction. */
function chains(roadms: ReadonlySet<string>, spansAt: ReadonlyMap<string, LinkRow[]>, remarks: Remarks): LinkRow[] {
  const left = new Set([...spansAt.values()].flat());
  const links: LinkRow[] = [];
  for (const source of roadms) {
    for (const first of spansAt.get(source) ?? []) {
      if (!left.has(first)) continue;
      const chain: LinkRow[] = [];
      const passed: string[] = [];
      let at = source;
      for (let span: LinkRow | undefined = first; span !== undefined; ) {
        left.delete(span);
        const forward: boolean = span.source === at;
        const back = span.backKm ?? span.km;
        chain.push(forward ? { ...span, backKm: back } : { ...span, km: back, backKm: span.km });
        at = forward ? span.target : span.source;
        if (!roadms.has(at)) passed.push(at);
        span = roadms.has(at) ? undefined : spansAt.get(at)?.find((next) => left.has(next));
      }
      const pairs = chain.flatMap(({ max_fibres }) => max_fibres ?? []);
      links.push({
        id: first.id,
        passes: passed,
        source,
        target: at,
        km: total(chain, "km"),
        backKm: total(chain, "backKm"),
        srlg: chain.flatMap(({ srlg = [] }) => srlg),
        max_fibres: pairs.length < chain.length ? undefined : extent(pairs)[0],
        place: first.place,
      });
    }
  }
  const [stray] = left;
  if (stray !== undefined)
    remarks.warn(`left out ${counted(left.size, "span")} in a ring that has no ROADM.`, stray.place);
  return links;
}

function total(chain: readonly LinkRow[], side: "km" | "backKm"): number | undefined {
  const gap = chain.find((span) => span[side] === undefined);
  if (gap === undefined) return Number(chain.reduce((sum, span) => sum + (span[side] ?? 0), 0).toPrecision(14));
  if (chain.length === 1) return undefined;
  throw new InputError("this span has no distance, so the length of its link is unknown. Fill it in.", gap.place);
}
