// From the parameters of a dynamic point to its traffic.
import { InputError } from "../../base/errors.js";
import { orList } from "../../base/wording.js";
import type { Demand } from "../../network/problem.js";
import type { Arrivals } from "../../network/requests.js";
import { ALGORITHMS, POLICIES } from "../../network/rules.js";
import { type ParameterName, parameter } from "../parameters/parameters.js";
import { cellIn, placeIn, type Settings, valueIn } from "../parameters/settings.js";
import { isFile } from "../parameters/values/sources.js";
import { ratesIn } from "./traffic-settings.js";

/** The parameters that only a plan can follow. */
export const STATIC_ONLY: readonly ParameterName[] = [
  "load_tbps",
  "demand_scale",
  "gamma",
  "alpha",
  "adjacency",
  "routing",
  "slice_price",
  "watt_price",
  "km_price",
  "band_price",
  "fibre_price",
  "blocking",
  "grooming",
  "years",
  "growth_pct",
  "rollout",
  "erosion_pct",
  "discount_pct",
  "model",
];

export function isDynamicPoint(settings: Settings): boolean {
  return valueIn(settings, "load_erlang") !== null || valueIn(settings, "trace") !== null;
}

/** The checks that need no file. They also refuse a policy at a static point. */
export function checkDynamic(settings: Settings): void {
  const refuse = (fault: string, ...names: ParameterName[]): never => {
    throw new InputError(fault, placeIn(settings, ...names));
  };
  const algorithm = valueIn(settings, "algorithm");
  const isAmong = (names: readonly string[]): boolean => isFile(algorithm) || names.includes(algorithm);
  if (!isDynamicPoint(settings)) {
    if (isAmong(ALGORITHMS)) return;
    refuse(
      `${algorithm} is a policy for dynamic traffic. Set load_erlang or trace, or set algorithm to ${orList(ALGORITHMS)}.`,
      "algorithm",
    );
  }
  const cause = valueIn(settings, "trace") === null ? "load_erlang" : "trace";
  if (cause === "trace" && valueIn(settings, "load_erlang") !== null) {
    refuse("a trace brings its own requests, so load_erlang can't apply. Keep one of the two.", "load_erlang");
  }
  if (settings.algorithm !== undefined && !isAmong([...POLICIES, "first-fit"])) {
    refuse(
      `algorithm ${algorithm} plans all demands at once, and with ${cause} requests come one by one. Set algorithm to ${orList([...POLICIES, "a file with your own policy"])}.`,
      "algorithm",
    );
  }
  const isSet = (name: ParameterName): boolean =>
    name === "load_tbps" ? name in settings : cellIn(settings, name) !== parameter(name).default;
  const alien = STATIC_ONLY.find(isSet);
  if (alien !== undefined) {
    refuse(
      `${alien} applies only to static plans, and ${cause} makes this traffic dynamic. Leave ${alien} out.`,
      alien,
    );
  }
  if (valueIn(settings, "max_slices") === null && valueIn(settings, "bands") === null) {
    refuse(
      "dynamic traffic needs a limit on the spectrum, or nothing is ever blocked. Set max_slices or bands.",
      cause,
    );
  }
}

export function warmupIn(settings: Settings): number {
  return (
    valueIn(settings, "warmup_requests") ?? Math.max(3000, Math.ceil(10 * (valueIn(settings, "load_erlang") ?? 0)))
  );
}

/** `pairs` are the listed demands, if there are any. */
export function arrivalsIn(settings: Settings, pairs?: readonly Demand[]): Arrivals {
  return {
    kind: "arrivals",
    load_erlang: valueIn(settings, "load_erlang") ?? 0,
    requests: valueIn(settings, "requests"),
    warmup_requests: warmupIn(settings),
    holding: valueIn(settings, "holding"),
    rates: ratesIn(settings),
    ...(pairs && { pairs }),
  };
}
