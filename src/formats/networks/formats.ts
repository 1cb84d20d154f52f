import { InputError } from "../../base/errors.js";
import type { Draft } from "../source/draft.js";
import type { Source } from "../source/source.js";
import { withoutBrackets } from "../tables/matrix.js";
import { distanceMatrix } from "./distance-matrix.js";
import { dot } from "./dot.js";
import { edgeList } from "./edge-list.js";
import type { NetworkFormat } from "./format.js";
import { gml } from "./gml.js";
import { gnpy } from "./gnpy.js";
import { gnpyServices } from "./gnpy-services.js";
import { graphml } from "./graphml.js";
import { findLinkHeader, linkTable } from "./link-table.js";
import { net2plan } from "./net2plan.js";
import { networkxEdgeList } from "./networkx-edge-list.js";
import { nodeLink } from "./node-link.js";
import { nodesAndLinks } from "./nodes-and-links.js";
import { sndlibNative } from "./sndlib-native.js";
import { sndlibXml } from "./sndlib-xml.js";

/** To add a format, write its reader in this folder and list it here. The first to recognise a file reads it. */
const FORMATS: readonly NetworkFormat[] = [
  graphml,
  sndlibXml,
  net2plan,
  gnpy,
  gnpyServices,
  nodeLink,
  sndlibNative,
  dot,
  gml,
  networkxEdgeList,
];

/** For a network in text that none of those recognises, or in the sheet of a workbook. */
const TABLES: readonly NetworkFormat[] = [nodesAndLinks, distanceMatrix, linkTable];

/** Undefined if the text is a table. */
export function formatOf(source: Source): NetworkFormat | undefined {
  const format = source.separator === undefined ? FORMATS.find((one) => one.recognises(source)) : undefined;
  if (format !== undefined || source.syntax === "text") return format;
  throw unknownKind(source);
}

function unknownKind({ syntax, file }: Source): InputError {
  const known = FORMATS.map(({ name }) => name).join(", ");
  return new InputError(
    `this is an unknown kind of ${syntax}: it is in no known format of networks or demands.\nThe formats are CSV, edge lists, matrices, workbooks, ${known}.`,
    file,
  );
}

/** A line of prose, or of a language such as YAML, TOML, Pajek's or AMPL. */
const NO_ROW = /^\s*(?:[*@]\p{L}|-\s+[\w{]|[[\]{}<]|[\w. -]+(?::=|:\s|:$|=)|.*[{([]\s*$|(?:\p{L}+,? ){6})/u;

/** Reads a text as a table. If that fails, and the text looks like no table at all, no single line is blamed. */
export function asTable<Result>(source: Source, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || source.separator !== undefined || withoutBrackets(source) !== source)
      throw error;
    const lines = source.tableText.head
      .map(({ text }) => text.slice(0, 200))
      .filter((text) => !/^\s*(?:#|\/\/|%)/.test(text));
    const isForeign =
      /^\s*[*@]\p{L}/u.test(lines[0] ?? "") || 2 * lines.filter((text) => NO_ROW.test(text)).length > lines.length;
    throw isForeign && findLinkHeader(source) === undefined ? unknownKind(source) : error;
  }
}

export function tableFormatOf(source: Source): NetworkFormat {
  return TABLES.find((table) => table.recognises(source)) ?? edgeList;
}

export function draftOf(source: Source, format: NetworkFormat): Draft {
  source.remarks.descriptive = format.descriptive;
  return format.read(source);
}
