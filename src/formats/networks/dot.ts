import { KM } from "../source/headings.js";
import type { Source } from "../source/source.js";
import { plainNumber } from "../source/values.js";
import type { DotEdge, DotGraph } from "../syntax/dot.js";
import { isDot } from "../syntax/dot.js";
import type { Entry } from "../syntax/entry.js";
import { textOf } from "../syntax/entry.js";
import { directionFrom, lengthUnitIn, linkFrom, nodesFrom } from "./attributes.js";
import type { NetworkFormat } from "./format.js";

/** Graphviz's attributes of layout and drawing. */
const DRAWING = [
  "rank.*|.*sep|layout|overlap.*|splines|ratio|size|page.*|rotate|orientation|margin|pad|dpi|center|charset|bb|[lx]+p",
  "l?width|l?height|fixedsize|regular|peripheries|sides|pin|group|pen.*|arrow.*|constraint|minlen|concentrate|compound",
  "label[a-z]+|.*label|decorate|(?:head|tail)(?:port|clip|_lp)|same(?:head|tail)|l(?:head|tail)|ordering|outputorder",
  "start|mode|model|root|class|href|scale|imagescale|forcelabels|newrank|K",
];

export const dot: NetworkFormat = {
  name: "DOT",
  recognises: ({ text, syntax }) => syntax === "text" && isDot(text),
  descriptive: new RegExp(`^(?:${DRAWING.join("|")})$`),
  read(source) {
    const graph = source.dot();
    const units = new Map(graph.graphs.map((attributes) => [attributes, lengthUnitIn(attributes)]));
    setLenAside(graph, source);
    const nodes = [...graph.nodes].map(([id, attributes]) => ({ id, attributes: withPlainValues(attributes, id) }));
    const links = graph.edges.map(({ source: from, target: to, attributes, within }) => {
      const unit = within.map((scope) => units.get(scope)).find((one) => one !== undefined);
      // An edge's arrows say which way it runs, whichever kind of graph it is in.
      const arrows = attributes.text("dir");
      if (/invis/.test(attributes.text("style") ?? "")) attributes.set("style=invis", "stated");
      const [start, end] = arrows === "back" ? [to, from] : [from, to];
      const directed =
        directionFrom(attributes) ?? (arrows === undefined ? undefined : /^(?:forward|back)$/.test(arrows));
      const { place } = attributes;
      return {
        id: attributes.text("id"),
        source: start,
        target: end,
        directed,
        ...linkFrom(attributes, source, unit),
        place,
      };
    });
    return { ...nodesFrom(nodes, source), links, directed: graph.directed };
  },
};

/** `len` is an edge's length on the page, in inches. It is taken for km only where nothing else could give a length. */
function setLenAside({ edges, nodes }: DotGraph, source: Source): void {
  const drawn = edges.filter(({ attributes }) => plainNumber(textOf(attributes.peek("len"))) !== undefined);
  if (drawn.length === 0 || /\blen\b/.test(source.columns.km ?? "")) return;
  const hasOther = ({ attributes }: DotEdge): boolean =>
    source.fields(attributes, KM).some(({ key }) => key !== "len") || /\d/.test(textOf(attributes.peek("label")) ?? "");
  if (edges.some(hasOther) || [...nodes.values()].some((node) => [...node.keys()].some((key) => /^lat/i.test(key)))) {
    for (const { attributes } of drawn) attributes.delete("len");
    source.remarks.note('"len" only serves to draw. If it is the length, say so with columns (--columns km=len).');
  } else {
    source.remarks.warn(
      'no link has another length, so "len" is taken for km, though Graphviz means inches on the page. If it is km, say so with columns (--columns km=len).',
      drawn[0].attributes.place,
    );
  }
}

/** A label has `\N` for the node's id and `\n` for a line break, and `pos` is `x,y`, perhaps with a "!". */
function withPlainValues(attributes: Entry, id: string): Entry {
  const label = attributes.text("label");
  if (label !== undefined) attributes.set("label", label.replaceAll("\\N", () => id).replace(/\\[nlr]|<[^<>]*>/g, " "));
  const [x, y] = attributes.text("pos")?.split(/[,!]/, 2) ?? [];
  return y === undefined ? attributes : attributes.set("x", x).set("y", y);
}
