// The host's part in measuring a plan with a user's file of metrics. host/python.ts answers in the same way.
import { inspect } from "node:util";

export interface MetricsQuestion {
  readonly names: readonly string[];
  readonly plan: unknown;
}

/** A number for each name, or what went wrong with the first that gave none. */
export type MetricsAnswer = { readonly values: Record<string, number> } | { readonly fault: string };

export function measureWith(exported: Record<string, unknown>): (question: MetricsQuestion) => Promise<MetricsAnswer> {
  return async ({ names, plan }) => {
    const values: Record<string, number> = {};
    for (const name of names) {
      const metric = exported[name];
      if (typeof metric !== "function")
        return { fault: `${name} is not a function. Every named export is a metric, so don't export it.` };
      try {
        // Each metric gets a copy that it may change.
        values[name] = await metric(structuredClone(plan));
      } catch (error) {
        const message = error instanceof Error ? error.message : inspect(error);
        return { fault: `the metric ${name} threw an error: ${message.slice(0, 400)}` };
      }
      if (Number.isFinite(values[name])) continue;
      const shown = inspect(values[name], { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: 200 });
      return { fault: `the metric ${name} must give a finite number, and it gave ${shown.slice(0, 200)}.` };
    }
    return { values };
  };
}
