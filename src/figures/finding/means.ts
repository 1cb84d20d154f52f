// What a study with no baseline found: how the metrics of its figure vary.
import { decimalsFor, extent, fixed, percent, significant, uncapitalised } from "../../base/wording.js";
import { chooseChart } from "../chart/chart.js";
import { combinations, type Dimension, dimensionsOf, nameOf } from "../chart/dimension.js";
import { numbersOf, type Reading, type Results, readingsOf } from "../chart/readings.js";
import { cardsAreChance } from "../free-cards.js";
import type { Study } from "../study.js";
import { intervalInWords, inWords, isSound, isUpperLimit, limitsInWords, measureNamed } from "./wording.js";

const COUNTS = ["cards", "lightpaths", "regenerators"];

export function plottedMetrics(study: Study, results: Results): readonly string[] {
  return chooseChart(study, results).metrics;
}

/** The plotted metrics, less the cards where they are free and the experiment doesn't ask for them. */
export function metricsInWords(study: Study, results: Results): readonly string[] {
  const named = [study.request?.y, study.request?.colour, study.threshold?.metric].flat();
  const isIdle = !named.includes("cards") && results.summary.some(cardsAreChance);
  return plottedMetrics(study, results).filter((metric) => metric !== "cards" || !isIdle);
}

/** One paragraph, with a sentence for each metric. */
export function meansInWords(study: Study, results: Results): string[] {
  const varying = dimensionsOf(study, results.summary).filter(({ values }) => values.length > 1);
  const [{ x }, metrics] = [chooseChart(study, results), metricsInWords(study, results)];
  const axis = varying.find(({ name, numeric }) => numeric && x.length === 1 && name === x[0].name);
  const sentences = metrics.flatMap((metric) => {
    const readings = readingsOf(results, "value", [metric]).filter(isSound);
    if (readings.length === 0) return [];
    const { unit, rare, ...measure } = measureNamed(metric, study);
    // A label such as "Lightpaths" is a plural, and the verbs below are not.
    const label = COUNTS.includes(metric) ? `The number of ${uncapitalised(measure.label)}` : measure.label;
    const decimals = decimalsFor(numbersOf(readings));
    // Rare events span several orders of magnitude.
    const number = (value: number): string => (rare ? significant(value) : fixed(value, decimals));
    const unitText = unit === undefined ? "" : unit === "%" ? unit : ` ${unit}`;
    const shown = (reading: Reading): string =>
      isUpperLimit(reading) ? `below ${number(Number(reading.high))}` : number(Number(reading.value));
    const amount = (reading: Reading): string => shown(reading) + unitText;
    const limits = limitsInWords(readings.map(({ row }) => row));
    const inOrder = readings.toSorted((a, b) => Number(a.value) - Number(b.value));
    const least = inOrder[0];
    const most = inOrder.find(({ value }) => value === inOrder[inOrder.length - 1].value) as Reading;
    const at = ({ row }: Reading): string => inWords(row, varying);
    if (readings.every(isUpperLimit)) {
      const weakest = readings.reduce((one, other) => (Number(other.high) > Number(one.high) ? other : one));
      const where = readings.length > 1 ? " at every point" : varying.length > 0 ? ` at ${at(weakest)}` : "";
      return `${label} is ${amount(weakest)}${where}: none was seen, and this is the upper limit at ${percent(study.confidence)} confidence${limits}.`;
    }
    if (readings.length === 1) {
      const where = varying.length > 0 ? `, at ${at(least)}` : "";
      return `${label} is ${amount(least)}${intervalInWords(study, least, number)}${where}${limits}.`;
    }
    const hasAll = readings.length === results.summary.length;
    if (shown(least) === shown(most))
      return `${label} is ${amount(least)} at every ${hasAll ? "point" : "point that has enough plans"}${limits}.`;
    const trend = axis && commonTrend(readings, axis, varying, number);
    if (axis === undefined || trend === undefined) {
      return `${label} ranges from ${amount(least)} (at ${at(least)}) to ${amount(most)} (at ${at(most)})${limits}.`;
    }
    const [first, last] = trend;
    const way = Number(last.value) > Number(first.value) ? "up" : "down";
    const [from, to] = trend.map(({ row }) => nameOf(row, [axis], "bare"));
    const span = `${uncapitalised(axis.label)} goes from ${from} to ${to}${axis.unit ? ` ${axis.unit}` : ""}`;
    return `${label} goes ${way} from ${shown(first)} to ${amount(last)} as ${span}${limits}.`;
  });
  return sentences.length > 0 ? [sentences.join(" ")] : [];
}

/** The two ends of the lines along `axis`, if all lines have the same ends and stay between them. */
function commonTrend(
  readings: readonly Reading[],
  axis: Dimension,
  varying: readonly Dimension[],
  shown: (value: number) => string,
): [first: Reading, last: Reading] | undefined {
  const others = varying.filter((one) => one !== axis);
  const rows = readings.map(({ row }) => row);
  const lines = combinations(rows, others).length;
  const shownValues = axis.values.filter((value) => rows.some((row) => row[axis.name] === value));
  const ends = [shownValues[0], shownValues.at(-1)].map((end) => readings.filter(({ row }) => row[axis.name] === end));
  const all = extent(readings.map(({ value }) => Number(value))).map(shown);
  const alike = (end: readonly Reading[], text: string): boolean =>
    end.length === lines && end.every(({ value }) => shown(Number(value)) === text);
  const holds = [all, all.toReversed()].some(([first, last]) => alike(ends[0], first) && alike(ends[1], last));
  return holds ? [ends[0][0], ends[1][0]] : undefined;
}
