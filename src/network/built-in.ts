import { compareNames } from "../base/names.js";
import { PUBLISHED_NETWORKS, type PublishedNetwork } from "./published-networks.js";
import type { Topology } from "./topology.js";

/** The paper's ring: nodes 1 to n, fibres 1→2→…→n→1. Its links take their length from `link_km`. */
export function ring(nodes: number): Topology {
  const name = (index: number): string => String((index % nodes) + 1);
  const angle = (index: number): number => (2 * Math.PI * index) / nodes;
  return {
    sites: Array.from({ length: nodes }, (_, i) => ({ name: name(i), x: Math.sin(angle(i)), y: Math.cos(angle(i)) })),
    geographic: false,
    links: Array.from({ length: nodes }, (_, i) => ({ id: name(i), source: name(i), target: name(i + 1) })),
    directed: true,
    demands: [],
  };
}

function topologyOf({ links, positions }: PublishedNetwork): Topology {
  const rowsOf = (text: string): string[][] => text.split(",").map((row) => row.trim().split(" "));
  const rows = rowsOf(links);
  const names = [...new Set(rows.flatMap((row) => row.slice(0, 2)))].sort(compareNames);
  return {
    sites: positions
      ? rowsOf(positions).map(([name, x, y]) => ({ name, x: Number(x), y: Number(y) }))
      : names.map((name) => ({ name })),
    geographic: positions !== undefined,
    links: rows.map(([source, target, km], index) => ({ id: String(index + 1), source, target, km: Number(km) })),
    directed: false,
    demands: [],
  };
}

/** NSFNET with 14 nodes and 22 two-way links, at the lengths usual in studies of elastic optical networks. */
export function nsfnet(): Topology {
  return topologyOf(PUBLISHED_NETWORKS.nsfnet);
}

/** The built-in networks other than the ring, whose size is a parameter. */
export const BUILT_IN_NETWORKS: ReadonlyMap<string, () => Topology> = new Map(
  Object.entries(PUBLISHED_NETWORKS).map(([name, network]) => [name, () => topologyOf(network)]),
);
