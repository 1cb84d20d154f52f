import { quoted } from "../../base/names.js";
import type { AllRules } from "../../network/problem.js";
import type { Graph } from "./graph.js";

/** What the two routes of a protected demand may not share: links, and as `disjoint` says, nodes and groups. */
export class Risks {
  /** Risks are numbered: first the links, as `Graph.linkOf` numbers them, then the nodes, then the groups. */
  private readonly groups = new Map<string, number>();
  private readonly byFibre: (readonly number[])[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly rules: AllRules,
  ) {}

  /** The risks of a fibre's link, and that of the node which the fibre enters. */
  of(fibre: number): readonly number[] {
    this.byFibre[fibre] ??= this.find(fibre);
    return this.byFibre[fibre];
  }

  /** The risks of a route. Its two ends are none. */
  along(route: ArrayLike<number>): Set<number> {
    const risks = new Set<number>();
    for (let hop = 0; hop < route.length; hop++) for (const risk of this.of(route[hop])) risks.add(risk);
    if (route.length > 0) risks.delete(this.ofHead(route[route.length - 1]));
    return risks;
  }

  isExposed(fibre: number, risks: ReadonlySet<number>): boolean {
    return this.of(fibre).some((risk) => risks.has(risk));
  }

  /** How a message names one of a fibre's risks. */
  nameOf(risk: number, fibre: number): string {
    const { link, target } = this.graph.fibres[fibre];
    const group = [...this.groups].find(([, number]) => number === risk);
    if (group !== undefined) return `the risk group ${quoted(group[0])}`;
    return risk === this.ofHead(fibre) ? `node ${quoted(target)}` : `link ${quoted(link)}`;
  }

  private ofHead(fibre: number): number {
    return this.graph.fibres.length + this.graph.head[fibre];
  }

  private find(fibre: number): number[] {
    const { graph, groups } = this;
    const { disjoint } = this.rules;
    const risks = [graph.linkOf(fibre)];
    if (disjoint.includes("node")) risks.push(this.ofHead(fibre));
    if (!disjoint.includes("srlg")) return risks;
    const back = graph.bidirectional ? graph.fibres[graph.opposite[fibre]] : undefined;
    for (const name of [...(graph.fibres[fibre].srlg ?? []), ...(back?.srlg ?? [])]) {
      const number = groups.get(name) ?? graph.fibres.length + graph.leaving.length + groups.size;
      groups.set(name, number);
      risks.push(number);
    }
    return risks;
  }
}
