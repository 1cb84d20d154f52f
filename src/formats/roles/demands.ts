import { InputError } from "../../base/errors.js";
import type { Demand } from "../../network/problem.js";
import type { ListedDemands } from "../demands/list.js";
import { type KnownNetwork, nodesByPosition, onNetwork, withWaysBack } from "../demands/nodes.js";
import { readDemandTable } from "../demands/table.js";
import { asTable, draftOf, formatOf } from "../networks/formats.js";
import { nodeName } from "../node-name.js";
import { settleDemands } from "../rules/demands.js";
import { settleSites } from "../rules/sites.js";
import type { Draft } from "../source/draft.js";
import type { Remarked } from "../source/remarks.js";
import { type Content, type ReadOptions, readContent } from "../source/sheets.js";
import type { Source } from "../source/source.js";

export interface DemandsFile extends Pick<ListedDemands, "pairsOnly">, Remarked {
  readonly demands: readonly Demand[];
}

/**
 * The demands of a list, a square matrix or a network file. The network's nodes help to split a route whose names hold
 * spaces or hyphens, and name the rows of a matrix that has no names.
 */
export function readDemands(content: Content, file: string, options: ReadOptions & KnownNetwork = {}): DemandsFile {
  const nodes = options.topology?.sites.map(({ name }) => name) ?? [];
  return readContent(content, file, options, "traffic", (source) => {
    const listed = readCarriedDemands(source, nodes) ?? asTable(source, () => readDemandTable(source, nodes));
    if (listed.demands.length === 0) throw new InputError("this file holds no demands with a rate above 0.", file);
    const demands = onNetwork(listed.demands, options, source.remarks);
    return { ...listed, demands: withWaysBack(demands, options, source.remarks) };
  });
}

/** The demands of a network file, which for this purpose needs no links. Undefined if the text is a table. */
function readCarriedDemands(source: Source, nodes: readonly string[]): ListedDemands | undefined {
  const { file, remarks } = source;
  const format = formatOf(source);
  if (format === undefined) return undefined;
  const draft = withNetworksNames(draftOf(source, format), nodes, source);
  return { demands: settleDemands(draft, settleSites(draft, file, remarks), file, remarks) };
}

/** Net2Plan's files of demands give nodes by position. Names still count where they are all the network's own. */
function withNetworksNames(draft: Draft, nodes: readonly string[], { file, remarks }: Source): Draft {
  if (!draft.byPosition || nodes.length === 0) return draft;
  const isNode = new Set(nodes);
  if (draft.nodes?.every(({ label = "" }) => isNode.has(nodeName(label)))) return draft;
  const own = draft.nodes ?? nodes.map((_, index) => ({ id: String(index), place: file }));
  const names = nodesByPosition(own.length, nodes, "This file's nodes", file, remarks);
  return { ...draft, nodes: own.map((node, index) => ({ ...node, label: names[index] })) };
}
