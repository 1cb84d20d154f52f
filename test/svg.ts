// Reads an SVG with a strict XML parser, which throws on a picture that is not well formed.
import { SaxesParser } from "saxes";

export interface SvgElement {
  readonly name: string;
  readonly attributes: Record<string, string>;
  /** With ordinary spaces for no-break ones. */
  text: string;
}

export function elementsOf(svg: string): SvgElement[] {
  const elements: SvgElement[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ name, attributes, text: "" }));
  parser.on("text", (text) => {
    elements[elements.length - 1].text += text.replaceAll("\u00a0", " ").trim();
  });
  parser.write(svg).close();
  return elements;
}

/** Each line of text that is drawn. */
export function textsOf(svg: string): string[] {
  return elementsOf(svg).flatMap(({ name, text }) => (["text", "tspan"].includes(name) && text ? text : []));
}

/** The attributes of the marks that Vega describes as this `role`, such as "point". */
export function marks(svg: string, role: string): Record<string, string>[] {
  return elementsOf(svg).flatMap(({ attributes }) => (attributes["aria-roledescription"] === role ? attributes : []));
}

export function centreOf({ transform }: Record<string, string>): number[] {
  return (transform.match(/-?[\d.]+/g) ?? []).map(Number);
}
