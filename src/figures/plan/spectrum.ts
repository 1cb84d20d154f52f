// The spectrum on each fibre: a row to a fibre, a block to a lightpath.

import { grouped } from "../../base/wording.js";
import { sliceRuns } from "../../formats/plan/lightpaths-csv.js";
import { hasIds } from "../../formats/plan/plan-cells.js";
import { fibreLoads, type Load, loadName, usedSlices } from "../../network/loads.js";
import type { Lightpath, SolvedPlan } from "../../network/plan.js";
import { hasPairs } from "../../network/upgrades.js";
import { textWidth, widest } from "../font.js";
import { type Content, tag } from "../markup.js";
import { FAINT_INK, TEXT_SIZE } from "../style.js";
import {
  type BandLook,
  blockLabel,
  drawBlocks,
  drawOccupied,
  drawUse,
  GUARD_PATTERN,
  IN_USE_LOOK,
  OCCUPIED_LOOK,
} from "./band.js";
import { AXIS_HEIGHT, drawAxes } from "./band-axes.js";
import { fittedName, moved, type Picture, text } from "./page.js";
import { palette } from "./palette.js";
import { C_BAND_SLICES } from "./summary.js";

const MOST_ROWS = 400;
const MOST_BLOCKS = 20_000;
/** Each number adds half a millisecond to a PNG. */
const MOST_NUMBERED = 4000;
const BAND_PX = { least: 420, usual: 720, most: 2400 };
const ROOMY = { rowPx: 24, gapPx: 5, nameSize: TEXT_SIZE.label, labelSize: TEXT_SIZE.note };
const TIGHT = { rowPx: 13, gapPx: 2, nameSize: 9, labelSize: 7 };
const MOST_ROOMY_ROWS = 30;

/** `mostRows` limits the picture to the busiest fibres, and `mostPx` the width of the band. */
export function drawSpectrum(plan: SolvedPlan, { mostRows = MOST_ROWS, mostPx = BAND_PX.most } = {}): Picture {
  const { rows, total } = busiestRows(plan, mostRows);
  const loads = [...rows.keys()];
  const detailed = hasAtMost(MOST_BLOCKS, rows.values());
  const numbered = hasAtMost(MOST_NUMBERED, rows.values());
  const { rowPx, gapPx, nameSize, labelSize } = rows.size <= MOST_ROOMY_ROWS ? ROOMY : TIGHT;
  // Occupied spectrum far above the plan would leave no room to see the plan.
  const occupiedTop = loads.reduce((top, { occupied }) => Math.max(top, (occupied.at(-1)?.[1] ?? -1) + 1), 0);
  const slices = Math.max(1, plan.slices, Math.min(occupiedTop, Math.max(2 * plan.slices, C_BAND_SLICES)));
  const slicePx = Math.min(bandWidth(plan, slices, numbered ? labelSize : 0), mostPx) / slices;
  const { legend, colourOf } = palette(plan);
  const look: BandLook = {
    slicePx,
    height: rowPx - gapPx,
    labelSize: numbered ? labelSize : 0,
    inputs: plan.inputs,
    slices,
    colourOf,
  };

  const names = loads.map((load) => loadName(load, (name) => fittedName(name, nameSize, 12 * nameSize)));
  const left = Math.max(widest(names, nameSize) + 8, 62);
  const right = slices * slicePx + Math.max(textWidth(grouped(slices), nameSize) + 8, 54);
  const height = rows.size * rowPx + gapPx;
  const row = ([load, lightpaths]: [Load, Lightpath[]], index: number): Content =>
    moved(0, gapPx + index * rowPx, [
      index % 2 === 1 && tag("rect", { x: -left, width: left + right, height: look.height, "fill-opacity": 0.035 }),
      text(-left, look.height / 2, names[index], "start", nameSize),
      drawOccupied(load, look),
      detailed ? drawBlocks(load, lightpaths, look) : drawUse(lightpaths, look),
      text(right, look.height / 2, grouped(usedSlices(load)), "end", nameSize),
    ]);
  const headings = tag("g", { fill: FAINT_INK }, text(-left, -12, "Fibre"), text(right, -12, "Used", "end"));

  const twoWays = hasPairs(plan.inputs) ? "fibre pairs" : "links";
  const omissions = [
    rows.size < total &&
      `The spectrum picture shows the ${grouped(rows.size)} busiest of ${grouped(total)} ${loads[0].twoWay ? twoWays : "fibres"}.`,
    !detailed &&
      "The spectrum picture shows only where the band is in use: there are too many lightpaths to tell apart.",
  ].filter((omission) => omission !== false);
  const page = {
    title: "Spectrum on each fibre",
    notes: [
      ...(detailed ? howToRead(plan, numbered) : []),
      ...omissions,
      ...(occupiedTop > slices ? [`Occupied spectrum goes on up to slice ${grouped(occupiedTop - 1)}.`] : []),
    ],
    legend: [
      ...(detailed ? legend : [{ label: "In use", look: IN_USE_LOOK }]),
      ...(occupiedTop > 0 ? [{ label: "Occupied before", look: OCCUPIED_LOOK }] : []),
    ],
    width: left + right,
    height: height + 2 * AXIS_HEIGHT,
    drawing: moved(left, AXIS_HEIGHT, [
      GUARD_PATTERN,
      drawAxes(slices, slicePx, height, plan.inputs.bands),
      headings,
      [...rows].map(row),
    ]),
  };
  return { page, warnings: omissions.map((omission) => `${omission} lightpaths.csv has them all.`) };
}

/** The lightpaths on each of the busiest fibres, in the network's order. */
function busiestRows(plan: SolvedPlan, most: number): { rows: Map<Load, Lightpath[]>; total: number } {
  const { all, eachHop } = fibreLoads(plan);
  const busiest = new Set(all.toSorted((a, b) => usedSlices(b) - usedSlices(a)).slice(0, most));
  const rows = new Map(all.filter((load) => busiest.has(load)).map((load) => [load, [] as Lightpath[]]));
  eachHop((load, lightpath) => rows.get(load)?.push(lightpath));
  return { rows, total: all.length };
}

function hasAtMost(mostBlocks: number, rows: Iterable<readonly Lightpath[]>): boolean {
  let blocks = 0;
  for (const lightpaths of rows) {
    for (const { assigned } of lightpaths) {
      blocks += sliceRuns(assigned).length;
      if (blocks > mostBlocks) return false;
    }
  }
  return true;
}

/** Wide enough, within reason, for every lightpath to hold its demand's number. */
function bandWidth({ lightpaths }: SolvedPlan, slices: number, labelSize: number): number {
  const digitPx = textWidth("0", labelSize);
  const slicePx = lightpaths.reduce(
    (most, one) => Math.max(most, (blockLabel(one).length * digitPx + 2) / one.assigned.length),
    0,
  );
  const natural = Math.min(Math.max(32 * slices, BAND_PX.least), BAND_PX.usual);
  return Math.max(natural, slicePx * slices);
}

function howToRead({ inputs, lightpaths }: SolvedPlan, numbered: boolean): string[] {
  const sentences = [
    numbered && "A block bears the number of its demand, where that fits.",
    numbered && lightpaths.some((one) => blockLabel(one).endsWith("+")) && "A plus marks one that carries others too.",
    numbered && hasIds(inputs) && "The list of demands has each number's id.",
    inputs.parameters.bidirectional && "A row marked ↔ stands for both fibres, which carry the same slices.",
  ].filter(Boolean);
  return sentences.length > 0 ? [sentences.join(" ")] : [];
}
