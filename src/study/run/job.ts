// What the harness needs to know of a scenario.
import { extname } from "node:path";
import { pointDigest } from "../../harness/batch.js";
import { digest } from "../../harness/digest.js";
import type { Job } from "../../harness/job.js";
import { runKindOf } from "../jobs/kinds.js";
import { packageVersion } from "../package.js";
import type { Scenario } from "../scenario.js";
import { isDrawn, type Traffic } from "../traffic.js";
import { solverFingerprint } from "./fingerprint.js";
import { mapUserFiles } from "./user-files.js";

export const SCENARIO_JOB: Job<Scenario> = {
  entry: new URL(`./entry${extname(import.meta.url)}`, import.meta.url),
  version: packageVersion(),
  fingerprint: () => solverFingerprint(),
  key: (scenario) =>
    pointDigest({
      ...mapUserFiles(scenario, ({ sha256 }) => ({ path: "", name: "", sha256 })),
      traffic: withoutPlaces(scenario.traffic),
    }),
  drawKey: ({ network, traffic }) => (isDrawn(traffic) ? digest(network.nodes) + digest(traffic) : undefined),
  batchKey: (scenario) => runKindOf(scenario).batchKey?.(scenario),
  usesSeed: ({ algorithmFile }) => algorithmFile !== undefined,
  leavesNoState: ({ algorithmFile, metrics }) => algorithmFile === undefined && !metrics?.files.length,
  timeLimit: (scenario) => runKindOf(scenario).timeLimit(scenario),
};

const placeless = new WeakMap<Traffic, Traffic>();

/** The line on which a demand stands changes with a new comment or title, and decides no result. */
function withoutPlaces(traffic: Traffic): Traffic {
  if (traffic.kind !== "fixed") return traffic;
  if (!placeless.has(traffic)) {
    placeless.set(traffic, { ...traffic, demands: traffic.demands.map((demand) => ({ ...demand, place: undefined })) });
  }
  return placeless.get(traffic) as Traffic;
}
