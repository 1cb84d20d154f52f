// SVG and HTML as strings. Text is escaped unless it is `Markup` already, so a user's words can't become tags.

export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Content = Markup | string | number | false | undefined | readonly Content[];
export type Attributes = Readonly<Record<string, string | number | undefined>>;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const EMPTY_TAGS = new Set(["meta", "input", "link", "rect", "circle", "line", "path"]);

/** XML can't hold control codes or half a surrogate pair, even escaped. */
export function legalXml(text: string): string {
  return text.replace(/[^\t\n\r\u0020-\u007e\u00a0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

function written(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(written).join("");
  return legalXml(String(content)).replace(/[&<>"]/g, (letter) => ENTITIES[letter]);
}

/** An element. Numbers in attributes are coordinates, and are rounded to a hundredth. */
export function tag(name: string, attributes: Attributes = {}, ...content: Content[]): Markup {
  let start = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) start += ` ${key}="${typeof value === "number" ? rounded(value) : written(value)}"`;
  }
  const inner = written(content);
  return new Markup(inner === "" && EMPTY_TAGS.has(name) ? `<${start}/>` : `<${start}>${inner}</${name}>`);
}

export function rounded(coordinate: number): number {
  return Math.round(coordinate * 100) / 100;
}
