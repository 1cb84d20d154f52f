// What the compared points save over their baseline points, in words.
import { andList, counted, extent, fixed, percent, uncapitalised } from "../../base/wording.js";
import { baselineName, baselinePoint } from "../chart/caption.js";
import { combinations, type Dimension, dimensionsOf } from "../chart/dimension.js";
import { hasInterval, objectiveOf, type Reading, type Results, readingsOf } from "../chart/readings.js";
import { cardsAreChance } from "../free-cards.js";
import { isHeuristic, measuresGaps } from "../heuristics.js";
import { restsOnMinority, unprovenIn } from "../plan-counts.js";
import type { Study } from "../study.js";
import { plottedMetrics } from "./means.js";
import { blockedInWords, fromZeroInWords, gapsInWords, moneyInWords } from "./saving-details.js";
import { changeInWords, decimalsOf, doubtOf, type Range, spanOf } from "./saving-range.js";
import { intervalInWords, inWords, isSound, limitsInWords, measureNamed } from "./wording.js";

const MOST_PARAGRAPHS = 8;
/** The first sentence of a paragraph covers these. */
const COVERED = ["slices", "spectrum_ghz", "cards", "cost", "blocked_gbps"];

/** One alternative to the baseline. */
interface Comparison {
  readonly study: Study;
  /** "With design MMF/MLR in place of SMF/SLR" */
  readonly opening: string;
  readonly objective: string;
  /** The other parameters that vary among its points. */
  readonly others: readonly Dimension[];
  /** The savings in one metric at its points. */
  of(metric: string): Reading[];
}

/** A paragraph for each alternative to the baseline, the largest saving first; or one for them all if they are many. */
export function savingsInWords(study: Study, results: Results): string[] {
  const { savings: rows } = results;
  if (rows.length === 0) return [];
  const objective = objectiveOf(results);
  const further = plottedMetrics(study, results).filter((metric) => metric !== objective && !COVERED.includes(metric));
  const readings = readingsOf(results, "saving", [objective, "cards", "blocked_gbps", ...further]);
  const dimensions = dimensionsOf(study, rows);
  const allCompared = dimensions.filter(({ name }) => name in (study.baseline ?? {}));
  const compared = combinations(rows, allCompared).length <= MOST_PARAGRAPHS ? allCompared : [];
  const others = dimensions.filter((one) => !compared.includes(one) && one.values.length > 1);

  const comparisons = combinations(rows, compared).map((alternative): Comparison => {
    const own = readings.filter(({ row }) => compared.every(({ name }) => row[name] === alternative[name]));
    const opening = `With ${inWords(alternative, compared) || "the other settings"} in place of ${baselineWords(study, results)}`;
    return { study, opening, objective, others, of: (metric) => own.filter(({ row }) => row.metric === metric) };
  });
  const merit = ({ of }: Comparison): number =>
    Math.max(
      -Number.MAX_VALUE,
      spanOf(of(objective).filter((one) => isSound(one) && !doubtOf(one)))?.[1] ?? -Number.MAX_VALUE,
    );
  return comparisons.sort((a, b) => merit(b) - merit(a)).map((comparison) => paragraph(comparison, further));
}

function paragraph(comparison: Comparison, further: readonly string[]): string {
  const { study, opening, objective, others, of } = comparison;
  const all = of(objective);
  const sound = all.filter(isSound);
  const blocked = blockedInWords(
    of("blocked_gbps").filter(({ row }) => sound.some((one) => isSamePoint(one.row, row, study))),
  );
  const fromZero = all.filter(({ row }) => row.baseline_mean === "0" && Number(row.mean) > 0 && !restsOnMinority(row));
  const overZero = fromZeroInWords(study, objective, fromZero, others);
  if (sound.length === 0) return `${opening}, no point has a saving to show. ${overZero}`.trimEnd();
  const unshown = all.length - sound.length - fromZero.length;
  const [known, doubtful] = [sound.filter((one) => !doubtOf(one)), sound.filter(doubtOf)];
  const isPlain = known.length > 0 && blocked === undefined;
  const sentences = [
    known.length === 0 && blocked === undefined
      ? undecided(comparison, doubtful)
      : headline(comparison, known, sound, blocked),
    known.length > 0 &&
      doubtful.length > 0 &&
      `At ${known.length === 1 || doubtful.length === 1 ? "" : "the other "}${pointsInWords(doubtful, others)}, the study can't tell.`,
    doubtful.length > 0 && cure(study, doubtful),
    isPlain && objective === "cost" && moneyInWords(study, known),
    isPlain && fromZero.length === 0 && largest(study, known, others, doubtful.length === 0),
    isPlain && doubtful.length === 0 && ending(sound, others),
    measuresGaps(study) && gapsInWords(sound),
    ...further.map((metric) => furtherInWords(study, metric, of(metric).filter(isSound))),
    overZero,
    unshown > 0 && `There is no saving to show at ${unshown} of ${counted(all.length, "point")}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function isSamePoint(one: Reading["row"], other: Reading["row"], { swept }: Study): boolean {
  return swept.every(({ name }) => one[name] === other[name]);
}

function pointsInWords(readings: readonly Reading[], others: readonly Dimension[]): string {
  return readings.length === 1 ? inWords(readings[0].row, others) : counted(readings.length, "point");
}

/** "needs 12.0% less spectrum" */
function effect({ objective }: Comparison, change: string): string {
  if (objective === "blocking_pct")
    return `blocks ${change.replace("less", "fewer").replace("the same", "as many")} requests`;
  return objective === "cost" ? `costs ${change}` : `needs ${change} spectrum`;
}

function headline(
  comparison: Comparison,
  known: readonly Reading[],
  sound: readonly Reading[],
  blocked?: string,
): string {
  const { study, opening, objective, others, of } = comparison;
  const limits = limitsInWords((blocked === undefined ? known : sound).map(({ row }) => row));
  const range = spanOf(known);
  const effects = range === undefined ? [] : [effect(comparison, changeInWords(range))];
  // Cards that are free, or that belong to unproven plans, are those of one plan among many.
  const cards = of("cards").filter(isSound);
  const tellsOfCards = known.length === sound.length && !cards.some((one) => cardsAreChance(one.row) || doubtOf(one));
  const cardRange = tellsOfCards && !(measuresGaps(study) && study.settings.gamma === 0) ? spanOf(cards) : undefined;
  if (cardRange !== undefined)
    effects.push(`${objective === "cost" ? "needs " : ""}${changeInWords(cardRange, "fewer")} transponder cards`);
  if (blocked !== undefined) {
    const rest = effects.length === 0 ? "" : ` It ${andList(effects)}, but not for the same traffic.`;
    return `${opening}, the network blocks ${blocked}${limits}.${rest}`;
  }
  const points = of(objective).length;
  const where =
    known.length === points
      ? ""
      : known.length === 1
        ? ` at ${pointsInWords(known, others)}`
        : ` at ${known.length} of ${points} points`;
  const bounded = known.some(({ row }) => unprovenIn(row) > 0) ? ", as far as the bounds tell" : "";
  return `${opening}, the network ${andList(effects)}${where}${bounded}${limits}${objective === "cost" ? unlikePrices(study, sound) : ""}.`;
}

/** A fresh plan pays the prices of year 0 whatever its year, so its cost can't be set against an eroded or discounted one. */
function unlikePrices({ baseline = {}, settings }: Study, readings: readonly Reading[]): string {
  const isSet = (name: string): boolean => readings.some(({ row }) => Boolean(Number(row[name] || settings[name])));
  const isUnlike = "rollout" in baseline && (isSet("erosion_pct") || isSet("discount_pct"));
  return isUnlike ? ", but the costs are not like for like, since only the roll-out's are eroded and discounted" : "";
}

/** The sentence for savings whose sign is known at no point. */
function undecided(comparison: Comparison, readings: readonly Reading[]): string {
  const { study, opening } = comparison;
  const question = `${opening}, the study can't tell whether the network ${effect(comparison, "more or less")}`;
  if (readings.some((one) => doubtOf(one) === "unproven")) {
    const range = spanOf(readings);
    return `${question}: the plans are unproven${range === undefined ? "" : `, and their bounds allow ${changeInWords(range)}`}.`;
  }
  if (!readings.every(hasInterval))
    return `${question}: ${comparison.objective === "blocking_pct" ? "too few requests were blocked" : "the sample is too small"} for an interval.`;
  const range: Range = extent(readings.flatMap(({ low, high }) => [Number(low), Number(high)]));
  const intervals = readings.length === 1 ? "interval allows" : "intervals allow";
  return `${question}: the ${percent(study.confidence)} ${intervals} ${changeInWords(range)}${limitsInWords(readings.map(({ row }) => row))}.`;
}

function cure({ precision }: Study, doubtful: readonly Reading[]): string {
  const doubts = doubtful.map(doubtOf);
  const steps = [
    ...(doubts.includes("unproven") ? ["raise time_limit_s"] : []),
    ...(doubts.includes("sample")
      ? [precision === undefined ? "raise replications" : "raise min under replications"]
      : []),
  ];
  return `To settle it, ${andList(steps)}.`;
}

function furtherInWords(study: Study, metric: string, readings: readonly Reading[]): string {
  if (readings.length === 0) return "";
  const { label } = measureNamed(metric, study);
  const known = readings.filter((one) => !doubtOf(one));
  const range = spanOf(known);
  if (range === undefined) return `The study can't tell the change in ${uncapitalised(label)}.`;
  return `${label}: ${changeInWords(range)}${known.length < readings.length ? ` at ${known.length} of ${readings.length} points` : ""}.`;
}

/** The exact solver's plans are called the optimum only if every one of them is proven so. */
function baselineWords(study: Study, { summary }: Results): string {
  const { row, dimensions } = baselinePoint(study);
  if (!measuresGaps(study)) return dimensions.length > 1 ? inWords(row, dimensions) : baselineName(study);
  const unproven = summary.some((row) => !isHeuristic(row) && Number(row.unproven) > 0);
  return unproven ? "the exact solver's best plan" : "the optimum";
}

function largest(study: Study, readings: readonly Reading[], others: readonly Dimension[], isAll: boolean): string {
  const [least, most] = extent(readings.flatMap(({ value }) => value ?? []));
  // The largest of some ranges is no single number.
  if (readings.some(({ row }) => unprovenIn(row) > 0)) return "";
  const gain = most > 0;
  const peaks = readings.filter(({ value }) => value === (gain ? most : least));
  const [{ row, value, low, high }] = peaks;
  if (value === null || value === 0) return "";
  const peak = gain ? peaks[0] : { row, value: -value, low: high && -high, high: low && -low };
  const shown = (share: number): string => fixed(share, decimalsOf([least, most]));
  const interval = intervalInWords(study, peak, shown);
  const size = `${shown(Math.abs(value))}%${interval}`;
  const noun = gain ? "saving" : measuresGaps(study) ? "mean gap" : "extra";
  if (readings.length === 1) return interval && `The ${noun} is ${size}.`;
  if (peaks.length === readings.length)
    return `The ${noun} is ${size} at ${isAll ? "every point" : "each point where it can be told"}.`;
  const ties = peaks.length > 1 ? `, and at ${counted(peaks.length - 1, "other point")}` : "";
  return `The largest ${noun} is ${size}, at ${inWords(row, others)}${ties}.`;
}

/** Where one number is swept, and the saving is zero for its last values. */
function ending(readings: readonly Reading[], others: readonly Dimension[]): string {
  if (others.length !== 1 || !others[0].numeric) return "";
  const [{ name }] = others;
  const inOrder = readings.toSorted((a, b) => Number(a.row[name]) - Number(b.row[name]));
  const first = inOrder.findLastIndex(({ value }) => value !== 0) + 1;
  const ends = first > 0 && first < inOrder.length - 1;
  return ends ? `There is no difference from ${inWords(inOrder[first].row, others)} on.` : "";
}
