import type { Outcome } from "../outcome.js";
import type { Scenario } from "../scenario.js";
import type { Traffic } from "../traffic.js";
import { digest, digestText } from "./digest.js";
import { PART_KINDS } from "./parcel.js";

/** What is known of one scenario under one seed. `outcomes[n - 1]` is replication n; there may be holes. */
export interface Series {
  readonly key: string;
  readonly scenario: Scenario;
  readonly seed: number;
  readonly outcomes: (Outcome | undefined)[];
}

/** Names all that decides a series' results, but for the solver's code. The seed has no say in fixed traffic. */
export function seriesKey(scenario: Scenario, seed: number): string {
  const parts = PART_KINDS.map((kind) => (kind === "traffic" ? trafficKey(scenario.traffic) : digest(scenario[kind])));
  return digestText(`${parts.join()} ${scenario.traffic.kind === "fixed" ? "" : seed}`);
}

/** The same for series that draw the same random demands. Fixed traffic draws none, so it has no one to wait for. */
export function cohortKey({ key, scenario }: Series): string {
  return scenario.traffic.kind === "fixed" ? key : digest(scenario.network.nodes) + digest(scenario.traffic);
}

/**
 * Whether an outcome holds for every later series with this key. A failure may be the machine's fault, and the line
 * that a reason names may move.
 */
export function isLasting({ scenario: { traffic } }: Series, outcome: Outcome): boolean {
  if (outcome.status === "failed") return false;
  if (traffic.kind !== "fixed" || !("reason" in outcome)) return true;
  return !traffic.demands.some(({ place }) => place !== undefined && outcome.reason.includes(place));
}

const trafficKeys = new WeakMap<Traffic, string>();

/** It leaves out where the demands were written, which a new comment or title changes. */
function trafficKey(traffic: Traffic): string {
  if (!trafficKeys.has(traffic)) {
    trafficKeys.set(
      traffic,
      digestText(JSON.stringify(traffic, (key, value) => (key === "place" ? undefined : value))),
    );
  }
  return trafficKeys.get(traffic) as string;
}
