// What the harness needs to know of a scenario.
import { extname } from "node:path";
import { pointDigest } from "../../harness/batch.js";
import { digest } from "../../harness/digest.js";
import type { Job } from "../../harness/job.js";
import type { Outcome } from "../../harness/outcome.js";
import { runKindOf } from "../jobs/kinds.js";
import { rareEventsOf } from "../jobs/rare-events.js";
import { packageVersion } from "../package.js";
import { isSampled, mayDrawItself, type Scenario } from "../scenario.js";
import type { Traffic } from "../traffic.js";
import { solverFingerprint } from "./fingerprint.js";
import { mapUserFiles } from "./user-files.js";

export const SCENARIO_JOB: Job<Scenario> = {
  entry: new URL(`./entry${extname(import.meta.url)}`, import.meta.url),
  version: packageVersion(),
  fingerprint: () => solverFingerprint(),
  key: (scenario) =>
    pointDigest({
      ...mapUserFiles(scenario, ({ name, sha256 }) => ({ path: "", name, sha256 })),
      traffic: withoutPlaces(scenario.traffic),
      isRepeated: undefined,
    }),
  drawKey(scenario) {
    const { network, traffic } = scenario;
    return isSampled(scenario) ? digest(network.nodes) + digest(traffic) : undefined;
  },
  batchKey: (scenario) => runKindOf(scenario).batchKey?.(scenario),
  usesSeed: mayDrawItself,
  rareEvents: rareEventsOf,
  ranOutOfTime: ({ rules }, { status }) =>
    (rules.algorithm ?? "exact") === "exact" && (status === "feasible" || status === "unknown"),
  isBetter(one, other) {
    const [own, others] = [one, other].map(rankOf);
    const at = own.findIndex((value, index) => value !== others[index]);
    return at >= 0 && own[at] < others[at];
  },
  leavesNoState: ({ algorithmFile, metrics }) => algorithmFile === undefined && !metrics?.files.length,
  timeLimit: (scenario) => runKindOf(scenario).timeLimit(scenario),
};

const BY_MERIT: readonly Outcome["status"][] = ["optimal", "infeasible", "feasible", "unknown", "failed"];

/** The better of two outcomes has the lower number at the first place where these differ. */
function rankOf(outcome: Outcome): number[] {
  const { blocked_gbps = 0, cost = 0 } = "metrics" in outcome ? outcome.metrics : {};
  return [BY_MERIT.indexOf(outcome.status), blocked_gbps, cost, -(outcome.bound ?? 0)];
}

const placeless = new WeakMap<Traffic, Traffic>();

/** The line on which a demand stands changes with a new comment or title, and decides no result. */
function withoutPlaces(traffic: Traffic): Traffic {
  if (traffic.kind !== "fixed") return traffic;
  if (!placeless.has(traffic)) {
    placeless.set(traffic, { ...traffic, demands: traffic.demands.map((demand) => ({ ...demand, place: undefined })) });
  }
  return placeless.get(traffic) as Traffic;
}
