// An experiment's numbers: its thresholds, its savings, and the values of its figure.
import { decimalsFor, percent, uncapitalised } from "../../base/wording.js";
import { baselineName } from "../chart/caption.js";
import { chooseChart } from "../chart/chart.js";
import { axisTitle, combinations, type Dimension, dimensionsOf, nameOf } from "../chart/dimension.js";
import { hasInterval, numbersOf, objectiveOf, type Reading, type Results, readingsOf } from "../chart/readings.js";
import { thresholdsOf } from "../chart/thresholds.js";
import { measureNamed } from "../finding/wording.js";
import { measuresGaps } from "../heuristics.js";
import { type Content, tag } from "../markup.js";
import type { Study } from "../study.js";
import { savingsTable } from "../table/savings.js";
import { folded } from "./elements.js";
import { plainTable, pointTable, readingCells, readingTable } from "./tables.js";

/** A table of more readings than this is folded away. */
const MOST_UNFOLDED = 36;

function bracketsExplained({ confidence }: Study, readings: readonly Reading[]): Content {
  return readings.some(hasInterval) && ` In brackets, the ${percent(confidence)} confidence interval.`;
}

export function thresholdTable(study: Study): Content {
  const thresholds = thresholdsOf(study);
  if (thresholds === undefined) return undefined;
  const { parameter, others, readings, condition } = thresholds;
  const byRow = new Map(readings.map((reading) => [reading.row, reading]));
  const cellOf = readingCells(readings, decimalsFor(numbersOf(readings)));
  return [
    tag("h3", {}, "Thresholds"),
    tag("p", { class: "note" }, `${parameter.label} at which ${condition}.`, bracketsExplained(study, readings)),
    pointTable(combinations([...byRow.keys()], others), others, [
      { heading: axisTitle(parameter), cell: (row) => (row.threshold ? cellOf(byRow.get(row)) : "not reached") },
      readings.some(({ row }) => row.reason) && { heading: "Remark", cell: (row) => row.reason, kind: "words" },
    ]),
  ];
}

export function savingsSection(study: Study, results: Results): Content {
  const objective = objectiveOf(results);
  const readings = readingsOf(results, "saving", [objective]);
  if (readings.length === 0) return undefined;
  // Gaps and ranges have several numbers for a point, so each point takes a row.
  const byRow =
    (measuresGaps(study) || readings.some(({ allowed }) => allowed)) && savingsTable(study, results, [objective]);
  const content = byRow ? plainTable(byRow) : savingsPivot(study, readings, measureNamed(objective, study).label);
  const heading = measuresGaps(study) ? "Gaps" : "Savings";
  return readings.length > MOST_UNFOLDED
    ? folded(`The ${heading.toLowerCase()} as a table`, content)
    : [tag("h3", {}, heading), content];
}

function savingsPivot(study: Study, readings: readonly Reading[], label: string): Content {
  const rows = readings.map(({ row }) => row);
  const all = dimensionsOf(study, rows);
  const dimensions = all.filter(({ values }) => values.length > 1);
  const compared = all.filter((one) => !dimensions.includes(one) && one.name in (study.baseline ?? {}));
  const using = compared.length === 0 ? "" : ` with ${nameOf(rows[0], compared, "brief")}`;
  const saved = `${label} saved${using}, in % of that with ${baselineName(study)} on the same traffic.`;
  const negative = readings.some(({ value }) => value !== null && value < 0) && " A negative saving is an extra.";
  const decimals = readings.some(({ value }) => Math.abs(value ?? 0) >= 1) ? 1 : 2;
  return [
    tag("p", { class: "note" }, saved, negative, bracketsExplained(study, readings)),
    readingTable(study, readings, dimensions, { show: "saving", heading: "Saving (%)", decimals }),
  ];
}

export function valueTables(study: Study, results: Results, dimensions: readonly Dimension[]): Content {
  const tables = chooseChart(study, results).metrics.map((metric) => {
    const readings = readingsOf(results, "value", [metric]);
    const heading = axisTitle(measureNamed(metric, study));
    const caption = readings.some(hasInterval) ? `Mean ${uncapitalised(heading)}.` : `${heading}.`;
    return [
      tag("p", { class: "note" }, caption, bracketsExplained(study, readings)),
      readingTable(study, readings, dimensions, { show: "value", heading, decimals: decimalsFor(numbersOf(readings)) }),
    ];
  });
  return folded("The values as a table", tables);
}
