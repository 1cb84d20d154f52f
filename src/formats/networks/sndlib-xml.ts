import type { Draft, DraftDemand, DraftNode } from "../source/draft.js";
import { required, requiredNumber } from "../source/values.js";
import type { Entry } from "../syntax/entry.js";
import { below, textBelow, type Vocabulary } from "../syntax/xml.js";
import type { NetworkFormat } from "./format.js";
import { inRoutingUnits, SNDLIB_META } from "./sndlib-native.js";

const VOCABULARY: Vocabulary = {
  root: "network",
  elements: [
    ...["meta", "unit", "networkStructure", "nodes", "node", "coordinates", "x", "y"],
    ...[
      "links",
      "link",
      "source",
      "target",
      "setupCost",
      "routingCost",
      "demands",
      "demand",
      "demandValue",
      "routingUnit",
    ],
  ],
};

export const sndlibXml: NetworkFormat = {
  name: "SNDlib XML",
  recognises: (source) => source.hasElement("networkStructure"),
  descriptive: SNDLIB_META,
  read(source) {
    const root = source.xml(VOCABULARY);
    return {
      nodes: below(root, "networkStructure", "nodes", "node").map(node),
      links: below(root, "networkStructure", "links", "link").map((link) => {
        link.skipDefaults({ "<setupCost>": 0, "<routingCost>": 0 });
        return { id: link.text("id"), ...ends(link) };
      }),
      demands: below(root, "demands", "demand").map(demand),
      coordinates: coordinates(below(root, "networkStructure", "nodes")[0]?.text("coordinatesType")),
      rateUnit: textBelow(root, "meta", "unit"),
      mayMeanBothWays: true,
    };
  },
};

function coordinates(type: string | undefined): Draft["coordinates"] {
  if (type === undefined) return "either";
  return /^geo/i.test(type) ? "degrees" : "planar";
}

function node(element: Entry): DraftNode {
  const { place } = element;
  const [x, y] = ["x", "y"].map((axis) => {
    const text = textBelow(element, "coordinates", axis);
    return text === undefined ? undefined : requiredNumber(text, `<${axis}>`, place);
  });
  return { id: required(element.text("id"), "a node's id", place), x, y, place };
}

function demand(element: Entry): DraftDemand {
  const value = requiredNumber(textBelow(element, "demandValue"), "<demandValue>", element.place);
  return {
    id: element.text("id"),
    ...ends(element),
    rate: inRoutingUnits(value, textBelow(element, "routingUnit") ?? "1", element.place),
  };
}

function ends(element: Entry): { source: string; target: string; place: string } {
  const [source, target] = ["source", "target"].map((end) =>
    required(textBelow(element, end), `<${end}>`, element.place),
  );
  return { source, target, place: element.place };
}
