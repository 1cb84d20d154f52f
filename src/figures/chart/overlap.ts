// Lines that lie on one another, so that the figure can keep each in sight and say that they do.
import { extent } from "../../base/wording.js";
import type { Chart } from "./chart.js";
import { levels, nameOf } from "./dimension.js";
import { wantsLogScale } from "./log-scale.js";
import { heightOf, numbersOf, type Reading } from "./readings.js";

/** Two values this close, as a share of all that the figure spans, can't be told apart by eye. */
const NEAR = 0.015;

/** For each series in order, its values by where they are drawn. */
function courses(chart: Chart, heightFor: (reading: Reading) => number): Map<string, Map<string, number>> {
  const { readings, rows, series, x, panels, metric } = chart;
  const found = new Map(levels(rows, series, "brief").map((name) => [name, new Map<string, number>()]));
  const where = [...x, ...panels, ...(series.includes(metric) ? [] : [metric])];
  for (const reading of readings) {
    const { row, value } = reading;
    if (value !== null) found.get(nameOf(row, series, "brief"))?.set(nameOf(row, where, "bare"), heightFor(reading));
  }
  return found;
}

/** For each series, how many earlier ones are stacked under it at more than a single crossing. */
export function depthsOf(chart: Chart): number[] {
  const log = wantsLogScale(chart, chart.metrics);
  const numbers = numbersOf(chart.readings).filter((number) => !log || number > 0);
  const [floor] = extent(numbers);
  const placed = (number: number): number => (log ? Math.log(Math.max(number, floor / 2)) : number);
  const all = [...courses(chart, (reading) => placed(heightOf(reading))).values()];
  const [least, most] = extent(numbers.map(placed));
  // Upper limits from as many requests are equal, so a single one would hide another.
  const crossings = chart.readings.some(({ limit }) => limit) ? 0 : 1;
  const covers = (top: Map<string, number>, under: Map<string, number>): boolean =>
    [...top].filter(([at, value]) => Math.abs(value - (under.get(at) ?? Number.NaN)) <= NEAR * (most - least)).length >
    crossings;
  const depths: number[] = [];
  for (const course of all) {
    depths.push(
      depths.reduce((depth, under, index) => (under >= depth && covers(course, all[index]) ? under + 1 : depth), 0),
    );
  }
  return depths;
}

/** The groups of series that are equal at every point. */
export function coinciding(chart: Chart): string[][] {
  const groups = new Map<string, string[]>();
  for (const [name, course] of courses(chart, heightOf)) {
    const key = JSON.stringify([...course].sort());
    if (course.size > 0) groups.set(key, [...(groups.get(key) ?? []), name]);
  }
  return [...groups.values()].filter((names) => names.length > 1);
}

/** On a line with this many points, error bars would hide the line, so its intervals are drawn as a band. */
export function hasBands({ kind, x }: Chart): boolean {
  return kind === "lines" && x[0].values.length > 32;
}
