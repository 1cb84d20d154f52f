import { choiceKind, numberKind } from "../../base/schema/scalars.js";
import type { Parameter } from "../../network/parameter.js";

export const ROLLOUT_PARAMETERS = {
  rollout: {
    kind: choiceKind(["fresh", "incremental"]),
    default: "fresh",
    label: "Roll-out",
    help: "fresh: the last year is planned in an empty network. incremental: the years from 0 are planned in turn, each on top of the last.",
  },
  erosion_pct: {
    kind: numberKind({ above: -100, below: 100 }),
    default: 0,
    label: "Price erosion",
    unit: "% a year",
    help: "By how much equipment prices fall each year, in %.",
    appliesTo: "rollout: incremental",
  },
  discount_pct: {
    kind: numberKind({ above: -100, max: 1000 }),
    default: 0,
    label: "Discount rate",
    unit: "% a year",
    help: "A year's cost is divided by (1 + discount_pct / 100) ^ year.",
    appliesTo: "rollout: incremental",
  },
} as const satisfies Record<string, Parameter>;
