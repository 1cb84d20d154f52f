// Vega expressions. Users' text enters them only as string literals, and never as a field name.

import type { Chart } from "../chart/chart.js";
import { type Dimension, type Length, mayBeEscaped } from "../chart/dimension.js";
import { type Condition, type Flag, flagsFor } from "../chart/flags.js";
import { isReserved } from "../chart/reserved.js";
import { PLANLESS, unprovenIn } from "../plan-counts.js";

/** Part of a Vega-Lite spec. */
export type Spec = Record<string, unknown>;

export function literal(text: string): string {
  // Vega's parser takes these for identifiers, even in quotes.
  if (isReserved(text)) return `('${text[0]}' + '${text.slice(1)}')`;
  const escaped = text.replace(
    /['\\\p{Cc}\u2028\u2029]/gu,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `'${escaped}'`;
}

export function literals(texts: readonly string[]): string {
  return `[${texts.map(literal).join(", ")}]`;
}

export function isPlainName(column: string): boolean {
  return /^[a-z]\w*$/i.test(column);
}

export function cellExpression(column: string): string {
  return isPlainName(column) ? `datum.${column}` : `datum[${literal(column)}]`;
}

/** Gives in Vega what `nameOf` gives here. */
export function nameExpression(dimensions: readonly Dimension[], length: Length): string {
  const words = dimensions.map(({ name, wording }) => {
    const { prefix, suffix, exceptions } = wording[length];
    const cell = cellExpression(name);
    const usual = [prefix && literal(prefix), cell, suffix && literal(suffix)].filter(Boolean).join(" + ");
    if (exceptions.size === 0) return usual;
    const cases = [...exceptions].flatMap(([value, text]) =>
      (mayBeEscaped(value) ? [value, `'${value}`] : [value]).map((spelling) => [spelling, text]),
    );
    const index = `indexof(${literals(cases.map(([value]) => value))}, '' + ${cell})`;
    return `(${literals(cases.map(([, text]) => text))}[${index}] || ${usual})`;
  });
  return words.join(" + ', ' + ") || "''";
}

/** The replications of the datum that have a plan, as `plansIn` has it. */
export const PLANS = `max(0, ${["replications", ...PLANLESS].map((column) => `datum.${column}`).join(" - ")})`;

/** Whether the exact solver left a plan of the datum unproven, as `unprovenIn` has it. */
export function unprovenExpression({ readings }: Chart): string {
  const countsHeuristics = readings.some(({ row }) => unprovenIn({ ...row, unproven: 1, unknown: 0 }) === 0);
  return `datum.unproven - datum.unknown > 0${countsHeuristics ? " && (datum.algorithm || 'exact') === 'exact'" : ""}`;
}

/** Joins `text(flag)` for each flag that applies to the datum, as `signsOf` has it. */
export function flagExpression(chart: Chart, text: (flag: Flag) => string): string {
  const lacking = `isValid(datum.value) && ${PLANS} < +datum.replications`;
  const tests: Record<Condition, string> = {
    infeasible: "!isValid(datum.value) && datum.infeasible > 0",
    undefined: "!isValid(datum.value) && !(datum.infeasible > 0)",
    unproven: `isValid(datum.value) && ${unprovenExpression(chart)}`,
    partial: `${lacking} && 2 * ${PLANS} > datum.replications`,
    minority: `${lacking} && 2 * ${PLANS} <= datum.replications`,
  };
  const cases = flagsFor(chart.study, chart.show).map(
    (flag) => `(${tests[flag.condition]} ? ${literal(text(flag))} : '')`,
  );
  return cases.join(" + ");
}
