import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import type { Site } from "../../network/topology.js";
import { type Remarks, someOf } from "../source/remarks.js";
import type { JoinedLink } from "./lengths.js";

/** The nodes that no chain of hops leads to from `start`. */
export function unreached<Node>(nodes: readonly Node[], start: Node, hops: readonly (readonly [Node, Node])[]): Node[] {
  const next = new Map<Node, Node[]>(nodes.map((node) => [node, []]));
  for (const [from, to] of hops) next.get(from)?.push(to);
  const reached = new Set([start]);
  for (const node of reached) for (const neighbour of next.get(node) ?? []) reached.add(neighbour);
  return nodes.filter((node) => !reached.has(node));
}

/** A part that is disconnected is often a misspelt name, or a header or title that was taken for a link. */
export function warnOfDisconnected(
  sites: readonly Site[],
  links: readonly JoinedLink[],
  file: string,
  remarks: Remarks,
): void {
  if (links.length === 0) return;
  const hops = links.flatMap(({ from, to }) => [[from, to] as const, [to, from] as const]);
  const beyond = new Set(unreached(sites, links[0].from, hops));
  if (beyond.size === 0) return;
  const apart = sites.filter((site) => beyond.has(site) === 2 * beyond.size <= sites.length);
  const names = someOf(apart.map(({ name }) => quoted(name)));
  const place = links.find(({ from }) => from === apart[0])?.place ?? file;
  remarks.warn(`no link joins ${counted(apart.length, "node")} to the rest of the network: ${names}.`, place);
}
