// Vega-Lite to SVG, with no browser and no network.
import { join, relative } from "node:path";
import * as vega from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import { InputError } from "../base/errors.js";
import { quoted } from "../base/names.js";
import { readTextFile } from "../formats/text-file.js";
import { specFault } from "./custom-spec/faults.js";
import { unknownFields } from "./custom-spec/fields.js";
import { textWidth } from "./font.js";
import { type Typeface, typefaceFor } from "./fonts/typeface.js";
import { legalXml, rounded } from "./markup.js";
import type { Spec } from "./spec/expressions.js";
import { dataPath, RESULTS_FILES, specFile } from "./spec/files.js";
import { typefaceOf } from "./spec/lettering.js";
import type { Study } from "./study.js";

interface TextItem {
  readonly font?: string;
  readonly fontSize?: number;
  readonly fontWeight?: string | number;
  readonly limit?: number;
}

/** The typeface of the study that is being drawn. */
let ownTypeface: Typeface | undefined;

// Without a canvas Vega guesses the width of text, and then clips it or leaves gaps.
(vega as unknown as { textMetrics: { width(item: TextItem, text: unknown): number } }).textMetrics.width = (
  item,
  text,
) => {
  const bold = item.fontWeight === "bold" || Number(item.fontWeight) >= 600;
  const width = textWidth(String(text ?? "").trim(), item.fontSize ?? 11, {
    bold,
    typeface: typefaceFor(item.font ?? "", ownTypeface),
  });
  return item.limit ? Math.min(width, item.limit) : width;
};

export interface Rendering {
  readonly svg: string;
  readonly warnings: readonly string[];
}

/** Draws a spec that lies in `<out>/figures`. `write` turns the finished view into SVG. */
export async function renderSpec(
  spec: Spec,
  study: Study,
  out: string,
  write: (view: vega.View) => Promise<string> = (view) => view.toSVG(),
): Promise<Rendering> {
  const faults: unknown[] = [];
  const warnings = new Set<string>();
  const logger = vega.logger(vega.Warn, undefined, (_method, level, [first]) => {
    if (level === "ERROR") faults.push(first);
    // A scale has no extent when no point has a value, which the figure itself says.
    else if (!String(first).startsWith("Infinite extent")) warnings.add(`${specFile(study)}: ${first}`);
  });
  const loaded = new Map<string, string>();
  ownTypeface = typefaceOf(study);
  let view: vega.View | undefined;
  try {
    const runtime = vega.parse(compile(spec as unknown as TopLevelSpec, { logger }).spec);
    view = new vega.View(runtime, { renderer: "none", logger, loader: localLoader(study, out, loaded, faults) });
    await view.runAsync();
    if (faults.length > 0) throw faults[0];
    for (const fault of unknownFields(spec, loaded)) warnings.add(`${specFile(study)}: ${fault}`);
    return { svg: tidied(await write(view)), warnings: [...warnings] };
  } catch (fault) {
    const reason =
      specFault(spec)?.message ?? (fault instanceof Error ? fault.message : String(fault)).split("\n")[0].slice(0, 300);
    const cure =
      "Mend the spec; or, if you have edited this file, delete it to go back to the experiment's own figure.";
    throw new InputError(`this figure can't be drawn: ${reason}\n${cure}`, specFile(study));
  } finally {
    view?.finalize();
  }
}

/** Notes what it has `loaded`, and its `faults`: Vega would only log a file that it can't load. */
function localLoader(study: Study, out: string, loaded: Map<string, string>, faults: unknown[]): vega.Loader {
  const read = (url: string): string => {
    const path = dataPath(url, out);
    if (path === undefined) {
      throw new Error(`it may read only local files in the output folder, not ${quoted(url)}.`);
    }
    const own = RESULTS_FILES.find((file) => relative(out, path) === join("results", study.name, `${file}.csv`));
    return (own && study.csv[own]) ?? readTextFile(path, url).text;
  };
  const load = async (url: string): Promise<string> => {
    try {
      const text = read(url);
      loaded.set(url, text);
      return text;
    } catch (fault) {
      faults.push(fault);
      return "";
    }
  };
  const refuse = (): Promise<never> => Promise.reject(new Error("A figure holds no links or images."));
  return { load, file: load, http: refuse, sanitize: refuse };
}

/** Rounds coordinates, and numbers the ids from zero whatever was drawn before, so the bytes always repeat. */
function tidied(svg: string): string {
  const ids = new Map<string, string>();
  const renumber = (id: string): string => ids.get(id) ?? ids.set(id, `def${ids.size}`).get(id) ?? id;
  const tidyTag = (tag: string): string =>
    tag
      .replace(/ (?:d|transform|x2|y2)="[^"]*"/g, (attribute) =>
        attribute.replace(/\d*\.\d{3,}(?:e-\d+)?/g, (number) => String(rounded(Number(number)))),
      )
      .replace(/(?<= id="|="url\(#)(?:p_)?(?:gradient_|clip)\d+/g, renumber);
  const drawn = svg.replace(
    /<path class="(?:background|foreground)" aria-hidden="true" d="[^"]*"(?: pointer-events="none")?(?: display="none")?\/>/g,
    "",
  );
  return `${legalXml(drawn.replace(/<[^>]+>/g, tidyTag))}\n`;
}
