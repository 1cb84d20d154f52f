// One look for every figure, sized for print: a panel with its axes fills one column of a journal.
import { FONT_FAMILY } from "./font.js";

export const INK = "#1a1a1a";
export const FAINT_INK = "#555555";
export const GRID = "#e3e3e3";
export const TEXT_SIZE = { title: 14, axis: 12, label: 11, note: 10 } as const;

/** Okabe and Ito's colours, which the colour-blind can tell apart. Shapes and dashes do the same in greyscale. */
export const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9", "#777777"];
export const SHAPES = [
  "circle",
  "square",
  "triangle-up",
  "diamond",
  "triangle-down",
  "cross",
  "triangle-right",
  "triangle-left",
];
export const DASHES = [
  [1, 0],
  [6, 3],
  [1.5, 2.5],
  [8, 2.5, 1.5, 2.5],
  [3, 3],
  [11, 4],
  [6, 2, 1.5, 2, 1.5, 2],
];

export function cycled<T>(choices: readonly T[], index: number): T {
  return choices[index % choices.length];
}

const guide = {
  labelFontSize: TEXT_SIZE.label,
  labelColor: INK,
  labelLimit: 420,
  titleFontSize: TEXT_SIZE.axis,
  titleFontWeight: "normal",
  titleColor: INK,
  titleLimit: 0,
};

export const VEGA_LITE_CONFIG = {
  font: FONT_FAMILY,
  background: "white",
  padding: 8,
  view: { stroke: null },
  title: {
    anchor: "start",
    fontSize: TEXT_SIZE.title,
    fontWeight: "normal",
    color: INK,
    subtitleFontSize: TEXT_SIZE.note,
    subtitleLineHeight: TEXT_SIZE.note + 3,
    subtitleColor: FAINT_INK,
    subtitlePadding: 6,
    offset: 12,
  },
  axis: {
    ...guide,
    domainColor: INK,
    tickColor: INK,
    gridColor: GRID,
    gridWidth: 0.6,
    titlePadding: 7,
    // Vega snaps ticks to a screen's pixels, which in print sets them beside their points.
    tickRound: false,
    translate: 0,
  },
  axisBand: { tickOffset: 0 },
  legend: { ...guide, titleFontSize: TEXT_SIZE.label, titleColor: FAINT_INK },
  header: { ...guide, labelFontSize: TEXT_SIZE.axis, labelLimit: 0, labelPadding: 6 },
  range: { category: COLOURS },
};
