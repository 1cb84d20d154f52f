// The experiment's `threshold`: which points make a curve, what is solved between them, and the rows of thresholds.csv.
import { ALREADY_ABOVE } from "../../figures/chart/thresholds.js";
import { plansIn } from "../../figures/plan-counts.js";
import { type Crossing, type Estimate, findThresholds, type Threshold } from "../../harness/threshold.js";
import { SLICE_GHZ } from "../../network/plan.js";
import { type Point, pointKey } from "../experiment/points.js";
import type { ThresholdRequest } from "../experiment/threshold.js";
import { parameter } from "../parameters/parameters.js";
import { readSetting } from "../parameters/settings.js";
import { isAlgorithmSetting } from "../parameters/values/algorithm-settings.js";
import type { PreparedSweep } from "../prepare.js";
import { countStatuses, type StatusCounts, type ThresholdRow } from "../rows.js";
import { type FinishedPoint, isFixed } from "./finished.js";
import { savingRows } from "./savings.js";
import { meanOf, statusCountsOf } from "./summary.js";

/** Runs exactly `count` replications of each point. It reuses what was solved before. */
export type Replicate = (points: readonly Point[], count: number) => Promise<FinishedPoint[]>;

/** A point, and for a threshold on a saving, the baseline point that it is compared with. */
type Compared<Side> = readonly [point: Side, baseline?: Side];

interface Sampled extends Estimate {
  readonly counts: StatusCounts & { readonly replications: number };
}

/** A row for each combination of the other swept parameters. */
export async function thresholdRows(
  sweep: PreparedSweep,
  request: ThresholdRequest,
  points: readonly FinishedPoint[],
  replicate: Replicate,
): Promise<ThresholdRow[]> {
  const { parameter: name, metric, value = null, saving_pct = null } = request;
  const level = value ?? saving_pct ?? 0;
  const estimate = (compared: Compared<FinishedPoint>) =>
    estimateOf(compared, request, sweep.experiment.rule.confidence);
  const curves = curvesOf(sweep, request, points);
  // Points of different loads stop at different counts, but a whole search must see the same draws.
  const counts = curves.map((curve) => countNearest(curve.map(estimate), level));

  async function estimateAll(wanted: readonly { curve: number; compared: Compared<Point> }[]): Promise<Sampled[]> {
    const finished = new Map<Point, FinishedPoint>();
    const estimates: Sampled[] = [];
    for (const count of new Set(wanted.map(({ curve }) => counts[curve]))) {
      const batch = [...wanted.entries()].filter(([, { curve }]) => counts[curve] === count);
      const sides = batch.flatMap(([, { compared }]) => compared.flatMap((side) => side ?? []));
      for (const [index, side] of (await replicate(sides, count)).entries()) finished.set(sides[index], side);
      for (const [index, { compared }] of batch) {
        const [point, baseline] = compared.map((side) => side && finished.get(side));
        estimates[index] = estimate([point as FinishedPoint, baseline]);
      }
    }
    return estimates;
  }

  const grid = await estimateAll(curves.flatMap((all, curve) => all.map((compared) => ({ curve, compared }))));
  const grids = curves.map(({ length }) => grid.splice(0, length));
  const isWhole = (curve: number): boolean =>
    parameter(name).kind.whole === true ||
    (name === "years" && curves[curve][0].some((side) => side?.scenario.rollout !== undefined)) ||
    // An algorithm may count on a setting being whole, if every value that it was given is.
    (isAlgorithmSetting(name) && grids[curve].every(({ at }) => Number.isInteger(at)));
  const target = { level, isWhole };
  const found = await findThresholds(grids, target, async (wanted) => {
    const moved = [];
    for (const { curve, at } of wanted) moved.push({ curve, compared: await moveTo(at, curves[curve], sweep, name) });
    return estimateAll(moved);
  });

  return found.map((threshold, curve) => {
    const start = startPast(threshold, request, grids[curve]);
    const full = bandFullAt(threshold, request, curves[curve][0][0]);
    const [at = start ?? full, low = full, high = full] = [threshold.mean, threshold.low, threshold.high].map(
      (crossing) => (crossing.kind === "reached" ? crossing.point : undefined),
    );
    return {
      ...curves[curve][0][0].cells,
      ...{ [name]: null, parameter: name, metric, value, saving_pct },
      ...{ threshold: at?.at ?? null, threshold_low: low?.at ?? null, threshold_high: high?.at ?? null },
      ...(at?.counts ?? { replications: 0, ...countStatuses(0, () => []) }),
      reason: full
        ? `No plan fits in the band at ${name} ${full.at}.`
        : reasonFor(threshold, request, grids[curve], start),
    } as ThresholdRow;
  });
}

/** The points that differ only in the searched parameter, in its order. A point at the baseline has no saving. */
function curvesOf(
  { swept, baseline }: PreparedSweep,
  { parameter: name, saving_pct }: ThresholdRequest,
  points: readonly FinishedPoint[],
): Compared<FinishedPoint>[][] {
  let all = points.map((point): Compared<FinishedPoint> => [point]);
  if (saving_pct !== undefined && baseline !== undefined) {
    const paired = new Map(baseline.pairs.map((pair) => [pair.point, pair.baseline]));
    // Where the baseline is a value of this very parameter, its own point lies on the curve and saves nothing.
    if (name in baseline.settings) for (const index of points.keys()) if (!paired.has(index)) paired.set(index, index);
    all = [...paired].map(([index, other]) => [points[index], other === undefined ? undefined : points[other]]);
  }
  const others = swept.filter((other) => other !== name);
  const curves = new Map<string, Compared<FinishedPoint>[]>();
  const valued = all.filter(([{ cells }]) => typeof cells[name] === "number");
  for (const compared of valued) {
    const key = pointKey(compared[0].cells, others);
    if (!curves.get(key)?.push(compared)) curves.set(key, [compared]);
  }
  const order = ([a]: Compared<Point>, [b]: Compared<Point>) => Number(a.cells[name]) - Number(b.cells[name]);
  return [...curves.values()].map((curve) => curve.sort(order));
}

function estimateOf(
  [point, baseline]: Compared<FinishedPoint>,
  request: ThresholdRequest,
  confidence: number,
): Sampled {
  const at = Number(point.cells[request.parameter]);
  const { outcomes } = point;
  if (request.saving_pct === undefined) {
    const counts = { replications: outcomes.length, ...statusCountsOf(point) };
    return { at, ...meanOf(point, request.metric, confidence), counts };
  }
  const [row] = savingRows(point, baseline, [request.metric], confidence);
  const { replications, unproven, infeasible, unknown, failed } = row;
  const counts = { replications, unproven, infeasible, unknown, failed };
  return { at, mean: row.saving_pct, low: row.saving_low, high: row.saving_high, counts };
}

/** The number of replications at the grid point whose mean is nearest to the level. */
function countNearest(grid: readonly Sampled[], level: number): number {
  const distance = ({ mean }: Sampled): number => (mean === null ? Number.POSITIVE_INFINITY : Math.abs(mean - level));
  return Math.max(1, grid.reduce((best, one) => (distance(one) < distance(best) ? one : best)).counts.replications);
}

/** A curve's point, and its baseline point, at another value of the parameter. */
async function moveTo(
  at: number,
  curve: readonly Compared<Point>[],
  { resolve, baseline, experiment }: PreparedSweep,
  name: ThresholdRequest["parameter"],
): Promise<Compared<Point>> {
  const [point, other] = curve.find((compared) => compared[1] !== undefined) ?? curve[0];
  const setting = readSetting(name, at, point.settings[name]?.origin ?? experiment.origin);
  const move = ({ settings }: Point): Promise<Point> => resolve({ ...settings, [name]: setting });
  return [await move(point), other === undefined || baseline?.settings[name] !== undefined ? other : await move(other)];
}

/**
 * A curve that starts above the level and doesn't fall has reached it at its first point. A break-even is another
 * matter: there the question is when a saving ends.
 */
function startPast({ rising, mean }: Threshold<Sampled>, { saving_pct }: ThresholdRequest, grid: readonly Sampled[]) {
  if (rising || mean.kind === "reached" || (saving_pct !== undefined && saving_pct <= 0)) return undefined;
  const valued = grid.filter((point) => point.mean !== null);
  return Number(valued.at(-1)?.mean) >= Number(valued[0]?.mean) ? valued[0] : undefined;
}

/** The parameters with which the traffic grows, and nothing else changes. */
const GROWTH = ["years", "growth_pct", "demand_scale"];

/** Where listed traffic outgrows the band, it needs more spectrum than any level within the band. */
function bandFullAt(
  { rising, mean }: Threshold<Sampled>,
  { parameter: name, metric, value }: ThresholdRequest,
  first: FinishedPoint,
) {
  const perSlice = metric === "slices" ? 1 : metric === "spectrum_ghz" ? SLICE_GHZ : Number.NaN;
  const isWithinBand = value !== undefined && value <= perSlice * (first.scenario.rules.max_slices ?? Number.NaN);
  if (!rising || mean.kind !== "values-end" || !isWithinBand || !GROWTH.includes(name) || !isFixed(first))
    return undefined;
  return mean.point.counts.infeasible > 0 ? mean.point : undefined;
}

function reasonFor(threshold: Threshold<Sampled>, request: ThresholdRequest, grid: Sampled[], start?: Sampled) {
  const { rising, mean, low, high } = threshold;
  const { parameter: name, metric, value, saving_pct } = request;
  const [what, level] = value === undefined ? [`saving in ${metric}`, `${saving_pct}%`] : [`mean of ${metric}`, value];
  if (start !== undefined) {
    return `The ${what} ${ALREADY_ABOVE} ${level} at ${name} ${start.at}, the least swept value that has a result.`;
  }
  const short = `The level is not reached: the ${what} is ${rising ? "below" : "above"} ${level}`;
  const valued = grid.filter((point) => point.mean !== null);
  const [first, last] = [valued[0]?.at, valued.at(-1)?.at];
  if (mean.kind === "no-values") return `The level is not reached: the ${what} has no value at any point.`;
  if (mean.kind === "values-end") {
    const { at, counts } = mean.point;
    const planless = plansIn(counts) === 0 && counts.replications > 0;
    const why = counts.infeasible === counts.replications ? "no plan exists" : "no plan was found";
    return `${short} until ${name} ${at}, where ${planless ? why : "it has no value"}.`;
  }
  const reach = Number(value ?? saving_pct);
  if (
    mean.kind !== "reached" &&
    valued.some(({ low, high }) => low !== null && high !== null && low <= reach && reach <= high)
  ) {
    return `The study can't tell whether the level is reached: the ${what} is ${rising ? "below" : "above"} ${level} for ${name} from ${first} to ${last}, but its interval reaches the level.`;
  }
  if (mean.kind !== "reached") return `${short} for ${name} from ${first} to ${last}.`;
  const open = (crossing: Crossing<Sampled>): boolean => !["reached", "no-values"].includes(crossing.kind);
  if (!open(low) && !open(high)) return null;
  return `The interval reaches beyond the values of ${name} that have a result.`;
}
