import { InputError } from "../../base/errors.js";
import type { Topology } from "../../network/topology.js";
import { onNetwork } from "../demands/nodes.js";
import { readDemandTable } from "../demands/table.js";
import type { NetworkFormat } from "../networks/format.js";
import { asTable, draftOf, formatOf, tableFormatOf } from "../networks/formats.js";
import { isGnpyLayout, mayBeGnpyLayout, readGnpySheets } from "../networks/gnpy-workbook.js";
import { settleTopology } from "../rules/topology.js";
import type { Draft, NodePositions } from "../source/draft.js";
import type { Remarked } from "../source/remarks.js";
import { type Content, type ReadOptions, readContent, type Sheets } from "../source/sheets.js";
import type { Source } from "../source/source.js";
import { findHeader } from "../tables/header.js";
import { hasPositions, NODE_COLUMNS, readPositions } from "../tables/positions.js";

export interface NetworkFile extends Remarked {
  readonly format: string;
  readonly topology: Topology;
  /** Other names by which a file of demands may call the nodes. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** Set if the topology's demands have no sizes of their own. */
  readonly pairsOnly?: boolean;
  /** Why the file's own demands can't be read. */
  readonly demandsFault?: InputError;
}

/** Reads a network in any of the formats, told apart by content. */
export function readNetwork(
  content: Content,
  file: string,
  options: ReadOptions & { readonly coordinates?: NodePositions } = {},
): NetworkFile {
  return readContent(content, file, options, "network", (source, sheets) => {
    const { format, draft } = sheets === undefined ? fromText(source) : fromSheets(source, sheets);
    const topology = settleTopology(draft, file, source.remarks, options.coordinates);
    return { format, topology, aliases: draft.aliases, ...(sheets && withDemands(topology, sheets)) };
  });
}

/** A workbook's sheet of demands is its network's traffic. A fault in it matters only if no other traffic is set. */
function withDemands(
  topology: Topology,
  sheets: Sheets,
): Partial<Pick<NetworkFile, "topology" | "pairsOnly" | "demandsFault">> {
  const sheet = sheets.usual("traffic");
  if (sheet === undefined || sheets.isRead(sheet)) return {};
  const read = (source: Source) =>
    readDemandTable(
      source,
      topology.sites.map(({ name }) => name),
    );
  const demandsFault = sheets.trial(sheet, "traffic", read);
  if (demandsFault instanceof InputError) return { demandsFault };
  const { demands, pairsOnly } = read(sheets.open(sheet, "traffic"));
  return { topology: { ...topology, demands: onNetwork(demands, { topology }, sheets.remarks) }, pairsOnly };
}

function fromText(source: Source): { format: string; draft: Draft } {
  const read = (format: NetworkFormat) => ({ format: format.name, draft: draftOf(source, format) });
  const format = formatOf(source);
  return format === undefined ? asTable(source, () => read(tableFormatOf(source))) : read(format);
}

/** The sheet of links, with the sheet of nodes if that has their coordinates or GNPy's types. */
function fromSheets(links: Source, sheets: Sheets): { format: string; draft: Draft } {
  const sheet = sheets.usual("coordinates");
  const fits = (test: (nodes: Source) => boolean): boolean =>
    sheet !== undefined && !sheets.isRead(sheet) && sheets.passes(sheet, "coordinates", test);
  if (sheet !== undefined && fits((nodes) => isGnpyLayout(nodes, links))) {
    return { format: "GNPy workbook", draft: readGnpySheets(sheets.open(sheet, "coordinates"), links) };
  }
  const { draft } = fromText(links);
  if (sheet !== undefined && fits((nodes) => mayBeGnpyLayout(nodes, links))) {
    links.remarks.warn(
      "each site is read as a node. GNPy would take a site with exactly two links for an amplifier: for that reading, add a column Type with ROADM or ILA to the sheet of nodes.",
      links.file,
    );
  }
  if (sheet === undefined || !fits((nodes) => hasPositions(findHeader(nodes.tableText, NODE_COLUMNS))))
    return { format: "workbook", draft };
  return { format: "workbook", draft: { ...draft, positions: readPositions(sheets.open(sheet, "coordinates")) } };
}
