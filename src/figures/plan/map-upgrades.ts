// How a plan's map shows the fibre pairs and bands that the plan lights.
import type { Load } from "../../network/loads.js";
import type { SolvedPlan, Upgrade } from "../../network/plan.js";
import { type Content, tag } from "../markup.js";
import { type Curve, pathOf } from "../network/curves.js";
import { COLOURS } from "../style.js";
import { tint } from "./page.js";

/** A link with an upgrade lies on a ribbon, which shows on each side by this much. */
const RIBBON_PX = 4;
export const RIBBONS = [
  {
    label: "Further fibre pair",
    look: { fill: tint(COLOURS[2], 0.5) },
    marks: ({ band }: Upgrade) => band === undefined,
  },
  { label: "Further band", look: { fill: "#f0e442" }, marks: ({ band }: Upgrade) => band !== undefined },
] as const;

/** For each load, the upgrades of its link. */
export function upgradesOn(loads: readonly Load[], { upgrades = [] }: SolvedPlan): Upgrade[][] {
  const byLink = new Map<string | undefined, Upgrade[]>();
  for (const upgrade of upgrades) if (!byLink.get(upgrade.link)?.push(upgrade)) byLink.set(upgrade.link, [upgrade]);
  return loads.map(({ fibre }) => [...new Set([fibre.link, fibre.opposite])].flatMap((link) => byLink.get(link) ?? []));
}

/** " +L +1" for a further band and one further pair. */
export function upgradeSigns(upgrades: readonly Upgrade[]): string {
  const bands = new Set(upgrades.flatMap(({ band }) => band ?? []));
  const pairs = new Set(upgrades.flatMap(({ band, pair }) => (band === undefined ? pair : []))).size;
  return [...bands, ...(pairs > 0 ? [pairs] : [])].map((sign) => ` +${sign}`).join("");
}

export function ribbons(upgrades: readonly Upgrade[], curve: Curve, linkPx: number): Content {
  const own = RIBBONS.filter(({ marks }) => upgrades.some(marks));
  return own.map(({ look }, at) => {
    const width = linkPx + 2 * RIBBON_PX * (own.length - at);
    return tag("path", { class: "upgrade", d: pathOf(curve), fill: "none", stroke: look.fill, "stroke-width": width });
  });
}
