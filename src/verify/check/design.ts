import { quoted } from "../../base/names.js";
import type { SolvedPlan } from "../../network/plan.js";
import type { PlanContext } from "../model/context.js";
import { allowedFormats } from "../model/due-formats.js";
import { atRate, EFFICIENCY_TIE, efficiencyOf, modesAtRate } from "../model/modes.js";
import type { ReportViolation } from "../model/violation.js";
import type { UsedModes } from "./modes.js";

/** SLR allows one line rate. SMF allows one format, the most efficient that can serve every demand. */
export function checkDesign(plan: SolvedPlan, context: PlanContext, used: UsedModes, report: ReportViolation): void {
  const { design, rate_gbps } = context.rules;
  const isSingleRate = design.endsWith("/SLR");
  const formats = new Set<string>();
  let leastEfficiency = Number.POSITIVE_INFINITY;
  for (let index = 0; index < used.length; index++) {
    const mode = used[index];
    if (mode === undefined) continue;
    formats.add(mode.format);
    leastEfficiency = Math.min(leastEfficiency, efficiencyOf(isSingleRate ? atRate(mode, rate_gbps) : mode));
    const rate = plan.lightpaths[index].rate_gbps;
    if (!isSingleRate || rate === rate_gbps) continue;
    report("design", `Lightpath ${index + 1} runs at ${rate} Gb/s, and ${design} allows only ${rate_gbps}.`);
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
