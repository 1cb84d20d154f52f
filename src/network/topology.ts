import { InputError } from "../base/errors.js";
import { compareNames, quoted } from "../base/names.js";
import type { Demand, Fibre, Network } from "./problem.js";

export interface Site {
  readonly name: string;
  /** Where to draw it: longitude and latitude if the topology is `geographic`. */
  readonly x?: number;
  readonly y?: number;
}

export interface Link {
  /** Distinct within a topology. */
  readonly id: string;
  /** Its position in its file, from 1, where that is not its id. Files of occupied spectrum may name it so. */
  readonly number?: number;
  readonly source: string;
  readonly target: string;
  /** The file's own length, or else the great circle; absent when it has neither. */
  readonly km?: number;
  /** Set where this link's direction is declared apart from the rest. */
  readonly directed?: boolean;
  /** The names of the amplifier sites and spans along it, by which a route may name it. */
  readonly passes?: readonly string[];
  /** The names of its shared-risk groups. */
  readonly srlg?: readonly string[];
  /** The most fibre pairs that it may have. */
  readonly max_fibres?: number;
  readonly place?: string;
}

/** A network as its file gives it, before the parameters have had their say. */
export interface Topology {
  readonly sites: readonly Site[];
  readonly geographic: boolean;
  readonly links: readonly Link[];
  /** Whether a link is one fibre, or one each way. */
  readonly directed: boolean;
  readonly demands: readonly Demand[];
}

export interface LinkOptions {
  readonly link_km?: number;
  readonly length_scale?: number;
  readonly directed?: boolean;
  /** Whether the links' own `max_fibres` count, as with `max_fibres: listed`. */
  readonly listedFibres?: boolean;
  /** Headings or keys of the file that were not used, one of which may be the missing length. */
  readonly unused?: readonly string[];
}

/** The parameter overrides the link's own declaration, and that overrides the file's. */
export function isOneWay(link: Pick<Link, "directed">, topology: Topology, options: LinkOptions): boolean {
  return options.directed ?? link.directed ?? topology.directed;
}

/** The fibres of a topology. Nodes and fibres are sorted by name, so no result depends on the order of a file's lines. */
export function buildNetwork(topology: Topology, options: LinkOptions = {}): Network {
  const unmeasured = options.link_km === undefined ? topology.links.filter((link) => link.km === undefined) : [];
  if (unmeasured.length > 0) throw missingLengths(unmeasured, options.unused ?? []);

  const fibres: Fibre[] = [];
  for (const { id, source, target, ...link } of topology.links) {
    const km = Number(((link.km ?? options.link_km ?? Number.NaN) * (options.length_scale ?? 1)).toPrecision(14));
    const stated = {
      ...(link.srlg !== undefined && link.srlg.length > 0 && { srlg: link.srlg }),
      ...(options.listedFibres && link.max_fibres !== undefined && { max_fibres: link.max_fibres }),
    };
    if (isOneWay(link, topology, options)) {
      fibres.push({ link: id, source, target, km, ...stated });
    } else {
      fibres.push({ link: id, source, target, km, opposite: id, ...stated });
      fibres.push({ link: id, source: target, target: source, km, opposite: id, ...stated });
    }
  }
  const nodes = topology.sites.map((site) => site.name).sort(compareNames);
  const rank = new Map(nodes.map((name, index) => [name, index]));
  const ends = (source: string, target: string): number =>
    (rank.get(source) ?? 0) * nodes.length + (rank.get(target) ?? 0);
  fibres.sort(
    (a, b) => ends(a.source, a.target) - ends(b.source, b.target) || a.km - b.km || compareNames(a.link, b.link),
  );
  return { nodes, fibres: pairOneWayFibres(fibres, ends) };
}

/** One-way fibres between two nodes face each other in order of length: shortest with shortest, and so on. */
function pairOneWayFibres(sorted: Fibre[], ends: (source: string, target: string) => number): Fibre[] {
  const waiting = new Map<number, number[]>();
  for (const [index, fibre] of sorted.entries()) {
    if (fibre.opposite !== undefined) continue;
    const partner = waiting.get(ends(fibre.target, fibre.source))?.shift();
    if (partner === undefined) {
      const key = ends(fibre.source, fibre.target);
      if (!waiting.get(key)?.push(index)) waiting.set(key, [index]);
    } else {
      sorted[index] = { ...fibre, opposite: sorted[partner].link };
      sorted[partner] = { ...sorted[partner], opposite: fibre.link };
    }
  }
  return sorted;
}

function missingLengths(links: readonly Link[], unused: readonly string[]): InputError {
  const shown = links.slice(0, 3).map((link) => `${quoted(link.source)} to ${quoted(link.target)}`);
  const more = links.length > shown.length ? ` and ${links.length - shown.length} more` : "";
  const headings = unused.slice(0, 30).map(quoted).join(", ");
  const naming =
    headings && `\nThe file also has ${headings}. If one is the length, name it with columns (--columns km=HEADING).`;
  const subject = links.length === 1 ? "1 link has" : `${links.length} links have`;
  return new InputError(
    `${subject} no length: ${shown.join(", ")}${more}.\nGive lengths in the file, or set link_km (--link-km) for the links that have none. With a table of the nodes, coordinates (--coordinates) gives great circles.${naming}`,
    links[0].place,
  );
}
