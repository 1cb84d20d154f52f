// What tells series apart.

import { extent } from "../../base/wording.js";
import type { Chart } from "../chart/chart.js";
import { combinations, type Dimension, levels, nameOf } from "../chart/dimension.js";
import { depthsOf } from "../chart/overlap.js";
import { COLOURS, cycled, DASHES, SHAPES } from "../style.js";
import { literals, type Spec } from "./expressions.js";

export interface Look {
  readonly name: string;
  readonly colour: string;
  readonly shape: string;
  readonly dash: readonly number[];
  /** The marker's width as a share of the widest. */
  readonly share: number;
}

/**
 * Each series has a shape of its own, and its markers are smaller than any that they cover, so that they nest.
 * With several dimensions, the first sets the colour and the rest set the dash.
 */
export function looksOf(chart: Chart): Look[] {
  const { series, rows } = chart;
  const depths = depthsOf(chart);
  const deepest = chart.kind === "lines" ? extent(depths)[1] : 0;
  const members = combinations(rows, series);
  const ranksIn = (dimensions: readonly Dimension[]): number[] => {
    const names = levels(rows, dimensions, "brief");
    return members.map((row) => names.indexOf(nameOf(row, dimensions, "brief")));
  };
  const [colours, dashes] = [ranksIn(series.slice(0, 1)), ranksIn(series.slice(series.length > 1 ? 1 : 0))];
  return members.map((row, index) => ({
    name: nameOf(row, series, "brief"),
    colour: cycled(COLOURS, colours[index]),
    // Past the eighth series the shapes come round again, one step out of line with the colours.
    shape: cycled(SHAPES, index + Math.floor(index / SHAPES.length)),
    dash: cycled(DASHES, dashes[index]),
    share: deepest === 0 ? 0.8 : 1 - (0.42 * depths[index]) / deepest,
  }));
}

/** A mark's property, for the series that the datum or the legend entry belongs to. */
export function bySeries<Value>(
  looks: readonly Look[],
  of: (look: Look) => Value,
  name = "datum.series",
): Value | Spec {
  if (looks.length === 1) return of(looks[0]);
  return { expr: `${JSON.stringify(looks.map(of))}[indexof(${literals(looks.map((look) => look.name))}, ${name})]` };
}

/** For marks that are filled. If they used the colour channel itself, Vega would fill the legend's markers too. */
export function fillOf({ series }: Chart): Spec {
  return { value: series.length === 0 ? COLOURS[0] : { expr: "scale('color', datum.series)" } };
}
