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
  const first =
    years === undefined ? `The plan needs ${counted(upgrades.length, "upgrade")}` : "The first upgrade is lit";
  const lit = upgrades.length > 0 ? [`${first}${inYear(upgrades[0].year)}, beyond one band on one fibre pair.`] : [];
  const whole = hasUpgrades(inputs) ? "spectrum that may be lit" : max_slices === null ? "C band" : "band";
  for (const { year, slices: width, blocked_gbps = 0, blocked_gbps_bound = 0 } of years ?? [
    { ...plan, year: undefined },
  ]) {
    if (width > band) return [...lit, `The plan passes the C band's ${band} slices${inYear(year)}.`];
    if (blocked_gbps === 0) continue;
    const unservable = shortfalls(plan, year)
      .filter((_, index) => blockages.get(index + 1)?.lacksRoom === false)
      .reduce((sum, gbps) => sum + gbps, 0);
    const lacksRoom = (gbps: number): boolean => gbps > unservable + 1e-7 * blocked_gbps;
    if (lacksRoom(blocked_gbps_bound))
      return [...lit, `The ${whole} is full${inYear(year)}: some traffic finds no room.`];
    if (lacksRoom(blocked_gbps))
      return [...lit, `Some traffic finds no room${inYear(year)}, though a better plan may fit it.`];
  }
  const isFull = years === undefined ? "is not full" : `does not fill by year ${years.length - 1}`;
  const [busiest] = linkLoads(fibreLoads(plan));
  if (busiest?.slices.occupied > 0 && usedSlices(busiest) >= band) {
    return [
      ...lit,
      "No traffic lacks room yet, but with the spectrum that was occupied before, a fibre has no free slice.",
    ];
  }
  if (slices === band)
    return [
      ...lit,
      `No traffic lacks room yet, but the plan's width has reached all ${counted(band, "slice")} of the band.`,
    ];
  const besides = inputs.occupied === undefined ? "" : ", apart from occupied spectrum above it";
  return [...lit, `The ${whole} ${isFull}: the plan's width is ${slices} of its ${counted(band, "slice")}${besides}.`];
}

export function busiestSentence(plan: SolvedPlan): string | false {
  const [busiest] = linkLoads(fibreLoads(plan));
  const used = busiest === undefined ? 0 : usedSlices(busiest);
  return used > 0 && `The busiest link is ${loadName(busiest)}, with ${counted(used, "slice")} in use.`;
}
