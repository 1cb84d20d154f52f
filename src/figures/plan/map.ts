// A plan on its network's map: how full each link is, where backup routes run, where regenerators stand, and what is lit.
import { compareNames } from "../../base/names.js";
import { counted, extent, grouped } from "../../base/wording.js";
import type { Coordinates } from "../../formats/plan-json.js";
import { regeneratorsByNode } from "../../network/equipment.js";
import { fibreLoads, type Load, linkLoads, loadName, pairsTogether, usedSlices } from "../../network/loads.js";
import type { SolvedPlan, Upgrade } from "../../network/plan.js";
import { blockedParts } from "../../network/services.js";
import { type Content, tag } from "../markup.js";
import { arrowhead, type Curve, pathOf } from "../network/curves.js";
import type { Point } from "../network/geometry.js";
import { cornersOf, labelMark } from "../network/labels.js";
import { COLOURS, INK } from "../style.js";
import { BACKUP_LOOK, REGENERATOR_LOOK } from "./band.js";
import { layOutMap, MAP_NODE_RADIUS } from "./map-layout.js";
import { RIBBONS, ribbons, upgradeSigns, upgradesOn } from "./map-upgrades.js";
import { trafficName, upgradeName } from "./names.js";
import { diamond, type Key, moved, type Picture } from "./page.js";

const MOST_NODES = 500;
const MOST_BLOCKED = 6;
/** The width of the busiest link. */
const WIDEST_PX = 10;
const OCCUPIED_INK = "#a6a6a6";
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
  const byPair = fibreLoads(plan);
  const hasFurtherPairs = byPair.all.some(({ pair }) => pair > 1);
  const loads = linkLoads(pairsTogether(byPair));
  const upgrades = upgradesOn(loads, plan);
  const regenerators = regeneratorsByNode(plan);
  const [, most] = extent([1, ...loads.map(usedSlices)]);

  const nodes = names.map((name) => ({
    name,
    label: regenerators.has(name) ? `${name} ◆${regenerators.get(name)}` : name,
  }));
  const links = loads.map((load, link) => {
    const slices = grouped(usedSlices(load));
    return { fibre: load.fibre, labels: [...new Set([slices + upgradeSigns(upgrades[link]), slices])] };
  });
  const { points, curves, nodeLabels, linkLabels, given } = layOutMap({ nodes, links }, coordinates, mostPx);
  const reach = [
    ...points.flatMap((point) => cornersOf({ ...point, width: 3 * MAP_NODE_RADIUS, height: 3 * MAP_NODE_RADIUS })),
    ...[...nodeLabels, ...linkLabels].flatMap(cornersOf),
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
    `A link's width and number give the slices in use${hasFurtherPairs ? " on all of its fibre pairs" : ""}${twoWays ? ", in its busier direction" : ""}.`,
    Boolean(plan.upgrades?.length) && "After a plus stand the bands and the number of fibre pairs that the plan adds.",
    given ? coordinates?.geographic && "North is up." : "The layout is schematic.",
    nodeLabels.length < names.length && `There is no room for ${counted(names.length - nodeLabels.length, "name")}.`,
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
      linkLabels.map((label) => labelMark(label, INK, 1)),
      nodeLabels.map((label) => labelMark(label, INK, 0.8)),
      names.map((name, node) => nodeMark(points[node], name, regenerators.get(name))),
    ]),
  };
  return { page, warnings: [] };
}

function blockedNote(plan: SolvedPlan): string[] {
  const blocked = blockedParts(plan);
  const named = blocked
    .slice(0, MOST_BLOCKED)
    .map(({ part }) => (part.id === undefined ? trafficName(part) : `${part.id} (${trafficName(part)})`));
  const more = blocked.length > MOST_BLOCKED ? `; and ${grouped(blocked.length - MOST_BLOCKED)} more` : "";
  return blocked.length === 0 ? [] : [`Blocked: ${named.join("; ")}${more}.`];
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
    return diamond(point, 1.45 * MAP_NODE_RADIUS, REGENERATOR_LOOK, title);
  }
  const look = { fill: "white", stroke: INK, "stroke-width": 1.3 };
  return tag("circle", { cx: point.x, cy: point.y, r: MAP_NODE_RADIUS, ...look }, tag("title", {}, name));
}
