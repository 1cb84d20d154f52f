// Whether the results of fig3 to fig8 are those that the paper's claims speak of. A user may have edited the experiments.
import { EXPERIMENTS } from "../../claims/experiments.js";
import { type ExperimentInput, readExperiment } from "../../study/experiment/experiment.js";
import { labelValues } from "../../study/experiment/labels.js";
import { readManifest } from "../../study/results/folder.js";
import { asksTheSame } from "../../study/results/staleness.js";

const ORIGINALS = new Map<string, ExperimentInput>([
  ...Object.entries(EXPERIMENTS),
  ["fig7", { ...EXPERIMENTS.fig6, sweep: { ...EXPERIMENTS.fig6.sweep, gamma: { from: 0, to: 1, step: 0.02 } } }],
]);

/** Undefined for any other study. What is compared with what, and what is drawn, changes no number. */
export function hasPapersSettings(name: string, out: string): boolean | undefined {
  if (!ORIGINALS.has(name)) return undefined;
  const manifest = readManifest(out, name);
  const { baseline: _, threshold: __, ...experiment } = manifest.experiment;
  const original = readExperiment(ORIGINALS.get(name), { folder: out, place: () => undefined });
  return asksTheSame(labelValues(original), { ...manifest, experiment });
}
