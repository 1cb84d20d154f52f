// The typeface and the sizes of a figure's text.
import { widest, wrapped } from "../font.js";
import { SANS, type Typeface, typefaceInFile, typefaceNamed } from "../fonts/typeface.js";
import type { Study } from "../study.js";
import { TEXT_SIZE } from "../style.js";
import { literal, literals } from "./expressions.js";

/** In pixels of 1/96 inch, of which 11 are 8.25 pt. */
const SIZES = {
  screen: { ...TEXT_SIZE, small: 8.5 },
  print: { title: 12, axis: 11, label: 11, note: 11, small: 11 },
};
type Role = keyof typeof SIZES.print;

const typefaces = new WeakMap<Study, Typeface>();

/** The typeface that `figure.font` names. */
export function typefaceOf(study: Study): Typeface {
  const { request, fontFile } = study;
  if (request?.font === undefined || fontFile === undefined) return typefaceNamed(request?.font ?? "") ?? SANS;
  const typeface = typefaces.get(study) ?? typefaceInFile(fontFile, request.font);
  typefaces.set(study, typeface);
  return typeface;
}

export class Lettering {
  readonly typeface: Typeface;
  readonly size: Readonly<Record<Role, number>>;

  constructor(study: Study) {
    this.typeface = typefaceOf(study);
    this.size = study.request?.size === undefined ? SIZES.screen : SIZES.print;
  }

  widest(texts: Iterable<string>, role: Role): number {
    return widest(texts, this.size[role], { typeface: this.typeface });
  }

  lines(text: string, role: Role, width: number): string[] {
    return wrapped(text, this.size[role], width, { typeface: this.typeface });
  }

  /** A title as Vega takes it: the text, or its lines if it is too wide for one. */
  title(text: string, role: Role, width: number): string | string[] {
    const lines = this.lines(text, role, width);
    return lines.length > 1 ? lines : text;
  }
}

/** A guide's `labelExpr` that shows the lines of `labels` in place of the `names`. */
export function labelExpression(names: readonly string[], labels: readonly (readonly string[])[]): string {
  const shown = labels.map((lines) => (lines.length === 1 ? literal(lines[0]) : literals(lines)));
  return `[${shown.join(", ")}][indexof(${literals(names)}, datum.value)]`;
}
