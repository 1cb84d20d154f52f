import { InputError } from "../../base/errors.js";
import { endsOf, required, yesOrNo } from "../source/values.js";
import type { Entry } from "../syntax/entry.js";
import {
  CATALOGUE_KEYS,
  directionFrom,
  lengthUnitIn,
  linkFrom,
  type NodeEntry,
  nodesFrom,
  skipZooRecord,
} from "./attributes.js";
import type { NetworkFormat } from "./format.js";

/** As the Internet Topology Zoo, TopoHub, NetworkX, igraph and yEd write it. */
export const gml: NetworkFormat = {
  name: "GML",
  recognises: ({ text, syntax }) => syntax === "text" && /(?:^|["\d])[ \t]*graph\s*\[/im.test(text),
  descriptive: new RegExp(`${CATALOGUE_KEYS.source}|^(?:hierarchic|edgeanchor)$`),
  read(source) {
    const root = source.gml();
    const [graph, second] = listsOf(root, "graph");
    if (graph === undefined) throw new InputError('this GML has no "graph [ ... ]" at its top level.', source.file);
    if (second !== undefined)
      throw new InputError("a second graph starts here. Keep one graph in a file.", second.place);
    skipZooRecord(graph);
    const unit = lengthUnitIn(graph);
    const isDrawing = /yFiles/.test(root.text("Creator") ?? "");
    return {
      ...nodesFrom(listsOf(graph, "node").map(nodeEntry), source),
      links: listsOf(graph, "edge").map((edge) => {
        const ends = endsOf(edge, source, "an edge");
        const heads = isDrawing ? arrowHeads(edge) : undefined;
        return {
          id: edge.text("id"),
          ...ends,
          ...(heads?.join() === "source" && { source: ends.target, target: ends.source }),
          // yEd calls every graph directed. An edge that is drawn with no arrow, or with two, is a fibre each way.
          directed: directionFrom(edge) ?? (heads === undefined || heads.length === 1 ? undefined : false),
          ...linkFrom(edge, source, unit),
        };
      }),
      directed: yesOrNo(graph.text("directed"), "directed", graph.place),
    };
  },
};

function listsOf(entry: Entry, key: string): Entry[] {
  return Array.isArray(entry.peek(key)) ? entry.objects(key) : [];
}

/** The ends at which an edge is drawn with an arrow. Undefined if the file has no drawing of it. */
function arrowHeads(edge: Entry): string[] | undefined {
  const drawing = drawingOf(edge);
  const isHead = (end: string, word: string): boolean =>
    (drawing?.text(`${end}Arrow`) ?? "none") !== "none" || [word, "both"].includes(drawing?.text("arrow") ?? "");
  return drawing && [isHead("source", "first") ? "source" : [], isHead("target", "last") ? "target" : []].flat();
}

function drawingOf(entry: Entry): Entry | undefined {
  const drawings = entry.peek("graphics");
  return Array.isArray(drawings) ? (drawings[0] as Entry) : undefined;
}

function nodeEntry(node: Entry): NodeEntry {
  const drawing = drawingOf(node);
  for (const axis of ["x", "y"]) {
    const drawn = node.text(axis) ?? drawing?.text(axis);
    if (drawn !== undefined) node.set(axis, drawn);
  }
  return { id: required(node.text("id"), "a node's id", node.place), attributes: node };
}
