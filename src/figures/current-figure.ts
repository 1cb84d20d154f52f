import { readResults } from "./chart/readings.js";
import { fittedFigure } from "./print-fit.js";
import { digest, savedSpec, stampOn } from "./saved-spec.js";
import type { Spec } from "./spec/expressions.js";
import { specFile } from "./spec/files.js";
import type { Figure } from "./spec/spec.js";
import type { Study } from "./study.js";

export interface CurrentFigure extends Figure {
  readonly edited: boolean;
}

/** The spec to draw: the user's, if they have edited it, and else a new one. */
export async function currentFigure(study: Study, out: string): Promise<CurrentFigure> {
  const fresh = await fittedFigure(study, out);
  const file = specFile(study);
  const saved = savedSpec(out, file);
  if (saved === undefined || stampOn(saved) === digest(saved)) {
    const usermeta = { ...(fresh.spec.usermeta as Spec), flexsweep: { version: 1, digest: digest(fresh.spec) } };
    const warnings = study.request?.vega_lite === undefined ? fresh.warnings : unusedParameters(study, fresh.spec);
    return { spec: { ...fresh.spec, usermeta }, warnings, edited: false };
  }
  const stale = stampOn(saved) !== undefined && stampOn(saved) !== digest(fresh.spec);
  const kept = [
    `${file} has been edited, so it is kept and drawn as it stands.`,
    ...(stale
      ? ["The experiment or its results have changed since: the figure's series and notes may be out of date."]
      : []),
    "Delete it to go back to the experiment's own figure.",
  ];
  return { spec: saved, warnings: [kept.join(" "), ...unusedParameters(study, saved)], edited: true };
}

/** A custom or edited spec may draw the values of a swept parameter on top of one another. */
function unusedParameters(study: Study, spec: Spec): string[] {
  const text = JSON.stringify(spec).replaceAll("\\", "");
  const results = readResults(study);
  const rows = text.includes("/savings.csv") ? results.savings : results.summary;
  const varies = (name: string): boolean => rows.some((row) => row[name] !== rows[0][name]);
  const unused = study.swept.filter(({ name }) => !new RegExp(`["'.]${name}\\b`).test(text) && varies(name));
  return unused.map(
    ({ name }) => `${specFile(study)} does not use ${name}, which is swept: its points may lie on one another.`,
  );
}
