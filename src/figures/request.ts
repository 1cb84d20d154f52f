// The `figure:` key of an experiment.
import { InputError } from "../base/errors.js";
import { didYouMean, quoted } from "../base/names.js";
import { dictionaryKind, type FieldValues, isMapping, listKind, mappingKind } from "../base/schema/collections.js";
import { type Kind, kindOf } from "../base/schema/kind.js";
import { choiceKind, numberKind, SWITCH, TEXT } from "../base/schema/scalars.js";
import { METRIC_NAMES } from "../network/metrics.js";
import { PRINT_SIZE } from "./print-width.js";

/** Any text. An empty title leaves its axis without one. */
const WORDS: Kind<string> = {
  ...TEXT,
  read: (raw, name, origin) => (typeof raw === "string" ? raw : TEXT.read(raw, name, origin)),
};
const NAME_LIST = listKind(TEXT, "a name");
const NAMES: Kind<string | string[]> = {
  allowed: NAME_LIST.allowed,
  schema: NAME_LIST.schema,
  read: (raw, name, origin) => (Array.isArray(raw) ? NAME_LIST : TEXT).read(raw, name, origin),
};
const PIXELS = numberKind({ min: 80, max: 2000 });

const KEYS = {
  x: { kind: TEXT, help: "The swept parameter on the horizontal axis." },
  y: {
    kind: NAMES,
    help: "A metric or a list of metrics, such as cost or spectrum_ghz; or a second swept parameter, for a heat map.",
  },
  colour: {
    kind: NAMES,
    help: 'The swept parameters that tell lines apart, or "metric" for several metrics on one axis. For a heat map, its metric.',
  },
  panels: { kind: NAMES, help: "The swept parameters that get a panel for each value." },
  show: {
    kind: choiceKind(["value", "saving", "extra", "value and saving", "value and extra"]),
    help: "The metric itself; what is saved or paid extra, in % of the baseline; or both, side by side.",
  },
  x_scale: {
    kind: choiceKind(["linear", "log", "category"]),
    help: "By default, what suits the values. category gives bars.",
  },
  y_scale: { kind: choiceKind(["linear", "log"]), help: "The scale of the vertical axis." },
  zero: { kind: SWITCH, help: "Whether the vertical axis of a line chart includes zero. It does by default." },
  labels: { kind: dictionaryKind(WORDS, "label"), help: "Your own names for parameters, metrics and swept values." },
  y_title: { kind: WORDS, help: "The title of the metric's axis or colour scale, with its unit." },
  heading: {
    kind: SWITCH,
    help: "false leaves out the title and the notes under it, for a journal that sets its own caption.",
  },
  size: {
    kind: PRINT_SIZE,
    help: "The whole figure's width in print: column (252 pt), page (516 pt), or a width such as 120 mm.",
  },
  font: { kind: TEXT, help: "serif, sans-serif, monospace, or a .ttf, .otf or .ttc file." },
  columns: { kind: numberKind({ min: 1, max: 12, whole: true }), help: "Panels in a row." },
  width: { kind: PIXELS, help: "The width of a panel, in pixels of 1/96 inch." },
  height: { kind: PIXELS, help: "The height of a panel, in pixels of 1/96 inch." },
  vega_lite: {
    kind: kindOf<Record<string, unknown>>("a Vega-Lite spec, written as a mapping", isMapping, { type: "object" }),
    help: "A custom Vega-Lite spec, in place of the other keys. Its data is summary.csv unless it names another.",
  },
};

export const FIGURE = mappingKind(KEYS, "figure key");
export type FigureRequest = FieldValues<typeof KEYS>;

type PlaceOf = (path: (string | number)[]) => string;

export function listed(value: string | readonly string[] | undefined): readonly string[] {
  return typeof value === "string" ? [value] : (value ?? []);
}

interface Experiment {
  /** With what the file sweeps and a flag has fixed: the figure adapts to that. */
  readonly swept: readonly string[];
  readonly hasBaseline: boolean;
  readonly metrics?: readonly string[];
  /** The values of the swept parameters, as the CSV has them. */
  readonly values?: readonly string[];
}

/** Refuses a request that the experiment can't serve. Paths given to `placeOf` start inside `figure:`. */
export function checkFigureRequest(request: FigureRequest, study: Experiment, placeOf: PlaceOf): void {
  if (request.vega_lite !== undefined) {
    checkCustomKeys(request, request.vega_lite, placeOf);
    return;
  }
  if (request.size !== undefined && request.width !== undefined) {
    throw new InputError(
      "size sets the width of the whole figure, so a panel's width can't be set too.",
      placeOf(["width"]),
    );
  }
  const { metrics = METRIC_NAMES, values = [] } = study;
  const heatMap = typeof request.y === "string" && study.swept.includes(request.y);
  const allowed = {
    x: study.swept,
    y: Array.isArray(request.y) ? metrics : [...metrics, ...study.swept],
    colour: heatMap ? metrics : [...study.swept, "metric"],
    panels: [...study.swept, "metric"],
  };
  const used = new Set<string>();
  for (const key of ["x", "y", "colour", "panels"] as const) {
    for (const name of listed(request[key])) {
      checkName(name, allowed[key], key, placeOf([key]));
      if (used.has(name)) throw new InputError(`the figure uses ${quoted(name)} twice.`, placeOf([key]));
      used.add(name);
    }
  }
  for (const name of Object.keys(request.labels ?? {})) {
    checkName(
      name,
      [...new Set([...metrics, ...study.swept, ...values, ...values.map(withoutFolders)])],
      "labels",
      placeOf(["labels", name]),
    );
  }
  if ((request.show ?? "value") !== "value" && !study.hasBaseline) {
    throw new InputError(
      `show: ${request.show} needs a baseline to compare with, such as baseline: { design: SMF/SLR }.`,
      placeOf(["show"]),
    );
  }
}

function checkName(name: string, allowed: readonly string[], key: string, place: string): void {
  if (allowed.includes(name)) return;
  const some = `${allowed.slice(0, 30).join(", ")}${allowed.length > 30 ? " and others" : ""}`;
  const choice = allowed.length > 0 ? `It takes ${some}.` : "It takes a swept parameter, and none is.";
  const hint = /^(saving|extra)/.test(name) ? " For a saving, set show: saving." : didYouMean(name, allowed);
  throw new InputError(`the figure's ${key} can't be ${quoted(name)}.${hint}\n${choice}`, place);
}

const VIEW_KEYS = ["mark", "layer", "facet", "repeat", "concat", "hconcat", "vconcat"];

function checkCustomKeys(request: FigureRequest, spec: Record<string, unknown>, placeOf: PlaceOf): void {
  const other = Object.keys(request).find((key) => key !== "vega_lite" && key !== "font");
  if (other !== undefined) {
    throw new InputError(`vega_lite is the whole figure, so ${other} can't stand beside it.`, placeOf([other]));
  }
  if (!VIEW_KEYS.some((key) => key in spec)) {
    throw new InputError(`a Vega-Lite spec needs one of ${VIEW_KEYS.join(", ")}.`, placeOf(["vega_lite"]));
  }
  JSON.stringify(spec, (key, value) => {
    if (key === "url" && typeof value === "string" && isRemote(value)) {
      throw new InputError(`a figure reads only local files, not ${quoted(value)}.`, placeOf(["vega_lite"]));
    }
    return value;
  });
}

/** `figure.font` names a packaged family, or else a file. */
export function fontFileIn({ font }: FigureRequest = {}): string | undefined {
  return font === undefined || /^(serif|sans-serif|monospace)$/i.test(font) ? undefined : font;
}

export function isRemote(url: string): boolean {
  return /^\s*([a-z][a-z0-9+.-]*:|[/\\]{2})/i.test(url);
}

/** A file can be labelled by its name alone: `zr.csv` for `vendors/zr.csv`. Other values stay as they are. */
export function withoutFolders(value: string): string {
  return /\/([^/]+\.[a-z][a-z\d]*)$/i.exec(value)?.[1] ?? value;
}
