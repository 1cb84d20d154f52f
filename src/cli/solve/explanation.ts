// `solve --explain`: the three quantities that the paper's Section II takes to be equal.
import { counted } from "../../base/wording.js";
import { amount } from "../../figures/plan/money.js";
import { isSolved, type Plan } from "../../network/plan.js";
import type { explainProblem } from "../../solvers/explain.js";
import { formatTable, print } from "../terminal.js";

export type Explanation = Awaited<ReturnType<typeof explainProblem>>;

export function explanationJson({ graph, cliqueSlices, cliqueProven, relaxed, contiguous }: Explanation): object {
  const totals = ({ status, cost, bound, slices }: Plan): object => ({ status, cost, bound, slices });
  const demands = graph.clique.map((vertex) => graph.vertices[vertex].demand).sort((a, b) => a - b);
  return {
    clique: demands.length === 0 ? null : { slices: cliqueSlices, proven: cliqueProven, demands },
    relaxed: relaxed === undefined ? null : totals(relaxed),
    contiguous: totals(contiguous),
  };
}

export function showExplanation(explanation: Explanation): void {
  const { graph, cliqueSlices, cliqueProven, relaxed, contiguous } = explanation;
  const bottleneck = graph.clique.map((vertex) => graph.vertices[vertex]).sort((a, b) => a.demand - b.demand);
  const cell = (value: number | null | undefined): string => (typeof value === "number" ? `${amount(value)}` : "-");
  const clique = bottleneck.length === 0 ? ["-", "-"] : [cell(cliqueSlices), cliqueProven ? "proven" : "best found"];
  const rows = [
    ["slices", clique[0], cell(relaxed?.slices), cell(contiguous.slices)],
    ["cost", "-", cell(relaxed?.cost), cell(contiguous.cost)],
    ["bound", "-", cell(relaxed?.bound), cell(contiguous.bound)],
    ["status", clique[1], relaxed?.status ?? "-", contiguous.status],
  ];
  print(`\n${formatTable(["", "heaviest clique", "relaxed", "contiguous"], rows)}\n\n${conclusion(explanation)}`);
  if (bottleneck.length === 0) return;

  const sharing = bottleneck.length === 1 ? "" : ", each sharing a fibre with every other";
  print(
    `The bottleneck of the ${relaxed === undefined ? "contiguous" : "relaxed"} plan is ${counted(bottleneck.length, "demand")}${sharing}:\n`,
  );
  const columns = ["demand", "source", "target", "slices"] as const;
  print(
    formatTable(
      [...columns],
      bottleneck.map((vertex) => columns.map((column) => vertex[column])),
    ),
  );
}

/** What adjacency costs, as far as the two solves prove it. */
function conclusion({ relaxed, contiguous }: Explanation): string {
  if (relaxed === undefined) return "Guard bands need contiguous slots, so there is no relaxed plan to compare.";
  if (isSolved(relaxed) && contiguous.status === "infeasible")
    return "There is a relaxed plan, but none with contiguous slots.";
  if (!isSolved(relaxed) || !isSolved(contiguous)) return "Without both plans, the cost of adjacency is not known.";
  const least = amount(Math.max(0, contiguous.bound - relaxed.cost));
  const most = amount(contiguous.cost - relaxed.bound);
  if (most <= 0) return "Adjacency costs nothing here.";
  if (least === most) return `Adjacency raises the cost by ${most} here.`;
  return `Adjacency raises the cost by ${least} to ${most} here: not both plans are proven optimal.`;
}
