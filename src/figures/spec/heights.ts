// How high a panel's marks stand.
import type { Chart } from "../chart/chart.js";
import { logScaleOf } from "../chart/log-scale.js";
import { hasLimits } from "./data.js";
import type { Spec } from "./expressions.js";

/** The channels of a panel's marks, by the field that each mark stands at. */
export interface Heights {
  readonly transform: readonly Spec[];
  readonly marker: Spec;
  /** Of a line, or of the top of a bar. */
  readonly body: Spec;
  readonly low: Spec;
  readonly high: Spec;
  /** Where a logarithmic axis ends below. */
  readonly foot?: number;
}

/** An upper limit stands at its bound. On a logarithmic axis a zero lies at the foot, and no line leads there. */
export function heightsOf(chart: Chart, metrics: readonly string[], y: Spec): Heights {
  const foot = logScaleOf(chart, metrics)?.domain[0];
  const placed = foot === undefined ? "datum.value" : `datum.value === 0 ? ${foot} : datum.value`;
  const end = (field: string): string => `isValid(datum.${field}) ? max(datum.${field}, ${foot}) : null`;
  const fields: Record<string, string> = {
    ...(hasLimits(chart) && { marker: `datum.limit ? datum.high : (${placed})` }),
    ...(foot !== undefined && {
      ...(!hasLimits(chart) && { marker: placed }),
      body: "datum.value > 0 ? datum.value : null",
      low: end("low"),
      high: end("high"),
    }),
  };
  const at = (mark: string, field: string): Spec => ({ ...y, field: mark in fields ? `${mark}_at` : field });
  return {
    transform: Object.entries(fields).map(([mark, calculate]) => ({ calculate, as: `${mark}_at` })),
    ...{ marker: at("marker", "value"), body: at("body", "value"), low: at("low", "low"), high: at("high", "high") },
    foot,
  };
}
