import { type Plan, planVersion } from "../../network/plan.js";
import { type AllRules, withDefaults } from "../../network/problem.js";
import { shapeFault } from "../shape.js";
import { type NumberedBand, numberedBands } from "./bands.js";
import { Graph } from "./graph.js";
import { inputsFault } from "./inputs.js";
import { Physics } from "./physics/reach.js";
import { Risks } from "./risks.js";
import { StepLimit } from "./step-limit.js";

/** What every check of a plan works with. */
export interface PlanContext {
  readonly graph: Graph;
  readonly rules: AllRules;
  readonly bands: readonly NumberedBand[];
  readonly risks: Risks;
  readonly physics: Physics;
  readonly effort: StepLimit;
}

/** The context of a plan; or else why the value is no plan, or why its inputs make no sense. */
export function contextOf(plan: Plan, steps: number, faultOfShape = shapeFault): PlanContext | string {
  const shape = faultOfShape(plan);
  if (shape !== undefined) return shape;
  const { inputs, version } = plan;
  const needed = planVersion(inputs);
  if (version < needed) return `The plan has version ${version}, and its inputs use rules that need version ${needed}.`;
  const rules = withDefaults(inputs.parameters);
  const graph = new Graph(inputs, rules);
  const bands = numberedBands(inputs);
  return (
    inputsFault(inputs, rules, graph, bands) ?? {
      graph,
      rules,
      bands,
      risks: new Risks(graph, rules),
      physics: new Physics(graph, rules, inputs.bands),
      effort: new StepLimit(steps),
    }
  );
}
