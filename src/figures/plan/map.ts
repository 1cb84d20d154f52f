// A plan on its network's map: how full each link is, where backup routes run, where regenerators stand, and what is lit.
import { compareNames } from "../../base/names.js";
import { counted, extent, grouped } from "../../base/wording.js";
import type { Coordinates } from "../../formats/plan-json.js";
import { regeneratorsByNode } from "../../network/equipment.js";
import { fibreLoads, type Load, linkLoads, loadName, pairsTogether, usedSlices } from "../../network/loads.js";
import type { SolvedPlan, Upgrade } from "../../network/plan.js";
import { finalDemands } from "../../network/years.js";
import { type Content, tag } from "../markup.js";
import { arrowhead, type Curve, curvesOf, pathOf } from "../network/curves.js";
import type { Point } from "../network/geometry.js";
import { cornersOf, LabelPlacer, labelMark } from "../network/labels.js";
import { positionsOf } from "../network/positions.js";
import { COLOURS, INK } from "../style.js";
import { BACKUP_LOOK, REGENERATOR_LOOK } from "./band.js";
import { trafficName, upgradeName } from "./names.js";
import { diamond, type Key, moved, type Picture, tint } from "./page.js";

const MOST_NODES = 500;
const MOST_BLOCKED = 6;
const NODE_RADIUS = 6;
const NARROW_MARGIN_PX = 20;
/** The width of the busiest link. */
const WIDEST_PX = 10;
const OCCUPIED_INK = "#a6a6a6";
/** A link with an upgrade lies on a ribbon, which shows on each side by this much. */
const RIBBON_PX = 4;
const RIBBONS = [
  {
    label: "Further fibre pair",
    look: { fill: tint(COLOURS[2], 0.5) },
    marks: ({ band }: Upgrade) => band === undefined,
  },
  { label: "Further band", look: { fill: "#f0e442" }, marks: ({ band }: Upgrade) => band !== undefined },
] as const;
/** The stripes of a link, from one side to the other. */
const STRIPES = [
  { part: "working", label: "Working", look: { fill: COLOURS[0] } },
  { part: "backup", label: "Backup", look: BACKUP_LOOK },
  { part: "occupied", label: "Occupied before", look: { fill: OCCUPIED_INK } },
] as const;

/** With `mostPx`, the map is drawn no wider than that, and its names keep their size. */
export function drawMap(plan: SolvedPlan, coordinates?: Coordinates, mostPx?: number): Picture {
  const names = plan.inputs.nodes.toSorted(compareNames);
  if (names.length > MOST_NODES) {
    return {
      warnings: [`The map is not drawn: it has ${grouped(names.length)} nodes, and a picture holds ${MOST_NODES}.`],
    };
  }
  const loads = linkLoads(pairsTogether(fibreLoads(plan)));
  const upgrades = upgradesOn(loads, plan);
  const { points, curves, given } = geometryOf(names, loads, coordinates, mostPx);
  const regenerators = regeneratorsByNode(plan);
  const [, most] = extent([1, ...loads.map(usedSlices)]);

  const placer = new LabelPlacer(points, curves, NODE_RADIUS + 1, mostPx);
  const nameLabels = names.flatMap((name, node) => {
    const count = regenerators.get(name);
    return placer.name(points[node], count === undefined ? name : `${name} ◆${count}`) ?? [];
  });
  const loadLabels = loads.flatMap((load, link) => {
    const slices = grouped(usedSlices(load));
    return (
      placer.length(curves[link], slices + upgradeSigns(upgrades[link])) ?? placer.length(curves[link], slices) ?? []
    );
  });
  const reach = [
    ...points.flatMap((point) => cornersOf({ ...point, width: 3 * NODE_RADIUS, height: 3 * NODE_RADIUS })),
    ...[...nameLabels, ...loadLabels].flatMap(cornersOf),
    ...curves.map(({ control }) => control),
  ];
  const [left, right] = extent(reach.map(({ x }) => x));
  const [top, bottom] = extent(reach.map(({ y }) => y));

  const used = STRIPES.filter(({ part }) => loads.some(({ slices }) => slices[part] > 0));
  const legend: Key[] =
    used.length === 1 && used[0].part === "working" ? [] : used.map((one) => ({ ...one, shape: "bar" }));
  if (regenerators.size > 0)
    legend.push({ label: "Regenerators, and how many", look: REGENERATOR_LOOK, shape: "diamond" });
  legend.push(...RIBBONS.filter(({ marks }) => plan.upgrades?.some(marks)));
  const twoWays = loads.some(({ fibre, twoWay }) => fibre.opposite !== undefined && !twoWay);
  const howToRead = [
    `A link's width and number give the slices in use${twoWays ? ", in its busier direction" : ""}.`,
    Boolean(plan.upgrades?.length) && "After a plus stand the bands and the number of fibre pairs that the plan adds.",
    given ? coordinates?.geographic && "North is up." : "The layout is schematic.",
    nameLabels.length < names.length && `There is no room for ${counted(names.length - nameLabels.length, "name")}.`,
  ];
  const page = {
    title: "Load on each link",
    notes: [howToRead.filter(Boolean).join(" "), ...blockedNote(plan)],
    legend,
    width: right - left,
    height: bottom - top,
    drawing: moved(-left, -top, [
      loads.map((load, link) => ribbons(upgrades[link], curves[link], (usedSlices(load) * WIDEST_PX) / most)),
      loads.map((load, link) => linkMark(load, upgrades[link], curves[link], WIDEST_PX / most)),
      loadLabels.map((label) => labelMark(label, INK, 1)),
      nameLabels.map((label) => labelMark(label, INK, 0.8)),
      names.map((name, node) => nodeMark(points[node], name, regenerators.get(name))),
    ]),
  };
  return { page, warnings: [] };
}

function blockedNote({ blocked = [], inputs }: SolvedPlan): string[] {
  const demands = finalDemands(inputs);
  const named = blocked
    .slice(0, MOST_BLOCKED)
    .flatMap((number) => demands[number - 1] ?? [])
    .map((demand) => (demand.id === undefined ? trafficName(demand) : `${demand.id} (${trafficName(demand)})`));
  const more = blocked.length > MOST_BLOCKED ? `; and ${grouped(blocked.length - MOST_BLOCKED)} more` : "";
  return blocked.length === 0
    ? []
    : [`Blocked${inputs.rollout === undefined ? "" : ", in whole or in part"}: ${named.join("; ")}${more}.`];
}

/** For each load, the upgrades of its link. */
function upgradesOn(loads: readonly Load[], { upgrades = [] }: SolvedPlan): Upgrade[][] {
  const byLink = new Map<string | undefined, Upgrade[]>();
  for (const upgrade of upgrades) if (!byLink.get(upgrade.link)?.push(upgrade)) byLink.set(upgrade.link, [upgrade]);
  return loads.map(({ fibre }) => [...new Set([fibre.link, fibre.opposite])].flatMap((link) => byLink.get(link) ?? []));
}

/** " +L +1" for a further band and one further pair. */
function upgradeSigns(upgrades: readonly Upgrade[]): string {
  const bands = new Set(upgrades.flatMap(({ band }) => band ?? []));
  const pairs = new Set(upgrades.flatMap(({ band, pair }) => (band === undefined ? pair : []))).size;
  return [...bands, ...(pairs > 0 ? [pairs] : [])].map((sign) => ` +${sign}`).join("");
}

function ribbons(upgrades: readonly Upgrade[], curve: Curve, linkPx: number): Content {
  const own = RIBBONS.filter(({ marks }) => upgrades.some(marks));
  return own.map(({ look }, at) => {
    const width = linkPx + 2 * RIBBON_PX * (own.length - at);
    return tag("path", { class: "upgrade", d: pathOf(curve), fill: "none", stroke: look.fill, "stroke-width": width });
  });
}

function geometryOf(
  names: readonly string[],
  loads: readonly Load[],
  coordinates: Coordinates | undefined,
  mostPx: number | undefined,
): { points: readonly Point[]; curves: Curve[]; given: boolean } {
  const numbers = new Map(names.map((name, node) => [name, node]));
  const edges = loads.map(({ fibre }) => ({ a: numbers.get(fibre.source) ?? 0, b: numbers.get(fibre.target) ?? 0 }));
  const places = new Map(coordinates?.sites.map((site) => [site.name, site]));
  const sites = names.map((name) => places.get(name) ?? { name });
  // The layout gets the links in an order of their own, so that every plan of a network has the same map.
  const ends = edges
    .map(({ a, b }) => ({ a: Math.min(a, b), b: Math.max(a, b) }))
    .sort((p, q) => p.a - q.a || p.b - q.b);
  const { points: natural, given } = positionsOf(sites, ends, coordinates?.geographic ?? false);
  const points = mostPx === undefined ? natural : narrowed(natural, mostPx);
  return { points, given, curves: curvesOf(edges, points) };
}

/** A narrow map gives up less of its height than of its width, which leaves room for the names. */
function narrowed(points: readonly Point[], widthPx: number): Point[] {
  const [left, right] = extent(points.map(({ x }) => x));
  const scale = Math.min(1, (widthPx - 2 * NARROW_MARGIN_PX) / (right - left));
  const centre = (left + right) / 2;
  return points.map(({ x, y }) => ({ x: widthPx / 2 + (x - centre) * scale, y: y * Math.min(1, 2 * scale) }));
}

function linkMark(load: Load, upgrades: readonly Upgrade[], curve: Curve, slicePx: number): Content {
  const parts = STRIPES.filter(({ part }) => load.slices[part] > 0);
  const widths = parts.map(({ part }) => Math.max(1, load.slices[part] * slicePx));
  let edge = -widths.reduce((sum, width) => sum + width, 0) / 2;
  const stripes = parts.map(({ part, look }, index) => {
    edge += widths[index];
    const d = pathOf(curve, edge - widths[index] / 2);
    return tag("path", { class: part, d, stroke: look.fill, "stroke-width": widths[index] });
  });
  const shares =
    parts.length > 1 ? ` (${parts.map(({ part }) => `${grouped(load.slices[part])} ${part}`).join(", ")})` : "";
  const lit = upgrades.map(
    (one) => `, lights ${upgradeName(one)}${one.year === undefined ? "" : ` in year ${one.year}`}`,
  );
  return tag(
    "g",
    { class: "link", fill: "none" },
    tag("title", {}, `${loadName(load)}: ${counted(usedSlices(load), "slice")}${shares}${lit.join("")}`),
    parts.length > 0 ? stripes : tag("path", { d: pathOf(curve), stroke: OCCUPIED_INK, "stroke-dasharray": "2,3" }),
    load.fibre.opposite === undefined && tag("path", { d: arrowhead(curve, 12), ...REGENERATOR_LOOK }),
  );
}

function nodeMark(point: Point, name: string, regenerators: number | undefined): Content {
  if (regenerators !== undefined) {
    const title = tag("title", {}, `${name}: ${counted(regenerators, "regenerator")}`);
    return diamond(point, 1.45 * NODE_RADIUS, REGENERATOR_LOOK, title);
  }
  const look = { fill: "white", stroke: INK, "stroke-width": 1.3 };
  return tag("circle", { cx: point.x, cy: point.y, r: NODE_RADIUS, ...look }, tag("title", {}, name));
}
