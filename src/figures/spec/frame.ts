// The size of a figure's panels, and how many stand in a row.
import type { Chart } from "../chart/chart.js";
import { printWidth } from "../print-width.js";
import type { Lettering } from "./lettering.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What all the panels of a figure share. */
export interface Frame {
  readonly size: Size;
  readonly columns: number;
  /** The room for the heading and the notes. */
  readonly textWidth: number;
  readonly legendWidth: number;
  readonly lettering: Lettering;
  /** True if the whole figure must have the width of `figure.size`. */
  readonly forPrint: boolean;
}

export interface Panels {
  /** The size that suits one panel if nothing limits it. */
  readonly usual: Size;
  /** How many could stand in one row, and how many there are. */
  readonly across: number;
  readonly count: number;
  readonly shareAxis: boolean;
}

export const PRINT_PADDING = 2;
export const PRINT_SPACING = 12;
/** Roughly what an axis and the gap to the next panel add to a panel's width. */
const AXIS_WIDTH = 50;
/** Of the heading, however narrow the panels are. */
const LEAST_WIDTH = 380;

export function screenFrame({ request }: Chart, { usual, across }: Panels, lettering: Lettering): Frame {
  const size = { width: request.width ?? usual.width, height: request.height ?? usual.height };
  const fitting = Math.floor((across > 12 ? 1500 : 1000) / (size.width + AXIS_WIDTH));
  const columns = Math.min(across, request.columns ?? evenColumns(across, fitting));
  const textWidth = Math.max(LEAST_WIDTH, columns * (size.width + AXIS_WIDTH));
  return { size, columns, textWidth, legendWidth: textWidth - 30, lettering, forPrint: false };
}

/** The axes' labels decide what is left for a panel, so `narrowing` is found by drawing. Without it the panels are too wide. */
export function printFrame(chart: Chart, panels: Panels, lettering: Lettering, narrowing = 0): Frame {
  const { request, kind } = chart;
  const { usual, across, count, shareAxis } = panels;
  const whole = printWidth(request.size ?? "") - 2 * PRINT_PADDING;
  const least = kind === "lines" ? (shareAxis ? 120 : 160) : Math.max(60, 0.7 * usual.width);
  const fitting = shareAxis ? (whole - AXIS_WIDTH) / (least + PRINT_SPACING) : whole / (least + AXIS_WIDTH);
  const columns = Math.min(across, request.columns ?? evenColumns(across, Math.floor(fitting)));
  const share = whole / columns;
  const tallest = count > columns ? 135 : 190;
  const height = kind === "heat map" ? Math.min(usual.height, 330) : Math.max(120, Math.min(tallest, 0.6 * share));
  const size = {
    width: Math.max(30, Math.floor(share - narrowing / columns)),
    height: request.height ?? Math.round(height),
  };
  // Under a single panel, the legend may reach under the vertical axis too.
  const legendWidth = whole - 6 - (count > 1 ? Math.min(narrowing, 2 * AXIS_WIDTH) : 0);
  return { size, columns, textWidth: whole - 2, legendWidth, lettering, forPrint: true };
}

/** As many as fit, in rows that come out even if they can. */
export function evenColumns(count: number, fitting: number): number {
  return Math.ceil(count / Math.ceil(count / Math.max(1, fitting)));
}
