// The paper's own ILP, (1) to (4), on the conflict graph: a binary for each demand, slice and mode.
import { InputError } from "../../base/errors.js";
import type { PricedMode } from "../../candidates/candidate.js";
import { leastCarried, splitOf, withoutSpares } from "../../candidates/splits.js";
import { type Problem, withDefaults } from "../../network/problem.js";
import { type Assignment, stackSets } from "../instance/assignment.js";
import type { Instance } from "../instance/instance.js";
import { coefficient } from "../instance/objective.js";
import type { Model, Term, Variable } from "../milp/model.js";
import { demandLabel, modeLabel } from "./names.js";

const MOST_ENTRIES = 5e6;

export interface PaperModel {
  readonly objective: readonly Term[];
  read(values: ArrayLike<number>): Assignment;
}

/** A demand's z for one mode, and its x for that mode and each slice. */
interface ModeUse {
  readonly mode: PricedMode;
  readonly z: Variable;
  readonly x: readonly Variable[];
}

export function checkPaperModel({ parameters }: Problem): void {
  const { adjacency, k_paths, routing } = withDefaults(parameters);
  if (adjacency === "relaxed" && k_paths === 1 && routing === "shortest") return;
  throw new InputError(
    "The paper's ILP ignores adjacency and has one route for each demand. Set adjacency to relaxed and k_paths to 1, with routing shortest, or set model to auto.",
  );
}

export function addPaperModel(model: Model, instance: Instance, slices: number, price = coefficient): PaperModel {
  const segments = instance.groupOf.map(({ routings }) => routings[0].segments[0]);
  const routes = segments.map(({ route }) => route);
  const modeCount = new Set(segments.flatMap(({ splits }) => splits.modes)).size;
  if (routes.length ** 2 * slices * modeCount > MOST_ENTRIES) {
    throw new InputError(
      `The paper's ILP is too large for ${routes.length} demands and ${slices} slices. Set model to auto.`,
    );
  }
  const y = Array.from({ length: slices }, (_, j) => model.variable(() => `y_s${j}`, { upper: 1 }));
  const uses = routes.map((_, v) => carryDemand(model, instance, v, slices));
  const onSlice = (v: number, j: number): Term[] => uses[v].map(({ x }) => [1, x[j]]);

  // (4). As printed, it leaves y free for a demand that conflicts with none, so such a demand gets rows of its own.
  for (const [v, { fibres }] of routes.entries()) {
    const conflicts = [...routes.keys()].filter(
      (w) => w !== v && routes[w].fibres.some((fibre) => fibres.includes(fibre)),
    );
    for (let j = 0; j < slices; j++) {
      if (conflicts.length === 0) model.atMost(() => `used_d${v + 1}_s${j}`, [...onSlice(v, j), [-1, y[j]]], 0);
      for (const w of conflicts.filter((other) => other > v)) {
        model.atMost(() => `conflict_d${v + 1}_d${w + 1}_s${j}`, [...onSlice(v, j), ...onSlice(w, j), [-1, y[j]]], 0);
      }
    }
  }

  // (1)
  const { slice, equipment } = instance.objective;
  const cards = uses
    .flat()
    .flatMap(({ mode, x }) => x.map((bit): Term => [price((equipment * mode.cost) / mode.width), bit]));
  const objective = [...y.map((bit): Term => [slice, bit]), ...cards];

  const read = (values: ArrayLike<number>): Assignment => {
    const selection = uses.map((modes, v) => {
      const lit = modes.flatMap(({ mode, z }) => new Array<PricedMode>(values[z]).fill(mode));
      const { gbps, routings } = instance.groupOf[v];
      return { routing: routings[0], splits: [splitOf(withoutSpares(gbps, lit))] };
    });
    const sharing = (j: number) => routes.filter((_, v) => uses[v].some(({ x }) => values[x[j]] > 0));
    return stackSets(
      selection,
      y.map((_, j) => ({ routes: sharing(j), slices: 1 })),
    );
  };
  return { objective, read };
}

/** Lightroutes of the modes in reach carry the demand's rate, (2), and each has its mode's number of slices, (3). */
function carryDemand(model: Model, instance: Instance, demand: number, slices: number): ModeUse[] {
  const { gbps, routings } = instance.groupOf[demand];
  const { modes } = routings[0].segments[0].splits;
  const uses = modes.map((mode) => {
    const label = (): string => `${demandLabel(instance, demand)}_${modeLabel(instance, mode)}`;
    const z = model.variable(() => `z_${label()}`);
    const x = Array.from({ length: slices }, (_, j) => model.variable(() => `x_${label()}_s${j}`, { upper: 1 }));
    model.exactly(() => `slices_${label()}`, [[mode.width, z], ...x.map((bit): Term => [-1, bit])], 0);
    return { mode, z, x };
  });
  const carried = uses.map(({ mode, z }): Term => [mode.gbps, z]);
  model.atLeast(() => `carry_${demandLabel(instance, demand)}`, carried, leastCarried(gbps, modes));
  return uses;
}
