// What a study found, in sentences. The terminal, the library and the report all give these same words.
import { readResults } from "../chart/readings.js";
import { cardsAreChance, FREE_CARDS } from "../free-cards.js";
import { isFixed, plansIn, restsOnMinority } from "../plan-counts.js";
import { withoutScopeCure } from "../scope.js";
import type { Study } from "../study.js";
import { meansInWords, metricsInWords } from "./means.js";
import { missingPlansInWords } from "./missing-plans.js";
import { savingsInWords } from "./savings.js";
import { thresholdsInWords } from "./thresholds.js";

/** At least one short paragraph, the most important first. Each states its own limits, since it may be quoted alone. */
export function findingsOf(study: Study): string[] {
  const results = readResults(study);
  const thresholds = results.summary.some((row) => plansIn(row) > 0) ? thresholdsInWords(study) : [];
  const savings = savingsInWords(study, results);
  const found = thresholds.length + savings.length > 0 ? savings : meansInWords(study, results);
  const missing = missingPlansInWords(study, results);
  const leads = results.summary.some((row) => restsOnMinority(row) && !isFixed(row));
  const findings = [...thresholds, ...(leads ? [...missing, ...found] : [...found, ...missing])];
  return findings.length > 0 ? findings : ["No point has a plan."];
}

/** What limits the findings even where every solve is proven optimal, with what the user can do about it. */
export function caveatsOf(study: Study, metrics = metricsInWords(study, readResults(study))): string[] {
  const showsChance = metrics.includes("cards") && readResults(study).summary.some(cardsAreChance);
  return [
    ...(study.scope === undefined ? [] : [study.scope]),
    ...(study.caveats ?? []),
    ...(showsChance ? [FREE_CARDS] : []),
  ];
}

/** The same limits for the reader of a table of these metrics, who can't run the study again. */
export function statedLimitsOf(study: Study, metrics?: readonly string[]): string[] {
  return caveatsOf(study, metrics).map(withoutScopeCure);
}
