// Graphviz's DOT (graphviz.org/doc/info/lang.html), as nodes and edges with the attributes that are in force for each.

import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { parsingBudget } from "./budget.js";
import { dotTokens, invalidDot, type Token } from "./dot-tokens.js";
import type { Value } from "./entry.js";
import { Entry } from "./entry.js";

export interface DotEdge {
  readonly source: string;
  readonly target: string;
  readonly attributes: Entry;
  /** The attributes of the subgraphs in which the edge stands, from the innermost out to the graph. */
  readonly within: readonly Entry[];
}

export interface DotGraph {
  readonly directed: boolean;
  /** The attributes of the graph, and then of each subgraph. */
  readonly graphs: readonly Entry[];
  readonly nodes: ReadonlyMap<string, Entry>;
  readonly edges: readonly DotEdge[];
}

/** The graph or a subgraph. Whatever one sets holds within it, and two blocks of one name are one subgraph. */
interface Scope {
  readonly set: Readonly<Record<"graph" | "node" | "edge", Entry>>;
  readonly members: Set<string>;
  readonly subgraphs: Map<string, Scope>;
}

export function isDot(text: string): boolean {
  const start = text.slice(0, 20_000).replace(/\/\*[\s\S]*?(?:\*\/|$)|^[ \t]*(?:#|\/\/).*/gm, "");
  return /^\s*(?:strict\s+)?(?:di)?graph(?:\s+[^\s{"[]+|\s*"[^"]*")?\s*\{/i.test(start);
}

export function parseDot(text: string, file: string): DotGraph {
  return new DotParser(text, file).graph();
}

class DotParser {
  readonly #next: () => Token;
  readonly #spend: (units: number) => void;
  #token: Token;
  #strict = false;
  #directed = false;
  /** The scopes that are open, from the graph inwards. */
  readonly #open: Scope[] = [];
  readonly #graphs: Entry[] = [];
  readonly #nodes = new Map<string, Entry>();
  readonly #edges = new Map<string | number, DotEdge>();

  constructor(text: string, file: string) {
    this.#next = dotTokens(text, file);
    this.#spend = parsingBudget(file);
    this.#token = this.#next();
  }

  graph(): DotGraph {
    this.#strict = this.#accept("strict");
    this.#directed = this.#accept("digraph");
    if (!this.#directed) this.#expect("graph");
    if (this.#token.isId) this.#id();
    this.#block(this.#newScope());
    this.#accept(";");
    if (this.#token.text !== "")
      throw new InputError("more follows the graph here. Keep one graph in a file.", this.#token.place);
    return { directed: this.#directed, graphs: this.#graphs, nodes: this.#nodes, edges: [...this.#edges.values()] };
  }

  #newScope(): Scope {
    this.#spend(50);
    const [graph, node, edge] = [0, 1, 2].map(() => new Entry(this.#token.place));
    this.#graphs.push(graph);
    return { set: { graph, node, edge }, members: new Set(), subgraphs: new Map() };
  }

  #block(scope: Scope): void {
    checkLimit("nesting", this.#open.push(scope), this.#token.place);
    this.#expect("{");
    while (!this.#accept("}")) if (!this.#accept(";")) this.#statement(scope);
    this.#open.pop();
  }

  #statement(scope: Scope): void {
    const { place } = this.#token;
    const kind = (["graph", "node", "edge"] as const).find((keyword) => this.#accept(keyword));
    const id = kind === undefined && this.#token.isId ? this.#id() : undefined;
    if (kind !== undefined) setAll(scope.set[kind], this.#attributes());
    else if (id !== undefined && this.#accept("=")) setAll(scope.set.graph, [[id, this.#id()]]);
    else {
      const ends = [this.#end(scope, place, id)];
      while (this.#accept(this.#directed ? "->" : "--")) ends.push(this.#end(scope, place));
      const attributes = this.#attributes();
      if (ends.length === 1 && id !== undefined)
        for (const node of ends[0]) setAll(this.#node(node, place), attributes);
      for (const [index, targets] of ends.slice(1).entries()) {
        for (const source of ends[index]) for (const target of targets) this.#edge(source, target, attributes, place);
      }
    }
  }

  /** The nodes of a subgraph, or of a list such as `a, b:east`. Ports only serve to draw. */
  #end(scope: Scope, place: string, first?: string): string[] {
    if (first === undefined && !this.#token.isId) {
      const name = this.#accept("subgraph") && this.#token.isId ? this.#id() : undefined;
      const inner = (name === undefined ? undefined : scope.subgraphs.get(name)) ?? this.#newScope();
      if (name !== undefined) scope.subgraphs.set(name, inner);
      this.#block(inner);
      this.#spend(inner.members.size);
      return [...inner.members];
    }
    const ids: string[] = [];
    do {
      ids.push(ids.length === 0 && first !== undefined ? first : this.#id());
      while (this.#accept(":")) this.#id();
    } while (this.#accept(",") && this.#token.isId);
    for (const id of ids) this.#node(id, place);
    return ids;
  }

  #node(id: string, place: string): Entry {
    if (!this.#nodes.has(id)) checkLimit("nodes", this.#nodes.set(id, this.#defaults("node", place)).size, place);
    for (const { members } of this.#open) members.add(id);
    this.#spend(this.#open.length - 1);
    return this.#nodes.get(id) as Entry;
  }

  /** A statement speaks of an earlier edge with the same ends if the graph is strict, or if both have the same `key`. */
  #edge(source: string, target: string, attributes: readonly [string, string][], place: string): void {
    this.#spend(1 + attributes.length);
    const key = this.#strict ? "" : attributes.findLast(([name]) => name === "key")?.[1];
    const ends = this.#directed ? [source, target] : [source, target].sort();
    const identity = key === undefined ? this.#edges.size : JSON.stringify([...ends, key]);
    const within = () => this.#open.map(({ set }) => set.graph).reverse();
    const edge = this.#edges.get(identity) ?? {
      source,
      target,
      attributes: this.#defaults("edge", place),
      within: within(),
    };
    setAll(edge.attributes, attributes);
    checkLimit("links", this.#edges.set(identity, edge).size, place);
  }

  #defaults(kind: "node" | "edge", place: string): Entry {
    const entry = new Entry(place);
    for (const { set } of this.#open) setAll(entry, set[kind]);
    return entry;
  }

  #attributes(): [string, string][] {
    const pairs: [string, string][] = [];
    while (this.#accept("[")) {
      while (!this.#accept("]")) {
        if (!this.#accept(",") && !this.#accept(";")) pairs.push([this.#id(), this.#accept("=") ? this.#id() : "true"]);
      }
    }
    return pairs;
  }

  #id(): string {
    let id = "";
    do {
      if (!this.#token.isId) throw this.#unexpected();
      id += this.#token.text;
      this.#token = this.#next();
    } while (this.#accept("+"));
    return id;
  }

  #accept(sign: string): boolean {
    if (this.#token.isId || this.#token.text !== sign) return false;
    this.#token = this.#next();
    return true;
  }

  #expect(sign: string): void {
    if (!this.#accept(sign)) throw this.#unexpected();
  }

  #unexpected(): InputError {
    const { text, isId, place } = this.#token;
    if (text === "" && !isId) return invalidDot("the text ends too early. Is the file cut short?", place);
    const cure = /^-[->]$/.test(text) ? " Edges are -- in a graph, and -> in a digraph." : "";
    return invalidDot(`${quoted(text)} is not expected here.${cure}`, place);
  }
}

function setAll(entry: Entry, pairs: Iterable<readonly [string, Value]>): void {
  for (const [key, value] of pairs) {
    // Defaults are copied to every node and edge.
    if (entry.set(key, value).size > 100) {
      throw new InputError("this is past the limit of 100 attributes of one node or edge.", entry.place);
    }
  }
}
