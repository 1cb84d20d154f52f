import { choiceKind, numberKind, orNone } from "../../base/schema/scalars.js";
import type { Parameter } from "../../network/parameter.js";
import { sourceKind } from "./values/sources.js";

const ARRIVALS_ONLY = { appliesTo: "dynamic traffic with a load_erlang" } as const;

export const SIMULATION_PARAMETERS = {
  load_erlang: {
    kind: orNone(numberKind({ above: 0, max: 1e7 })),
    default: null,
    label: "Offered load",
    unit: "Erlang",
    help: "Makes the traffic dynamic: requests arrive at this rate in the whole network, and hold for a mean time of 1.",
  },
  requests: {
    ...ARRIVALS_ONLY,
    kind: numberKind({ min: 1, max: 1e10, whole: true }),
    default: 10_000,
    label: "Requests",
    help: "The requests that are counted in each replication.",
  },
  warmup_requests: {
    ...ARRIVALS_ONLY,
    kind: numberKind({ min: 0, max: 1e10, whole: true }),
    usual: "3000, or 10 × load_erlang if that is more",
    label: "Warm-up requests",
    help: "The requests that are served first, and not counted.",
  },
  holding: {
    ...ARRIVALS_ONLY,
    kind: choiceKind(["exponential", "truncated"]),
    default: "exponential",
    label: "Holding time",
    help: "truncated: a holding time of 2 or more is drawn again, as DeepRMSA does. The true load is then 31% lower.",
  },
  trace: {
    kind: orNone(sourceKind([], "a table of arrival, holding, source, target and gbps")),
    default: null,
    label: "Trace",
    help: "Makes the traffic dynamic: a table of arrival, holding, source, target and gbps, which is replayed once.",
  },
} as const satisfies Record<string, Parameter>;
