import type { Band, Mode, Network, OccupiedRange, Problem, Rollout, Rules } from "../network/problem.js";
import type { UserFile } from "./algorithms/user-file.js";
import type { AddedMetrics } from "./measure.js";
import type { AlgorithmSettings } from "./parameters/values/algorithm-settings.js";
import { drawDemands, isDrawn, isDynamic, type Traffic } from "./traffic.js";

/**
 * A point of a sweep with its files read and checked. It is plain JSON data: with a seed and a replication number it
 * determines a result, so it is what threads and workers are sent and what the journal is keyed by.
 * Points share one `network`, `modes` or `traffic` object where theirs are equal.
 */
export interface Scenario {
  readonly rules: Rules;
  readonly network: Network;
  readonly modes: readonly Mode[];
  readonly traffic: Traffic;
  readonly occupied?: readonly OccupiedRange[];
  readonly currency?: string;
  readonly bands?: readonly Band[];
  /** With `rollout: incremental`. The traffic is then that of year 0. */
  readonly rollout?: Rollout;
  /** Present if the paper's own ILP is to be solved. */
  readonly model?: "paper";
  /** The `settings` of the user's algorithm. */
  readonly settings?: AlgorithmSettings;
  /** The user's algorithm, which `rules.algorithm` names. Nothing runs it before a solve. */
  readonly algorithmFile?: UserFile;
  /** What is measured beside the usual six metrics. */
  readonly metrics?: AddedMetrics;
  /** Present if each outcome is to carry its plan. */
  readonly keepsPlan?: true;
  /** Present if listed traffic is run once for each replication, because the algorithm may draw at random. */
  readonly isRepeated?: true;
}

/** Whether the algorithm or the policy may make random draws of its own. */
export function mayDrawItself({ algorithmFile, rules }: Scenario): boolean {
  return algorithmFile !== undefined || rules.algorithm === "random-fit";
}

/** Whether the replications of a point may differ. Any other point is run once. */
export function isSampled({ traffic, isRepeated }: Scenario): boolean {
  return isRepeated ?? isDrawn(traffic);
}

/** The problem of one replication. With dynamic traffic it has no demands. */
export function poseProblem(scenario: Scenario, seed: number, replication: number): Problem {
  const { rules, network, modes, traffic, occupied, currency, bands, rollout } = scenario;
  const demands = isDynamic(traffic) ? [] : drawDemands(traffic, network.nodes, seed, replication, rollout);
  return {
    parameters: rules,
    nodes: network.nodes,
    fibres: network.fibres,
    modes,
    demands,
    ...(occupied && { occupied }),
    ...(currency && { currency }),
    ...(bands && { bands }),
    // Random traffic grows by further demands, and each of them keeps its rate.
    ...(rollout && { rollout: traffic.kind === "random" ? { ...rollout, growth_pct: 0 } : rollout }),
  };
}
