// The fonts that the text of an SVG asks for.
import { readFileSync } from "node:fs";
import { quoted } from "../../base/names.js";
import { rounded } from "../markup.js";
import {
  emsOf,
  type FontStyle,
  namesIn,
  openFont,
  SANS,
  type Typeface,
  typefaceFor,
  typefaceNamed,
} from "./typeface.js";
import { woffWith } from "./woff.js";

/** An attribute, and not the same letters in a text. */
const FAMILY = /(?<= font-family=")[^"<>]*(?="[^<>]*>)/g;

function familiesIn(svg: string): string[] {
  return [...new Set(svg.match(FAMILY))];
}

/** At least one. */
export function typefacesIn(svg: string, own?: Typeface): Typeface[] {
  const used = new Set(familiesIn(svg).map((family) => typefaceFor(family, own)));
  return used.size === 0 ? [SANS] : [...used];
}

/** Gives each `font-family` the one name by which a renderer finds its file. */
export function withSettledFamilies(svg: string, own?: Typeface): string {
  return svg.replace(FAMILY, (family) => `'${typefaceFor(family, own).name}'`);
}

/** The fonts that the SVG asks for first, and that are neither packaged nor the user's `own`. */
export function unknownFontWarnings(svg: string, own?: Typeface): string[] {
  return familiesIn(svg).flatMap((family) => {
    const [wanted] = namesIn(family);
    if (typefaceNamed(wanted, own) !== undefined) return [];
    const cure = "Name its file under figure.font in the experiment, or write serif, sans-serif or monospace.";
    return `flexsweep has no font ${quoted(wanted)}, so it draws ${typefaceFor(family, own).name} instead. ${cure}`;
  });
}

interface Face extends FontStyle {
  readonly typeface: Typeface;
  readonly codePoints: Set<number>;
}

/** Makes the SVG look the same on every machine. A letter that its font lacks is set in DejaVu Sans. */
export function withEmbeddedFonts(svg: string, own?: Typeface): string {
  const faces = new Map<string, Face>();
  const faceOf = (typeface: Typeface, element: string): Face => {
    const bold = /font-weight="(bold|[6-9]00)/.test(element);
    const italic = /font-style="(italic|oblique)/.test(element);
    const key = `${typeface.family} ${bold} ${italic}`;
    const face = faces.get(key) ?? { typeface, bold, italic, codePoints: new Set() };
    faces.set(key, face);
    return face;
  };
  const lettered = svg.replace(/(<text[^>]*>)(.*?)(?=<\/text>)/gs, (_, element: string, content: string) => {
    const asked = faceOf(typefaceFor(familiesIn(element)[0] ?? "", own), element);
    const set = (line: string): string => {
      const runs: Run[] = [];
      for (const [written] of line.matchAll(/&\w+;|./gsu)) {
        const letter = ENTITIES[written] ?? written;
        const code = letter.codePointAt(0) as number;
        const fitting = openFont(asked).hasGlyphForCodePoint(code) ? asked : faceOf(SANS, element);
        const face = letter === " " ? (runs.at(-1)?.face ?? fitting) : fitting;
        if (face !== runs.at(-1)?.face) runs.push({ face, written: "", ems: 0 });
        runs[runs.length - 1].written += written;
        runs[runs.length - 1].ems += emsOf(letter, face);
        face.codePoints.add(code);
      }
      return runs.every(({ face }) => face === asked) ? line : placedRuns(runs, element);
    };
    return element + content.replace(/<[^>]+>|[^<]+/g, (part) => (part[0] === "<" ? part : set(part)));
  });
  const rules = [...faces.values()].filter(({ codePoints }) => codePoints.size > 0).map(fontFace);
  return lettered.replace(/<svg[^>]*>/, (root) => `${root}<style>${rules.join("")}</style>`);
}

/** Letters of one line that are set in one face. */
interface Run {
  readonly face: Face;
  written: string;
  ems: number;
}

/** Each run has a position of its own. Without it, the PNG's renderer would set the whole line in the second font. */
function placedRuns(runs: readonly Run[], element: string): string {
  const size = Number(/font-size="([\d.]+)/.exec(element)?.[1]);
  const anchor = /text-anchor="middle"/.test(element) ? 0.5 : /text-anchor="end"/.test(element) ? 1 : 0;
  let start = -anchor * runs.reduce((sum, { ems }) => sum + ems, 0);
  const spans = runs.map(({ face, written, ems }) => {
    start += ems;
    const x = rounded(size * (start - (1 - anchor) * ems));
    return `<tspan x="${x}" font-family="${face.typeface.family}">${written}</tspan>`;
  });
  return spans.join("");
}

const ENTITIES: Readonly<Record<string, string>> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };

/** With its range stated, the font joins those of the same name that other pictures on a page bring. */
function fontFace(face: Face): string {
  const font = openFont(face);
  const codes = [...face.codePoints].filter((code) => font.hasGlyphForCodePoint(code)).sort((a, b) => a - b);
  if (codes.length === 0) return "";
  const glyphs = codes.map((code) => font.glyphForCodePoint(code).id);
  const woff = woffWith(readFileSync(face.typeface.file(face)), glyphs);
  const descriptors = [
    `font-family:'${face.typeface.name}'`,
    `font-weight:${face.bold ? "bold" : "normal"}`,
    `font-style:${face.italic ? "italic" : "normal"}`,
    `unicode-range:${codes.map((code) => `U+${code.toString(16)}`).join(",")}`,
    `src:url(data:font/woff;base64,${woff.toString("base64")})`,
  ];
  return `@font-face{${descriptors.join(";")}}`;
}
