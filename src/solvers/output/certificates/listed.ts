// The certificate of an instance whose routes are listed. One LP bounds the cost at every width, but is tight only at
// its own, so a few widths are solved: the plan's, the one below, and then wherever the bound is still weakest.
import type { Inequality } from "../../../network/certificate.js";
import type { Network } from "../../../network/problem.js";
import type { Clock } from "../../clock.js";
import type { Instance } from "../../instance/instance.js";
import { tolerance } from "../../instance/objective.js";
import { priceListed } from "../../methods/bound/fibre-weights.js";
import { WeightAscent } from "../../methods/bound/weight-ascent.js";
import { HighsFault } from "../../milp/highs.js";
import { choicesSize } from "../../models/choices.js";
import type { SearchRecord } from "../../record.js";
import { type Dual, DualModel, type SolveAt } from "./dual-model.js";

const MOST_COEFFICIENTS = 1e6;
const MOST_WIDTHS = 8;
/** The widths that are looked at, in units, on either side of the plan's. */
const NEARBY = 1000;
const ASCENT_ITERATIONS = 500;

/** A dual, and the width at which it was found. */
interface Found extends Dual {
  readonly width: number;
}

/** The inequalities that prove most about the record's objective. Where the LP doesn't finish, they are weaker. */
export function listedInequalities(
  network: Network,
  record: SearchRecord,
  planWidth: number,
  clock: Clock,
): Inequality[] {
  const { instance, onlyWidthVaries } = record;
  const { equipment, slice } = instance.objective;
  if (instance.routes.length === 0) return [];
  const search = new WidthSearch(record, planWidth);
  let isFinished = false;
  try {
    isFinished = search.run(network, clock.share(0.8));
  } catch (error) {
    if (!(error instanceof HighsFault)) throw error;
  }
  const found = search.found.map(({ inequality }) => inequality);
  if (!isFinished && slice > 0 && !clock.expired())
    found.push(ascend(instance, onlyWidthVaries ? 0 : equipment, clock));
  return found.filter(({ fibres, cliques, arcs }) => fibres ?? cliques ?? arcs);
}

class WidthSearch {
  readonly found: Found[];

  constructor(
    private readonly record: SearchRecord,
    private readonly planWidth: number,
  ) {
    this.found = [busiestFibre(record.instance)];
  }

  /** Says whether every LP finished. */
  run(network: Network, clock: Clock): boolean {
    const { record, planWidth } = this;
    const { objective, unit, maxWidth } = record.instance;
    // Where spectrum is free, only the band limits the width.
    const widths = objective.slice > 0 ? [planWidth, planWidth - unit] : [maxWidth].filter(Number.isFinite);
    const needsWidth = objective.slice > 0 && !this.isRuledOut(planWidth - unit);
    const needsCost = !record.onlyWidthVaries && widths.length > 0;
    if (!needsWidth && !needsCost) return true;
    if (clock.expired() || choicesSize(record.instance) > MOST_COEFFICIENTS) return false;
    const model = new DualModel(network, record.instance, record.hints.cliques);
    const widthDone =
      !needsWidth ||
      model.minimise("width", clock.share(needsCost ? 0.4 : 1), (solveAt) => this.findLeastWidth(solveAt));
    return needsCost ? model.minimise("cost", clock, (solveAt) => this.findCosts(solveAt, widths)) : widthDone;
  }

  /** Rules out the widths that are too narrow. Only occupied spectrum makes that take more than one LP. */
  private findLeastWidth(solveAt: SolveAt): boolean {
    const { unit, spectrum } = this.record.instance;
    let width: number | undefined = Math.max(0, this.planWidth - unit);
    for (let turn = 0; turn < MOST_WIDTHS && width !== undefined; turn++) {
      const dual = solveAt(width);
      if (typeof dual === "string") return dual === "infeasible";
      const isTooNarrow = dual.value > 1e-6;
      if (isTooNarrow || !spectrum.hasOccupied) this.found.push({ ...dual, width });
      if (!spectrum.hasOccupied || isTooNarrow === (turn === 0)) break;
      width = this.weakestWidth();
    }
    return true;
  }

  /** Solves these widths, and then the weakest, until one comes up again. */
  private findCosts(solveAt: SolveAt, first: readonly number[]): boolean {
    const tried = new Set<number>();
    for (let turn = 0; turn < MOST_WIDTHS; turn++) {
      const width = first[turn] ?? (this.record.instance.objective.slice > 0 ? this.weakestWidth() : undefined);
      if (width === undefined || tried.has(width)) break;
      tried.add(width);
      if (width < 0 || this.isRuledOut(width)) continue;
      const dual = solveAt(width);
      if (dual === "unsolved") return turn > 0;
      if (dual !== "infeasible") this.found.push({ ...dual, width });
    }
    return true;
  }

  private isRuledOut(width: number): boolean {
    const { cost } = this.record;
    return this.boundAt(width) >= cost - tolerance(cost) / 100;
  }

  /** Undefined if no width leaves room for a cheaper plan. */
  private weakestWidth(): number | undefined {
    const { unit, maxWidth } = this.record.instance;
    let [weakest, least] = [this.planWidth, this.boundAt(this.planWidth)];
    const widest = Math.min(maxWidth, this.planWidth + NEARBY * unit);
    for (let width = Math.max(0, this.planWidth - NEARBY * unit); width <= widest; width += unit) {
      const bound = this.boundAt(width);
      if (bound < least) [weakest, least] = [width, bound];
    }
    return this.isRuledOut(weakest) ? undefined : weakest;
  }

  /** What the inequalities so far prove about plans of this width. */
  private boundAt(width: number): number {
    const { record } = this;
    const { spectrum } = record.instance;
    let otherCost = record.leastOtherCost;
    for (const { inequality, value, slope, isCost, width: own } of this.found) {
      let left = value - slope * (width - own);
      for (const fibre of spectrum.occupied.keys()) {
        const weight = inequality.fibres?.[fibre] ?? 0;
        if (weight > 0) left += weight * (spectrum.occupiedBelow(fibre, width) - spectrum.occupiedBelow(fibre, own));
      }
      if (isCost) otherCost = Math.max(otherCost, left);
      else if (left > 1e-6) return Number.POSITIVE_INFINITY;
    }
    return record.costAt(width, otherCost);
  }
}

/** All weight on the fibre that short routes load most. That often proves the width, and takes no LP. */
function busiestFibre(instance: Instance): Found {
  const weights = new Float64Array(instance.fibres).fill(1);
  const { loads } = priceListed(instance, weights, 0);
  weights.fill(0)[loads.reduce((best, load, fibre) => (load > loads[best] ? fibre : best), 0)] = 1;
  const { total } = priceListed(instance, weights, 0);
  return { inequality: { equipment: 0, fibres: [...weights] }, isCost: false, value: total, slope: 1, width: 0 };
}

/** Weights on the fibres, found without an LP. */
function ascend(instance: Instance, equipment: number, clock: Clock): Inequality {
  const used = new Set<number>();
  for (const { fibres } of instance.routes) for (const fibre of fibres) used.add(fibre);
  const ascent = new WeightAscent(instance.fibres, [...used], equipment > 0 ? instance.objective.slice : 1);
  let best = { total: 0, fibres: [...ascent.weights] };
  while (ascent.iterations < ASCENT_ITERATIONS && !clock.expired()) {
    const { total, loads } = priceListed(instance, ascent.weights, equipment);
    if (total > best.total) best = { total, fibres: [...ascent.weights] };
    ascent.update(loads, () => 0);
  }
  return { equipment, fibres: best.fibres };
}
