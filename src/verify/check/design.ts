import { quoted } from "../../base/names.js";
import { planVersion, type SolvedPlan } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import type { PlanContext } from "../model/context.js";
import { dueFormats, EFFICIENCY_TIE, efficiencyOf, modesAtRate } from "../model/due-formats.js";
import { Effort } from "../model/effort.js";
import { ShortestRoutes } from "../model/routes/shortest-routes.js";
import type { Report } from "../model/violation.js";
import type { Modes } from "./modes.js";

/** The steps for finding the format that SMF calls for. */
const FORMAT_STEPS = 5e7;

/** SLR allows one line rate. SMF allows one format, the most efficient that can serve every demand. */
export function checkDesign(plan: SolvedPlan, context: PlanContext, used: Modes, report: Report): void {
  const { design, rate_gbps } = context.rules;
  const isSingleRate = design.endsWith("/SLR");
  const formats = new Set<string>();
  let leastEfficiency = Number.POSITIVE_INFINITY;
  for (let index = 0; index < used.length; index++) {
    const mode = used[index];
    if (mode === undefined) continue;
    formats.add(mode.format);
    leastEfficiency = Math.min(leastEfficiency, efficiencyOf(mode));
    if (!isSingleRate || mode.rate_gbps === rate_gbps) continue;
    report("design", `Lightpath ${index + 1} runs at ${mode.rate_gbps} Gb/s, and ${design} allows only ${rate_gbps}.`);
  }
  if (!design.startsWith("SMF/") || formats.size === 0) return;

  const fault = (what: string): void =>
    report("design", `${design} ${what}, and the plan uses ${[...formats].map(quoted).join(", ")}.`);
  if (formats.size > 1) return void fault("allows one format");
  // A plan that blocks nothing shows that its own modes serve every demand, so only more efficient ones can be due.
  const [format] = formats;
  const isMostEfficient = modesAtRate(plan.inputs).every(
    (mode) => mode.format === format || efficiencyOf(mode) <= leastEfficiency * EFFICIENCY_TIE,
  );
  if (isMostEfficient && !plan.blocked?.length) return;

  const due = allowedFormats(plan.inputs, context);
  if (due.size > 0 && !due.has(format)) fault(`calls for ${[...due].map(quoted).join(" or ")} here`);
}

/** The formats that a plan may take under SMF. */
export function allowedFormats(problem: Problem, context: PlanContext): Set<string> {
  const dueWith = (k_paths: number): Set<string> => {
    const own = { ...context, rules: { ...context.rules, k_paths }, effort: new Effort(FORMAT_STEPS) };
    return dueFormats(problem, own, new ShortestRoutes(own));
  };
  const due = dueWith(context.rules.k_paths);
  // Release 1 went by the shortest route alone, although a longer one can have a shorter way back.
  return planVersion(problem) === 1 && context.graph.isAsymmetric() ? new Set([...due, ...dueWith(1)]) : due;
}
