import { quoted } from "../../base/names.js";
import { andList, counted } from "../../base/wording.js";
import type { DraftDemand, DraftLink, DraftNode } from "../source/draft.js";
import type { Remarks } from "../source/remarks.js";
import type { Source } from "../source/source.js";
import { plainNumber, required, requiredNumber, yesOrNo } from "../source/values.js";
import type { Entry } from "../syntax/entry.js";
import { below, type Vocabulary } from "../syntax/xml.js";
import type { NetworkFormat } from "./format.js";
import { risksAndPairsFrom } from "./link-columns.js";

const VOCABULARY: Vocabulary = {
  root: "network",
  elements: [
    "node",
    "layer",
    "link",
    "demand",
    "multicastDemand",
    "physicalTopology",
    "demandSet",
    "demandEntry",
    "attribute",
    "srg",
  ],
};

/** A `.n2p` design. The oldest have no layers, but a `physicalTopology` and a `demandSet`, and number nodes by position. */
export const net2plan: NetworkFormat = {
  name: "Net2Plan",
  recognises: (source) =>
    ["layer", "physicalTopology", "demandSet"].some((name) => source.hasElement(name)) && source.hasElement("network"),
  descriptive:
    /Layout|Icon|^(?:nextElementId|currentDate|siteName|bidirectionalPairId|propagationSpeed\w*|linkCapacityUnitsName|routingType|timezone|level|meanTimeTo\w+|<tag>)$/,
  read(source) {
    const { remarks } = source;
    const root = source.xml(VOCABULARY);
    const [ofLinks, ofDemands] = chooseLayers(root, remarks);
    const multicast = below(ofDemands, "multicastDemand").map((element) => element.skip());
    if (multicast.length > 0) {
      remarks.warn(
        `left out ${counted(multicast.length, "multicast demand")}: a lightpath has one target.`,
        multicast[0].place,
      );
    }
    const nodes = [...below(root, "node"), ...below(root, "physicalTopology", "node")].map(withAttributes).map(node);
    const down = new Set(nodes.filter((one) => one.down).map(({ id }) => id));
    const groups = riskGroups(root, ofLinks, remarks);
    const links = [...below(ofLinks, "link"), ...below(root, "physicalTopology", "link")]
      .map(withAttributes)
      .map((one) => link(one, down, groups, source));
    const entries = [...below(ofDemands, "demand"), ...below(root, "demandSet", "demandEntry")].map(withAttributes);
    const inErlangs = entries.some((entry) => entry.has("offeredTrafficInErlangs"));
    return {
      nodes: nodes.length > 0 || links.length > 0 ? nodes : undefined,
      links,
      demands: entries.map((entry) => demand(entry, remarks)),
      directed: true,
      // Its coordinates are whatever the designer drew, and its links have lengths of their own.
      coordinates: "planar",
      rateUnit: ofDemands.text("demandTrafficUnitsName") ?? (inErlangs ? "Erlang" : undefined),
      byPosition: links.length === 0,
    };
  },
};

/** The layers of the links and of the demands: the default one, unless it has none and just one other layer has. */
function chooseLayers(root: Entry, remarks: Remarks): [Entry, Entry] {
  const layers = below(root, "layer");
  const usual = layers.filter((layer) => layer.text("isDefaultLayer") === "true")[0] ?? layers[0] ?? root;
  const name = (layer: Entry): string => quoted(layer.text("name") ?? "");
  const count = (layer: Entry, kind: string): number => (layer.peek(`<${kind}>`) as Entry[] | undefined)?.length ?? 0;
  if (layers.length > 1) remarks.note(`Of ${layers.length} layers, the default one was read: ${name(usual)}.`);
  const chosen = ["link", "demand"].map((kind) => {
    const others = layers.filter((layer) => count(layer, kind) > 0);
    if (count(usual, kind) > 0 || others.length !== 1) return usual;
    remarks.warn(
      `the default layer has no ${kind}s, so those of the layer ${name(others[0])} are read.`,
      others[0].place,
    );
    return others[0];
  });
  for (const layer of layers) {
    const kinds = ["link", "demand"].filter((kind, index) => layer !== chosen[index] && count(layer, kind) > 0);
    if (layer !== usual) layer.skip();
    if (kinds.length === 0) continue;
    const parts = andList(kinds.map((kind) => counted(count(layer, kind), kind)));
    remarks.warn(`left out ${parts} of the layer ${name(layer)}, which is not the default one.`, layer.place);
  }
  usual.text("demandTrafficUnitsName");
  return [chosen[0], chosen[1]];
}

/** The shared-risk groups of each link, by its id. Newer designs list a group's members in attributes, and older in children. */
function riskGroups(root: Entry, layer: Entry, remarks: Remarks): Map<string, string[]> {
  const elements = below(root, "srg").map(withAttributes);
  const names = elements.map((element) => element.text("name"));
  const isNamed = new Set([undefined, ...names]).size > names.length;
  const groups = new Map<string, string[]>();
  for (const [index, element] of elements.entries()) {
    element.skipDefaults({ isDynamic: /^false$/ });
    const name = (isNamed ? names[index] : element.text("id")) ?? String(index);
    const children = below(element, "link").filter((child) => child.skip().text("layerId") === layer.text("id"));
    const ids = [
      ...(element.text("links")?.trim().split(/\s+/) ?? []),
      ...children.map((child) => child.text("linkId") ?? ""),
    ];
    for (const id of ids) if (!groups.get(id)?.push(name)) groups.set(id, [name]);
  }
  const withNodes = elements.filter(
    (element) => element.text("nodes") !== undefined || below(element, "node").length > 0,
  );
  if (withNodes.length > 0) {
    remarks.warn(
      `the nodes of ${counted(withNodes.length, "risk group")} are not used: a group holds only links. To keep a demand's two routes apart at every node too, set disjoint to node+srlg.`,
      withNodes[0].place,
    );
  }
  return groups;
}

/** A user's own attributes are children, and are named like any other key. */
function withAttributes(element: Entry): Entry {
  for (const attribute of below(element, "attribute")) {
    const [key, value] = [attribute.text("key"), attribute.text("value")];
    if (key !== undefined && value !== undefined && !element.has(key)) element.set(key, value);
  }
  return element;
}

function isDown(element: Entry): boolean {
  return yesOrNo(element.text("isUp"), "isUp", element.place) === false;
}

function node(element: Entry, position: number): DraftNode & { down: boolean } {
  const [x, y] = ["xCoord", "yCoord"].map((axis) => plainNumber(element.text(axis)));
  const { place } = element;
  return {
    id: element.text("id") ?? String(position),
    label: element.text("name"),
    x,
    y,
    down: isDown(element),
    place,
  };
}

function link(
  element: Entry,
  nodesDown: ReadonlySet<string>,
  groups: ReadonlyMap<string, string[]>,
  file: Source,
): DraftLink {
  const { place } = element;
  element.skipDefaults({ capacity: 0, linkCapacityInErlangs: 0 });
  const [source, target] = ["originNodeId", "destinationNodeId"].map((end) => required(element.text(end), end, place));
  const length = element.text("lengthInKm", "linkLengthInKm");
  const km = length === undefined ? undefined : requiredNumber(length, "lengthInKm", place);
  const down = isDown(element) || nodesDown.has(source) || nodesDown.has(target);
  const [id, { srlg = [], max_fibres }] = [element.text("id"), risksAndPairsFrom(element, file)];
  return { id, source, target, km, srlg: [...(groups.get(id ?? "") ?? []), ...srlg], max_fibres, down, place };
}

const LATENCY = "maximumAcceptableE2EWorstCaseLatencyInMs";

function demand(element: Entry, remarks: Remarks): DraftDemand {
  const { place } = element;
  element.skipDefaults({
    intendedRecoveryType: /^(?:NOTSPECIFIED|NONE|UNKNOWN)$/,
    offeredTrafficGrowthFactorPerPeriodZeroIsNoGrowth: 0,
  });
  const [source, target] = ["ingressNodeId", "egressNodeId"].map((end) => required(element.text(end), end, place));
  const rate = requiredNumber(element.text("offeredTraffic", "offeredTrafficInErlangs"), "offeredTraffic", place);
  // Net2Plan writes -1 for no limit.
  const ms = plainNumber(element.text(LATENCY)) ?? 0;
  const max_ms = ms > 0 && ms < 1e9 ? remarks.optional("max_ms", { title: LATENCY, place }, () => ms) : undefined;
  return { id: element.text("name", "id"), source, target, rate, max_ms, place };
}
