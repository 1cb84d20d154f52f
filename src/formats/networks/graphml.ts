import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import type { DraftLink } from "../source/draft.js";
import type { Source } from "../source/source.js";
import { required, yesOrNo } from "../source/values.js";
import { Entry } from "../syntax/entry.js";
import { below, type Vocabulary } from "../syntax/xml.js";
import { CATALOGUE_KEYS, directionFrom, lengthUnitIn, linkFrom, nodesFrom, skipZooRecord } from "./attributes.js";
import type { NetworkFormat } from "./format.js";

/** yEd's drawings of nodes and edges, which hold their labels and arrows. */
const DRAWINGS = [
  ...["Shape", "Generic", "Image", "SVG"].map((kind) => `${kind}Node`),
  ...["PolyLine", "Generic", "Bezier", "Spline", "QuadCurve", "Arc"].map((kind) => `${kind}Edge`),
];

const VOCABULARY: Vocabulary = {
  root: "graphml",
  elements: [
    ...["key", "default", "graph", "node", "edge", "hyperedge", "data"],
    ...[...DRAWINGS, "NodeLabel", "EdgeLabel", "Arrows", "Geometry"],
  ],
};

export const graphml: NetworkFormat = {
  name: "GraphML",
  recognises: (source) => source.hasElement("graphml"),
  descriptive: new RegExp(`${CATALOGUE_KEYS.source}|^(?:parse\\.\\w+|(?:source|target)port|<port>|[rgb])$`),
  read(source) {
    const root = source.xml(VOCABULARY);
    const graph = onlyGraph(root);
    const [nodes, edges] = [below(graph, "node"), below(graph, "edge")];
    checkLimit("nodes", nodes.length, source.file);
    checkLimit("links", edges.length, source.file);
    const [ofGraph, ofNode, ofEdge] = ["graph", "node", "edge"].map((kind) => attributeReader(root, kind, source));
    const stated = ofGraph(graph);
    skipZooRecord(stated);
    const unit = lengthUnitIn(stated);
    const entries = nodes.map((node) => ({
      id: required(node.text("id"), "a node's id", node.place),
      attributes: ofNode(node),
    }));
    return {
      ...nodesFrom(entries, source),
      links: edges.map((edge) => {
        const attributes = ofEdge(edge);
        return { ...link(edge, attributes), ...linkFrom(attributes, source, unit) };
      }),
      directed: direction(graph),
    };
  },
};

function onlyGraph(root: Entry): Entry {
  const [graph, second] = below(root, "graph");
  if (graph === undefined) throw new InputError("this GraphML has no <graph>.", root.place);
  const other = second ?? below(graph, "node", "graph")[0];
  if (other !== undefined)
    throw new InputError("a second graph starts here. Keep one graph, with no groups.", other.place);
  const [hyperedge] = below(graph, "hyperedge");
  if (hyperedge !== undefined) throw new InputError("a hyperedge is no fibre. Replace it by edges.", hyperedge.place);
  // yEd keeps its icons here.
  for (const data of below(root, "data")) data.skip();
  return graph;
}

function direction(graph: Entry): boolean | undefined {
  const edgedefault = graph.text("edgedefault");
  if (edgedefault === undefined) return undefined;
  if (/^(?:un)?directed$/.test(edgedefault)) return edgedefault === "directed";
  throw new InputError(`edgedefault is ${quoted(edgedefault)}. It must be "directed" or "undirected".`, graph.place);
}

/** Data goes by its key's `attr.name` and `for`: ids such as `d29` mean something else in every file. */
function attributeReader(root: Entry, kind: string, { remarks }: Source): (element: Entry) => Entry {
  const keys = below(root, "key").filter((key) => [kind, "all"].includes(key.skip().text("for") ?? "all"));
  const nameOf = (key: Entry): string => key.text("attr.name", "id") ?? "";
  const names = new Map(keys.map((key) => [key.text("id"), nameOf(key)]));
  const defaults = keys.flatMap((key) => below(key, "default").map(({ content }) => [nameOf(key), content] as const));
  // Each is copied to every element.
  if (defaults.length > 100) throw new InputError("past the limit of 100 keys with a default.", root.place);
  const all = remarks.track<Entry[]>([], kind);
  return (element) => {
    const attributes = new Entry(element.place);
    for (const [name, text] of defaults) attributes.set(name, text);
    const data = below(element, "data");
    for (const one of data) {
      const key = required(one.skip().text("key"), "the key of a <data>", one.place);
      attributes.set(names.get(key) ?? key, one.content);
    }
    for (const drawing of data.flatMap((one) => DRAWINGS.flatMap((name) => below(one, name)))) {
      for (const [key, text] of Object.entries(drawn(drawing))) {
        if (text && attributes.text(key) === undefined) attributes.set(key, text);
      }
    }
    all.push(attributes);
    return attributes;
  };
}

function drawn(drawing: Entry): Record<string, string | undefined> {
  const labels = [...below(drawing, "NodeLabel"), ...below(drawing, "EdgeLabel")].map(({ content }) => content.trim());
  const [[box], [arrows]] = [below(drawing, "Geometry"), below(drawing, "Arrows")];
  const heads = arrows && ["source", "target"].filter((end) => (arrows.text(end) ?? "none") !== "none");
  const y = box?.text("y");
  // On a screen, y runs downwards.
  return {
    label: labels.find((label) => /\dkm|\d km/i.test(label)) ?? labels.find((label) => label !== ""),
    x: box?.text("x"),
    y: y && String(-y),
    "<arrows>": heads && (heads.join(" ") || "none"),
  };
}

/** yEd calls every edge directed, and shows its meaning by its arrows: none or two are a fibre each way. */
function link(edge: Entry, attributes: Entry): DraftLink {
  const { place } = edge;
  const ends = ["source", "target"].map((end) => required(edge.text(end), `an edge's ${end}`, place));
  const arrows = attributes.text("<arrows>");
  const [source, target] = arrows === "source" ? ends.reverse() : ends;
  const byArrows = arrows === "none" || arrows === "source target" ? false : undefined;
  const directed = yesOrNo(edge.text("directed"), "directed", place) ?? directionFrom(attributes) ?? byArrows;
  return { id: edge.text("id") ?? attributes.text("id"), source, target, directed, place };
}
