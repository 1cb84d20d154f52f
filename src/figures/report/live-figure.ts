// A study's figure for a web page: the SVG that Vega draws, with each mark told which series it belongs to.
import * as vega from "vega";
import { currentFigure } from "../current-figure.js";
import { finishedSvg, tooLargeToDraw } from "../draw.js";
import { withEmbeddedFonts } from "../fonts/svg-fonts.js";
import { type Content, type Markup, tag } from "../markup.js";
import { renderSpec } from "../render.js";
import { marksIn, type SceneNode } from "../scene.js";
import type { Spec } from "../spec/expressions.js";
import { typefaceOf } from "../spec/lettering.js";
import { figureOf } from "../spec/spec.js";
import type { Study } from "../study.js";
import { pictureDownloads } from "./downloads.js";
import { drawing, paragraphs, widthOf } from "./elements.js";

interface SvgWriter {
  attr(scene: unknown, item: SceneNode, attributes: unknown, tag?: string): Record<string, unknown>;
}

const seriesNumbers = new WeakMap<SceneNode, number>();

// Vega has no way to put an attribute of one's own on a mark, so its writer is taught one.
const { renderModule, SVGStringRenderer } = vega as unknown as {
  renderModule(name: string, module?: object): object;
  SVGStringRenderer: new () => SvgWriter;
};
class TaggingWriter extends SVGStringRenderer {
  override attr(scene: unknown, item: SceneNode, attributes: unknown, name?: string): Record<string, unknown> {
    return { ...super.attr(scene, item, attributes, name), "data-series": seriesNumbers.get(item) };
  }
}
renderModule("svg", { ...renderModule("svg"), headless: TaggingWriter });

/** A figure wider than this is too small to read on a phone, and is drawn again with its panels stacked. */
const PHONE_WIDTH = 480;

export interface LiveFigure {
  readonly figure: Content;
  readonly warnings: readonly string[];
  /** Whether it is drawn from a spec that the user has edited. */
  readonly edited: boolean;
}

export async function liveFigure(study: Study, out: string, id: string): Promise<LiveFigure> {
  const fault = tooLargeToDraw(study);
  if (fault !== undefined) {
    return { figure: paragraphs(["The figure is too large to draw."], "note"), warnings: [fault], edited: false };
  }
  const current = await currentFigure(study, out);
  const file = await finishedSvg(current, study, out);
  const ours = !current.edited && study.request?.vega_lite === undefined;
  const series: string[] = [];
  const draw = async (spec: Spec): Promise<string> => {
    const { svg } = await renderSpec(spec, study, out, (view) => {
      numberSeries(view, colourField(spec), series);
      return view.toSVG();
    });
    return !ours && file.svg.includes("<style>") ? withEmbeddedFonts(svg, typefaceOf(study)) : svg;
  };
  // The page has its own width and font, and sets the title and the caption as text that flows.
  const forScreen = (columns = study.request?.columns): Spec => {
    const request = { ...study.request, size: undefined, font: undefined, columns };
    return { ...figureOf({ ...study, request }).spec, title: undefined };
  };
  const spec = ours ? forScreen() : current.spec;
  const wide = await draw(spec);
  const stacked = ours && widthOf(wide) > PHONE_WIDTH ? await draw(forScreen(1)) : wide;
  const drawings =
    widthOf(stacked) < widthOf(wide)
      ? [drawing(wide, id, "wide"), drawing(stacked, id, "narrow")]
      : [drawing(wide, id, "any")];
  const caption = ours ? (spec.usermeta as { caption: string[] }).caption : [];
  const figure = tag(
    "figure",
    {},
    drawings,
    series.length > 1 && switches(series),
    caption.length > 0 && tag("figcaption", {}, paragraphs(caption)),
  );
  const downloads = await pictureDownloads(study.name, file.svg, typefaceOf(study));
  return { figure: [figure, downloads], warnings: file.warnings, edited: current.edited };
}

/** A series is a value of the field that sets the colour, unless that is a number on a continuous scale. */
function colourField(spec: Spec): string | undefined {
  let field: string | undefined;
  JSON.stringify(spec, (key, value) => {
    const discrete = typeof value?.field === "string" && value.type !== "quantitative";
    if (discrete && ["color", "fill", "stroke"].includes(key)) field ??= value.field;
    return value;
  });
  return field;
}

/** Adds to `names` the series that it lacks, in the legend's order, and numbers every mark and legend entry. */
function numberSeries(view: vega.View, field: string | undefined, names: string[]): void {
  if (field === undefined) return;
  const marks = marksIn(view).map(({ mark }) => mark);
  const drawn = marks.filter(({ role }) => role === "mark").flatMap(({ items = [] }) => items);
  const entries = marks
    .filter(({ role }) => /^legend-(label|symbol)$/.test(role ?? ""))
    .flatMap(({ items = [] }) => items);
  const present = new Set(drawn.flatMap(({ datum }) => (datum?.[field] === undefined ? [] : String(datum[field]))));
  const number = (item: SceneNode, value: unknown): void => {
    if (!present.has(String(value))) return;
    if (!names.includes(String(value))) names.push(String(value));
    seriesNumbers.set(item, names.indexOf(String(value)));
  };
  for (const entry of entries) number(entry, entry.datum?.value);
  for (const item of drawn) number(item, item.datum?.[field]);
}

function switches(series: readonly string[]): Markup {
  const boxes = series.map((name, number) =>
    tag("label", {}, tag("input", { type: "checkbox", checked: "", autocomplete: "off", value: number }), name),
  );
  return tag("div", { class: "switches", role: "group", "aria-label": "Series to show" }, boxes);
}
