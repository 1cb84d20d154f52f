// Bounds the cost over every lighting and width, and proposes what to light. It is Benders' decomposition: a small MILP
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
import { type LoadInequality, leastOtherCost } from "./inequality.js";
import type { LoadLp, Routed } from "./load-lp.js";
import { minimiseLoad } from "./load-model.js";
import { leastOfAnyLighting, leastWidthOf, nodeCuts } from "./node-cuts.js";
import { type WidthBound, WidthBounds } from "./width-bounds.js";

export type ProposedCandidate = Candidate & Partial<BandedCandidate>;

/** A lighting and a width at which the loads fit, with what that would cost if it packed without a hole. */
export interface Proposal {
  readonly lighting: Lighting;
  readonly width: number;
  readonly cost: number;
  readonly selection?: readonly (ProposedCandidate | undefined)[];
}

const MOST_FRACTIONAL_TURNS = 12;
const NODES = 300;
/** A proposal is repaired so many times at most, and then made leaner so many times. */
const PROPOSAL_TURNS = { repair: 15, trim: 8 };

export class LightingBound {
  readonly inequalities: LoadInequality[];
  readonly widths: WidthBounds;
  /** Those that came up while the bound was raised. */
  proposals: Proposal[] = [];
  readonly leastOtherCost: number;
  readonly leastWidth: number;
  /** The load LP, while there is one; and an instance with every routing, if that is small enough for a MILP. */
  lp: LoadLp | undefined;
  listed: Instance | undefined;
  /** Whether the plans that light nothing are left to another search. */
  skipsUnlit = false;
  private ownSteps = 0;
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
    this.inequalities = nodeCuts(task, capacity);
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
    else this.separate(point, clock);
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

  /**
   * A cheap lighting under which the loads fill no more than this share of any fibre band. It lights more until they do,
   * and then looks for what it can leave dark again.
   */
  propose(width: number, fill: number, clock: Clock): Proposal | undefined {
    let best: Proposal | undefined;
    let limits: Pick<LightingQuestion, "least" | "most"> = {};
    for (let turns = PROPOSAL_TURNS.repair; turns > 0 && !clock.expired(); turns--) {
      const { lighting, bound } = this.cheapest({ width, fill, nodes: NODES / 10, ...limits }, clock);
      if (
        lighting === undefined ||
        this.task.objective.slice * width + bound >= (best?.cost ?? Number.POSITIVE_INFINITY) * (1 - 1e-4)
      )
        break;
      if (this.lp === undefined) return { lighting, width, cost: this.task.objective.slice * width + bound };
      const routed = this.route(lighting, width, fill, Number.POSITIVE_INFINITY, clock);
      if (routed === undefined) break;
      const cost = this.costOf(lighting, width, routed.otherCost);
      if (best === undefined) limits = Number.isFinite(cost) ? { most: lighting } : { least: lighting };
      if (best === undefined && Number.isFinite(cost)) turns = PROPOSAL_TURNS.trim;
      if (cost < (best?.cost ?? Number.POSITIVE_INFINITY))
        best = { lighting, width, cost, selection: routed.selection() };
    }
    return best;
  }

  /** Chooses a lighting at the point's width, and adds the inequality that it breaks, if there is one. */
  private separate(point: WidthBound, clock: Clock): void {
    const { width } = point;
    const isRelaxed = point.stage === "fractions";
    const nodes = NODES * (1 + point.turns++);
    const question = { width, fill: 1, isRelaxed, nodes, lightsSomething: this.mustLight(width) };
    const { lighting, bound, proven } = this.cheapest(question, clock);
    const before = point.bound;
    if (lighting === undefined && isRelaxed) point.stage = "upgrades";
    this.widths.raise(point, roundedUp(bound, this.costStep));
    if (lighting === undefined || (point.bound > before && this.widths.weakest() !== point && point.turns === 1))
      return;

    const claimed = Math.max(this.leastOtherCost, leastOtherCost(this.inequalities, this.capacity, lighting, width));
    const enough = claimed + Math.max(tolerance(claimed), (isRelaxed ? 1e-3 : 1e-7) * bound);
    const routed = this.route(lighting, width, 1, enough, clock);
    const isBroken =
      routed !== undefined && leastOtherCost([routed.inequality], this.capacity, lighting, width) > enough;
    if (routed !== undefined && !isRelaxed && Number.isFinite(routed.otherCost))
      this.note({
        lighting,
        width,
        cost: this.costOf(lighting, width, routed.otherCost),
        selection: routed.selection(),
      });
    if (isRelaxed ? !isBroken || point.turns >= MOST_FRACTIONAL_TURNS : !isBroken && proven)
      [point.stage, point.turns] = [isRelaxed ? "upgrades" : "demands", 0];
  }

  private routeWholeDemands(point: WidthBound, cost: number, clock: Clock): void {
    const { width } = point;
    const slices = this.task.objective.slice * this.widths.floorOf(point);
    const below =
      cost - slices - Math.max(tolerance(cost), this.task.objective.slice > 0 ? 0 : (this.costStep ?? 0) / 2);
    const question = { width, below, nodes: NODES * 4 ** point.turns++, lightsSomething: this.mustLight(width) };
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

  /** With `skipsUnlit`, a plan must light something, unless it can use a further pair or band for nothing. */
  private mustLight(width: number): boolean {
    const bands = this.capacity.bandsUnder(width);
    return (
      this.skipsUnlit &&
      !this.capacity.options.some(
        ({ isFree, band, kind }) => isFree && band < bands && band + (kind.pairs.at(-1) ?? 0) > 0,
      )
    );
  }

  private cheapest(question: LightingQuestion, clock: Clock): CheapestLighting {
    const other = { equipment: this.task.objective.equipment, least: this.leastOtherCost };
    // Where upgrades count for nothing, all are lit.
    const limits = other.equipment === 0 ? { least: this.capacity.everything } : {};
    const found = cheapestLighting(this.capacity, this.inequalities, other, { ...question, ...limits }, clock);
    this.ownSteps += found.steps + 3 * this.inequalities.length * this.capacity.size;
    return found;
  }

  private route(lighting: Lighting, width: number, fill: number, enough: number, clock: Clock): Routed | undefined {
    const slices = this.capacity.slicesOf(lighting, width).map((own) => fill * own);
    const routed = this.lp?.route(slices, this.capacity.bandsUnder(width), enough, clock);
    if (routed !== undefined) this.inequalities.push(routed.inequality);
    return routed;
  }

  private costOf(lighting: Lighting, width: number, otherCost: number): number {
    const { slice, equipment } = this.task.objective;
    return slice * Math.max(width, this.task.minWidth) + equipment * this.capacity.costOf(lighting) + otherCost;
  }
}
