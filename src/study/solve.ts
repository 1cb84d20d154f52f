import { InputError } from "../base/errors.js";
import { type Origin, within } from "../base/schema/kind.js";
import { COUNT, SWITCH } from "../base/schema/scalars.js";
import type { Plan } from "../network/plan.js";
import type { Problem } from "../network/problem.js";
import type { Topology } from "../network/topology.js";
import { parameterEntries } from "./experiment/grid.js";
import { findPlan } from "./jobs/find-plan.js";
import { DEFAULT_SEED, type ParameterCells, type ParameterValues, SEED } from "./parameters/parameters.js";
import { readSetting, type Setting } from "./parameters/settings.js";
import { checkPaperModel } from "./resolve/combinations.js";
import { drawWarnings } from "./resolve/no-effect.js";
import { Resolver } from "./resolve/resolve.js";
import { poseProblem, type Scenario } from "./scenario.js";
import { isDynamic } from "./traffic.js";

export interface SolveOptions extends ParameterValues {
  /** With `replication`, picks the random demands: those of that row of a sweep with this seed. Both default to 1. */
  seed?: number;
  replication?: number;
  /** With false, the plan gets no certificate, which saves time. */
  certificate?: boolean;
}

/** The problem that the options of `solve` describe, with all that is needed to solve it and to draw its plan. */
export interface PosedProblem {
  readonly problem: Problem;
  readonly scenario: Scenario;
  readonly draw: { readonly seed: number; readonly replication: number };
  /** The network as its file gives it, with the coordinates of its nodes. */
  readonly topology: Topology;
  /** The value in force of each parameter. */
  readonly cells: ParameterCells;
  readonly model: "auto" | "paper";
  readonly warnings: string[];
}

const ONE_INSTANCE = "A single run takes one value. To compare several, use `sweep`.";
export const DYNAMIC_TRAFFIC =
  "load_erlang and trace make the traffic dynamic, and solve plans static traffic. Use simulate.";
const OTHER_OPTIONS = ["seed", "replication", "certificate"];

/** Checks the options, reads the files that they name and draws the demands. */
export async function poseFromOptions(
  options: SolveOptions,
  context?: { cwd: string; placeOf(name: string): string; explain?: boolean },
): Promise<PosedProblem> {
  const origin: Origin = { folder: context?.cwd ?? ".", place: (name) => context?.placeOf(String(name)) };
  const settings: Record<string, Setting> = {};
  for (const [name, raw, at] of parameterEntries(options, "the options", origin, OTHER_OPTIONS)) {
    settings[name] = readSetting(name, raw, { ...at, several: ONE_INSTANCE });
  }
  const { seed = DEFAULT_SEED, replication = 1 } = options;
  const draw = {
    seed: SEED.read(seed, "seed", within(origin, "seed")),
    replication: COUNT.read(replication, "replication", within(origin, "replication")),
  };
  if (context?.explain) checkPaperModel(settings, "--explain");

  const resolver = new Resolver();
  const { scenario, topology, cells } = await resolver.resolve(settings);
  const problem = poseProblem(scenario, draw.seed, draw.replication);
  const changed = context && { seed: draw.seed !== DEFAULT_SEED, replication: draw.replication !== 1 };
  const warnings = [...resolver.warnings(), ...drawWarnings([scenario], changed ?? {}, origin.place)];
  return { problem, scenario, draw, topology, cells, model: scenario.model ?? "auto", warnings };
}

/**
 * Solves one instance and returns its verified plan. An instance with no plan is no error: see the plan's `status`.
 * @throws InputError if an option or a file is wrong.
 * @throws JobError if a user's algorithm crashes, hangs or gives no valid answer.
 */
export async function solve(options: SolveOptions = {}): Promise<Plan> {
  const { model, warnings, ...posed } = await poseFromOptions(options);
  if (isDynamic(posed.scenario.traffic)) throw new InputError(DYNAMIC_TRAFFIC);
  const certificate = SWITCH.read(options.certificate ?? true, "certificate", { folder: ".", place: () => undefined });
  const plan = await findPlan(posed, { model, certificate: certificate && "when-read" });
  // The built-in mode tables are shared, so a caller who edits a plan must not be handed them.
  const inputs = { ...plan.inputs, modes: plan.inputs.modes.map((mode) => ({ ...mode })) };
  // A copy of the plan would read its certificate, and so compute it.
  return Object.assign(plan, { inputs, warnings: [...warnings, ...plan.warnings] });
}
