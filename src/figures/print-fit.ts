// A figure with `figure.size`: its panels take what their axes leave of the width.
import { quoted } from "../base/names.js";
import { rounded } from "./markup.js";
import { sizeOf } from "./picture.js";
import { printWidth } from "./print-width.js";
import { renderSpec } from "./render.js";
import type { PlacedText } from "./scene.js";
import { type Figure, figureOf } from "./spec/spec.js";
import type { Study } from "./study.js";

/** Narrower panels have other ticks, and so other labels. */
const MOST_TRIALS = 6;
const LEAST_POINTS = 8;
const POINTS_PER_PIXEL = 0.75;

/** The experiment's own figure, no wider than its `figure.size` if that can be done. */
export async function fittedFigure(study: Study, out: string): Promise<Figure> {
  let figure = figureOf(study);
  if (study.request?.size === undefined) return figure;
  const width = Math.floor(printWidth(study.request.size));
  for (let [trial, narrowing] = [0, 0]; trial < MOST_TRIALS; trial++) {
    const excess = sizeOf((await renderSpec(figure.spec, study, out)).svg).width - width;
    if (excess <= 0) break;
    narrowing += excess;
    figure = figureOf(study, narrowing);
  }
  return figure;
}

/** Gives the SVG exactly the width of `size`. What is left over is margin, and a figure that is too wide shrinks. */
export function atPrintWidth(
  svg: string,
  size: string,
  texts: readonly PlacedText[],
): { svg: string; warnings: string[] } {
  const width = printWidth(size);
  const drawn = sizeOf(svg);
  const box = Math.max(width, drawn.width);
  const scale = width / box;
  const root = `width="${width}" height="${rounded(scale * drawn.height)}" viewBox="0 0 ${box} ${drawn.height}"`;
  const sized = svg.replace(/width="[^"]*" height="[^"]*" viewBox="[^"]*"(><rect width="[^"]*")?/, (_, background) =>
    background ? `${root}><rect width="${box}"` : root,
  );
  const least = POINTS_PER_PIXEL * scale * texts.reduce((size, text) => Math.min(size, text.size), Infinity);
  const overlap = firstOverlap(texts);
  const faults = [
    ...(least < LEAST_POINTS ? [`has text of only ${Math.floor(10 * least) / 10} pt`] : []),
    ...(overlap ? [`has labels that overlap, such as ${overlap.map(({ text }) => quoted(text)).join(" and ")}`] : []),
  ];
  const cure = "Give it a larger size, shorter labels or less to show.";
  return { svg: sized, warnings: faults.map((fault) => `at the size ${size}, the figure ${fault}. ${cure}`) };
}

/** A box is as high as its font, of which letters leave this much empty. */
const SLACK = 1.5;

/** Signs stand by their markers, which may coincide. Slanted labels have boxes that overlap where they don't. */
function firstOverlap(all: readonly PlacedText[]): [PlacedText, PlacedText] | undefined {
  const texts = all.filter(({ text, angle }) => /[\p{L}\p{N}]/u.test(text) && angle % 90 === 0);
  texts.sort((a, b) => a.left - b.left);
  for (const [index, one] of texts.entries()) {
    for (let next = index + 1; next < texts.length && texts[next].left < one.right - SLACK; next++) {
      const other = texts[next];
      if (Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) > SLACK) return [one, other];
    }
  }
  return undefined;
}
