// Section II and the appendix: that adjacency of slices can be ignored. One proven counterexample settles each.

import { join } from "node:path";
import type { Claim } from "../figures/study.js";
import { explainProblem } from "../solvers/explain.js";
import { PACKAGE_FOLDER } from "../study/package.js";
import type { ListedDemand } from "../study/parameters/values/sources.js";
import { poseFromOptions, type SolveOptions } from "../study/solve.js";
import { type Finding, verdictOf } from "./verdict.js";

const example = (name: string): string => join(PACKAGE_FOLDER, "examples", `${name}.csv`);

const EXAMPLES: Record<string, SolveOptions> = {
  "Fig. 1": { traffic: example("paper-fig1") },
  "the counterexample": { traffic: example("counterexample"), link_km: 300, design: "MMF/SLR" },
  "the line": { traffic: example("line") },
};
const MESH = { network: example("mesh-links"), traffic: example("mesh-demands"), bidirectional: true, k_paths: 3 };

const QUANTITIES = {
  clique: "heaviest clique",
  relaxed: "relaxed optimum",
  contiguous: "contiguous optimum",
  expandedClique: "expanded graph's largest clique",
  expanded: "expanded graph's colouring",
};
type Quantity = keyof typeof QUANTITIES;

/** In slices. Absent where it is not proven. */
type Optima = Partial<Record<Quantity, number>>;

async function optimaOf(options: SolveOptions): Promise<{ optima: Optima; unitDemands: ListedDemand[] }> {
  const { problem } = await poseFromOptions(options);
  const { graph, cliqueSlices, cliqueProven, relaxed, contiguous } = await explainProblem(problem);
  const optima = {
    clique: cliqueProven ? cliqueSlices : undefined,
    relaxed: relaxed?.status === "optimal" ? relaxed.slices : undefined,
    contiguous: contiguous.status === "optimal" ? contiguous.slices : undefined,
  };
  const unitDemands = graph.vertices.flatMap(({ source, target, slices }) =>
    Array.from({ length: slices }, () => ({ source, target, slices: 1 })),
  );
  return { optima, unitDemands };
}

/** The expanded graph is the conflict graph of the same demands, cut into single slices. */
async function withExpansion(options: SolveOptions): Promise<Optima> {
  const { optima, unitDemands } = await optimaOf(options);
  const expanded = (await optimaOf({ traffic: unitDemands })).optima;
  return { ...optima, expandedClique: expanded.clique, expanded: expanded.relaxed };
}

/** A claim that two quantities are equal on every instance. */
function equality(
  instances: ReadonlyMap<string, Optima>,
  left: Quantity,
  right: Quantity,
): Pick<Claim, "ours" | "verdict"> {
  const findings = [...instances.values()].map(
    (optima): Finding =>
      optima[left] === undefined || optima[right] === undefined ? undefined : optima[left] === optima[right],
  );
  const pairs = [...instances].map(
    ([name, optima]) => `${optima[left] ?? "unproven"} and ${optima[right] ?? "unproven"} on ${name}`,
  );
  return {
    ours: `${QUANTITIES[left]} and ${QUANTITIES[right]}, in slices: ${pairs.join("; ")}`,
    verdict: findings.includes(false) ? "does not hold" : verdictOf(...findings),
  };
}

export async function adjacencyClaims(): Promise<Claim[]> {
  const instances = new Map<string, Optima>();
  for (const [name, options] of Object.entries(EXAMPLES)) instances.set(name, await withExpansion(options));
  const mesh = new Map([["the mesh", (await optimaOf(MESH)).optima]]);
  const common = { paper: "always equal", rule: "The proven optima are equal on each of the examples." };
  return [
    {
      where: "Property 1",
      statement:
        "The expanded graph's largest clique is made of whole demands, so it weighs as much as the heaviest clique.",
      ...common,
      ...equality(instances, "expandedClique", "clique"),
    },
    {
      where: "Theorem 1",
      statement: "An optimal colouring can be made contiguous with no more slices.",
      ...common,
      ...equality(instances, "relaxed", "contiguous"),
    },
    {
      where: "Lemma 1",
      statement: "Colouring the expanded graph takes as many slices as the weighted colouring.",
      ...common,
      ...equality(instances, "expanded", "relaxed"),
    },
    {
      where: "Property 2",
      statement: "The heaviest clique weighs as many slices as the best spectrum assignment takes.",
      ...common,
      ...equality(instances, "clique", "contiguous"),
    },
    {
      where: "Corollary 1",
      statement: "On a mesh, with routes chosen too, the optimum is the same without adjacency and with it.",
      ...common,
      rule: "The proven optima, over all loopless routes, are equal on the mesh example.",
      ...equality(mesh, "relaxed", "contiguous"),
    },
  ];
}
