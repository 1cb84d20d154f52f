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

/** For each node, the km to its higher-numbered neighbours. */
const NSFNET_KM: Record<number, Record<number, number>> = {
  1: { 2: 1050, 3: 1500, 8: 2400 },
  2: { 3: 600, 4: 750 },
  3: { 6: 1800 },
  4: { 5: 600, 11: 1950 },
  5: { 6: 1200, 7: 600 },
  6: { 10: 1050, 14: 1800 },
  7: { 8: 750, 10: 1350 },
  8: { 9: 750 },
  9: { 10: 750, 12: 300, 13: 300 },
  11: { 12: 600, 13: 750 },
  12: { 14: 300 },
  13: { 14: 150 },
};

/** NSFNET with 14 nodes and 22 two-way links, at the lengths usual in studies of elastic optical networks. */
export function nsfnet(): Topology {
  const links = Object.entries(NSFNET_KM).flatMap(([source, neighbours]) =>
    Object.entries(neighbours).map(([target, km]) => ({ source, target, km })),
  );
  return {
    sites: Array.from({ length: 14 }, (_, index) => ({ name: String(index + 1) })),
    geographic: false,
    links: links.map((link, index) => ({ id: String(index + 1), ...link })),
    directed: false,
    demands: [],
  };
}

/** The built-in networks other than the ring, whose size is a parameter. */
export const BUILT_IN_NETWORKS: ReadonlyMap<string, () => Topology> = new Map([["nsfnet", nsfnet]]);
