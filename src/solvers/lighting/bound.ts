// Bounds the cost over every lighting and width. It is Benders' decomposition: a small MILP
// chooses a lighting by the inequalities so far, and the load LP answers with an inequality that the lighting breaks.
import type { Candidate } from "../../candidates/candidate.js";
import type { Clock } from "../clock.js";
import { roundedUp, stepOf } from "../instance/cost-range.js";
import type { Instance } from "../instance/instance.js";
import { tolerance } from "../instance/objective.js";
import type { SearchTask } from "../instance/task.js";
import type { BandedCandidate, BandPricer } from "./band-pricer.js";
import { type Capacity, type Lighting, NO_END } from "./capacity.js";
import { type CheapestLighting, cheapestLighting, type LightingQuestion } from "./cheapest-lighting.js";
import { type ForestBound, forestBound } from "./forest-bound.js";
import { type LoadInequality, leastOtherCost } from "./inequality.js";
import type { LightingLimits } from "./lighting-model.js";
import type { LoadLimits, LoadLp, Routed } from "./load-lp.js";
import { minimiseLoad } from "./load-model.js";
import { inequalityOf, leastOfAnyLighting, leastWidthOf, type NodeCut, nodeCuts } from "./node-cuts.js";
import { type WidthBound, WidthBounds } from "./width-bounds.js";

export type ProposedCandidate = Candidate & Partial<BandedCandidate>;

/** A lighting and a width at which the loads fit, with what that would cost if it packed without a hole. */
export interface Proposal {
  readonly lighting: Lighting;
  readonly width: number;
  readonly cost: number;
  readonly selection?: readonly (ProposedCandidate | undefined)[];
}

const NODES = 300;
/** So many of the fullest cuts get a forest bound. */
const FORESTS = 6;
/** With more groups of demands, an LP may miss its optimum by this share of the best plan's cost. */
const MANY_GROUPS = 200;
const SLACK = 3e-4;

export class LightingBound {
  readonly inequalities: LoadInequality[];
  readonly widths: WidthBounds;
  /** Those that came up while the bound was raised. */
  proposals: Proposal[] = [];
  /** No plan's equipment and blocked demands cost less. */
  leastOtherCost: number;
  readonly leastWidth: number;
  /** The load LP, while there is one; and an instance with every routing, if that is small enough for a MILP. */
  lp: LoadLp | undefined;
  listed: Instance | undefined;
  /** Whether the plans that light nothing are left to another search. */
  skipsUnlit = false;
  /** The work so far, apart from that of the LP and of pricing. */
  ownSteps = 0;
  readonly cuts: readonly NodeCut[];
  private forests: readonly ForestBound[] | undefined;
  /** The costs of plans of one width differ by multiples of this, if it is known. */
  private readonly costStep: number | undefined;

  constructor(
    private readonly task: SearchTask,
    private readonly capacity: Capacity,
    private readonly pricer: BandPricer,
  ) {
    const { objective, candidates, maxWidth } = task;
    const least = leastOfAnyLighting(task);
    const top = Math.min(maxWidth, NO_END);
    this.cuts = nodeCuts(task);
    this.inequalities = this.cuts.map((cut) => inequalityOf(cut, capacity));
    this.leastOtherCost = least.otherCost;
    this.leastWidth = leastWidthOf(this.inequalities, capacity, least.width, top);
    const { bands, guard } = capacity.upgrades;
    const edges = objective.slice > 0 ? bands.map(({ end }) => end + guard).filter((edge) => edge < top) : [];
    const widths = [...edges, top].filter((width) => width >= this.leastWidth);
    this.widths = new WidthBounds(objective.slice, this.leastWidth, widths, least.otherCost);
    const prices = [...candidates.costParts, ...capacity.options.map(({ price }) => price)];
    const rates = candidates.context.groups.flatMap(({ blockedGbps, rates: members }) => [blockedGbps, ...members]);
    this.costStep = stepOf([
      ...new Set([
        ...prices.map((price) => objective.equipment * price),
        ...rates.map((gbps) => objective.blocked * gbps),
      ]),
    ]);
  }

  /** The work so far, in steps of a few nanoseconds. */
  get steps(): number {
    return this.ownSteps + this.pricer.steps + (this.lp?.steps ?? 0);
  }

  /** Bounds every width by each demand's cheapest candidate, spectrum aside. */
  priceEquipment(clock: Clock): void {
    const { capacity, task, widths } = this;
    const { equipment, blocked } = task.objective;
    if (equipment === 0 || widths.points.length === 0) return;
    const weights = {
      equipment,
      blocked,
      fibreBands: new Float64Array(capacity.size),
      bands: capacity.upgrades.bands.length,
    };
    const least = this.pricer.total(weights, clock) * (1 - 1e-11);
    if (Number.isFinite(least)) this.leastOtherCost = Math.max(this.leastOtherCost, least);
    widths.raise(widths.points[widths.points.length - 1], roundedUp(least, this.costStep));
  }

  /** Takes one step at the width that holds the bound down. `cost` is the best plan's. False if nothing is left to try. */
  raise(cost: number, clock: Clock): boolean {
    const { widths } = this;
    const point = widths.weakest();
    if (point === undefined || widths.costAt(point) >= cost - tolerance(cost)) return false;
    const span = this.task.objective.slice * (point.width - widths.floorOf(point));
    const isStuck = point.stage === "done" || (point.stage === "demands" && this.listed === undefined);
    const isVisited = point.turns > 0 || point.stage !== "fractions";
    if (span > 0 && (isStuck || (isVisited && point.stage !== "demands" && span > (cost - widths.costAt(point)) / 3)))
      widths.split(point, cost);
    else if (isStuck) return false;
    else if (point.stage === "demands") this.routeWholeDemands(point, cost, clock);
    else if (point.stage === "upgrades") this.separate(point, cost, clock);
    else this.lightFractions(point, cost, clock);
    return true;
  }

  /** After the rules of the search have changed, every width is worth another look. */
  reopen(): void {
    for (const point of this.widths.points) [point.stage, point.turns] = ["fractions", 0];
  }

  /** What the inequalities say that a plan with this lighting and width costs at the least. */
  leastCostOf(lighting: Lighting, width: number): number {
    const other = Math.max(this.leastOtherCost, leastOtherCost(this.inequalities, this.capacity, lighting, width));
    this.ownSteps += this.inequalities.length * this.capacity.size;
    return this.costOf(lighting, width, other);
  }

  /** The LP that lights upgrades in fractions gives its best inequality at once. */
  private lightFractions(point: WidthBound, cost: number, clock: Clock): void {
    const { width } = point;
    const question = { width, fill: 1, isRelaxed: true, ...this.needsAt(width) };
    const raise = (): void => this.widths.raise(point, roundedUp(this.cheapest(question, clock).bound, this.costStep));
    raise();
    // The inequalities in hand may be enough to make another width the weakest.
    if (point.turns++ === 0 && this.widths.weakest() !== point) return;
    const { nothing: least, everything: most } = this.capacity;
    const routed = this.route({ width, fill: 1, least, most, searches: 2 }, cost, clock);
    raise();
    if (routed?.isSolved !== false) [point.stage, point.turns] = ["upgrades", 0];
  }

  /** Chooses a lighting at the point's width, and adds the inequality that it breaks, if there is one. */
  private separate(point: WidthBound, cost: number, clock: Clock): void {
    const { width } = point;
    const question = { width, fill: 1, nodes: NODES * ++point.turns, ...this.needsAt(width) };
    const { lighting, bound, proven } = this.cheapest(question, clock);
    this.widths.raise(point, roundedUp(bound, this.costStep));
    if (lighting === undefined || (point.turns === 1 && this.widths.weakest() !== point)) return;

    const claimed = (): number =>
      Math.max(this.leastOtherCost, leastOtherCost(this.inequalities, this.capacity, lighting, width));
    const before = claimed();
    const routed = this.route({ width, fill: 1, least: lighting, searches: 2 }, cost, clock);
    if (routed !== undefined && Number.isFinite(routed.otherCost))
      this.note({
        lighting,
        width,
        cost: this.costOf(lighting, width, routed.otherCost),
        selection: routed.selection(),
      });
    const isBroken = claimed() > before + tolerance(before) + 1e-7 * bound;
    if (!isBroken && proven && routed?.isSolved !== false) [point.stage, point.turns] = ["demands", 0];
  }

  private routeWholeDemands(point: WidthBound, cost: number, clock: Clock): void {
    const { width } = point;
    const slices = this.task.objective.slice * this.widths.floorOf(point);
    const below =
      cost - slices - Math.max(tolerance(cost), this.task.objective.slice > 0 ? 0 : (this.costStep ?? 0) / 2);
    const question = { width, below, nodes: NODES * 4 ** point.turns++, ...this.needsAt(width) };
    const { bound, proven, found, steps } = minimiseLoad(this.listed as Instance, this.capacity, question, clock);
    this.ownSteps += steps * point.turns ** 2;
    this.widths.raise(point, bound >= below ? cost - slices : roundedUp(bound, this.costStep));
    if (found !== undefined) this.note({ ...found, width, cost: this.costOf(found.lighting, width, found.otherCost) });
    if (proven) point.stage = "done";
  }

  /** It takes the place of the earlier proposals at its width. Those that promised less were too hopeful. */
  private note(proposal: Proposal): void {
    this.proposals = [...this.proposals.filter(({ width }) => width !== proposal.width), proposal];
  }

  /** What the lighting of every plan of this width must meet, beside the inequalities on loads. */
  private needsAt(width: number): Pick<LightingLimits, "needs" | "lightsSomething"> {
    const bands = this.capacity.bandsUnder(width);
    // A plan that can use a further pair or band for nothing is not among those that light nothing.
    const hasFree = this.capacity.options.some(
      ({ isFree, band, kind }) => isFree && band < bands && band + (kind.pairs.at(-1) ?? 0) > 0,
    );
    const needs = this.forestsAt(width).flatMap(({ inequalities }) => inequalities);
    return { needs, lightsSomething: this.skipsUnlit && !hasFree };
  }

  private forestsAt(width: number): readonly ForestBound[] {
    const { task, capacity } = this;
    const applies = task.objective.equipment > 0 && task.candidates.context.rules.max_regenerators === 0;
    if (!applies || capacity.bandsUnder(width) === 1) return [];
    if (this.forests === undefined) {
      this.forests = this.cuts.slice(0, FORESTS).flatMap((cut) => forestBound(task, capacity, cut) ?? []);
      for (const { steps } of this.forests) this.ownSteps += steps;
    }
    return this.forests;
  }

  cheapest(question: LightingQuestion, clock: Clock): CheapestLighting {
    const other = { equipment: this.task.objective.equipment, least: this.leastOtherCost };
    // Where upgrades count for nothing, all are lit.
    const limits = other.equipment === 0 ? { least: this.capacity.everything } : {};
    const found = cheapestLighting(this.capacity, this.inequalities, other, { ...question, ...limits }, clock);
    this.ownSteps += found.steps + 3 * this.inequalities.length * this.capacity.size;
    return found;
  }

  /** Solves the load LP, if there is one. `cost` is the best plan's. A problem that is too large for a proof needs no exact LP. */
  route(limits: Omit<LoadLimits, "slack">, cost: number, clock: Clock): Routed | undefined {
    const slack = this.task.first.length > MANY_GROUPS && Number.isFinite(cost) ? SLACK * cost : 0;
    return this.lp?.route({ ...limits, slack }, this.inequalities, clock);
  }

  costOf(lighting: Lighting, width: number, otherCost: number): number {
    const { slice, equipment } = this.task.objective;
    return slice * Math.max(width, this.task.minWidth) + equipment * this.capacity.costOf(lighting) + otherCost;
  }
}
