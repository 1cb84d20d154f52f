// The candidates of requests. They are those of a demand with the same ends, rate and rules, listed when first needed.
import { gcd } from "../base/divisors.js";
import { Candidates, ProblemContext } from "../candidates/candidates.js";
import { modesAtRate } from "../candidates/design.js";
import type { Hops } from "../candidates/routes/graph.js";
import { candidatesOn, type ShownCandidate } from "../candidates/shown.js";
import { roundingGbps } from "../candidates/splits.js";
import { modeAt } from "../network/elastic.js";
import type { Demand, Mode, Problem } from "../network/problem.js";
import { Offer, type RequestCandidate, type RequestLightpath } from "./offer.js";
import type { Request, RequestSource } from "./request-stream.js";
import { singleFormat } from "./single-format.js";
import type { Layout } from "./spectrum/layout.js";

/** Past this many lightpaths in its candidates, a network forgets them and starts again. */
const MOST_KEPT = 300_000;

export class RequestCandidates {
  /** The rows of the table of modes that requests may use: under SMF, those of one format. */
  readonly modes: readonly Mode[];
  private candidates: Candidates;
  /** By flow, for each class of rates. A class is found by a rate, or by what its rates need. */
  private offers = new Map<number | string, (Offer | undefined)[]>();
  private readonly fibres = new WeakMap<Hops, readonly number[]>();
  private kept = 0;

  constructor(
    private readonly problem: Problem,
    private readonly source: RequestSource,
    readonly layout: Layout,
  ) {
    this.candidates = this.freshCandidates(problem.modes);
    const format = singleFormat(this.candidates, source);
    this.modes = problem.modes.filter((mode) => format === undefined || mode.format === format);
    if (format !== undefined) this.candidates = this.freshCandidates(this.modes);
  }

  get context(): ProblemContext {
    return this.candidates.context;
  }

  offerFor(request: Request): Offer {
    return this.offers.get(request.gbps)?.[request.flow] ?? this.findOffer(request);
  }

  /** Whether a lightpath has the rate of its request. Its mode is then no row of the table, but an elastic one at a rate. */
  takesAnyRate({ mode }: RequestLightpath): boolean {
    return mode !== null && this.problem.parameters.design.endsWith("MLR") && !this.modes.includes(mode);
  }

  /** The rate of a lightpath that serves this request. */
  rateOf(lightpath: RequestLightpath, { gbps }: Request): number | null {
    return this.takesAnyRate(lightpath) ? gbps : (lightpath.mode?.rate_gbps ?? null);
  }

  lightpath(own: Omit<RequestLightpath, "fibres" | "allowed">): RequestLightpath {
    const { hops, slices, mode, role, segment } = own;
    const { reach, router, rules } = this.context;
    const fibres = this.fibres.get(hops) ?? [
      ...hops,
      ...(rules.bidirectional ? hops.map((hop) => router.graph.opposite[hop]) : []),
    ];
    this.fibres.set(hops, fibres);
    const allowed = this.layout.maskOf(reach.startsOf(mode, slices, hops));
    this.kept++;
    return { fibres, slices, allowed, hops, role, segment, mode };
  }

  private findOffer(request: Request): Offer {
    if (this.kept++ > MOST_KEPT) {
      [this.candidates, this.offers, this.kept] = [this.freshCandidates(this.modes), new Map(), 0];
    }
    const needs = this.needsOf(request.gbps);
    const byFlow = this.offers.get(needs) ?? [];
    this.offers.set(needs, byFlow).set(request.gbps, byFlow);
    byFlow[request.flow] ??= this.newOffer(this.source.flowDemand(request.flow, request.gbps));
    return byFlow[request.flow] as Offer;
  }

  /** Equal for rates that have the same candidates: each elastic mode is as wide, and whole rates carry as much. */
  private needsOf(gbps: number): string {
    const { allowed } = this.candidates;
    const rates = allowed.filter((mode) => mode.gbps_per_slice === undefined).map(({ rate_gbps }) => rate_gbps);
    const widths = allowed.filter((mode) => mode.gbps_per_slice !== undefined).map((mode) => modeAt(mode, gbps).slices);
    const steps = rates.every(Number.isInteger) ? Math.ceil((gbps - roundingGbps(gbps)) / rates.reduce(gcd, 0)) : gbps;
    return `${widths} ${steps}`;
  }

  private newOffer(demand: Demand): Offer {
    const { candidates, layout } = this;
    const { router, rules, routeBudget } = candidates.context;
    const group = candidates.context.groupOf(demand);
    // Each flow has the whole budget, so that its routes don't depend on which flows came before it.
    router.graph.frontier.steps = 0;
    const { sets } = router.shortest(group, rules.k_paths, routeBudget.isSpent);
    routeBudget.check();
    const list = (route: number): RequestCandidate[] =>
      candidatesOn(candidates, group, sets[route], route).map((one) => this.requestCandidate(one));
    return new Offer(sets.length, list, layout.hasPairs ? Number.POSITIVE_INFINITY : layout.slices);
  }

  private requestCandidate({ candidate: { routing, splits }, shown }: ShownCandidate): RequestCandidate {
    const { guard_slices } = this.context.rules;
    const lightpaths: RequestLightpath[] = [];
    for (const [at, { route, role, number }] of routing.segments.entries()) {
      for (const { mode, width } of splits[at].modes)
        lightpaths.push(
          this.lightpath({ hops: route.hops, slices: width - guard_slices, mode, role, segment: number }),
        );
    }
    const only = lightpaths.length === 1 ? lightpaths[0] : undefined;
    return { route: shown.route, only, next: undefined, lightpaths, shown };
  }

  private freshCandidates(modes: readonly Mode[]): Candidates {
    const context = new ProblemContext({ ...this.problem, modes });
    // With a shared budget, a rate's splits would depend on which rates came before it.
    context.splitting.tries = Number.POSITIVE_INFINITY;
    return new Candidates(context, modesAtRate(context));
  }
}
