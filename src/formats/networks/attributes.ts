// The attributes of nodes and links in GML, GraphML, DOT and JSON, where each tool has its own names for the same things.
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import type { Draft, DraftLink, DraftNode } from "../source/draft.js";
import { checkUnit, KM } from "../source/headings.js";
import type { Source } from "../source/source.js";
import { measured, plainNumber, yesOrNo } from "../source/values.js";
import type { Entry } from "../syntax/entry.js";
import { converted, LENGTH, squeezed } from "../units.js";
import { risksAndPairsFrom } from "./link-columns.js";

export interface NodeEntry {
  readonly id: string;
  readonly attributes: Entry;
}

/** Longitudes and latitudes if any node has them; else whatever `x` and `y` are, which only serve to draw. */
export function nodesFrom(entries: readonly NodeEntry[], source: Source): Pick<Draft, "nodes" | "coordinates"> {
  const named = (attributes: Entry, name: string, ...usual: string[]): string | undefined => {
    const heading = source.columns[name];
    const text = heading === undefined ? undefined : attributes.text(heading);
    if (text !== undefined) source.remarks.columnsFound.add(name);
    return text ?? attributes.text(...usual);
  };
  const longitude = (attributes: Entry) => named(attributes, "longitude", "longitude", "lon", "lng", "long");
  const inDegrees = entries.some(({ attributes }) => longitude(attributes) !== undefined);
  const nodes = entries.map(({ id, attributes }): DraftNode => {
    const x = plainNumber(inDegrees ? longitude(attributes) : attributes.text("x"));
    const y = plainNumber(inDegrees ? named(attributes, "latitude", "latitude", "lat") : attributes.text("y"));
    return { id, label: named(attributes, "node", "label", "name"), x, y, place: attributes.place };
  });
  const spoilt = entries.find(
    ({ attributes }, index) =>
      longitude(attributes) !== undefined && (nodes[index].x === undefined || nodes[index].y === undefined),
  );
  if (spoilt !== undefined) {
    source.remarks.warn(
      "this node's coordinates are not used: it needs a longitude and a latitude, each a number like 12.5.",
      spoilt.attributes.place,
    );
  }
  return { nodes, coordinates: inDegrees ? "degrees" : "planar" };
}

/** The unit of length that a link, or a whole graph, states. */
export function lengthUnitIn(attributes: Entry | undefined): string | undefined {
  const bare = attributes?.peek("unit") ?? attributes?.peek("units");
  const isLength = typeof bare === "string" && LENGTH.factorOf(squeezed(bare)) !== undefined;
  return attributes?.text(
    "length_units",
    "length_unit",
    "distance_unit",
    "distance_units",
    ...(isLength ? ["unit", "units"] : []),
  );
}

/** All that a link's attributes say, but for its id and its direction. */
export function linkFrom(attributes: Entry, source: Source, graphUnit?: string): Partial<DraftLink> {
  return { ...lengthFrom(attributes, source, graphUnit), ...risksAndPairsFrom(attributes, source) };
}

function lengthFrom(attributes: Entry, source: Source, graphUnit?: string): Pick<DraftLink, "km" | "weight" | "label"> {
  const { place } = attributes;
  const factor = kmPer(lengthUnitIn(attributes) ?? graphUnit, place);
  const fields = source.fields(attributes, KM);
  let found: { key: string; km: number } | undefined;
  for (const field of fields.filter(({ rank }) => rank === fields[0].rank)) {
    const { key } = source.use(attributes, field);
    checkUnit(field, key, KM, place);
    const km = measured(field.text, key, KM, field.factor ?? factor, place);
    if (found !== undefined && Math.abs(found.km - km) > 0.001 * Math.abs(km)) {
      const both = `${quoted(found.key)} (${found.km} km) and ${quoted(key)} (${km} km)`;
      throw new InputError(
        `${both} could both be this link's length. Choose one with columns (--columns km=KEY).`,
        place,
      );
    }
    found ??= { key, km };
  }
  // A weight of 1 is what many tools write for none.
  const weight = plainNumber(textIn(attributes, "weight"));
  if (weight !== undefined && [1, found?.km ?? weight].includes(weight)) attributes.text("weight");
  return { km: found?.km, weight: weight && converted(weight, factor), label: attributes.text("label") };
}

/** A key's text in any case, which doesn't count as using it. */
function textIn(attributes: Entry, key: string): string | undefined {
  for (const [other, value] of attributes) if (typeof value === "string" && other.toLowerCase() === key) return value;
  return undefined;
}

/** Undefined unless this link declares its own direction. */
export function directionFrom(attributes: Entry): boolean | undefined {
  const { place } = attributes;
  const bothWays = yesOrNo(attributes.text("bidirectional", "undirected"), "bidirectional", place);
  return yesOrNo(attributes.text("directed"), "directed", place) ?? (bothWays === undefined ? undefined : !bothWays);
}

export function kmPer(unit: string | undefined, place: string): number {
  const factor = unit === undefined ? 1 : LENGTH.factorOf(squeezed(unit));
  if (factor === undefined)
    throw new InputError(`unknown unit of length ${quoted(unit ?? "")}. Use ${LENGTH.allowed}.`, place);
  return factor;
}

/** What TopoHub computes about a graph, and what the Internet Topology Zoo records about its maps. */
export const CATALOGUE_KEYS =
  /^(?:stats|ecmp_(?:fwd|bwd)|Internal|hyperedge|geocode_\w+|type|Link(?:Type|SpeedRaw|SpeedUnits))$/;

/** The Zoo describes each network in some thirty keys of the graph, none of which bears on a plan. */
export function skipZooRecord(graph: Entry): void {
  if (!graph.has("GeoExtent") && !graph.has("ToolsetVersion")) return;
  for (const key of graph.keys()) if (/^[A-Z]/.test(key)) graph.get(key);
}
