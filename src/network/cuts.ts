// What a plan loses when one link, node or shared-risk group fails. Backups take over, and nothing is rerouted.
import { compareNames } from "../base/names.js";
import { connectionsOf, type Path } from "./connections.js";
import type { SolvedPlan } from "./plan.js";
import { BLOCKED_GBPS_A_SLICE, type Fibre, type Network } from "./problem.js";

export interface Cut {
  readonly kind: "link" | "node" | "srlg";
  /** The link's id, or the name of the node or the group. */
  readonly name: string;
  /** For a link: its first fibre. */
  readonly fibre?: Fibre;
  /** The demands that lose traffic, counted from 1. */
  readonly demands: number[];
  /** A demand of a fixed number of slices counts as it does when it is blocked. */
  gbps: number;
  /** For a node: the part of `gbps` that starts or ends there, which no backup could save. */
  endingGbps: number;
}

/** A cut, with the numbers of the last connection that it lost and of the last whose backup it lies on. */
type Counting = Cut & { lastLost: number; lastBackup: number };

/** A cut for each link, node and group. Those that lose the most come first. */
export function cutsOf(plan: SolvedPlan): Cut[] {
  const { all, ofLink, ofNode } = emptyCuts(plan.inputs);
  const eachCutAlong = ({ route, links }: Path, visit: (cut: Counting) => void): void => {
    for (const link of links) for (const cut of ofLink.get(link) ?? []) visit(cut);
    for (const node of route) visit(ofNode.get(node) as Counting);
  };
  let counted = 0;
  for (const [index, connections] of connectionsOf(plan).entries()) {
    const { source, target, slices = 0 } = plan.inputs.demands[index];
    for (const { working, backup, gbps = slices * BLOCKED_GBPS_A_SLICE } of connections) {
      const connection = ++counted;
      if (backup !== undefined) {
        eachCutAlong(backup, (cut) => {
          cut.lastBackup = connection;
        });
      }
      eachCutAlong(working, (cut) => {
        if (cut.lastLost === connection || (backup !== undefined && cut.lastBackup !== connection)) return;
        cut.lastLost = connection;
        if (cut.demands[cut.demands.length - 1] !== index + 1) cut.demands.push(index + 1);
        cut.gbps += gbps;
        if (cut.kind === "node" && (cut.name === source || cut.name === target)) cut.endingGbps += gbps;
      });
    }
  }
  for (const cut of all) {
    cut.gbps = Number(cut.gbps.toPrecision(12));
    cut.endingGbps = Number(cut.endingGbps.toPrecision(12));
  }
  return all.sort((a, b) => b.gbps - a.gbps);
}

/** The link or group whose failure loses the most. Undefined if no such failure loses anything. */
export function worstCut(cuts: readonly Cut[]): Cut | undefined {
  return cuts.find(({ kind, gbps }) => kind !== "node" && gbps > 0);
}

export function worstCutGbps(plan: SolvedPlan): number {
  return worstCut(cutsOf(plan))?.gbps ?? 0;
}

/** `ofLink` gives the cuts that take a link down: its own, and those of its groups. */
function emptyCuts({ nodes, fibres }: Network): {
  all: Counting[];
  ofLink: Map<string, Counting[]>;
  ofNode: Map<string, Counting>;
} {
  // Every cut has the same fields in the same order. With two shapes, counting a large plan takes four times as long.
  const empty = (kind: Cut["kind"], name: string, fibre?: Fibre): Counting => ({
    kind,
    name,
    fibre,
    demands: [],
    gbps: 0,
    endingGbps: 0,
    lastLost: 0,
    lastBackup: 0,
  });
  const named = (kind: Cut["kind"], names: Iterable<string>): Map<string, Counting> =>
    new Map([...names].sort(compareNames).map((name) => [name, empty(kind, name)]));
  const groups = named("srlg", new Set(fibres.flatMap(({ srlg = [] }) => srlg)));
  const links: Counting[] = [];
  const ofLink = new Map<string, Counting[]>();
  for (const fibre of fibres) {
    // Opposite fibres fail together, even where the file lists them as two links.
    let cuts = ofLink.get(fibre.link) ?? (fibre.opposite === undefined ? undefined : ofLink.get(fibre.opposite));
    if (cuts === undefined) {
      cuts = [empty("link", fibre.link, fibre)];
      links.push(cuts[0]);
    }
    cuts.push(...(fibre.srlg ?? []).flatMap((name) => groups.get(name) ?? []).filter((cut) => !cuts.includes(cut)));
    ofLink.set(fibre.link, cuts);
  }
  const ofNode = named("node", nodes);
  return { all: [...links, ...groups.values(), ...ofNode.values()], ofLink, ofNode };
}
