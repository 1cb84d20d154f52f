// Minimises one objective where a plan also chooses which further bands and fibre pairs to light. The methods take turns,
// with twice the steps in each round, until the plan meets its bound.
import { type Listing, listRoutings } from "../../candidates/listing.js";
import type { Clock } from "../clock.js";
import { type Assignment, widthOf } from "../instance/assignment.js";
import { type Instance, instanceOf } from "../instance/instance.js";
import { tolerance } from "../instance/objective.js";
import { Spectrum } from "../instance/spectrum.js";
import type { SearchTask } from "../instance/task.js";
import type { Upgrades } from "../instance/upgrades.js";
import { HighsFault } from "../milp/highs.js";
import { minimiseUnderTightCap } from "../milp/minimise.js";
import { Model } from "../milp/model.js";
import { choicesSize } from "../models/choices.js";
import { merged } from "../models/load.js";
import { isSlotModelExact } from "../models/slots.js";
import { SearchRecord } from "../record.js";
import { FIRST_ROUND_STEPS } from "../schedule.js";
import { type SearchOptions, type SearchResult, search } from "../search/search.js";
import { BandPricer } from "./band-pricer.js";
import { LightingBound, type Proposal } from "./bound.js";
import { Capacity } from "./capacity.js";
import { LoadLp } from "./load-lp.js";
import { LightingPacker } from "./packer.js";
import { Proposer } from "./proposer.js";
import { addLitSlotModel, enoughSlices, litSlotModelSize } from "./slot-model.js";

/** `search`, or where there are upgrades to choose among, the search that chooses them. */
export function searchWithUpgrades(task: SearchTask, clock: Clock, options: SearchOptions = {}): SearchResult {
  const { upgrades } = task.spectrum;
  return upgrades === undefined
    ? search(task, clock, options)
    : new LightingSearch(task, upgrades, clock, options).run();
}

const MOST_ROUNDS = 30;
/** With more groups of demands, the load LP would take most of the time. */
const MOST_GROUPS_FOR_LP = 3000;
/** Every routing is listed only for so few groups, and for no more routings in all. */
const LISTING = { groups: 100, routings: 3000 };
/** The most coefficients of the MILP over loads, and of that over slots. The second waits for so many steps for each. */
const MOST_COEFFICIENTS = { loads: 50_000, slots: 400_000 };
const STEPS_A_COEFFICIENT = 500;
const UNLIT_ROUNDS = 7;
/** In one round. */
const MOST_PROPOSALS = 4;

class LightingSearch {
  private readonly capacity: Capacity;
  private readonly pricer: BandPricer;
  private readonly record: SearchRecord;
  private readonly bound: LightingBound;
  private readonly packer: LightingPacker;
  private readonly proposer: Proposer;
  private listing: Listing;
  /** The instance with every routing, once there is one. */
  private whole: Instance | undefined;
  /** No plan that lights nothing costs less, and how often those have been searched. */
  private readonly unlit = { bound: 0, searches: 0 };
  /** The steps that the bound and the proposals may have spent by now. */
  private readonly allowance = { bound: 0, proposals: 0 };
  /** How often each of the bound's proposals has been packed. */
  private readonly tries = new Map<Proposal, number>();
  private canRaise = true;
  private triedSlots = false;

  constructor(
    private readonly task: SearchTask,
    upgrades: Upgrades,
    private readonly clock: Clock,
    private readonly options: SearchOptions,
  ) {
    this.capacity = new Capacity(task, upgrades);
    this.pricer = new BandPricer(task, this.capacity);
    this.listing = this.list(3);
    this.record = new SearchRecord(instanceOf(task, this.listing.pool), { below: options.below });
    this.bound = new LightingBound(task, this.capacity, this.pricer);
    this.proposer = new Proposer(task, this.capacity, this.bound);
    this.packer = new LightingPacker(task, this.capacity, this.pricer, this.bound, this.record);
  }

  run(): SearchResult {
    const { task, record, clock, bound, options } = this;
    if (options.start !== undefined) record.propose(options.start);
    this.turn("greedy lighting", () => this.packer.complete([], clock), true);
    this.turn("lighting bound", () => bound.priceEquipment(clock.share(0.5)));
    try {
      if (task.first.length > MOST_GROUPS_FOR_LP || !this.goesOn) this.rounds();
      else {
        LoadLp.with(task, this.capacity, this.pricer, clock, (lp) => {
          bound.lp = lp;
          this.rounds();
        });
      }
    } catch (error) {
      if (!(error instanceof HighsFault)) throw error;
    }
    return { task, record, complete: false, bound: Math.min(record.lowerBound, record.cost), weights: [] };
  }

  private get goesOn(): boolean {
    const { record, options } = this;
    return !record.solved && !this.clock.expired() && !(options.anyPlan && record.incumbent !== undefined);
  }

  private rounds(): void {
    // On a large problem a proposal takes many LPs, so it waits until the bound has found the promising widths.
    const proposalsFrom = this.record.incumbent === undefined ? 0 : Math.log2(this.task.first.length / 8);
    for (let round = 0; round < (this.options.rounds ?? MOST_ROUNDS) && this.goesOn; round++) {
      const steps = 4 * FIRST_ROUND_STEPS * 2 ** round;
      if (round === 1) this.listAll();
      this.turn("lighting bound", () => this.raiseBound(steps));
      if (round >= proposalsFrom) this.turn("lighting proposals", () => this.packProposals(steps));
      this.turn("lighting repacking", () => this.packer.improve(steps, this.clock));
      if (round >= 1) this.turn("lighting slot MILP", () => this.solveSlots(steps));
      if (round >= 2) this.turn("no upgrades", () => this.searchUnlit());
    }
  }

  private turn(method: string, work: () => void, always = false): void {
    const { record, bound, unlit, options } = this;
    if (!always && !this.goesOn) return;
    record.method = method;
    const turn = (): void => {
      work();
      const lit = bound.widths.lowerBound;
      record.raiseBound(Math.min(record.cost, bound.skipsUnlit ? Math.min(lit, unlit.bound) : lit));
    };
    if (options.statistics === undefined) turn();
    else options.statistics.measure(record, true, turn);
  }

  private raiseBound(steps: number): void {
    const { bound, allowance, record } = this;
    const clock = this.clock.share(0.6);
    allowance.bound += steps;
    for (this.canRaise = true; allowance.bound > 0 && this.canRaise && !clock.expired(); ) {
      const before = bound.steps;
      this.canRaise = bound.raise(record.cost, clock);
      allowance.bound -= 1000 + bound.steps - before;
    }
    allowance.bound = Math.min(0, allowance.bound);
  }

  /** Packs the best proposal that the bound has come across, and one that leaves headroom. */
  private packProposals(steps: number): void {
    const { bound, record, packer, clock, allowance } = this;
    const mayWin = ({ cost }: { cost: number }): boolean =>
      cost < record.cost - tolerance(record.cost) || record.incumbent === undefined;
    const tries = (proposal: Proposal): number => this.tries.get(proposal) ?? 0;
    const gain = (proposal: Proposal): number =>
      (Math.min(record.cost, 2 * proposal.cost + 1) - proposal.cost) / 2 ** tries(proposal);
    const [tight] = bound.proposals.filter(mayWin).sort((a, b) => gain(b) - gain(a));
    if (tight !== undefined) {
      this.tries.set(tight, tries(tight) + 1);
      packer.pack(tight, steps / 2, clock);
    }

    allowance.proposals += steps;
    for (let count = 0; count < MOST_PROPOSALS && allowance.proposals > 0 && this.goesOn; count++) {
      const before = bound.steps;
      const roomy = this.proposer.propose(record, clock.share(0.7));
      const spent = bound.steps - before;
      const effort = roomy !== undefined && mayWin(roomy) ? Math.max(steps / MOST_PROPOSALS, spent) : 0;
      if (roomy !== undefined) this.proposer.notePacking(effort === 0 || packer.pack(roomy, effort, clock));
      allowance.proposals -= spent + effort;
    }
    allowance.proposals = Math.min(0, allowance.proposals);
  }

  /**
   * Plans that light nothing are those of an ordinary problem, whose own methods pack and prove far better. They are
   * searched briefly once the bound leaves them a chance, and at length once nothing else has one.
   */
  private searchUnlit(): void {
    const { task, capacity, bound, record, unlit } = this;
    const { bands, guard } = capacity.upgrades;
    const maxWidth = Math.min(task.maxWidth, bands[0].end + guard);
    const isLeft =
      !this.canRaise && unlit.bound < Math.min(record.cost, bound.widths.lowerBound) - tolerance(record.cost);
    const hasChance = (width: number): boolean =>
      width <= maxWidth && bound.leastCostOf(capacity.nothing, width) < record.cost + tolerance(record.cost);
    const mayWin = [...bound.widths.points.map(({ width }) => width), maxWidth, widthOf(record.incumbent ?? [])].some(
      hasChance,
    );
    const isFree =
      task.objective.equipment === 0 ||
      capacity.options.some(({ isFree, band, kind }) => isFree && band === 0 && kind.pairs.at(-1) !== 0);
    if (isFree || task.minWidth > maxWidth || (unlit.searches === 0 ? !mayWin : unlit.searches > 1 || !isLeft)) return;

    const isUnlit = (plan: Assignment): boolean =>
      widthOf(plan) <= maxWidth && plan.every(({ pairs = [] }) => pairs.every((pair) => pair === 0));
    const start =
      record.incumbent !== undefined && isUnlit(record.incumbent)
        ? record.incumbent.map(({ pairs: _, ...lightpath }) => lightpath)
        : undefined;
    const own = { ...task, spectrum: new Spectrum(task.candidates, true), maxWidth };
    const [clock, rounds] =
      unlit.searches++ === 0 ? [this.clock.share(0.3), UNLIT_ROUNDS] : [this.clock.share(0.9), undefined];
    const found = search(own, clock, { start, rounds, below: start === undefined ? record.cost : undefined });
    if (found.record.incumbent !== undefined) record.propose(found.record.incumbent);
    unlit.bound = Math.max(unlit.bound, found.bound);
    if (!bound.skipsUnlit) bound.reopen();
    bound.skipsUnlit = true;
  }

  /** Solves the exact model, in the first turn whose steps are enough for its size. */
  private solveSlots(steps: number): void {
    const { whole, record, bound, capacity } = this;
    if (whole === undefined || this.triedSlots || !isSlotModelExact({ ...whole, contiguous: true })) return;
    const ceiling = Math.min(record.widthToBeat(bound.leastOtherCost), enoughSlices(whole));
    const size = litSlotModelSize(whole, Math.max(0, ceiling));
    if (size > MOST_COEFFICIENTS.slots || steps < STEPS_A_COEFFICIENT * size) return;
    this.triedSlots = true;
    const toBeat = record.cost;
    const model = new Model();
    const limits = { floor: Math.min(bound.leastWidth, ceiling), ceiling: Math.max(0, ceiling) };
    const { objective, read } = addLitSlotModel(model, whole, capacity, limits);
    if (Number.isFinite(toBeat)) model.atMost(() => "cheaper", merged(objective), toBeat - tolerance(toBeat));
    const minimum = minimiseUnderTightCap(model, objective, this.clock.share(size < 30_000 ? 0.9 : 0.5));
    if (minimum.values !== undefined) record.propose(read(minimum.values));
    record.raiseBound(Math.min(toBeat, record.cost, minimum.bound));
  }

  private listAll(): void {
    const count = ({ pool }: Listing): number => pool.reduce((sum, { length }) => sum + length, 0);
    const isSmall = this.task.first.length <= LISTING.groups;
    for (
      let size = 12;
      isSmall && !this.listing.complete && !this.listing.stopped && 4 * count(this.listing) <= LISTING.routings;
      size *= 4
    )
      this.listing = this.list(size);
    if (!this.listing.complete) return;
    this.whole = instanceOf(this.task, this.listing.pool);
    if (choicesSize(this.whole) <= MOST_COEFFICIENTS.loads) this.bound.listed = this.whole;
  }

  private list(size: number): Listing {
    const { candidates, first } = this.task;
    const { mostRoutes } = candidates.context;
    const clock = this.clock.share(0.2);
    const routes = mostRoutes * first.length <= LISTING.routings ? Math.max(size, mostRoutes) : size;
    const listing = listRoutings(candidates, first, { routes, segmentations: size }, () => clock.expired());
    this.pricer.add(listing.pool, listing.complete);
    return listing;
  }
}
