import { digest } from "../../harness/digest.js";
import { hasUniqueTotals } from "../../solvers/concavity.js";
import type { Scenario } from "../scenario.js";

/** Equal for scenarios that differ only in γ. Undefined if the scenario's results could differ between optima. */
export function gammaSeriesKey(scenario: Scenario): string | undefined {
  const { rules, network, metrics, algorithmFile, model, keepsPlan } = scenario;
  if (metrics || algorithmFile || model || keepsPlan) return undefined;
  if (!hasUniqueTotals({ ...scenario, parameters: rules, fibres: network.fibres })) return undefined;
  return Object.entries(scenario)
    .map(([name, part]) => name + (part === rules ? JSON.stringify({ ...rules, gamma: 0 }) : digest(part ?? null)))
    .join();
}
