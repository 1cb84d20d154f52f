// What can go wrong with a plan: one failure, and a band that fills.
import { counted, grouped } from "../../base/wording.js";
import { type Cut, worstCut } from "../../network/cuts.js";
import { fibreLoads, linkLoads, loadName, usedSlices } from "../../network/loads.js";
import type { SolvedPlan } from "../../network/plan.js";
import { type Blockages, shortfalls } from "../../network/services.js";
import { hasUpgrades } from "../../network/upgrades.js";
import { cutName, demandList } from "./names.js";
import { C_BAND_SLICES } from "./summary.js";

/** The worst failure of a link or a risk group; and that of a node, where it loses more of the traffic that passes through. */
export function failureSentences({ inputs, lightpaths }: SolvedPlan, cuts: readonly Cut[]): string[] {
  if (lightpaths.length === 0) return [];
  const worst = worstCut(cuts);
  const passing = (cut: Cut): number => (cut.kind === "node" ? cut.gbps - cut.endingGbps : 0);
  const node = cuts.reduce((a, b) => (passing(b) > passing(a) ? b : a));
  const endsAtNode = (number: number): boolean =>
    [inputs.demands[number - 1].source, inputs.demands[number - 1].target].includes(node.name);
  const groups = cuts.some(({ kind }) => kind === "srlg") ? " or risk group" : "";
  const sentences = [
    worst === undefined
      ? `No failure of one link${groups} loses any traffic.`
      : `The worst failure of one link${groups} is that of ${cutName(worst)}, which loses ${grouped(worst.gbps)} Gb/s: ${demandList(worst.demands, inputs)}.`,
  ];
  if (passing(node) > (worst?.gbps ?? 0) * (1 + 1e-9) + 1e-9) {
    const through = node.demands.filter((number) => !endsAtNode(number));
    sentences.push(
      `A failure of ${cutName(node)} loses ${grouped(passing(node))} Gb/s that only pass through it: ${demandList(through, inputs)}.`,
    );
  }
  return sentences;
}

/** When the band fills, as far as this plan tells. */
export function fillSentences(plan: SolvedPlan, blockages: Blockages): string[] {
  const { inputs, years, upgrades = [], slices } = plan;
  const { max_slices } = inputs.parameters;
  const band = max_slices ?? C_BAND_SLICES;
  const inYear = (year: number | undefined): string => (years === undefined ? "" : ` in year ${year}`);
  const byEnd = years === undefined ? "" : ` by year ${years.length - 1}`;
  const states = years ?? [{ ...plan, year: undefined }];
  const lacksRoom = (gbps: number, index: number): boolean => gbps > 0 && blockages.get(index + 1)?.lacksRoom !== false;
  const full = states.find(({ year, blocked_gbps = 0 }) => blocked_gbps > 0 && shortfalls(plan, year).some(lacksRoom));
  const tooWide = max_slices === null ? states.find((state) => state.slices > band) : undefined;
  const whole = hasUpgrades(inputs) ? "spectrum that may be lit" : max_slices === null ? "C band" : "band";

  const sentences: string[] = [];
  if (upgrades.length > 0 && years !== undefined)
    sentences.push(`The first upgrade is lit${inYear(upgrades[0].year)}.`);
  if (tooWide !== undefined) sentences.push(`The plan passes the C band's ${band} slices${inYear(tooWide.year)}.`);
  else if (full === undefined)
    sentences.push(
      `The ${whole} does not fill${byEnd}: the plan's width is ${slices} of its ${counted(band, "slice")}.`,
    );
  else if ((full.blocked_gbps_bound ?? 0) >= (full.blocked_gbps ?? 0))
    sentences.push(`The ${whole} is full${inYear(full.year)}: some traffic finds no room.`);
  else sentences.push(`Some traffic finds no room${inYear(full.year)}, though a better plan may fit more of it.`);
  const [busiest] = linkLoads(fibreLoads(plan));
  if (busiest !== undefined && usedSlices(busiest) > 0)
    sentences.push(`The busiest link is ${loadName(busiest)}, with ${counted(usedSlices(busiest), "slice")} in use.`);
  return sentences;
}
