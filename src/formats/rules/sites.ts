import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { didYouMean, quoted } from "../../base/names.js";
import type { Site } from "../../network/topology.js";
import { asWholeNumber, checkedName } from "../node-name.js";
import type { Draft, DraftDemand, DraftNode } from "../source/draft.js";
import { type Remarks, someOf } from "../source/remarks.js";

export interface Sites {
  readonly all: readonly Site[];
  /** The site that a link or demand names by its id. */
  find(id: string, place: string): Site;
}

/** Names each node by its label, or else its id. Nodes that share a label each get their id after it. */
export function settleSites(draft: Draft, file: string, remarks: Remarks): Sites {
  const nodes = draft.nodes ?? impliedNodes(draft);
  checkLimit("nodes", nodes.length, file);
  const labels = nodes.map(({ id, label = "", place }) => checkedName(label, place) || checkedName(id, place));
  const taken = new Set<string>();
  const repeated = new Set(labels.filter((label) => taken.size === taken.add(label).size));
  if (repeated.size > 0) {
    remarks.note(
      `Repeated labels were made distinct, each with "#" and its node's id: ${someOf([...repeated].map(quoted))}.`,
    );
  }

  const byId = new Map<string, Site>();
  for (const [index, { id, x, y, place }] of nodes.entries()) {
    const key = checkedName(id, place);
    if (key === "") throw new InputError("this node has an empty id.", place);
    if (byId.has(key))
      throw new InputError(`two nodes have the id ${quoted(id)}. Remove one, or give it another id.`, place);
    let name = labels[index];
    while (repeated.has(labels[index]) && taken.has(name)) name += `#${key}`;
    taken.add(name);
    byId.set(key, x === undefined || y === undefined ? { name } : { name, x, y });
  }
  if (draft.nodes === undefined) {
    warnOfLookalikes(nodes, "nodes", remarks);
    warnOfGaps(nodes, remarks);
  }
  return {
    all: [...byId.values()],
    find(id, place) {
      const site = byId.get(checkedName(id, place));
      if (site !== undefined) return site;
      throw new InputError(
        `unknown node ${quoted(id)}: the file lists no node with that id.${didYouMean(id, byId.keys())}`,
        place,
      );
    },
  };
}

/** The nodes that the links name; or the demands, in a file that holds nothing else. */
function impliedNodes({ links, demands = [] }: Draft): DraftNode[] {
  const nodes = new Map<string, DraftNode>();
  const entries: readonly Omit<DraftDemand, "rate">[] = links.length > 0 ? links : demands;
  for (const { source, target, route = [], place } of entries) {
    for (const id of [source, target, ...route].map((typed) => checkedName(typed, place)))
      if (!nodes.has(id)) nodes.set(id, { id, place });
  }
  return [...nodes.values()];
}

/** Where only links name the nodes or the risk groups, a slip of the finger makes a new one. */
export function warnOfLookalikes(named: readonly DraftNode[], kind: "nodes" | "groups", remarks: Remarks): void {
  const seen = new Map<string, string>();
  let left = 3;
  for (const { id, place } of named) {
    const letters = id
      .normalize("NFKD")
      .toLowerCase()
      .replace(/\p{M}|(?<!\d)[\s\p{P}]|[\s\p{P}](?!\d)/gu, "");
    const key = /^\d+$/.test(asWholeNumber(id)) ? String(Number(asWholeNumber(id))) : letters || id;
    const other = seen.get(key);
    if (other === undefined) seen.set(key, id);
    else if (left-- > 0)
      remarks.warn(
        `${quoted(id)} and ${quoted(other)} are read as two ${kind}. If they are one, spell them alike.`,
        place,
      );
  }
}

/** What R, pandas, a database or a person writes for a missing name would join all the links that lack one. */
function warnOfGaps(nodes: readonly DraftNode[], remarks: Remarks): void {
  const gap = nodes.find(({ id }) => id === "NA" || /^(?:nan|n\/a|<na>|null|none|tbd|[-–—?]+)$/i.test(id));
  if (gap !== undefined)
    remarks.warn(`${quoted(gap.id)} is read as a node. If it marks a gap, fill it in or remove the row.`, gap.place);
}
