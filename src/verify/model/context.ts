import { LIMITS } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { type Plan, planVersion } from "../../network/plan.js";
import { type AllRules, withDefaults } from "../../network/problem.js";
import { shapeFault } from "../shape.js";
import { Effort } from "./effort.js";
import { Graph } from "./graph.js";
import { Physics } from "./physics/reach.js";

/** What every check of a plan works with. */
export interface PlanContext {
  readonly graph: Graph;
  readonly rules: AllRules;
  readonly physics: Physics;
  readonly effort: Effort;
}

/** The context of a plan; or else why the value is no plan, or its inputs make no sense. */
export function contextOf(plan: Plan, steps: number, faultOfShape = shapeFault): PlanContext | string {
  const fault = faultOfShape(plan);
  if (fault !== undefined) return fault;
  const { inputs, version } = plan;
  if (version < planVersion(inputs)) return "The plan has version 1, and its inputs use rules that need version 2.";
  if (inputs.fibres.length > 2 * LIMITS.links.most)
    return `inputs.fibres is past the limit of ${LIMITS.links.most} links.`;
  const graph = new Graph(inputs);
  for (const [index, { link, source, target, first_slice, last_slice }] of inputs.occupied?.entries() ?? []) {
    if (first_slice > last_slice) return `inputs.occupied[${index}] ends before it starts.`;
    if (graph.find(link, source, target) >= 0) continue;
    return `inputs.occupied[${index}] is on link ${quoted(link)} from ${quoted(source)} to ${quoted(target)}, and there is no such fibre.`;
  }
  const rules = withDefaults(inputs.parameters);
  return { graph, rules, physics: new Physics(graph, rules), effort: new Effort(steps) };
}
