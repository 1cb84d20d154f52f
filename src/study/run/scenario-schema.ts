// The checks that a worker makes before it solves what came from the network.
import { checkLimit } from "../../base/limits.js";
import { isMapping } from "../../base/schema/collections.js";
import { checkOf } from "../../base/schema/kind.js";
import { COUNT, choiceKind, INDEX, NON_NEGATIVE, POSITIVE, TEXT } from "../../base/schema/scalars.js";
import { checked, listOf, optional, record, refined, tagged } from "../../base/schema/stored.js";
import { checkDemands } from "../../network/demands.js";
import type { Network, Rules } from "../../network/problem.js";
import {
  BANDS,
  DEMANDS,
  MODES,
  NETWORK_FIELDS,
  OCCUPIED,
  ROLLOUT,
  RULE_FIELDS,
  strayFibre,
} from "../../network/problem-schema.js";
import type { WeightedRate } from "../../network/requests.js";
import type { MetricsFile } from "../algorithms/metrics-file.js";
import type { UserFile } from "../algorithms/user-file.js";
import type { AddedMetrics } from "../measure.js";
import type { Scenario } from "../scenario.js";
import type { Traffic } from "../traffic.js";

const FILE_FIELDS = { path: TEXT, name: TEXT, sha256: TEXT };
const USER_FILE = record<UserFile>(FILE_FIELDS);

const TRUE = checkOf<true>("true", (value) => value === true);

const METRICS = record<AddedMetrics>({
  builtIn: listOf(TEXT),
  files: listOf(record<MetricsFile>({ ...FILE_FIELDS, exports: listOf(TEXT) })),
});

const NETWORK = refined(record<Network>(NETWORK_FIELDS), (network) => {
  const { nodes } = network;
  return nodes.length < 2 || new Set(nodes).size < nodes.length
    ? ".nodes must be two or more distinct names"
    : strayFibre(network);
});

const RATES = listOf(record<WeightedRate>({ gbps: POSITIVE, to_gbps: optional(POSITIVE), weight: POSITIVE }), {
  min: 1,
});
const TIMES = listOf(record({ arrival: NON_NEGATIVE, holding: NON_NEGATIVE }));

const TRAFFIC = tagged<Traffic>("kind", {
  fixed: record({ demands: DEMANDS }),
  random: record({
    load_tbps: NON_NEGATIVE,
    rates: RATES,
  }),
  arrivals: record({
    load_erlang: POSITIVE,
    requests: COUNT,
    warmup_requests: INDEX,
    holding: choiceKind(["exponential", "truncated"]),
    rates: RATES,
    pairs: optional(DEMANDS),
  }),
  trace: record({ requests: { fault: (requests: unknown) => DEMANDS.fault(requests) ?? TIMES.fault(requests) } }),
});

/** A field that this worker doesn't know is refused, since solving without it would answer another question. */
const SCENARIO = record<Scenario>(
  {
    rules: record<Rules>(RULE_FIELDS, { closed: true }),
    network: NETWORK,
    modes: MODES,
    traffic: TRAFFIC,
    occupied: optional(OCCUPIED),
    currency: optional(TEXT),
    bands: optional(BANDS),
    rollout: optional(ROLLOUT),
    model: optional(choiceKind(["paper"])),
    settings: optional(checkOf("a mapping", isMapping)),
    algorithmFile: optional(USER_FILE),
    metrics: optional(METRICS),
    keepsPlan: optional(TRUE),
    isRepeated: optional(TRUE),
  },
  { closed: true },
);

export function checkScenario(value: unknown): void {
  const { network, modes, traffic } = checked(SCENARIO, value, "scenario");
  if (traffic.kind === "fixed") checkDemands(traffic.demands, network, modes);
  else if (traffic.kind === "random") {
    const weight = traffic.rates.reduce((sum, rate) => sum + rate.weight, 0);
    const meanGbps = traffic.rates.reduce((sum, rate) => sum + rate.gbps * rate.weight, 0) / weight;
    checkLimit("demands", Math.floor((traffic.load_tbps * 1000) / meanGbps), "traffic");
  }
}
