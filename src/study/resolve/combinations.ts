// Refuses parameters that are each valid but don't go together, and warns of those that were probably not meant.
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { slicesOfBands } from "../../network/bands.js";
import { nodeHint } from "../../network/demands.js";
import type { Band, Mode, Network, Rules } from "../../network/problem.js";
import { type ParameterName, parameter } from "../parameters/parameters.js";
import { cellIn, placeIn, type Settings, valueIn } from "../parameters/settings.js";
import { isDynamicPoint } from "./simulation-settings.js";

/** The features that are defined only for lightpaths whose slices are side by side. */
const NEED_ADJACENCY: readonly ParameterName[] = [
  "prices",
  "watt_price",
  "protection",
  "max_regenerators",
  "occupied",
  "blocking",
  "reach",
  "bands",
  "max_fibres",
  "rollout",
];

/** The features that the paper's ILP and `--explain` know nothing of. */
const BEYOND_THE_PAPER: readonly ParameterName[] = [
  ...NEED_ADJACENCY,
  "slice_price",
  "routing",
  "algorithm",
  "km_price",
  "grooming",
  "splitting",
  "max_ms",
];

/** The library's `solve` has no places, and its messages name the parameter already. */
function placeOf(settings: Settings, ...names: ParameterName[]): string | undefined {
  return names.map((name) => settings[name]?.origin.place()).find((place) => place !== undefined);
}

function refuseAny(names: readonly ParameterName[], settings: Settings, why: string, cure: string): void {
  const name = names.find((one) => cellIn(settings, one) !== parameter(one).default);
  if (name === undefined) return;
  throw new InputError(
    `${name} is ${cellIn(settings, name)}, ${why}. ${cure}, or leave ${name} out.`,
    placeOf(settings, name),
  );
}

/** `option` is what asked for the paper's model, as the user typed it. */
export function checkPaperModel(settings: Settings, option: string): void {
  refuseAny(BEYOND_THE_PAPER, settings, `but ${option} covers only the paper's model`, `Solve without ${option}`);
}

export function checkModel(settings: Settings): void {
  if (cellIn(settings, "model") !== "paper") return;
  checkPaperModel(settings, `${placeOf(settings, "model") === "--model" ? "--model" : "model"} paper`);
  if (cellIn(settings, "adjacency") === "relaxed") return;
  throw new InputError(
    "the paper's ILP doesn't keep a lightpath's slices side by side. Set adjacency to relaxed, or model to auto.",
    placeOf(settings, "model"),
  );
}

export function checkBands(bands: readonly Band[], settings: Settings): void {
  const slices = slicesOfBands(bands);
  const have = `the bands ${cellIn(settings, "bands")} have ${slices} slices`;
  const stated = valueIn(settings, "max_slices");
  if (stated !== null && stated !== slices) {
    throw new InputError(
      `max_slices is ${stated}, but ${have}. bands takes the place of max_slices, so leave max_slices out.`,
      placeOf(settings, "max_slices", "bands"),
    );
  }
}

/** The checks that need no file, and so come before any is read. */
export function checkAdjacency(settings: Settings): void {
  if (cellIn(settings, "adjacency") !== "relaxed") return;
  const guard = cellIn(settings, "guard_slices");
  if (guard !== 0) {
    throw new InputError(
      `guard_slices is ${guard}, but with adjacency relaxed a lightpath has no edges to guard. Set adjacency to enforced, or guard_slices to 0.`,
      placeOf(settings, "guard_slices", "adjacency"),
    );
  }
  refuseAny(NEED_ADJACENCY, settings, "which can't apply with adjacency relaxed", "Set adjacency to enforced");
}

export function checkNetwork(rules: Rules, network: Network, settings: Settings): void {
  if (rules.bidirectional && network.fibres.every((fibre) => fibre.opposite === undefined)) {
    throw new InputError(
      "bidirectional lightpaths need a fibre each way, and this network's links are all one-way. Set directed to false.",
      placeOf(settings, "bidirectional"),
    );
  }
  if (rules.max_fibres === "listed" && network.fibres.every((fibre) => fibre.max_fibres === undefined)) {
    throw new InputError(
      "max_fibres is listed, but no link has a max_fibres. Add that column to the links, or set max_fibres to a number for them all.",
      placeOf(settings, "max_fibres"),
    );
  }
  const unknown = rules.regenerator_sites?.find((node) => !network.nodes.includes(node));
  if (unknown !== undefined) {
    const isList = unknown.split(/[\s;+|]+/).every((node) => network.nodes.includes(node));
    const hint = isList ? " Separate nodes with commas." : nodeHint(unknown, network);
    throw new InputError(
      `regenerator_sites names the unknown node ${quoted(unknown)}.${hint}`,
      placeOf(settings, "regenerator_sites"),
    );
  }
}

/** The reader of a file of modes has refused a missing value already, with its line. This covers the built-in tables. */
export function checkModes(rules: Rules, modes: readonly Mode[], settings: Settings): void {
  const runsAtRate = (mode: Mode): boolean => mode.gbps_per_slice !== undefined || mode.rate_gbps === rules.rate_gbps;
  if (rules.design.endsWith("SLR") && !modes.some(runsAtRate)) {
    const rates = [...new Set(modes.map((mode) => mode.rate_gbps))].sort((a, b) => a - b);
    throw new InputError(
      `${rules.design} uses only modes at rate_gbps, and there is none at ${rules.rate_gbps} Gb/s. The mode table has ${rates.join(", ")}.`,
      placeOf(settings, "rate_gbps", "design"),
    );
  }
  const require = (name: ParameterName, column: keyof Mode, other = ""): void => {
    if (modes.every((mode) => mode[column] !== undefined)) return;
    throw new InputError(
      `${name} is ${cellIn(settings, name)}, which needs each mode's ${column}, and the table ${quoted(String(cellIn(settings, "modes")))} has none. Set modes to ${other}a file with a column ${column}.`,
      placeOf(settings, name),
    );
  };
  if (rules.prices === "table") require("prices", "price");
  if ((rules.watt_price ?? 0) > 0) require("watt_price", "watts");
  if (rules.reach === "gsnr") {
    for (const column of ["osnr_db", "gbd"] as const) require("reach", column, "openroadm, or to ");
  }
}

/** After this many mean holding times, an empty network has reached 95% of its load. */
const LEAST_WARMUP = 3;

/** Valid values that give another answer than most who type them expect. */
export function settingWarnings(settings: Settings, { fibres }: Network): string[] {
  const warnings: string[] = [];
  const growth = valueIn(settings, "growth_pct");
  if (growth > 0 && growth < 1) {
    warnings.push(
      `${placeIn(settings, "growth_pct")}: a growth below 1% a year is unusual. growth_pct is in percent: for a quarter more each year, write 25.`,
    );
  }
  if (cellIn(settings, "modes") === "openroadm" && settings.reach === undefined) {
    warnings.push(
      `${placeIn(settings, "modes")}: the reach_km of openroadm is only its limit of dispersion, so noise is not checked. Set reach to gsnr.`,
    );
  }
  if (valueIn(settings, "disjoint").includes("srlg") && fibres.every(({ srlg }) => srlg === undefined)) {
    warnings.push(
      `${placeIn(settings, "disjoint")}: no link is in a shared-risk group, so no route avoids one. Name each link's groups in a column srlg.`,
    );
  }
  // One who sets no warm-up at all means to start from an empty network.
  const [load, warmup] = [valueIn(settings, "load_erlang"), valueIn(settings, "warmup_requests")];
  if (load !== null && typeof warmup === "number" && warmup > 0 && warmup < LEAST_WARMUP * load) {
    warnings.push(
      `${placeIn(settings, "warmup_requests")}: ${warmup} requests don't fill a network at ${load} Erlang, so the counted ones start in too empty a network and blocking comes out low. Give ${LEAST_WARMUP} × the load or more.`,
    );
  }
  const isMoney = valueIn(settings, "prices") === "table" && !isDynamicPoint(settings);
  const upgrades = [
    ["max_fibres", "fibre_price", "fibre pair", 1],
    ["bands", "band_price", "band", "C"],
  ] as const;
  for (const [name, price, what, single] of upgrades) {
    if (!isMoney || settings[price] !== undefined || (cellIn(settings, name) ?? single) === single) continue;
    warnings.push(
      `${placeIn(settings, name)}: no ${price} is set, so a further ${what} costs nothing. Set it, if only to 0.`,
    );
  }
  return warnings;
}
