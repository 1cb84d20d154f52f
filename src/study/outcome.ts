import { InputError } from "../base/errors.js";
import type { Measured, Unmeasured } from "../harness/outcome.js";
import { isSolved, type Plan } from "../network/plan.js";
import { causeOf } from "../solvers/diagnose/reasons.js";
import { type AddedMetrics, measure } from "./metrics/measure.js";

/** What a study keeps of one replication. */
export type Outcome =
  | (Measured & {
      /** What the solver warned of, if anything. */
      readonly warnings?: readonly string[];
    })
  | (Unmeasured & {
      /** The index of the demand that the reason names, if it names one. */
      readonly demand?: number;
      /** The plan was sound, and a user's metric failed on it. */
      readonly badMetric?: true;
    });

/** `seconds` is how long the solve took. */
export async function outcomeOf(plan: Plan, seconds: number, added?: AddedMetrics): Promise<Outcome> {
  if (!isSolved(plan)) {
    const demand = causeOf(plan)?.demand;
    return { status: plan.status, bound: plan.bound, reason: plan.reason, ...(demand !== undefined && { demand }) };
  }
  const { status, bound, warnings } = plan;
  try {
    return { status, bound, metrics: await measure(plan, seconds, added), ...(warnings.length > 0 && { warnings }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { status: "failed", bound: null, reason: error.message, badMetric: true };
  }
}
