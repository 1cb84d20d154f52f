// Bound, pack, then prove: each stage is slower than the last, and the climb stops as soon as plan and bound meet.
import { Bound } from "./bound.js";
import type { Clock } from "./clock.js";
import { generatePatterns, layPatterns } from "./colouring.js";
import type { Line } from "./models/ring-flow.js";
import { Packer } from "./pack/packer.js";
import { prove } from "./prove.js";
import { flowLine, solveRing } from "./ring.js";
import { busiestLoad, cardCostOf, type Selection, shortestRoutes } from "./selection.js";
import { COST_TOLERANCE, type Standing } from "./standing.js";

/** Packing steps for each demand in the first attempts, which take microseconds. */
const QUICK_STEPS = 500;
/** Packing steps in the first round, a millisecond or so. Each round has twice as many as the last. */
const ROUND_STEPS = 200_000;
const COLOURING_ROUND = 5;
const EXACT_ROUND = 7;

export function climb(standing: Standing, clock: Clock): void {
  const { instance } = standing;
  const line = flowLine(instance);
  const ranked = line !== undefined && !instance.contiguous && solveRing(standing, line, clock.share(0.8));
  if (!standing.settled) new Climb(standing, line, clock).run();
  const rankable = instance.ring !== undefined && instance.problem.parameters.adjacency === "relaxed";
  if (rankable && !ranked && standing.layout !== undefined) {
    standing.warnings.push(
      "Another plan of the same cost may have fewer slices or cards: ties were not ranked in time.",
    );
  }
}

class Climb {
  /** The packer that is doing best. */
  private packer: Packer;
  /** What the bound's last selection would cost if it packed without a hole. */
  private promise = Number.POSITIVE_INFINITY;
  private nodes = 50;

  constructor(
    private readonly standing: Standing,
    private readonly line: Line | undefined,
    private readonly clock: Clock,
  ) {
    const narrowest = shortestRoutes(standing.instance, ({ width }) => width);
    const steps = standing.costStep === undefined ? 0 : QUICK_STEPS * narrowest.length;
    this.packer = new Packer(standing, narrowest, steps, clock);
  }

  run(): void {
    const { standing, clock } = this;
    if (this.done) return;
    const bound = new Bound(standing, this.line);
    if (this.line === undefined) this.consider(bound.relax(clock.share(0.5)), ROUND_STEPS);
    for (let round = 0; !this.done; round++) {
      const steps = ROUND_STEPS * 2 ** round;
      if (round === COLOURING_ROUND && this.line === undefined) this.colour(bound);
      if (this.shouldBranch(bound, round)) this.branch(bound, steps);
      if (!this.done) this.packer.improve(steps, clock);
      if (round === EXACT_ROUND && !this.done) prove(standing, bound.cliques, clock);
      // A band too large to search gives its packer nothing to do.
      if (round >= EXACT_ROUND && !Number.isFinite(this.packer.height)) return;
    }
  }

  private get done(): boolean {
    return this.standing.settled || this.clock.expired();
  }

  /** In the first rounds, which are cheap, and later when it is not the packing that holds the plan back. */
  private shouldBranch(bound: Bound, round: number): boolean {
    if (bound.proven || this.done) return false;
    const small = this.line !== undefined || this.standing.instance.paths.length < 100;
    if (round < COLOURING_ROUND) return small;
    return round === COLOURING_ROUND + 1 || small || this.standing.cost <= this.promise + COST_TOLERANCE;
  }

  private branch(bound: Bound, steps: number): void {
    this.consider(bound.branch(this.nodes, this.clock.share(0.35)), steps);
    this.nodes = Math.min(2 ** 30, 4 * this.nodes);
  }

  private colour(bound: Bound): void {
    const { standing, clock } = this;
    const colouring = generatePatterns(standing.instance, clock.share(standing.instance.contiguous ? 0.1 : 0.4));
    if (colouring?.weights !== undefined) {
      bound.addWeights(colouring.weights);
      this.consider(bound.relax(clock.share(0.2)), ROUND_STEPS);
    }
    if (colouring === undefined || standing.instance.contiguous || this.done) return;
    layPatterns(standing, colouring.patterns, clock.share(0.3));
  }

  /** Packs a new selection, and goes on with it if it does no worse than the old one. */
  private consider(selection: Selection | undefined, steps: number): void {
    const { standing, clock } = this;
    if (selection === undefined || this.done) return;
    this.promise = standing.costAt(busiestLoad(standing.instance, selection), cardCostOf(selection));
    const rival = new Packer(standing, selection, 20 * QUICK_STEPS * Math.min(selection.length, 50), clock);
    rival.improve(steps, clock);
    const excess = ({ height }: Packer): number => Math.max(0, height - standing.instance.maxHeight);
    if ((excess(rival) - excess(this.packer) || rival.cost - this.packer.cost) <= 0) this.packer = rival;
  }
}
