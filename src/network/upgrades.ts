// What can be lit on a link beyond the first band of its first fibre pair, and what that costs. A further pair comes with
// its first band. A further band needs its pair. Pairs need not be lit in order, and nor need bands.
import { bandAt } from "./bands.js";
import type { Lightpath, SolvedPlan, Upgrade } from "./plan.js";
import { type Fibre, type Lit, type Problem, type Rules, withDefaults } from "./problem.js";

type Line = Pick<Problem, "fibres" | "parameters" | "bands">;

/** The most fibre pairs that a fibre's link may have. */
export function pairsOf(fibre: Fibre, { max_fibres = 1 }: Rules): number {
  return max_fibres === "listed" ? (fibre.max_fibres ?? 1) : max_fibres;
}

/** Whether any link may have a second fibre pair. The lightpaths of a plan then state their `pairs`. */
export function hasPairs({ fibres, parameters }: Line): boolean {
  return (parameters.max_fibres ?? 1) !== 1 && fibres.some((fibre) => pairsOf(fibre, parameters) > 1);
}

/** Whether there is anything to light. A plan then states its `upgrades`. */
export function hasUpgrades(problem: Line): boolean {
  return (problem.bands?.length ?? 1) > 1 || hasPairs(problem);
}

export function spansOf(km: number, { span_km }: { readonly span_km: number }): number {
  return Math.max(0, Math.ceil(km / span_km - 1e-9));
}

/** What a further pair costs on a link of this length, and what a further band costs on one of its pairs. */
export function upgradePrices(km: number, parameters: Rules): { pair: number; band: number } {
  const rules = withDefaults(parameters);
  return { pair: rules.fibre_price * km, band: rules.band_price * spansOf(km, rules) };
}

/** Every further pair and band that the rules allow. */
export function everythingLit({ fibres, parameters, bands }: Line): Lit[] {
  const lit = new LitSet(bands);
  for (const fibre of fibres) {
    for (let pair = 1; pair <= pairsOf(fibre, parameters); pair++)
      for (let band = 0; band < (bands?.length ?? 1); band++) lit.add(fibre.link, pair, band);
  }
  return lit.all();
}

/** What costs nothing: the problem's `lit`, and each pair and band that holds occupied spectrum. */
export function litAlready({ bands, lit: listed = [], occupied = [] }: Omit<Problem, "nodes" | "demands">): Lit[] {
  const lit = new LitSet(bands);
  for (const { link, pair, band } of listed) lit.add(link, pair, bands?.findIndex((one) => one.band === band) ?? 0);
  for (const { link, pair = 1, first_slice, last_slice } of occupied) {
    const last = bandAt(bands, last_slice);
    for (let band = bandAt(bands, first_slice); band <= last; band++) lit.add(link, pair, band);
  }
  return lit.all();
}

/** The pairs and bands that these lightpaths use and that are not lit already, in the order of the links. */
export function upgradesFor(
  problem: Omit<Problem, "nodes" | "demands">,
  lightpaths: readonly Pick<Lightpath, "route" | "links" | "assigned" | "pairs">[],
): Upgrade[] {
  const { fibres, parameters, bands } = problem;
  const byLink = fibresByLink(fibres);
  const used = new LitSet(bands);
  for (const { route, links, assigned, pairs } of lightpaths) {
    const band = bandAt(bands, assigned[0]);
    for (const [hop, link] of links.entries()) {
      const pair = pairs?.[hop] ?? 1;
      if (pair === 1 && band === 0) continue;
      used.add(link, pair, band);
      const back = parameters.bidirectional && byLink.get(link)?.find(({ source }) => source === route[hop])?.opposite;
      if (typeof back === "string") used.add(back, pair, band);
    }
  }
  const free = new Set(litAlready(problem).map(keyOf));
  const order = new Map([...byLink.keys()].map((link, at) => [link, at]));
  const bandOrder = ({ band }: Lit): number => bands?.findIndex((one) => one.band === band) ?? 0;
  return used
    .all()
    .filter((lit) => !free.has(keyOf(lit)))
    .sort(
      (a, b) => (order.get(a.link) ?? 0) - (order.get(b.link) ?? 0) || a.pair - b.pair || bandOrder(a) - bandOrder(b),
    )
    .flatMap(({ link, ...what }) => {
      const fibre = byLink.get(link)?.[0];
      if (fibre === undefined) return [];
      const cost = upgradePrices(fibre.km, parameters)[what.band === undefined ? "pair" : "band"];
      return { link, source: fibre.source, target: fibre.target, ...what, cost: Number(cost.toPrecision(12)) };
    });
}

/** The km of the fibre pairs that a plan adds. */
export function addedFibreKm(plan: SolvedPlan): number {
  return sumOverUpgrades(plan, (km, { band }) => (band === undefined ? km : 0));
}

/** The spans on which a plan lights a further band, counted once for each band and pair. */
export function addedBandSpans(plan: SolvedPlan): number {
  const rules = withDefaults(plan.inputs.parameters);
  return sumOverUpgrades(plan, (km, { band }) => (band === undefined ? 0 : spansOf(km, rules)));
}

function sumOverUpgrades({ inputs, upgrades = [] }: SolvedPlan, of: (km: number, upgrade: Upgrade) => number): number {
  if (upgrades.length === 0) return 0;
  const byLink = fibresByLink(inputs.fibres);
  const sum = upgrades.reduce((total, upgrade) => total + of(byLink.get(upgrade.link)?.[0].km ?? 0, upgrade), 0);
  return Number(sum.toPrecision(12));
}

function fibresByLink(fibres: readonly Fibre[]): Map<string, Fibre[]> {
  const byLink = new Map<string, Fibre[]>();
  for (const fibre of fibres) if (!byLink.get(fibre.link)?.push(fibre)) byLink.set(fibre.link, [fibre]);
  return byLink;
}

function keyOf({ link, pair, band }: Lit): string {
  return JSON.stringify([link, pair, band]);
}

/** Collects further pairs and bands, each once. */
class LitSet {
  private readonly byKey = new Map<string, Lit>();

  constructor(private readonly bands: Problem["bands"]) {}

  /** Adds what it takes to use a band, given by its index, on one pair of a link. */
  add(link: string, pair: number, band: number): void {
    const needed: Lit[] = pair > 1 ? [{ link, pair }] : [];
    if (band > 0 && this.bands !== undefined) needed.push({ link, pair, band: this.bands[band].band });
    for (const lit of needed) this.byKey.set(keyOf(lit), lit);
  }

  all(): Lit[] {
    return [...this.byKey.values()];
  }
}
