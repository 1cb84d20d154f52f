// What an experiment's figure needs besides the results, checked before anything is solved.
import { basename, isAbsolute, resolve } from "node:path";
import { InputError } from "../../base/errors.js";
import { didYouMean, quoted } from "../../base/names.js";
import type { Origin } from "../../base/schema/kind.js";
import { sizeFault } from "../../figures/capacity.js";
import { type FigureRequest, fontFileIn } from "../../figures/request.js";
import { isFileAt } from "../paths.js";

interface WithFigure {
  readonly figure?: FigureRequest;
  readonly origin: Origin;
}

/** The file that `figure.font` names, if it names one. `file` is its label, which is no absolute path. */
export function fontInput({
  figure,
  origin,
}: WithFigure): { parameter: "figure"; file: string; path: string } | undefined {
  const typed = fontFileIn(figure);
  if (typed === undefined) return undefined;
  return {
    parameter: "figure",
    file: isAbsolute(typed) ? basename(typed) : typed,
    path: resolve(origin.folder, typed),
  };
}

/** Refuses a font that can't be read, and warns of a figure that is too large to draw. */
export async function checkDrawing(experiment: WithFigure, points: number): Promise<string[]> {
  const font = fontInput(experiment);
  if (font !== undefined) {
    const place = experiment.origin.place("figure", "font") ?? "figure.font";
    if (!isFileAt(font.path)) {
      const hint = didYouMean(font.file, ["serif", "sans-serif", "monospace"]);
      const takes = "font takes serif, sans-serif, monospace, or the path of a .ttf, .otf or .ttc file.";
      throw new InputError(`there is no font file ${quoted(font.file)}.${hint}\n${takes}`, place);
    }
    (await import("../../figures/fonts/typeface.js")).typefaceInFile(font.path, font.file, place);
  }
  return [sizeFault(points, experiment.figure) ?? []].flat();
}
