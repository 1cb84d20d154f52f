// From parameters to a scenario: files read, defaults that depend on the network filled in, everything checked.

import { InputError } from "../base/errors.js";
import { checkLimit } from "../base/limits.js";
import { grouped } from "../base/wording.js";
import { mergeOccupied } from "../formats/read.js";
import type { NetworkFile } from "../formats/roles/network.js";
import { BAND_TABLES } from "../network/bands.js";
import { BUILT_IN_NETWORKS, ring } from "../network/built-in.js";
import { checkWholeDemands } from "../network/demands.js";
import { MODE_TABLES } from "../network/modes.js";
import type { Demand, Network, OccupiedRange } from "../network/problem.js";
import type { TracedRequest } from "../network/requests.js";
import { buildNetwork, type Topology } from "../network/topology.js";
import { cellsInForce, type Listed, rulesIn } from "./cells.js";
import { checkAdjacency, checkBands, checkModel, checkModes, checkNetwork, settingWarnings } from "./combinations.js";
import { type AlgorithmSettings, isAlgorithmSetting, ownName } from "./input/algorithm-settings.js";
import { InputFiles } from "./input/files.js";
import { type ModesInUse, modesInUse, requestsOf } from "./input/requests.js";
import { isFile } from "./input/sources.js";
import { rolloutIn } from "./jobs/rollout-settings.js";
import { arrivalsIn, checkDynamic } from "./jobs/simulation-settings.js";
import { ParameterEffects } from "./no-effect.js";
import type { ParameterCells, ParameterName } from "./parameters.js";
import type { Scenario } from "./scenario.js";
import { cellIn, cellOf, placeIn, type Settings, valueIn } from "./settings.js";
import type { Traffic } from "./traffic.js";
import {
  checkTraffic,
  completeTraffic,
  growthWarning,
  listedDemands,
  mirrorWarning,
  randomTraffic,
  sharedIdWarning,
  unstartedDemands,
  unstartedWarnings,
} from "./traffic-settings.js";

export type { ParameterCells };

export interface Resolved {
  readonly scenario: Scenario;
  readonly cells: ParameterCells;
  /** The network as its file gives it, with the coordinates of its nodes. */
  readonly topology: Topology;
}

/** A built-in network, or a file with what it says about its own demands. */
type NetworkSource = { readonly topology: Topology } & Partial<NetworkFile>;

/** Fibres and demands that one sweep may hold in memory, over all of its distinct networks and demand lists. */
const MOST_HELD = 4_000_000;

/** Resolves the points of one run. Points share their network and their traffic wherever those are equal. */
export class Resolver {
  readonly files = new InputFiles();
  readonly #shared = new Map<string, unknown>();
  readonly #effects = new ParameterEffects();
  readonly #warnings = new Set<string>();
  #mirrored: string | undefined;
  /** The listed demands that start after the year of a fresh plan, at the point that has the fewest. */
  #unstarted: readonly Demand[] | undefined;
  #held = 0;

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
    const traffic = this.#traffic(settings, cells, network, listed);
    const doubts = this.#once(keyOf("checked", cells, [...TRAFFIC_KEYS, "directed", "modes"]), () => {
      checkTraffic(traffic, settings, network, modes);
      return [growthWarning(traffic, settings), sharedIdWarning(traffic)];
    });
    if (traffic.kind === "fixed") checkWholeDemands(traffic.demands, modes, rules);
    for (const warning of [...settingWarnings(settings, network), ...doubts]) if (warning) this.#warnings.add(warning);
    const unstarted = unstartedDemands(settings, listed);
    if (unstarted.length < (this.#unstarted?.length ?? Number.POSITIVE_INFINITY)) this.#unstarted = unstarted;
    if (rules.bidirectional) {
      this.#mirrored ??= this.#once(keyOf("mirrored", cells, TRAFFIC_KEYS), () => mirrorWarning(traffic, settings));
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
    if (builtIn !== undefined) return { topology: this.#once(source, builtIn) };
    const nodes = valueIn(settings, "nodes");
    checkLimit("nodes", nodes, placeIn(settings, "nodes"));
    return { topology: this.#once(`ring ${nodes}`, () => ring(nodes)) };
  }

  async #modes(settings: Settings): Promise<ModesInUse> {
    const source = valueIn(settings, "modes");
    if (!isFile(source)) return { modes: MODE_TABLES.get(source) ?? [] };
    const file = await this.files.read("modes", source, settings);
    const requests = requestsOf(settings, file.modes);
    this.files.warnings.request(file, requests);
    const key = JSON.stringify(["modes", source.path, cellIn(settings, "columns"), requests]);
    return this.#once(key, () => modesInUse(file, requests));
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
    return this.#once(`${source.path} on ${key}`, () => {
      const occupied =
        lists.length === 1 ? lists[0] : mergeOccupied(lists.flat(), on.network, String(placeIn(settings, "occupied")));
      this.#hold(occupied.length, settings);
      return occupied.length > 0 ? occupied : undefined;
    });
  }

  #network(settings: Settings, cells: ParameterCells, { topology, unused }: NetworkSource): Network {
    return this.#once(keyOf("network", cells, NETWORK_KEYS), () => {
      this.#hold(2 * topology.links.length, settings);
      return buildNetwork(topology, {
        link_km: typeof cells.link_km === "number" ? cells.link_km : undefined,
        length_scale: valueIn(settings, "length_scale"),
        directed: valueIn(settings, "directed"),
        listedFibres: cells.max_fibres === "listed",
        unused,
      });
    });
  }

  #traffic(settings: Settings, cells: ParameterCells, network: Network, listed?: Listed): Traffic {
    if (listed !== undefined && cells.trace !== null) {
      return this.#once(keyOf("trace", cells, TRAFFIC_KEYS), () => {
        this.#hold(listed.demands.length, settings);
        return { kind: "trace", requests: listedDemands(settings, listed) as TracedRequest[] };
      });
    }
    if (cells.load_erlang !== null) {
      return this.#once(keyOf("arrivals", cells, TRAFFIC_KEYS), () =>
        arrivalsIn(settings, listed && listedDemands(settings, listed)),
      );
    }
    if (listed === undefined && cells.traffic === "random") {
      return this.#once(keyOf("random", cells, ["load_tbps", "rate_gbps", "rate_mix", ...GROWTH]), () =>
        randomTraffic(settings),
      );
    }
    const key =
      listed === undefined
        ? keyOf("complete", cells, ["network", "nodes", "columns", "coordinates", "rate_gbps", ...GROWTH])
        : keyOf("listed", cells, [
            "network",
            "traffic",
            "demand_scale",
            "columns",
            "protection",
            "max_ms",
            "bidirectional",
            ...GROWTH,
            ...(listed.pairsOnly ? ["rate_gbps" as const] : []),
          ]);
    return this.#once(key, () => {
      const traffic: Traffic =
        listed === undefined
          ? completeTraffic(settings, network)
          : { kind: "fixed", demands: listedDemands(settings, listed) };
      this.#hold(traffic.kind === "fixed" ? traffic.demands.length : 0, settings);
      return traffic;
    });
  }

  #hold(count: number, settings: Settings): void {
    this.#held += count;
    if (this.#held <= MOST_HELD) return;
    throw new InputError(
      `the sweep's distinct networks and demand lists pass the limit of ${grouped(MOST_HELD)} fibres and demands in all. Split it.`,
      placeIn(settings, "link_km", "length_scale", "demand_scale", "nodes", "network"),
    );
  }

  #once<T>(key: string, make: () => T): T {
    if (!this.#shared.has(key)) this.#shared.set(key, make());
    return this.#shared.get(key) as T;
  }
}

const GROWTH = ["years", "growth_pct", "rollout"] as const;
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
const TRAFFIC_KEYS = [
  "network",
  "nodes",
  "traffic",
  "rate_gbps",
  "rate_mix",
  "demand_scale",
  "columns",
  "protection",
  "max_ms",
  "bidirectional",
  "load_erlang",
  "requests",
  "warmup_requests",
  "holding",
  "trace",
  ...GROWTH,
] as const;

/** Undefined if there are none. */
function algorithmSettings(settings: Settings): AlgorithmSettings | undefined {
  const names = Object.keys(settings).filter(isAlgorithmSetting).sort();
  if (names.length === 0) return undefined;
  return Object.fromEntries(names.map((name) => [ownName(name), settings[name]?.value])) as AlgorithmSettings;
}

function keyOf(purpose: string, cells: ParameterCells, names: readonly ParameterName[]): string {
  return names.reduce((key, name) => `${key}\0${cells[name]}`, purpose);
}
