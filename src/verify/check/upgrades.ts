// What is lit on each link, and what lighting it costs.
import { quoted } from "../../base/names.js";
import type { SolvedPlan, Upgrade } from "../../network/plan.js";
import type { Lit, Problem } from "../../network/problem.js";
import { bandIndexOf } from "../model/bands.js";
import type { PlanContext } from "../model/context.js";
import { spansOf } from "../model/physics/line-noise.js";
import { equipmentFactor } from "../model/prices.js";
import { near, type ReportViolation, shown } from "../model/violation.js";
import type { TracedRoutes } from "./trace.js";

const keyOf = ({ link, pair, band }: Lit): string => JSON.stringify([link, pair, band]);

function named({ link, pair, band }: Lit): string {
  return `${band === undefined ? "" : `band ${quoted(band)} on `}pair ${pair} of link ${quoted(link)}`;
}

/** What must be lit for the band of this index on a pair: the pair unless it is the first, and likewise the band. */
function needsOf({ bands }: PlanContext, link: string, pair: number, band: number): Lit[] {
  const needs: Lit[] = pair > 1 ? [{ link, pair }] : [];
  return band > 0 ? [...needs, { link, pair, band: bands[band].listed?.band }] : needs;
}

/** Every pair and band that a lightpath uses is lit by its year, and each upgrade is possible, new and rightly priced. */
export function checkUpgrades(
  plan: SolvedPlan,
  context: PlanContext,
  traces: TracedRoutes,
  report: ReportViolation,
): void {
  const { inputs, lightpaths, upgrades = [] } = plan;
  const { graph, bands, rules } = context;
  if (bands.length === 1 && rules.max_fibres === 1 && upgrades.length === 0) return;
  const litSince = new Map(litFromTheStart(inputs, context).map((lit) => [keyOf(lit), 0]));
  const isLit = (lit: Lit, year = 0): boolean => (litSince.get(keyOf(lit)) ?? Number.POSITIVE_INFINITY) <= year;
  for (const [index, upgrade] of upgrades.entries()) {
    const key = keyOf(upgrade);
    const fault = litSince.has(key) ? "is lit already" : upgradeFault(upgrade, inputs, context);
    if (fault !== undefined) report("band", `Upgrade ${index + 1}, ${named(upgrade)}, ${fault}.`);
    if (!litSince.has(key)) litSince.set(key, upgrade.year ?? 0);
  }
  for (const [index, upgrade] of upgrades.entries()) {
    const { link, pair, year } = upgrade;
    if (pair > 1 && !isLit({ link, pair }, year))
      report("band", `Upgrade ${index + 1}, ${named(upgrade)}, is on a pair that is not lit.`);
  }

  const checked = new Set<string>();
  for (const [index, { assigned, pairs, year }] of lightpaths.entries()) {
    const band = bandIndexOf(bands, assigned[0]);
    for (const [hop, fibre] of traces[index]?.fibres.entries() ?? []) {
      const pair = pairs?.[hop] ?? 1;
      if ((pair === 1 && band === 0) || checked.size === checked.add(`${fibre} ${pair} ${band} ${year}`).size) continue;
      const taken = graph.bidirectional ? [fibre, graph.opposite[fibre]] : [fibre];
      const dark = taken
        .flatMap((own) => needsOf(context, graph.fibres[own].link, pair, band))
        .find((need) => !isLit(need, year));
      if (dark === undefined) continue;
      const when = year === undefined ? "" : ` by year ${year}`;
      report("band", `Lightpath ${index + 1} uses ${named(dark)}, and no upgrade lights it${when}.`);
    }
  }
}

/** What the inputs list as lit, and what holds occupied spectrum. */
function litFromTheStart({ lit = [], occupied = [] }: Problem, context: PlanContext): Lit[] {
  const { bands } = context;
  const listed = lit.flatMap(({ link, pair, band }) =>
    needsOf(context, link, pair, band === undefined ? 0 : bands.findIndex(({ listed }) => listed?.band === band)),
  );
  const inUse = occupied.flatMap(({ link, pair = 1, first_slice, last_slice }) => [
    ...needsOf(context, link, pair, 0),
    ...bands.flatMap(({ first, end }, band) =>
      first <= last_slice && first_slice < end ? needsOf(context, link, pair, band) : [],
    ),
  ]);
  return [...listed, ...inUse];
}

function upgradeFault(upgrade: Upgrade, { rollout }: Problem, context: PlanContext): string | undefined {
  const { graph, rules, bands } = context;
  const { link, source, target, pair, band, cost, year } = upgrade;
  const fibre = Math.max(graph.find(link, source, target), graph.find(link, target, source));
  if (fibre < 0) return `is between ${quoted(source)} and ${quoted(target)}, and there is no such link`;
  if (pair > graph.mostPairs(fibre)) return `is past the link's max_fibres of ${graph.mostPairs(fibre)}`;
  const index = band === undefined ? 0 : bands.findIndex(({ listed }) => listed?.band === band);
  if (index < 0) return "names no band of the plan";
  if (index === 0 && (pair === 1 || band !== undefined)) return "needs no lighting";
  const { km } = graph.fibres[fibre];
  const listPrice = band === undefined ? rules.fibre_price * km : rules.band_price * spansOf(km, rules.span_km);
  const price = listPrice * equipmentFactor(rollout, year);
  return near(cost, price) ? undefined : `states a cost of ${cost}, and costs ${shown(price)}`;
}
