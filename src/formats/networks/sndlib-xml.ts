import { below, parseXml, textBelow, type Vocabulary, type XmlElement } from "../syntax/xml.js";
import { type Draft, type DraftNode, type NetworkFormat, required, requiredNumber } from "./format.js";

const VOCABULARY: Vocabulary = {
  root: "network",
  elements: [
    ...["meta", "unit", "networkStructure", "nodes", "node", "coordinates", "x", "y"],
    ...["links", "link", "source", "target", "demands", "demand", "demandValue"],
  ],
  attributes: ["id", "coordinatesType"],
};

export const sndlibXml: NetworkFormat = {
  name: "SNDlib XML",
  recognises: (source) => source.hasElement("networkStructure"),
  read({ text, file }) {
    const root = parseXml(text, file, VOCABULARY);
    return {
      nodes: below(root, "networkStructure", "nodes", "node").map(node),
      links: below(root, "networkStructure", "links", "link").map((link) => ({
        id: link.attributes.id,
        ...ends(link),
      })),
      demands: below(root, "demands", "demand").map((demand) => ({
        ...ends(demand),
        rate: requiredNumber(textBelow(demand, "demandValue"), "<demandValue>", demand.place),
      })),
      coordinates: coordinates(below(root, "networkStructure", "nodes")[0]?.attributes.coordinatesType),
      rateUnit: textBelow(root, "meta", "unit"),
    };
  },
};

function coordinates(type: string | undefined): Draft["coordinates"] {
  if (type === undefined) return "either";
  return /^geo/i.test(type) ? "degrees" : "planar";
}

function node(element: XmlElement): DraftNode {
  const { attributes, place } = element;
  const [x, y] = ["x", "y"].map((axis) => {
    const text = textBelow(element, "coordinates", axis);
    return text === undefined ? undefined : requiredNumber(text, `<${axis}>`, place);
  });
  return { id: required(attributes.id, "a node's id", place), x, y, place };
}

function ends(element: XmlElement): { source: string; target: string; place: string } {
  const [source, target] = ["source", "target"].map((end) =>
    required(textBelow(element, end), `<${end}>`, element.place),
  );
  return { source, target, place: element.place };
}
