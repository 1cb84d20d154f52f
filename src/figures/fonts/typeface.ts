// The fonts that pictures are measured and drawn with: three packaged families, and a file of the user's.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create, type Font } from "fontkit";
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { readFileBytes } from "../../formats/text-file.js";

export interface FontStyle {
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** By default, DejaVu Sans. */
  readonly typeface?: Typeface;
}

export interface Typeface {
  readonly name: string;
  /** The value of `font-family`, with what a viewer falls back on. */
  readonly family: string;
  file(style: FontStyle): string;
}

function packaged(name: string, slant: string, fallbacks: string): Typeface {
  const file = ({ bold, italic }: FontStyle): string => {
    const style = `${bold ? "Bold" : ""}${italic ? slant : ""}`;
    const path = `dejavu-fonts-ttf/ttf/${name.replaceAll(" ", "")}${style && `-${style}`}.ttf`;
    return createRequire(import.meta.url).resolve(path);
  };
  return { name, family: `${name}, ${fallbacks}`, file };
}

/** Verdana's letters are as wide as these. */
export const SANS = packaged("DejaVu Sans", "Oblique", "Verdana, sans-serif");
const SERIF = packaged("DejaVu Serif", "Italic", "serif");
const MONO = packaged("DejaVu Sans Mono", "Oblique", "monospace");
const GENERIC = new Map(Object.entries({ "sans-serif": SANS, serif: SERIF, monospace: MONO }));

export function namesIn(family: string): string[] {
  return family.split(",").map((name) => name.trim().replace(/^['"]|['"]$/g, ""));
}

/** The packaged typeface, or the user's `own`, that has this name. */
export function typefaceNamed(name: string, own?: Typeface): Typeface | undefined {
  const key = name.toLowerCase();
  return [own, ...GENERIC.values()].find((one) => one?.name.toLowerCase() === key) ?? GENERIC.get(key);
}

/** The first typeface of a `font-family` that there is. */
export function typefaceFor(family: string, own?: Typeface): Typeface {
  if (family === SANS.family) return SANS;
  return namesIn(family).flatMap((name) => typefaceNamed(name, own) ?? [])[0] ?? SANS;
}

const opened = new WeakMap<Typeface, Map<string, Font>>();

export function openFont({ typeface = SANS, ...style }: FontStyle = {}): Font {
  const fonts = opened.get(typeface) ?? new Map<string, Font>();
  const key = `${Boolean(style.bold)} ${Boolean(style.italic)}`;
  const font = fonts.get(key) ?? firstFont(readFileSync(typeface.file(style)));
  opened.set(typeface, fonts.set(key, font));
  return font;
}

/** The width of a text, in sizes of its font. Kerning only draws letters closer. A letter that the typeface lacks is set in DejaVu Sans. */
export function emsOf(text: string, style: FontStyle = {}): number {
  const asked = openFont(style);
  let ems = 0;
  for (const letter of text) {
    const code = letter.codePointAt(0) ?? 0;
    const font = !style.typeface || asked.hasGlyphForCodePoint(code) ? asked : openFont({ ...style, typeface: SANS });
    ems += font.glyphForCodePoint(code).advanceWidth / font.unitsPerEm;
  }
  return ems;
}

function firstFont(bytes: Buffer): Font {
  const font = create(bytes);
  return "fonts" in font ? font.fonts[0] : font;
}

/** The first four bytes of TrueType, of Apple's TrueType, of OpenType with PostScript outlines, and of a collection. */
const SIGNATURES = ["\0\x01\0\0", "true", "OTTO", "ttcf"];

/** The one face in a user's file serves for bold and italic too. */
export function typefaceInFile(path: string, shownAs: string, place?: string): Typeface {
  const { bytes } = readFileBytes(path, shownAs);
  const stated = SIGNATURES.includes(bytes.toString("latin1", 0, 4)) ? familyIn(bytes) : undefined;
  if (stated === undefined) {
    throw new InputError(`${quoted(shownAs)} is no font that can be read. Give a .ttf, .otf or .ttc file.`, place);
  }
  const name = stated.replace(/[^\p{L}\p{N} _.-]/gu, "").trim() || "Figure font";
  return { name, family: `'${name}', sans-serif`, file: () => path };
}

/** Undefined if the font is damaged. */
function familyIn(bytes: Buffer): string | undefined {
  try {
    const font = firstFont(bytes);
    const { advanceWidth, path } = font.glyphForCodePoint(0x30);
    const whole = Number.isFinite(advanceWidth / font.unitsPerEm) && path !== undefined;
    return whole ? (font.getName("preferredFamily") ?? font.familyName ?? "") : undefined;
  } catch {
    return undefined;
  }
}
