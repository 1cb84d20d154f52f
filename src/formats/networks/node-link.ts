import { InputError } from "../../network/errors.js";
import { JsonObject, type JsonValue } from "../syntax/json.js";
import { attribute, lengthFrom, type NodeEntry, nodesFrom } from "./attributes.js";
import { type DraftDemand, type DraftLink, type NetworkFormat, required, requiredNumber, yesOrNo } from "./format.js";

/** As NetworkX, D3, TopoHub, XLRON and Flex Net Sim write it. */
export const nodeLink: NetworkFormat = {
  name: "node-link JSON",
  recognises: (source) =>
    source.syntax === "JSON" &&
    source.json instanceof JsonObject &&
    (source.json.has("links") || source.json.has("edges")),
  read({ json, file }) {
    const root = json as JsonObject;
    const place = `${file}:${root.line}`;
    if (root.has("links") && root.has("edges"))
      throw new InputError('there are both "links" and "edges". Keep one.', place);
    const graph = root.object("graph");
    const links = root.objects(root.has("links") ? "links" : "edges", file).map((entry) => link(entry, file));
    return {
      ...(root.has("nodes") ? nodesFrom(nodeEntries(root, links, file)) : {}),
      links,
      demands: demands(root.has("demands") ? root : graph, file),
      directed: yesOrNo(root.text("directed") ?? graph?.text("directed"), "directed", place),
    };
  },
};

const SOURCE = ["source", "src", "from"];
const TARGET = ["target", "dst", "to", "destination"];

/** NetworkX names the nodes of a grid by pairs, which become lists. */
function scalar(value: JsonValue): string | undefined {
  if (Array.isArray(value)) return value.every((part) => typeof part === "string") ? value.join(" ") : undefined;
  return typeof value === "string" ? value : undefined;
}

function attributesOf(entry: JsonObject): Map<string, string> {
  const attributes = new Map<string, string>();
  // graphology keeps them in an object of their own.
  for (const [key, value] of [...(entry.object("attributes") ?? []), ...entry]) {
    const text = scalar(value);
    if (text !== undefined) attributes.set(key, text);
  }
  return attributes;
}

function nodeEntries(root: JsonObject, links: readonly DraftLink[], file: string): NodeEntry[] {
  const list = root.get("nodes");
  if (Array.isArray(list) && list.every((name) => typeof name === "string")) {
    return list.map((id) => ({ id, attributes: new Map(), place: `${file}:${root.line}` }));
  }
  const entries = root
    .objects("nodes", file)
    .map((entry) => ({ attributes: attributesOf(entry), place: `${file}:${entry.line}` }));
  const hasIds = entries.some(({ attributes }) => attribute(attributes, "id", "key") !== undefined);
  // With no ids, links go by the nodes' names, or else by their positions, as in D3.
  const names = new Set(entries.map(({ attributes }) => attribute(attributes, "name", "label")));
  const byName = links.every(({ source, target }) => names.has(source) && names.has(target));
  return entries.map(({ attributes, place }, index) => {
    // `pos` may be degrees or a layout of any size, and nothing says which: it only serves to draw.
    const [x, y] = attributes.get("pos")?.split(" ", 2) ?? [];
    if (y !== undefined) attributes.set("x", x).set("y", y);
    const id = hasIds
      ? attribute(attributes, "id", "key")
      : byName
        ? attribute(attributes, "name", "label")
        : `${index}`;
    return { id: required(id, "a node's id", place), attributes, place };
  });
}

function link(entry: JsonObject, file: string): DraftLink {
  const place = `${file}:${entry.line}`;
  const attributes = attributesOf(entry);
  return {
    id: attribute(attributes, "id"),
    source: required(attribute(attributes, ...SOURCE), "a link's source", place),
    target: required(attribute(attributes, ...TARGET), "a link's target", place),
    ...lengthFrom(attributes, place),
    place,
  };
}

/** TopoHub has `{ source: { target: rate } }`; others have a list. */
function demands(holder: JsonObject | undefined, file: string): DraftDemand[] {
  if (holder === undefined) return [];
  if (Array.isArray(holder.get("demands"))) {
    return holder.objects("demands", file).map((entry) => {
      const [attributes, place] = [attributesOf(entry), `${file}:${entry.line}`];
      return {
        source: required(attribute(attributes, ...SOURCE), "a demand's source", place),
        target: required(attribute(attributes, ...TARGET), "a demand's target", place),
        rate: requiredNumber(attribute(attributes, "gbps", "rate_gbps", "rate", "value"), "a demand's gbps", place),
        place,
      };
    });
  }
  return [...(holder.object("demands") ?? [])].flatMap(([source, row]) => {
    if (!(row instanceof JsonObject))
      throw new InputError('"demands" must be like { "A": { "B": 100 } }.', `${file}:${holder.line}`);
    const place = `${file}:${row.line}`;
    return [...row.keys()].map((target) => ({
      source,
      target,
      rate: requiredNumber(row.text(target), "a demand's rate", place),
      place,
    }));
  });
}
