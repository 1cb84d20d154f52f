import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import { readDemandEntry } from "../demands/entry.js";
import type { Draft, DraftLink } from "../source/draft.js";
import { GBPS, KM, SLICES, SOURCE, TARGET } from "../source/headings.js";
import type { Source } from "../source/source.js";
import { endsOf, required, requiredNumber, yesOrNo } from "../source/values.js";
import { Entry, isTextList, type Value } from "../syntax/entry.js";
import { CATALOGUE_KEYS, directionFrom, lengthUnitIn, linkFrom, type NodeEntry, nodesFrom } from "./attributes.js";
import type { NetworkFormat } from "./format.js";

const LISTS = /^(?:links|edges|demands)$/i;

/** As NetworkX, D3, TopoHub, XLRON and Flex Net Sim write it. */
export const nodeLink: NetworkFormat = {
  name: "node-link JSON",
  recognises: (source) => source.syntax === "JSON" && isNodeLink(source.json),
  descriptive: new RegExp(`${CATALOGUE_KEYS.source}|^(?:multi|allowSelfLoops|group|[fv][xy])$`),
  read(source) {
    const root = source.json instanceof Entry ? source.json : bareList(source.json as Entry[], source);
    const { place } = root;
    toUsualLists(root, source);
    if (root.has("links") && root.has("edges"))
      throw new InputError('there are both "links" and "edges". Keep one.', place);
    const graph = root.object("graph");
    const unit = lengthUnitIn(root) ?? lengthUnitIn(graph);
    const directed =
      yesOrNo(root.text("directed") ?? graph?.text("directed"), "directed", place) ?? graphologyType(root);
    const listed = [...root.objects("links"), ...root.objects("edges")].map(flattened);
    const isSimple = (root.text("multigraph") ?? root.object("options")?.text("multi")) === "false";
    const links = (isSimple ? withoutRepeats(listed, directed, source) : listed).map((entry) => ({
      id: entry.text("id"),
      ...endsOf(entry, source, "a link"),
      directed: directionFrom(entry),
      ...linkFrom(entry, source, unit),
    }));
    return {
      ...(root.has("nodes") ? nodesFrom(nodeEntries(root, links), source) : {}),
      links,
      ...demands(root.has("demands") ? root : graph, directed, source),
      directed,
    };
  },
};

function isNodeLink(json: Value): boolean {
  return json instanceof Entry
    ? [...json.keys()].some((key) => LISTS.test(key))
    : Array.isArray(json) && json[0] instanceof Entry;
}

/** Puts the lists under their keys in lower case, and makes a list of an object whose keys are its entries' ids. */
function toUsualLists(root: Entry, source: Source): void {
  for (const [key, value] of [...root]) {
    const name = key.toLowerCase();
    if (!(LISTS.test(name) || name === "nodes" || name === "graph") || (name !== key && root.has(name))) continue;
    const items = value instanceof Entry && name !== "graph" ? [...value] : [];
    // An object of demands may as well be a matrix.
    const isItem = (item: Value): boolean =>
      item instanceof Entry &&
      (name !== "demands" || [SOURCE, TARGET].every((end) => source.fields(item, end)[0]?.vague === false));
    const isKeyed = items.length > 0 && items.every(([, item]) => isItem(item));
    root.delete(key);
    root.set(name, isKeyed ? items.map(([id, item]) => withId(item as Entry, id)) : value);
  }
}

function withId(entry: Entry, id: string): Entry {
  return entry.text("id") === undefined ? entry.set("id", id) : entry;
}

/**
 * In a graph that is no multigraph, a repeated edge updates the first, as in NetworkX. A file that lists most links in
 * both directions may mean one fibre by each, so those are kept.
 */
function withoutRepeats(entries: readonly Entry[], directed: boolean | undefined, source: Source): Entry[] {
  const ends = entries.map((entry) => endsOf(entry, source, "a link"));
  const listed = new Set(ends.map((link) => `${link.source}\0${link.target}`));
  const reversed = ends.filter((link) => listed.has(`${link.target}\0${link.source}`)).length;
  const isUnordered = directed === false && reversed < 0.8 * entries.length;
  const firsts = new Map<string, Entry>();
  const repeats = ends.filter((link, index) => {
    const pair = [link.source, link.target];
    const key = (isUnordered ? pair.sort() : pair).join("\0");
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, entries[index]);
    else for (const [name, value] of entries[index].skip()) first.set(name, value);
    return first !== undefined;
  });
  if (repeats.length > 0) {
    const others = repeats.length > 1 ? `, as do ${counted(repeats.length - 1, "other repeat")}` : "";
    source.remarks.warn(
      `the link from ${quoted(repeats[0].source)} to ${quoted(repeats[0].target)} is repeated. The file is no multigraph, so the repeat replaces the first${others}. For parallel links, set "multigraph" to true.`,
      repeats[0].place,
    );
  }
  return [...firsts.values()];
}

/** A bare list holds demands if its first entry has a size, and otherwise links. */
function bareList(list: Entry[], source: Source): Entry {
  const [size] = [GBPS, SLICES].flatMap((column) => source.fields(list[0], column).slice(0, 1));
  const hasLength = source.fields(list[0], KM).length > 0 || list[0].has("weight");
  // A link may have a capacity, or slots.
  const isDemand = size !== undefined && (/^(?:gbps|rate_gbps|rate|slices)$/i.test(size.key) || !hasLength);
  const isCapacity = source.role === "network" && !/^(?:gbps|rate|slices|demand|traffic)/i.test(size?.key ?? "");
  return new Entry(list[0].place).set(
    (isDemand && !isCapacity) || source.role === "traffic" ? "demands" : "links",
    list,
  );
}

function graphologyType(root: Entry): boolean | undefined {
  const type = root.object("options")?.text("type");
  return type === "directed" || type === "undirected" ? type === "directed" : undefined;
}

/** graphology keeps an entry's attributes in an object of their own. */
function flattened(entry: Entry): Entry {
  const inner = entry.peek("attributes");
  if (!(inner instanceof Entry)) return entry;
  entry.delete("attributes");
  for (const [key, value] of inner) if (!entry.has(key)) entry.set(key, value);
  return entry;
}

function nodeEntries(root: Entry, links: readonly DraftLink[]): NodeEntry[] {
  const list = root.get("nodes");
  if (isTextList(list)) return list.map((id) => ({ id, attributes: new Entry(root.place) }));
  const entries = root.objects("nodes").map(flattened);
  const isNamedBy = (...keys: string[]): boolean => {
    const names = new Set(entries.map((entry) => entry.text(...keys)));
    return links.every(({ source, target }) => names.has(source) && names.has(target));
  };
  // With no ids, links go by the nodes' names, or else by their positions, as in D3.
  const hasIds = entries.some((entry) => entry.text("id", "key") !== undefined);
  const keys = hasIds ? ["id", "key"] : isNamedBy("name", "label") ? ["name", "label"] : undefined;
  return entries.map((attributes, index) => {
    // `pos` may be degrees or a layout of any size, and nothing says which: it only serves to draw.
    const [x, y] = attributes.text("pos")?.split(" ", 2) ?? [];
    if (y !== undefined) attributes.set("x", x).set("y", y);
    return { id: required(keys ? attributes.text(...keys) : `${index}`, "a node's id", attributes.place), attributes };
  });
}

/** TopoHub has `{ source: { target: rate } }`, which it takes from SNDlib. Others have a list. */
function demands(holder: Entry | undefined, directed: boolean | undefined, source: Source): Partial<Draft> {
  if (holder === undefined || !holder.has("demands")) return {};
  const rateUnit = holder.text("demand_unit", "demand_units", "traffic_unit", "rate_unit", "unit", "units");
  const unit = rateUnit === lengthUnitIn(holder) ? {} : { rateUnit };
  if (Array.isArray(holder.peek("demands"))) {
    return { ...unit, demands: holder.objects("demands").map((entry) => readDemandEntry(flattened(entry), source)) };
  }
  const matrix = holder.object("demands") ?? new Entry(holder.place);
  const demands = [...matrix.keys()].flatMap((from) => {
    const row = matrix.object(from);
    if (row === undefined) throw new InputError('"demands" must be like { "A": { "B": 100 } }.', holder.place);
    const { place } = row;
    return [...row.keys()].map((target) => ({
      source: from,
      target,
      rate: requiredNumber(row.text(target), "a demand's rate", place),
      place,
    }));
  });
  return { ...unit, demands, mayMeanBothWays: directed === false && demands.length > 1 };
}
