import { type DotGraph, parseDot } from "../syntax/dot.js";
import { type Entry, textOf, type Value } from "../syntax/entry.js";
import { parseGml } from "../syntax/gml.js";
import { parseJson } from "../syntax/json.js";
import { parseXml, type Vocabulary } from "../syntax/xml.js";
import type { Headings } from "./column-names.js";
import { type Column, type Heading, matchHeading } from "./headings.js";
import type { Remarks } from "./remarks.js";
import type { Role } from "./role.js";
import type { TableSource } from "./table-text.js";
import { openTableText, type TableText } from "./table-text.js";

export interface Field extends Heading {
  readonly key: string;
  readonly text: string;
}

/** A file's text, which several formats may look at before one reads it. Whatever is parsed through it is tracked. */
export class Source implements TableSource {
  readonly syntax: "XML" | "JSON" | "text";
  within = "";
  #json: Value | undefined;
  #tableText: TableText | undefined;
  readonly #headings = new Map<Column, Map<string, Heading | undefined>>();

  constructor(
    readonly text: string,
    readonly file: string,
    readonly remarks: Remarks,
    readonly role: Role,
    readonly columns: Headings = {},
    readonly separator?: string,
  ) {
    const start = separator === undefined ? text.slice(0, 4096).replace(/^\s*(?:(?:\/\/|```).*\s+)*/, "") : "";
    if (/^<(?:[?!]|[\w:.-]+(?:\s+[\w:.-]+\s*=|\s*\/?>\s*<))/.test(start)) this.syntax = "XML";
    else this.syntax = /^(?:\{|\[\s*(?:[{"\]]|\[\s*(?:[[{"\]]|$)|$))/.test(start) ? "JSON" : "text";
  }

  get json(): Value {
    this.#json ??= this.remarks.track(parseJson(this.text, this.file));
    return this.#json;
  }

  get tableText(): TableText {
    this.#tableText ??= openTableText(this);
    return this.#tableText;
  }

  xml(vocabulary: Vocabulary): Entry {
    return this.remarks.track(parseXml(this.text, this.file, vocabulary));
  }

  gml(): Entry {
    return this.remarks.track(parseGml(this.text, this.file));
  }

  dot(): DotGraph {
    const graph = parseDot(this.text, this.file);
    this.remarks.track([...graph.graphs], "the graph");
    this.remarks.track([...graph.nodes.values()], "nodes");
    this.remarks.track(
      graph.edges.map(({ attributes }) => attributes),
      "edges",
    );
    return graph;
  }

  /** Whether this is XML with such an element, under any namespace prefix. */
  hasElement(name: string): boolean {
    return this.syntax === "XML" && new RegExp(`<(?:\\w+:)?${name}[\\s/>]`).test(this.text);
  }

  /** The same file with only a part of its text. Put empty lines in place of the rest, so that places stay true. */
  withText(text: string): Source {
    return new Source(text, this.file, this.remarks, this.role, this.columns, this.separator);
  }

  /** The keys of an entry that could be a column, by the same headings as in a table, with the likeliest first. */
  fields(entry: Entry, column: Column): Field[] {
    const known = this.#headings.get(column) ?? new Map<string, Heading | undefined>();
    this.#headings.set(column, known);
    const fields: Field[] = [];
    for (const [key, value] of entry) {
      if (!known.has(key)) known.set(key, matchHeading(key, column, this.columns));
      const heading = known.get(key);
      const text = heading && textOf(value);
      if (heading !== undefined && text !== undefined) fields.push({ ...heading, key, text });
    }
    return fields.sort((a, b) => a.rank - b.rank || Number(b.key === column.name) - Number(a.key === column.name));
  }

  /** The likeliest of them, which then counts as used. */
  field(entry: Entry, column: Column): Field | undefined {
    const field = this.fields(entry, column).at(0);
    return field && this.use(entry, field);
  }

  use(entry: Entry, field: Field): Field {
    entry.get(field.key);
    if (field.namedAs !== undefined) this.remarks.columnsFound.add(field.namedAs);
    return field;
  }
}
