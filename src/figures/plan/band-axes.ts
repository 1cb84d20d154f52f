import { grouped } from "../../base/wording.js";
import { bandRanges } from "../../network/bands.js";
import { SLICE_GHZ } from "../../network/plan.js";
import type { Band } from "../../network/problem.js";
import { shortened } from "../font.js";
import { type Content, rounded, tag } from "../markup.js";
import { GRID, INK, TEXT_SIZE } from "../style.js";
import { text } from "./page.js";

export const AXIS_HEIGHT = 38;
const TICK = 4;
/** Half the width of a frequency's label. */
const HALF_LABEL_PX = 22;

/** Frequency above the rows and slice numbers below them, with a grid between the slices or at the ticks. */
export function drawAxes(slices: number, slicePx: number, height: number, bands?: readonly Band[]): Content {
  const width = slices * slicePx;
  // A slice's number stands under its middle, and a frequency over the edge where a slice starts.
  const numbered = multiples(roundStep((8 * grouped(slices).length + 8) / slicePx), slices - 1);
  const shown = bandRanges(bands)
    .filter(({ first }) => first < slices)
    .map(({ band, first, end }) => ({ band, left: first * slicePx, right: Math.min(end, slices) * slicePx }));
  const edges = shown.slice(1).map(({ left }) => left);
  const step = Math.max(50, roundStep((60 * SLICE_GHZ) / slicePx));
  const frequencies = shown
    .flatMap(({ band, left, right }) => {
      const from = Math.round(1e6 * band.from_thz) / 1e3;
      const to = from + ((right - left) / slicePx) * SLICE_GHZ + 1e-6;
      return multiples(step, to, from).map((ghz) => ({ ghz, x: left + ((ghz - from) / SLICE_GHZ) * slicePx }));
    })
    .filter(({ x }) => edges.every((edge) => Math.abs(x - edge) >= HALF_LABEL_PX));
  const middleOf = (slice: number): number => (slice + 0.5) * slicePx;
  const decimals = frequencies.some(({ ghz }) => ghz % 100 !== 0) ? 2 : 1;
  const uprights = (xs: number[], from: number, to: number): string =>
    xs.map((x) => `M${rounded(x)} ${from}V${to}`).join("");
  const grid = slicePx >= 8 ? multiples(1, slices).map((slice) => slice * slicePx) : numbered.map(middleOf);
  const above = frequencies.map(({ x }) => x);
  const ticks = uprights(above, -TICK, 0) + uprights(numbered.map(middleOf), height, height + TICK);
  const titles = shown.map(({ band, left, right }) => {
    const room = right - left - 4;
    const title = bands === undefined ? "Frequency (THz)" : room > 110 ? `Band ${band.band} (THz)` : band.band;
    return text(
      (left + right) / 2,
      -30,
      shortened(title, TEXT_SIZE.axis, Math.max(room, 30)),
      "middle",
      TEXT_SIZE.axis,
    );
  });
  return [
    tag("path", { d: uprights(grid, 0, height), stroke: GRID, "stroke-width": 0.6 }),
    tag("path", { d: `M0 0H${rounded(width)}M0 ${height}H${rounded(width)}${ticks}`, stroke: INK }),
    edges.length > 0 &&
      tag("path", { class: "band-edge", d: uprights(edges, -AXIS_HEIGHT, height), stroke: INK, "stroke-width": 1.5 }),
    frequencies.map(({ ghz, x }) => text(x, -12, (ghz / 1000).toFixed(decimals), "middle")),
    numbered.map((slice) => text(middleOf(slice), height + 12, grouped(slice), "middle")),
    titles,
    text(width / 2, height + 30, `Slice (${SLICE_GHZ} GHz each)`, "middle", TEXT_SIZE.axis),
  ];
}

/** The first of 1, 2, 5, 10, 20… that is at least this. */
function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return decade * ([1, 2, 5].find((step) => step * decade >= least) ?? 10);
}

function multiples(step: number, to: number, from = 0): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}
