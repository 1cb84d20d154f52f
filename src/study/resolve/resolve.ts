// From parameters to a scenario: files read, defaults that depend on the network filled in, everything checked.

import { checkLimit } from "../../base/limits.js";
import { mergeOccupied } from "../../formats/read.js";
import type { NetworkFile } from "../../formats/roles/network.js";
import { BAND_TABLES } from "../../network/bands.js";
import { BUILT_IN_NETWORKS, ring } from "../../network/built-in.js";
import { checkWholeDemands } from "../../network/demands.js";
import { MODE_TABLES } from "../../network/modes.js";
import type { Demand, Network, OccupiedRange } from "../../network/problem.js";
import { buildNetwork, type Topology } from "../../network/topology.js";
import type { ParameterCells } from "../parameters/parameters.js";
import { cellIn, cellOf, placeIn, type Settings, valueIn } from "../parameters/settings.js";
import { type AlgorithmSettings, isAlgorithmSetting, ownName } from "../parameters/values/algorithm-settings.js";
import { isFile } from "../parameters/values/sources.js";
import type { Scenario } from "../scenario.js";
import { cellsInForce, rulesIn } from "./cells.js";
import { checkAdjacency, checkBands, checkModel, checkModes, checkNetwork, settingWarnings } from "./combinations.js";
import { InputFiles } from "./files.js";
import { ParameterEffects } from "./no-effect.js";
import { type ModesInUse, modesInUse, requestsOf } from "./requests.js";
import { resolveTraffic, TRAFFIC_KEYS } from "./resolve-traffic.js";
import { rolloutIn } from "./rollout-settings.js";
import { keyOf, SharedParts } from "./shared-parts.js";
import { checkDynamic } from "./simulation-settings.js";
import {
  checkTraffic,
  growthWarning,
  type Listed,
  mirrorWarning,
  sharedIdWarning,
  unstartedDemands,
  unstartedWarnings,
} from "./traffic-settings.js";

export interface Resolved {
  readonly scenario: Scenario;
  readonly cells: ParameterCells;
  /** The network as its file gives it, with the coordinates of its nodes. */
  readonly topology: Topology;
}

/** A built-in network, or a file with what it says about its own demands. */
type NetworkSource = { readonly topology: Topology } & Partial<NetworkFile>;

/** Resolves the points of one run. Points share their network and their traffic wherever those are equal. */
export class Resolver {
  readonly files = new InputFiles();
  readonly #shared = new SharedParts();
  readonly #effects = new ParameterEffects();
  readonly #warnings = new Set<string>();
  #mirrored: string | undefined;
  /** The listed demands that start after the year of a fresh plan, at the point that has the fewest. */
  #unstarted: readonly Demand[] | undefined;

  async resolve(settings: Settings): Promise<Resolved> {
    checkDynamic(settings);
    checkModel(settings);
    checkAdjacency(settings);
    const rollout = rolloutIn(settings);
    const source = await this.#topology(settings);
    const { topology } = source;
    const { modes, currency } = await this.#modes(settings);
    const listed = await this.#listedDemands(settings, source);
    const cells = cellsInForce(settings, topology, listed);

    const network = this.#network(settings, cells, source);
    const bands = await this.#bands(settings);
    if (bands) checkBands(bands, settings);
    const rules = rulesIn(settings, bands);
    checkNetwork(rules, network, settings);
    checkModes(rules, modes, settings);
    const traffic = resolveTraffic(this.#shared, settings, cells, network, listed);
    const doubts = this.#shared.once(keyOf("checked", cells, [...TRAFFIC_KEYS, "directed", "modes"]), () => {
      checkTraffic(traffic, settings, network, modes);
      return [growthWarning(traffic, settings), sharedIdWarning(traffic)];
    });
    if (traffic.kind === "fixed") checkWholeDemands(traffic.demands, modes, rules);
    for (const warning of [...settingWarnings(settings, network), ...doubts]) if (warning) this.#warnings.add(warning);
    const unstarted = unstartedDemands(settings, listed);
    if (unstarted.length < (this.#unstarted?.length ?? Number.POSITIVE_INFINITY)) this.#unstarted = unstarted;
    if (rules.bidirectional) {
      this.#mirrored ??= this.#shared.once(keyOf("mirrored", cells, TRAFFIC_KEYS), () =>
        mirrorWarning(traffic, settings),
      );
    }
    const algorithm = valueIn(settings, "algorithm");
    const algorithmFile = isFile(algorithm) ? this.files.algorithm(algorithm, settings) : undefined;
    const occupied = await this.#occupied(settings, cells, { network, topology, bands });
    const optional = {
      ...(occupied && { occupied }),
      ...(currency && { currency }),
      ...(bands && { bands }),
      ...(rollout && { rollout }),
      ...(cells.model === "paper" && { model: "paper" as const }),
      ...(algorithmFile && { algorithmFile, settings: algorithmSettings(settings) }),
    };
    const scenario = { rules, network, modes, traffic, ...optional };
    this.#effects.note(settings, cells, scenario);
    return { scenario, cells, topology };
  }

  /** What the files' readers warned of, doubtful values, and the parameters that had an effect at no point. */
  warnings(): string[] {
    const mirrored = this.#mirrored === undefined ? [] : [this.#mirrored];
    return [
      ...this.files.warnings.list(),
      ...mirrored,
      ...unstartedWarnings(this.#unstarted),
      ...this.#warnings,
      ...this.#effects.warnings(),
    ];
  }

  async #topology(settings: Settings): Promise<NetworkSource> {
    const [source, table] = [valueIn(settings, "network"), valueIn(settings, "coordinates")];
    if (isFile(source)) {
      const coordinates = isFile(table) ? await this.files.read("coordinates", table, settings) : undefined;
      return this.files.read("network", source, settings, { coordinates, key: isFile(table) ? table.path : undefined });
    }
    const builtIn = BUILT_IN_NETWORKS.get(source);
    if (builtIn !== undefined) return { topology: this.#shared.once(source, builtIn) };
    const nodes = valueIn(settings, "nodes");
    checkLimit("nodes", nodes, placeIn(settings, "nodes"));
    return { topology: this.#shared.once(`ring ${nodes}`, () => ring(nodes)) };
  }

  async #modes(settings: Settings): Promise<ModesInUse> {
    const source = valueIn(settings, "modes");
    if (!isFile(source)) return { modes: MODE_TABLES.get(source) ?? [] };
    const file = await this.files.read("modes", source, settings);
    const requests = requestsOf(settings, file.modes);
    this.files.warnings.request(file, requests);
    const key = JSON.stringify(["modes", source.path, cellIn(settings, "columns"), requests]);
    return this.#shared.once(key, () => modesInUse(file, requests));
  }

  async #bands(settings: Settings): Promise<Scenario["bands"]> {
    const source = valueIn(settings, "bands");
    if (isFile(source)) return (await this.files.read("bands", source, settings)).bands;
    return source === null ? undefined : BAND_TABLES.get(source);
  }

  /** The demands or the requests of a trace. Undefined for generated traffic. */
  async #listedDemands(settings: Settings, network: NetworkSource): Promise<Listed | undefined> {
    const source = valueIn(settings, "traffic");
    const { topology, aliases, pairsOnly, demandsFault } = network;
    const key = JSON.stringify([cellIn(settings, "network"), cellIn(settings, "nodes")]);
    const trace = valueIn(settings, "trace");
    if (trace !== null) {
      return { demands: (await this.files.read("trace", trace, settings, { topology, aliases, key })).requests };
    }
    if (source === undefined && demandsFault !== undefined) throw demandsFault;
    if (source === undefined ? topology.demands.length === 0 : typeof source === "string") return undefined;
    if (source !== undefined && !isFile(source)) return { demands: source as Listed["demands"] };
    const file = source && (await this.files.read("traffic", source, settings, { topology, aliases, key }));
    this.files.warnings.request({ onRequest: (file ?? network).onRequest ?? {} }, requestsOf(settings));
    return file ?? { demands: topology.demands, pairsOnly };
  }

  /** Undefined if the band starts empty. */
  async #occupied(
    settings: Settings,
    cells: ParameterCells,
    on: Pick<Scenario, "network" | "bands"> & { topology: Topology },
  ): Promise<Scenario["occupied"]> {
    const source = valueIn(settings, "occupied");
    if (!isFile(source)) return undefined;
    const key = keyOf("network", cells, [...NETWORK_KEYS, "bands"]);
    const lists: (readonly OccupiedRange[])[] = [];
    for (const part of source.parts ?? [source]) {
      const shownAs = part === source ? undefined : String(cellOf(part));
      lists.push((await this.files.read("occupied", part, settings, { ...on, key, shownAs })).occupied);
    }
    return this.#shared.once(`${source.path} on ${key}`, () => {
      const occupied =
        lists.length === 1 ? lists[0] : mergeOccupied(lists.flat(), on.network, String(placeIn(settings, "occupied")));
      this.#shared.hold(occupied.length, settings);
      return occupied.length > 0 ? occupied : undefined;
    });
  }

  #network(settings: Settings, cells: ParameterCells, { topology, unused }: NetworkSource): Network {
    return this.#shared.once(keyOf("network", cells, NETWORK_KEYS), () => {
      this.#shared.hold(2 * topology.links.length, settings);
      return buildNetwork(topology, {
        link_km: typeof cells.link_km === "number" ? cells.link_km : undefined,
        length_scale: valueIn(settings, "length_scale"),
        directed: valueIn(settings, "directed"),
        listedFibres: cells.max_fibres === "listed",
        unused,
      });
    });
  }
}

const NETWORK_KEYS = [
  "network",
  "nodes",
  "link_km",
  "length_scale",
  "directed",
  "columns",
  "coordinates",
  "max_fibres",
] as const;
/** Undefined if there are none. */
function algorithmSettings(settings: Settings): AlgorithmSettings | undefined {
  const names = Object.keys(settings).filter(isAlgorithmSetting).sort();
  if (names.length === 0) return undefined;
  return Object.fromEntries(names.map((name) => [ownName(name), settings[name]?.value])) as AlgorithmSettings;
}
