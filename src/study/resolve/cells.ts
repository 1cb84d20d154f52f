// Which parameters apply at a point, and the rules that its solver is given.

import type { Cell } from "../../formats/csv.js";
import { slicesOfBands } from "../../network/bands.js";
import { LINE_RULES } from "../../network/line-rules.js";
import { TABLE_ADD_DROP_OSNR_DB } from "../../network/modes.js";
import type { Band } from "../../network/problem.js";
import { PAPER_RULES, PLANNING_RULES, POLICIES, type Rules } from "../../network/rules.js";
import type { Topology } from "../../network/topology.js";
import {
  isBasic,
  PARAMETER_NAMES,
  type ParameterCells,
  type ParameterName,
  RING_LINK_KM,
} from "../parameters/parameters.js";
import { cellIn, type Settings, valueIn } from "../parameters/settings.js";
import { isAlgorithmSetting } from "../parameters/values/algorithm-settings.js";
import { sitesOf } from "../parameters/values/sites.js";
import { isFile } from "../parameters/values/sources.js";
import { isDynamicPoint, STATIC_ONLY, warmupIn } from "./simulation-settings.js";
import type { Listed } from "./traffic-settings.js";

const namesIn = (table: object): ParameterName[] => Object.keys(table) as ParameterName[];
const LINE = namesIn(LINE_RULES);
const DATA_FILES = ["network", "traffic", "modes", "occupied", "bands", "trace"] as const;
const STORED = [...namesIn(PAPER_RULES), ...namesIn(PLANNING_RULES)];
const OF_ARRIVALS: readonly ParameterName[] = ["requests", "warmup_requests", "holding"];
const DEFAULT_CELLS = Object.fromEntries(PARAMETER_NAMES.map((name) => [name, cellIn({}, name)])) as ParameterCells;
/** The parameters whose defaults depend on other parameters. */
const IMPLIED = ["algorithm", "warmup_requests", "add_drop_osnr_db"] as const;

/** The value of a parameter that the user left out, where other parameters change its default. */
function impliedCell(name: ParameterName, settings: Settings): Cell | undefined {
  if (name === "algorithm" && isDynamicPoint(settings)) return POLICIES[0];
  if (name === "warmup_requests" && valueIn(settings, "load_erlang") !== null) return warmupIn(settings);
  if (name !== "add_drop_osnr_db" || valueIn(settings, "reach") !== "gsnr") return undefined;
  return TABLE_ADD_DROP_OSNR_DB.get(String(cellIn(settings, "modes")));
}

/** The value of a parameter at a point, whether or not it has an effect there. */
export function cellAt(settings: Settings, name: ParameterName): Cell {
  return (settings[name] === undefined ? impliedCell(name, settings) : undefined) ?? cellIn(settings, name);
}

/** Whether plans and results state this parameter. Those of a study that uses no further parameter don't change. */
export function isStated(name: ParameterName, settings: Settings): boolean {
  if (isBasic(name) || settings[name] !== undefined || impliedCell(name, settings) !== undefined) return true;
  if (OF_ARRIVALS.includes(name)) return valueIn(settings, "load_erlang") !== null;
  return LINE.includes(name) && valueIn(settings, "reach") === "gsnr";
}

/** The value of every parameter, or null where it has no effect. `listed` is absent for generated traffic. */
export function cellsInForce(settings: Settings, topology: Topology, listed?: Listed): ParameterCells {
  const cells = { ...DEFAULT_CELLS };
  for (const name of [...namesIn(settings), ...IMPLIED]) cells[name] = cellAt(settings, name);

  const network = valueIn(settings, "network");
  if (network === "ring") cells.link_km ??= RING_LINK_KM;
  else cells.nodes = null;
  if (topology.links.every((link) => link.km !== undefined)) cells.link_km = null;
  if (topology.links.every((link) => link.directed === undefined)) cells.directed ??= topology.directed;
  if (!isFile(network)) cells.coordinates = null;
  if (settings.columns && !DATA_FILES.some((name) => isFile(settings[name]?.value))) cells.columns = null;

  cells.traffic ??= listed === undefined ? "random" : cells.network;
  const drawsRates = cells.load_erlang !== null || (listed === undefined && cells.traffic === "random");
  if (!drawsRates || cells.trace !== null) cells.load_tbps = cells.rate_mix = null;
  if (!listed?.demands.some((demand) => demand.gbps !== undefined)) cells.demand_scale = null;
  const setsDemands =
    cells.trace === null && (listed === undefined || drawsRates ? cells.rate_mix === null : listed.pairsOnly);
  if (!setsDemands && !valueIn(settings, "design").endsWith("SLR")) cells.rate_gbps = null;
  const hasRates = listed === undefined || cells.demand_scale !== null;
  if (!hasRates || settings.years === undefined || settings.growth_pct === undefined) {
    cells.growth_pct = null;
    if (settings.rollout === undefined) cells.years = null;
  }
  if (settings.rollout === undefined) cells.rollout = null;
  if (cells.rollout !== "incremental") cells.erosion_pct = cells.discount_pct = null;
  if (cells.load_erlang === null) for (const name of OF_ARRIVALS) cells[name] = null;
  if (cells.trace !== null) cells.traffic = null;

  if (cells.prices === "table") cells.gamma = cells.alpha = null;
  if (cells.routing === "any" && cells.algorithm === "exact") cells.k_paths = cells.route_order = null;
  if (cells.max_regenerators === 0) cells.regenerator_sites = null;
  if (cells.protection === "none") cells.disjoint = null;
  if (cells.max_fibres === 1) cells.fibre_price = null;
  if (cells.bands === null || cells.bands === "C") cells.band_price = null;
  if (cells.reach !== "gsnr") {
    for (const name of LINE) if (name !== "span_km" || cells.band_price === null) cells[name] = null;
    cells.add_drop_osnr_db = null;
  }
  if (!isFile(settings.algorithm?.value)) {
    for (const name of Object.keys(settings).filter(isAlgorithmSetting)) cells[name] = null;
  }
  if (isDynamicPoint(settings)) for (const name of STATIC_ONLY) if (name !== "adjacency") cells[name] = null;
  return cells;
}

/** `bands` are those of the point, if it has any. */
export function rulesIn(settings: Settings, bands?: readonly Band[]): Rules {
  const rules: Record<string, unknown> = {};
  for (const name of STORED) if (isStated(name, settings)) rules[name] = cellAt(settings, name);
  if (settings.regenerator_sites !== undefined) {
    rules.regenerator_sites = sitesOf(valueIn(settings, "regenerator_sites"));
  }
  if (bands !== undefined) rules.max_slices = slicesOfBands(bands);
  return rules as unknown as Rules;
}
