// Whether the parts of a plan's inputs fit each other.
import { quoted } from "../../base/names.js";
import type { AllRules, Problem } from "../../network/problem.js";
import type { NumberedBand } from "./bands.js";
import type { Graph } from "./graph.js";

/** The time for GSNR over listed bands grows with the square of their slices. These are 200 THz. */
const MOST_GSNR_SLICES = 16_000;

export function inputsFault(
  inputs: Problem,
  rules: AllRules,
  graph: Graph,
  bands: readonly NumberedBand[],
): string | undefined {
  for (const [index, { link, source, target, first_slice, last_slice, pair = 1 }] of inputs.occupied?.entries() ?? []) {
    if (first_slice > last_slice) return `inputs.occupied[${index}] ends before it starts.`;
    const fibre = graph.find(link, source, target);
    if (fibre >= 0 && pair <= graph.mostPairs(fibre)) continue;
    if (fibre >= 0)
      return `inputs.occupied[${index}] is on pair ${pair}, and its link's max_fibres is ${graph.mostPairs(fibre)}.`;
    return `inputs.occupied[${index}] is on link ${quoted(link)} from ${quoted(source)} to ${quoted(target)}, and there is no such fibre.`;
  }
  for (const [index, { link, band }] of inputs.lit?.entries() ?? []) {
    if (graph.fibresOf(link).length === 0)
      return `inputs.lit[${index}] is on link ${quoted(link)}, and there is no such link.`;
    if (band !== undefined && !inputs.bands?.some((listed) => listed.band === band))
      return `inputs.lit[${index}] is in band ${quoted(band)}, and there is no such band.`;
  }
  return inputs.bands && bandsFault(inputs.bands, rules, bands[bands.length - 1].end);
}

function bandsFault(bands: NonNullable<Problem["bands"]>, rules: AllRules, slices: number): string | undefined {
  if (new Set(bands.map(({ band }) => band)).size < bands.length) return "inputs.bands names a band twice.";
  let below = 0;
  for (const { band, from_thz, to_thz } of bands.toSorted((a, b) => a.from_thz - b.from_thz)) {
    if (to_thz <= from_thz) return `The band ${quoted(band)} of inputs.bands ends before it starts.`;
    if (from_thz < below - 1e-9) return `The band ${quoted(band)} of inputs.bands overlaps another.`;
    below = to_thz;
  }
  if (rules.max_slices !== null && rules.max_slices !== slices)
    return `inputs.bands hold ${slices} slices, and max_slices is ${rules.max_slices}.`;
  if (rules.reach === "gsnr" && slices > MOST_GSNR_SLICES)
    return `inputs.bands hold ${slices} slices, past the limit of ${MOST_GSNR_SLICES} for reach gsnr.`;
  return undefined;
}
