// Where the nodes, links and labels of a plan's map go.
import { extent } from "../../base/wording.js";
import type { Coordinates } from "../../formats/plan-json.js";
import type { Fibre } from "../../network/problem.js";
import { type Curve, curvesOf } from "../network/curves.js";
import type { Point } from "../network/geometry.js";
import { type Label, LabelPlacer } from "../network/labels.js";
import { positionsOf } from "../network/positions.js";

export const MAP_NODE_RADIUS = 6;
const NARROW_MARGIN_PX = 20;
/** A narrow map is made taller, by the first of these factors that leaves room for every name. */
const STRETCHES = [1, 1.5, 2, 3];

export interface MapContent {
  readonly nodes: readonly { readonly name: string; readonly label: string }[];
  /** A link gets the first of its labels that has room. */
  readonly links: readonly { readonly fibre: Fibre; readonly labels: readonly string[] }[];
}

export interface MapLayout {
  readonly points: readonly Point[];
  readonly curves: readonly Curve[];
  /** Those that have room. */
  readonly nodeLabels: readonly Label[];
  readonly linkLabels: readonly Label[];
  /** Whether the nodes stand at their coordinates. */
  readonly given: boolean;
}

/** With `mostPx`, the map is no wider than that, and its labels keep their size. */
export function layOutMap({ nodes, links }: MapContent, coordinates?: Coordinates, mostPx?: number): MapLayout {
  const numbers = new Map(nodes.map(({ name }, node) => [name, node]));
  const edges = links.map(({ fibre }) => ({ a: numbers.get(fibre.source) ?? 0, b: numbers.get(fibre.target) ?? 0 }));
  const places = new Map(coordinates?.sites.map((site) => [site.name, site]));
  const sites = nodes.map(({ name }) => places.get(name) ?? { name });
  // The layout gets the links in an order of their own, so that every plan of a network has the same map.
  const ends = edges
    .map(({ a, b }) => ({ a: Math.min(a, b), b: Math.max(a, b) }))
    .sort((p, q) => p.a - q.a || p.b - q.b);
  const { points: natural, given } = positionsOf(sites, ends, coordinates?.geographic ?? false);

  const labelled = (points: readonly Point[]): MapLayout => {
    const curves = curvesOf(edges, points);
    const placer = new LabelPlacer(points, curves, MAP_NODE_RADIUS + 1, mostPx);
    const nodeLabels = nodes.flatMap(({ label }, node) => placer.name(points[node], label) ?? []);
    const linkLabels = links.flatMap(
      ({ labels }, link) =>
        labels.reduce((placed: Label | undefined, label) => placed ?? placer.length(curves[link], label), undefined) ??
        [],
    );
    return { points, curves, nodeLabels, linkLabels, given };
  };
  if (mostPx === undefined) return labelled(natural);
  let layout = labelled(narrowed(natural, mostPx, STRETCHES[0]));
  for (const stretch of STRETCHES.slice(1)) {
    if (layout.nodeLabels.length < nodes.length) layout = labelled(narrowed(natural, mostPx, stretch));
  }
  return layout;
}

function narrowed(points: readonly Point[], widthPx: number, stretch: number): Point[] {
  const [left, right] = extent(points.map(({ x }) => x));
  const scale = Math.min(1, (widthPx - 2 * NARROW_MARGIN_PX) / (right - left));
  return points.map(({ x, y }) => ({ x: widthPx / 2 + (x - (left + right) / 2) * scale, y: y * scale * stretch }));
}
