// A plan in the report: one that was saved, or a typical one of an experiment.
import { counted, grouped } from "../../base/wording.js";
import { planTables } from "../../formats/plan/planning-csv.js";
import { coordinatesIn, type SavedPlan } from "../../formats/plan-json.js";
import { isSolved, type SolvedPlan } from "../../network/plan.js";
import type { Blockages } from "../../network/services.js";
import { type Content, tag } from "../markup.js";
import { drawMap } from "../plan/map.js";
import { type Picture, pageSvg } from "../plan/page.js";
import { drawSpectrum } from "../plan/spectrum.js";
import { isFinalState, planCaveats, planFinding, type Scope } from "../plan/summary.js";
import { planTotals } from "../plan/totals.js";
import { downloads, fileStem, pictureDownloads } from "./downloads.js";
import { drawing, paragraphs, warningList } from "./elements.js";
import type { Part, Unshown } from "./part.js";
import { billTables, equipment, upgradeTable, yearTable } from "./plan-bill.js";
import { openingPage } from "./plan-opening.js";
import { blockedDemands, busiestLinks, failures, lightpaths, services } from "./plan-tables.js";
import { planSettings } from "./settings.js";

export interface PlanSubject {
  /** What the user called its file or folder. */
  readonly name: string;
  readonly plan: SavedPlan;
  readonly scope?: Scope;
  readonly blockages?: Blockages;
}

/** As much of the spectrum as the page's width and a screen or two hold. */
const SPECTRUM = { wide: { mostRows: 60, mostPx: 760 }, narrow: { mostRows: 20, mostPx: 260 } };
/** With its margins, this fills the screen of a small phone. */
const NARROW_MAP_PX = 306;

export async function planPart(subject: PlanSubject, id: string, unshown: Unshown): Promise<Part> {
  const { name, plan, scope, blockages = new Map() } = subject;
  const { nodes, demands, rollout } = plan.inputs;
  const title = `A ${rollout ? "roll-out" : "plan"} for ${counted(demands.length, "demand")} on ${grouped(nodes.length)} nodes`;
  const closing = [warningList(unshown(plan.warnings)), planSettings(plan.inputs)];
  if (!isSolved(plan)) {
    const none = `No plan exists${rollout ? ", given the years before" : ""}.`;
    const finding = `${plan.status === "infeasible" ? none : "No plan was found."} ${plan.reason}`;
    return { id, title, name, finding, blocks: closing };
  }
  const stem = fileStem(name);
  const own = isFinalState(plan)
    ? [await stateDetails(plan, id, stem), services(plan), lightpaths(plan)]
    : [
        openingPage(plan, blockages),
        await details(plan, { id, stem }, [billTables(plan), blockedDemands(plan, blockages)]),
      ];
  const blocks = [...own, ...closing, downloads(stem, planTables(plan, blockages))];
  return { id, title, name, finding: planFinding(plan), caveats: planCaveats(plan, scope), blocks };
}

/** A plan that has no opening page. `stem` starts the names of its downloads. */
export function planDetails(plan: SolvedPlan & SavedPlan, id: string, stem = "plan"): Promise<Content> {
  return details(plan, { id, stem }, [yearTable(plan), blockedDemands(plan)]);
}

/** The final state of a simulation has no cost or bound to show. */
export async function stateDetails(plan: SolvedPlan & SavedPlan, id: string, stem: string): Promise<Content> {
  return [await mapFigures(plan, id, stem), await spectrumSection(plan, id, stem)];
}

/** The map, the totals, the busiest links, the spectrum, the equipment and the services. */
async function details(
  plan: SolvedPlan & SavedPlan,
  { id, stem }: { id: string; stem: string },
  afterTotals: Content,
): Promise<Content> {
  const totals = planTotals(plan).map(([name, value]) => [tag("dt", {}, name), tag("dd", {}, value)]);
  return [
    await mapFigures(plan, id, stem),
    tag("dl", { class: "totals" }, totals),
    afterTotals,
    upgradeTable(plan),
    await spectrumSection(plan, id, stem),
    equipment(plan),
    failures(plan),
    services(plan),
    lightpaths(plan),
  ];
}

function mapFigures(plan: SolvedPlan & SavedPlan, id: string, stem: string): Promise<Content> {
  const coordinates = coordinatesIn(plan.coordinates);
  const map = { wide: drawMap(plan, coordinates), narrow: drawMap(plan, coordinates, NARROW_MAP_PX) };
  return figures(map, `${id}-map`, `${stem}-map`);
}

async function spectrumSection(plan: SolvedPlan, id: string, stem: string): Promise<Content> {
  const spectrum = { wide: drawSpectrum(plan, SPECTRUM.wide), narrow: drawSpectrum(plan, SPECTRUM.narrow) };
  return [busiestLinks(plan), tag("h3", {}, "Spectrum"), await figures(spectrum, `${id}-spectrum`, `${stem}-spectrum`)];
}

/** A picture as it is drawn for each screen, and the wide one's downloads. */
async function figures(pictures: Record<"wide" | "narrow", Picture>, id: string, stem: string): Promise<Content> {
  const { page: whole, warnings } = pictures.wide;
  if (whole === undefined) return paragraphs(warnings, "note");
  const drawn = (["wide", "narrow"] as const).map((screen) => {
    const { page = whole } = pictures[screen];
    const caption = tag("figcaption", {}, paragraphs(page.notes));
    return tag("figure", { class: `plan ${screen}` }, drawing(pageSvg(page, { bare: true }), id, screen), caption);
  });
  return [drawn, await pictureDownloads(stem, pageSvg(whole))];
}
