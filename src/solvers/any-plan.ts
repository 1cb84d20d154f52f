// Any plan that fits the band, at a fixed effort, for callers that ask again and again and need the same answer every time.

import { ProblemContext } from "../candidates/candidates.js";
import type { SolvedPlan } from "../network/plan.js";
import type { Problem } from "../network/problem.js";
import { Clock } from "./clock.js";
import { searchWithUpgrades } from "./lighting/search-lighting.js";
import { withHighs } from "./milp/highs.js";
import { toPlan } from "./output/to-plan.js";
import { variantsOf } from "./variants.js";

/** Together they take a few tens of milliseconds on a national network. */
const ROUNDS = 4;
const NO_LIMIT_S = 1e6;

/** The first plan found that serves every demand within `max_slices`, whatever it costs. It has no bound, and is not verified. */
export async function anyPlan(problem: Problem, rounds = ROUNDS): Promise<SolvedPlan | undefined> {
  const context = new ProblemContext(problem);
  const variants = variantsOf(context);
  const objective = { slice: 1, equipment: 0, blocked: 0, mostBlockedGbps: 0 };
  for (const variant of Array.isArray(variants) ? variants : []) {
    const { result } = await withHighs(() =>
      searchWithUpgrades({ ...variant, objective }, new Clock(NO_LIMIT_S), { rounds, anyPlan: true }),
    );
    const assignment = result.record.incumbent;
    if (assignment !== undefined) return toPlan(context, assignment);
  }
  return undefined;
}
