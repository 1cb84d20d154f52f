import { expect, test, vi } from "vitest";
import { PROTECTED_PLAN } from "../../../test/protected-plan.js";
import { showFinding, showPlan } from "./show.js";

function shown(plan: typeof PROTECTED_PLAN, flags?: { lightpaths: boolean }): string {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  try {
    showPlan(plan, flags);
    showFinding(plan, { kind: "k-shortest", k: 3, pairs: true });
    return write.mock.calls.map(([text]) => text).join("");
  } finally {
    write.mockRestore();
  }
}

test("a planner gets the finding, the bill, the busiest links and what is blocked", () => {
  expect(shown(PROTECTED_PLAN).split("\n")).toEqual([
    "status  feasible",
    "cost    126 EUR (24 for slices, 68 for transceivers, 34 for power)",
    "bound   120 EUR",
    "gap     5% of the bound",
    "slices  12 (150 GHz)",
    "cards   5, in 5 lightpaths for 2 demands",
    "power   340 W",
    "needs   6 transceivers of 16QAM at 400 Gb/s: 48 EUR",
    "        4 transceivers of QPSK at 200 Gb/s: 20 EUR",
    "        regenerators: 1 at D",
    "        That is 10 transceivers, one at each end of a lightpath. A lightpath's cards count once for both ends, which gives 5.",
    "busiest A ↔ B: 12 slices; B ↔ C: 6 slices; C ↔ D: 4 slices",
    "cut     The worst failure of one link is that of link 1 (A – B), which loses 400 Gb/s: demand 3.",
    "blocked 4,000 Gb/s in all",
    "        demand 2: B → C, 4000 Gb/s",
    "",
    "The best plan found carries 2 of 3 demands in 12 slices (150 GHz), with a backup route for 1 of them and 1 regenerator, at a cost of 126 EUR, of which 68 EUR is for equipment.",
    "The cost includes 2 EUR for each slice of the band's width (--slice-price). That price buys nothing: it makes the plan save spectrum for later traffic.",
    "The plan is not proven optimal: no plan that blocks as little costs less than 120 EUR. A higher --time-limit-s may close the gap.",
    "Optima and bounds hold only for each demand's 3 shortest pairs of routes. Other routes may give a better plan. To cover them all, set --routing any.",
    "",
  ]);
});

test("the table of lightpaths comes on request", () => {
  expect(shown(PROTECTED_PLAN, { lightpaths: true })).toMatch(
    /^ +1 {2}backup +2 {2}D > C +400 {2}16QAM +400 +4 {2}1\.\.4$/m,
  );
});

test("a heuristic's plan draws no advice about time limits", () => {
  const { inputs } = PROTECTED_PLAN;
  const text = shown({
    ...PROTECTED_PLAN,
    inputs: { ...inputs, parameters: { ...inputs.parameters, algorithm: "first-fit" } },
  });
  expect(text).toMatch(/^The plan of first-fit carries.*not proven optimal/ms);
  expect(text).not.toContain("time");
  expect(text).toContain("--routing any and --algorithm exact.");
});

test("a bound in a sentence is never rounded up", () => {
  expect(shown({ ...PROTECTED_PLAN, bound: 120.999 })).toContain("costs less than 120.99 EUR.");
});
