// What the two routes of a protected demand may not share.
import type { AllRules } from "../../network/problem.js";
import type { Graph, Hops } from "./graph.js";

/** A link, a node or a shared-risk group. `fibres` are those that a route must avoid to be safe from its failure. */
export type Risk = { readonly fibres: number[] } & (
  | { readonly kind: "link" }
  | { readonly kind: "node" | "group"; readonly name: string }
);

export class Risks {
  /** By fibre: its link, its groups, and the node that it enters, as far as the rule `disjoint` covers them. */
  private readonly byFibre: readonly (readonly Risk[])[];

  constructor(graph: Graph, { disjoint, bidirectional }: AllRules) {
    const { fibres, opposite, link } = graph;
    const known = new Map<number | string, Risk>();
    const riskAt = (fibre: number, key: number | string, risk: Risk): Risk => {
      const own = known.get(key) ?? risk;
      own.fibres.push(fibre);
      known.set(key, own);
      return own;
    };
    this.byFibre = fibres.map(({ target, srlg = [] }, at) => {
      const back = (bidirectional && fibres[opposite[at]]?.srlg) || [];
      const groups = disjoint.includes("srlg") ? [...new Set([...srlg, ...back])] : [];
      const nodes = disjoint.includes("node") ? [target] : [];
      return [
        riskAt(at, link[at], { kind: "link", fibres: [] }),
        ...groups.map((name) => riskAt(at, `group ${name}`, { kind: "group", name, fibres: [] })),
        ...nodes.map((name) => riskAt(at, `node ${name}`, { kind: "node", name, fibres: [] })),
      ];
    });
  }

  /** The risks of a route from end to end, in its order. Its end nodes are none. */
  of(hops: Hops): Set<Risk> {
    const risks = new Set<Risk>();
    for (let at = 0; at < hops.length; at++) {
      for (const risk of this.byFibre[hops[at]]) if (risk.kind !== "node" || at < hops.length - 1) risks.add(risk);
    }
    return risks;
  }

  shared(one: Hops, other: Hops): Risk[] {
    const risks = this.of(other);
    return [...this.of(one)].filter((risk) => risks.has(risk));
  }

  /** The fibres that the partner of this route must avoid. */
  barredBy(hops: Hops): Set<number> {
    const barred = new Set<number>();
    for (const { fibres } of this.of(hops)) for (const fibre of fibres) barred.add(fibre);
    return barred;
  }
}
