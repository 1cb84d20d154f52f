// The elements that several parts of the report share.
import { type Content, Markup, tag } from "../markup.js";

/** Below this share of its size a picture scrolls instead of shrinking. */
const LEAST_SCALE = 0.62;

/** The screens on which a picture is shown. */
export type Screen = "wide" | "narrow" | "any";

export function widthOf(svg: string): number {
  return Number(/ width="([\d.]+)"/.exec(svg)?.[1]);
}

/** The ids in an SVG are shared with the whole page, so each drawing gets its own. */
export function drawing(svg: string, id: string, screen: Screen): Markup {
  const own = svg.replace(/<[^>]+>/g, (element) => element.replace(/(?<= id="|="url\(#)/g, `${id}-${screen}-`));
  const width = widthOf(svg);
  const style = `--least:${Math.round(LEAST_SCALE * width)}px;--most:${Math.round(1.25 * width)}px;--own:${width}px`;
  return tag("div", { class: `drawing ${screen}`, style }, new Markup(own));
}

export function paragraphs(texts: readonly string[], kind?: "note" | "caveat"): Content {
  return texts.map((text) => tag("p", { class: kind }, text));
}

export function list(items: readonly Content[], kind?: string): Markup {
  return tag(
    "ul",
    { class: kind },
    items.map((item) => tag("li", {}, item)),
  );
}

/** The page's script folds it, and unfolds it for printing. So without scripts nothing is hidden. */
export function folded(summary: Content, content: Content): Markup {
  return tag("details", { open: "" }, tag("summary", {}, summary), content);
}

export function warningList(warnings: readonly string[], heading = "Warnings about the input"): Content {
  return warnings.length > 0 && [tag("h3", {}, heading), list(warnings, "warnings")];
}
