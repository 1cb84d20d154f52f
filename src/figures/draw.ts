import { join } from "node:path";
import { replaceFiles } from "../formats/atomic.js";
import { sizeFault } from "./capacity.js";
import { type CurrentFigure, currentFigure } from "./current-figure.js";
import { fontWarnings } from "./font.js";
import { typefacesIn, unknownFontWarnings, withEmbeddedFonts } from "./fonts/svg-fonts.js";
import { SANS } from "./fonts/typeface.js";
import { svgToPdf, svgToPng } from "./picture.js";
import { atPrintWidth } from "./print-fit.js";
import { type Rendering, renderSpec } from "./render.js";
import { type PlacedText, textsIn } from "./scene.js";
import { specFile } from "./spec/files.js";
import { typefaceOf } from "./spec/lettering.js";
import type { Study } from "./study.js";

/** Writes `<out>/figures/<name>.vl.json`, unless the user has edited it, and draws it as SVG, PNG and PDF. */
export async function drawStudy(study: Study, out: string): Promise<{ files: string[]; warnings: string[] }> {
  const path = (extension: string): string => join(out, "figures", `${study.name}.${extension}`);
  const fault = tooLargeToDraw(study);
  if (fault !== undefined) {
    // Pictures of earlier results must not pass for these.
    replaceFiles(new Map(["svg", "png", "pdf"].map((extension) => [path(extension), undefined])));
    return { files: [], warnings: [fault] };
  }
  const figure = await currentFigure(study, out);
  const { svg, warnings } = await finishedSvg(figure, study, out);
  const own = typefaceOf(study);
  // The PNG is drawn on another thread while this one writes the PDF.
  const [png, pdf] = await Promise.all([svgToPng(svg, "print", own), svgToPdf(svg, own)]);
  const pictures = new Map<string, string | Uint8Array>([
    [path("svg"), svg],
    [path("png"), png],
    [path("pdf"), pdf],
  ]);
  const specText = `${JSON.stringify(figure.spec, null, 2)}\n`;
  replaceFiles(figure.edited ? pictures : new Map([[path("vl.json"), specText], ...pictures]));
  return { files: [path("vl.json"), ...pictures.keys()], warnings: [...warnings] };
}

/** Counts the points without parsing them, which alone may take much of the memory. */
export function tooLargeToDraw({ csv, request }: Study): string | undefined {
  return sizeFault(csv.summary.replace(/"[^"]*"/g, "").split("\n").length - 2, request);
}

/** The figure as its files have it: at its printed width, and with its fonts, if it asks for either. */
export async function finishedSvg(figure: CurrentFigure, study: Study, out: string): Promise<Rendering> {
  const size = study.request?.size;
  let texts: PlacedText[] = [];
  const drawn = await renderSpec(figure.spec, study, out, (view) => {
    if (size !== undefined) texts = textsIn(view);
    return view.toSVG();
  });
  const sized = size === undefined ? { svg: drawn.svg, warnings: [] } : atPrintWidth(drawn.svg, size, texts);
  const own = typefaceOf(study);
  const isPlain =
    (size ?? study.request?.font) === undefined && typefacesIn(sized.svg, own).every((one) => one === SANS);
  const svg = isPlain ? sized.svg : withEmbeddedFonts(sized.svg, own);
  const warnings = [
    ...figure.warnings,
    ...drawn.warnings,
    ...sized.warnings,
    ...unknownFontWarnings(svg, own).map((warning) => `${specFile(study)}: ${warning}`),
    ...fontWarnings(svg, `figures/${study.name}.png and .pdf`, own),
  ];
  return { svg, warnings };
}
