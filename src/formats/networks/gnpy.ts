import { InputError } from "../../base/errors.js";
import { didYouMean, quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import { nodeName } from "../node-name.js";
import type { DraftLink, DraftNode } from "../source/draft.js";
import type { Remarks } from "../source/remarks.js";
import { plainNumber, required, requiredNumber } from "../source/values.js";
import { Entry, type Value } from "../syntax/entry.js";
import { converted } from "../units.js";
import { kmPer } from "./attributes.js";
import type { NetworkFormat } from "./format.js";

interface Element {
  readonly uid: string;
  /** In lower case, without a YANG prefix. */
  readonly type: string;
  readonly entry: Entry;
  readonly next: Set<Element>;
  readonly place: string;
}

export const LINE_ADVICE = "With reach: gsnr, parameters such as loss_db_per_km describe every line alike.";

/** A node is a ROADM, and a fibre the chain of spans and amplifiers from one to the next. */
export const gnpy: NetworkFormat = {
  name: "GNPy",
  recognises: (source) => source.syntax === "JSON" && topologyIn(source.json) !== undefined,
  descriptive: /^(?:metadata|network_name)$/,
  read({ json, remarks }) {
    const elements = connectedElements(topologyIn(json) as Entry);
    remarks.advise(LINE_ADVICE);
    const hasRoadms = elements.some(({ type }) => type === "roadm");
    const nodes = elements.filter(({ type }) => type === (hasRoadms ? "roadm" : "transceiver"));
    remarks.note(
      `${hasRoadms ? "A node is a ROADM" : "There is no ROADM, so a node is a transceiver"}, named by its uid. A link's length is the sum of its spans.`,
    );
    const links = chains(nodes, elements, remarks);
    return { nodes: nodes.map(site), links, directed: true, coordinates: "degrees", aliases: transceivers(elements) };
  },
};

function topologyIn(json: Value): Entry | undefined {
  const topology = unwrapped(json, "elements");
  return topology?.has("links") || topology?.has("edges") ? undefined : topology;
}

/** In YANG's JSON, a key or an identity may start with the name of its module. */
const YANG_PREFIX = /^(?:gnpy|ietf)[\w-]*:/;

function dropPrefixes(value: Value): void {
  if (Array.isArray(value)) for (const item of value) dropPrefixes(item);
  if (!(value instanceof Entry)) return;
  for (const [key, inner] of [...value]) {
    dropPrefixes(inner);
    if (YANG_PREFIX.test(key)) value.delete(key);
    value.set(key.replace(YANG_PREFIX, ""), typeof inner === "string" ? inner.replace(YANG_PREFIX, "") : inner);
  }
}

/** The object with this list. Newer files wrap it in YANG containers, such as `gnpy-network-topology:topology`. */
export function unwrapped(value: Value | undefined, list: string): Entry | undefined {
  if (!(value instanceof Entry)) return undefined;
  if ([...value.keys()].some((key) => key.replace(YANG_PREFIX, "") === list && Array.isArray(value.peek(key)))) {
    dropPrefixes(value);
    return value;
  }
  for (const [key, inner] of value) {
    const found = /:|^(?:topology|api|services?|equipment)$/.test(key) ? unwrapped(inner, list) : undefined;
    if (found !== undefined) return value.object(key) && found;
  }
  return undefined;
}

function connectedElements(topology: Entry): Element[] {
  const elements = new Map<string, Element>();
  for (const entry of topology.objects("elements")) {
    const { place } = entry;
    const uid = required(entry.text("uid"), "an element's uid", place);
    const type = required(entry.text("type"), "an element's type", place).replace(/^.*:/, "").toLowerCase();
    if (elements.has(uid)) throw new InputError(`two elements have the uid ${quoted(uid)}. Rename one.`, place);
    elements.set(uid, { uid, type, entry, next: new Set(), place });
  }
  for (const connection of topology.objects("connections")) {
    const { place } = connection;
    const [from, to] = ["from_node", "to_node"].map((key) => {
      const uid = required(connection.text(key), key, place);
      const element = elements.get(uid);
      if (element !== undefined) return element;
      throw new InputError(
        `unknown element ${quoted(uid)}.${didYouMean(uid, [...elements.keys()].slice(0, 5000))}`,
        place,
      );
    });
    from.next.add(to);
  }
  return [...elements.values()];
}

/** The ROADM on which each transceiver hangs. */
function transceivers(elements: readonly Element[]): Map<string, string> {
  const pairs = elements.flatMap((one) =>
    [...one.next].flatMap((other) => [
      [one, other],
      [other, one],
    ]),
  );
  const hung = pairs.filter(([one, other]) => one.type === "transceiver" && other.type === "roadm");
  return new Map(hung.map(([one, other]) => [nodeName(one.uid), nodeName(other.uid)]));
}

function site({ uid, entry, place }: Element): DraftNode {
  const location = entry.object("metadata")?.object("location");
  return { id: uid, x: plainNumber(location?.text("longitude")), y: plainNumber(location?.text("latitude")), place };
}

function chains(nodes: readonly Element[], elements: readonly Element[], remarks: Remarks): DraftLink[] {
  const isNode = new Set(nodes);
  const passed = new Set<Element>();
  const used = new Set<Element>();
  const links: DraftLink[] = [];
  for (const node of nodes) {
    for (const first of node.next) {
      const { chain, end } = follow(first, passed);
      const spans = chain.filter(isSpan);
      if (end === undefined || !isNode.has(end)) continue;
      for (const span of spans) used.add(span);
      const km = Number(spans.reduce((sum, span) => sum + spanKm(span), 0).toPrecision(14));
      links.push({
        id: (spans[0] ?? first).uid,
        source: node.uid,
        target: end.uid,
        km,
        passes: chain.map(({ uid }) => uid),
        place: (spans[0] ?? node).place,
      });
    }
  }
  const stray = elements.filter((element) => isSpan(element) && !used.has(element));
  for (const { entry } of stray) entry.skip();
  if (stray.length > 0) {
    remarks.warn(
      `left out ${counted(stray.length, "span")} on no chain between two nodes, such as ${quoted(stray[0].uid)}.`,
      stray[0].place,
    );
  }
  return links;
}

/** Walks to the next ROADM or transceiver. */
function follow(first: Element, passed: Set<Element>): { chain: Element[]; end?: Element } {
  const chain: Element[] = [];
  let element: Element | undefined = first;
  while (element !== undefined && element.type !== "roadm" && element.type !== "transceiver") {
    if (passed.has(element) || element.next.size > 1) {
      throw new InputError(
        `chains meet or part at ${quoted(element.uid)}. They may do so only at a ROADM.`,
        element.place,
      );
    }
    passed.add(element);
    chain.push(element);
    if (!isSpan(element) && !/edfa|amp|fused/.test(element.type)) {
      const type = quoted(element.entry.text("type") ?? "");
      throw new InputError(
        `unknown type ${type}. Use Roadm, Transceiver, Fiber, RamanFiber, Edfa, Multiband_amplifier or Fused.`,
        element.place,
      );
    }
    [element] = element.next;
  }
  return { chain, end: element };
}

function isSpan({ type }: Element): boolean {
  return /fib(?:er|re)$/.test(type);
}

function spanKm({ uid, entry, place }: Element): number {
  const params = entry.object("params");
  const length = requiredNumber(params?.text("length"), `the length of ${quoted(uid)}`, place);
  if (length < 0) throw new InputError(`the length of ${quoted(uid)} is ${length}. It can't be negative.`, place);
  return converted(length, kmPer(params?.text("length_units"), place));
}
