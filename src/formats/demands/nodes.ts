// How the nodes that a file of demands speaks of are found in the network.
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import type { Demand } from "../../network/problem.js";
import type { Topology } from "../../network/topology.js";
import { asWholeNumber, knownNames, nodeName } from "../node-name.js";
import type { DraftDemand } from "../source/draft.js";
import { type Remarks, someOf } from "../source/remarks.js";
import { stated } from "../source/values.js";
import { Routes } from "./routes.js";

/** What the reader of demands knows of their network. */
export interface KnownNetwork {
  readonly topology?: Pick<Topology, "sites"> & Partial<Topology>;
  /** Other names of its nodes, such as those of the transceivers on GNPy's ROADMs. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** Set where every demand is served both ways, so that none needs a second for the way back. */
  readonly bidirectional?: boolean;
}

export type FileDemand = Demand & Pick<DraftDemand, "via" | "bothWays">;

/** The network's nodes, for a file that gives `count` of them by position: by their numbers, or else as its file lists them. */
export function nodesByPosition(
  count: number,
  nodes: readonly string[],
  what: string,
  place: string,
  remarks: Remarks,
): readonly string[] {
  if (nodes.length === 0) return Array.from({ length: count }, (_, index) => String(index + 1));
  if (count !== nodes.length) {
    throw new InputError(
      `this file gives ${counted(count, "node")} by position, but the network has ${nodes.length}. Give the nodes' names in it.`,
      place,
    );
  }
  const numbers = nodes.map((name) => /^(\D*)(\d+)$/.exec(asWholeNumber(name)));
  if (numbers.every((match) => match !== null && match[1] === numbers[0]?.[1])) {
    const order = nodes
      .map((name, index) => ({ name, number: Number(numbers[index]?.[2]) }))
      .sort((a, b) => a.number - b.number);
    remarks.note(
      `${what} follow the nodes' numbers, from ${quoted(order[0].name)} to ${quoted(order[count - 1].name)}.`,
    );
    return order.map(({ name }) => name);
  }
  remarks.warn(
    `${what.toLowerCase()} are taken for the network's nodes in the order of its file: ${someOf(nodes.map(quoted), 6)}.`,
    place,
  );
  return nodes;
}

/** Adds the way back of each demand that its file wants served both ways. */
export function withWaysBack(
  demands: readonly FileDemand[],
  { bidirectional }: KnownNetwork,
  remarks: Remarks,
): Demand[] {
  return demands.flatMap(({ bothWays, ...demand }) => {
    if (!bothWays || bidirectional) return demand;
    remarks.note("A bidirectional request is two demands, one each way, unless bidirectional is set for all.");
    const { id, source, target, route } = demand;
    const back = stated({ id: id && `${id} back`, route: route?.toReversed() });
    return [demand, { ...demand, ...back, source: target, target: source }];
  });
}

/** The network's own name for a node. A name that it doesn't have stays as it is. */
function nameFinder({ topology, aliases }: KnownNetwork): (name: string) => string {
  const nodes = topology?.sites.map(({ name }) => name) ?? [];
  const [byNumber, isNode] = [knownNames(nodes), new Set(nodes)];
  // GNPy calls the equipment at a site "trx Brest" and "roadm Brest".
  const site = (name: string): string => name.replace(/^(?:trx|roadm)[ _]/i, "");
  const bySite = new Map<string, string | undefined>();
  for (const node of nodes) bySite.set(site(node), bySite.has(site(node)) ? undefined : node);
  return (name) =>
    isNode.has(byNumber(name)) ? byNumber(name) : (aliases?.get(name) ?? bySite.get(site(name)) ?? name);
}

/** Gives the demands the network's own names, and makes a route of each `via` that is one. */
export function onNetwork(demands: readonly FileDemand[], network: KnownNetwork, remarks: Remarks): Demand[] {
  const known = nameFinder(network);
  let routes: Routes | undefined;
  const partial: string[] = [];
  const placed = demands.map((listed): Demand => {
    // A trace has a million requests, and few of them need a copy.
    const isPlain = listed.via === undefined && listed.route === undefined;
    if (isPlain && known(listed.source) === listed.source && known(listed.target) === listed.target) return listed;
    const { via, ...typed } = listed;
    const demand = { ...typed, source: known(typed.source), target: known(typed.target) };
    if (isPlain) return demand;
    routes ??= new Routes(network.topology, remarks);
    const place = demand.place ?? "";
    if (via === undefined) return { ...demand, route: routes.nodesOn(typed.route?.map(known) ?? [], place) };
    const passed = routes.existing(
      via.map((hop) => ({ ...hop, name: known(nodeName(hop.name)) })),
      place,
    );
    const route = routes
      .nodesOn([demand.source, ...passed, demand.target], place)
      .filter((name, index, all) => name !== all[index - 1]);
    if (passed.length > 0 && routes.isWhole(route)) return { ...demand, route };
    if (passed.length > 0) partial.push(place);
    return demand;
  });
  if (partial.length > 0) {
    const others = partial.length > 1 ? `, nor are those of ${counted(partial.length - 1, "other demand")}` : "";
    remarks.warn(
      `the nodes that this demand should pass are not used${others}: they don't make a whole route, link by link.`,
      partial[0],
    );
  }
  return placed;
}
