// The width of text, by the font that it will be drawn in. No picture needs a font of the machine's.
import { typefacesIn } from "./fonts/svg-fonts.js";
import { emsOf, type FontStyle, openFont, SANS, type Typeface } from "./fonts/typeface.js";

export const FONT_FAMILY = SANS.family;

export function textWidth(text: string, size: number, style?: FontStyle): number {
  return size * emsOf(text, style);
}

export function widest(texts: Iterable<string>, size: number, style?: FontStyle): number {
  let most = 0;
  for (const text of texts) most = Math.max(most, textWidth(text, size, style));
  return most;
}

/** For the pictures that are made from an SVG with its own fonts alone. */
export function fontWarnings(svg: string, pictures: string, own?: Typeface): string[] {
  const fonts = typefacesIn(svg, own).map((typeface) => openFont({ typeface }));
  const isMissing = (letter: string): boolean =>
    letter > "~" && !fonts.some((font) => font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0));
  const missing = [...new Set(svg)].filter(isMissing).slice(0, 10).join(" ");
  return missing === "" ? [] : [`The font of ${pictures} lacks ${missing}. An SVG has the text whole.`];
}

/** The text, or as much of its start as fits, with an ellipsis. */
export function shortened(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  let [kept, left] = ["", width - textWidth("…", size)];
  for (const letter of text) {
    left -= textWidth(letter, size);
    if (left < 0) break;
    kept += letter;
  }
  return `${kept}…`;
}

/** Lines no wider than `width`, with all of the text. They break at ordinary spaces, and elsewhere only where they must. */
export function wrapped(text: string, size: number, width: number, style?: FontStyle): string[] {
  const fill = (whole: string, [separator, ...finer]: readonly string[]): string[] => {
    const lines: string[] = [];
    for (const part of separator === "" ? whole : whole.split(separator)) {
      const longer = `${lines.at(-1)}${separator}${part}`;
      if (lines.length > 0 && textWidth(longer, size, style) <= width) lines[lines.length - 1] = longer;
      else lines.push(...(finer.length === 0 || textWidth(part, size, style) <= width ? [part] : fill(part, finer)));
    }
    return lines;
  };
  return fill(text.trim().replace(/[ \t\r\n]+/g, " "), [" ", "\u00a0", ""]);
}
