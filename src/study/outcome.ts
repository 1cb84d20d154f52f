import { InputError } from "../base/errors.js";
import type { Measured, Unmeasured } from "../harness/outcome.js";
import { isSolved, type Plan, type SolvedPlan } from "../network/plan.js";
import { algorithmMetricsOf } from "../solvers/algorithms/solve-with-algorithm.js";
import { causeOf } from "../solvers/diagnose/reasons.js";
import type { LoadedFile } from "./algorithms/loaded-files.js";
import { measure } from "./measure.js";
import { boundsOf } from "./minimised.js";
import type { Scenario } from "./scenario.js";

/** What a study keeps of one replication. */
export type Outcome = {
  /** The local files that users' code had loaded when it gave this outcome. */
  readonly loaded?: readonly LoadedFile[];
} & (
  | (Measured & {
      /** What the solver warned of, if anything. */
      readonly warnings?: readonly string[];
      /** Of an unproven plan of the exact solver: for the metrics that have one, a value that the optimum is not below. */
      readonly bounds?: Readonly<Record<string, number>>;
    })
  | (Unmeasured & {
      /** The index of the demand that the reason names, if it names one. */
      readonly demand?: number;
      /** The plan was sound, and a user's metric failed on it. */
      readonly badMetric?: true;
    })
);

/** `seconds` is how long the solve took. */
export async function outcomeOf(
  plan: Plan,
  seconds: number,
  { metrics: added, keepsPlan }: Pick<Scenario, "metrics" | "keepsPlan"> = {},
): Promise<Outcome> {
  if (!isSolved(plan)) {
    const demand = causeOf(plan)?.demand;
    return { status: plan.status, bound: plan.bound, reason: plan.reason, ...(demand !== undefined && { demand }) };
  }
  const { status, bound, warnings } = plan;
  try {
    const [measured, reported] = [await measure(plan, seconds, added), algorithmMetricsOf(plan)];
    const clash = Object.keys(reported).find((name) => Object.hasOwn(measured, name));
    if (clash !== undefined) {
      throw new InputError(
        `it reports the metric ${clash}, and that name is taken. Rename the metric.`,
        plan.inputs.parameters.algorithm,
      );
    }
    return {
      status,
      bound,
      metrics: Object.assign(measured, reported),
      ...(warnings.length > 0 && { warnings }),
      ...(status === "feasible" &&
        (plan.inputs.parameters.algorithm ?? "exact") === "exact" && { bounds: boundsOf(plan) }),
      ...(keepsPlan && { attachment: await planText(plan) }),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { status: "failed", bound: null, reason: error.message, badMetric: true };
  }
}

/** The text of the plan's plan.json. */
export async function planText(plan: SolvedPlan): Promise<string> {
  const { planJsonLines } = await import("../formats/plan-json.js");
  return `${[...planJsonLines(plan)].join("\n")}\n`;
}
