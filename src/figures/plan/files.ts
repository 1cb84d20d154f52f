import { grouped } from "../../base/wording.js";
import { coordinatesIn, type SavedPlan } from "../../formats/plan-json.js";
import { isSolved } from "../../network/plan.js";
import { fontWarnings } from "../font.js";
import { svgToPng } from "../picture.js";
import { drawConflictGraph } from "./conflict-graph.js";
import { drawExpandedGraph } from "./expanded-graph.js";
import { drawMap } from "./map.js";
import { drawOverview } from "./overview.js";
import { type Picture, pageSvg } from "./page.js";
import type { Bottleneck } from "./round-graph.js";
import { drawSpectrum } from "./spectrum.js";
import { planFinding, proofCaveat, type Scope, scopeCaveat } from "./summary.js";

/** For a plan of more lightpaths, PNGs that are fit for print would take longer than the solve. */
const MOST_FOR_PRINT = 2000;
/** The links on the routes of all lightpaths, past which a plan has no pictures. */
const MOST_HOPS = 1_000_000;

/** The pictures of a plan as SVG and PNG, by file name. With a bottleneck, its two graphs are among them. */
export async function drawPlan(
  plan: SavedPlan,
  bottleneck?: Bottleneck,
  scope?: Scope,
): Promise<{ files: Map<string, string | Uint8Array>; warnings: string[] }> {
  const hops = plan.lightpaths.reduce((sum, { links }) => sum + links.length, 0);
  if (hops > MOST_HOPS) {
    const size = `its lightpaths cross ${grouped(hops)} links in all, and a picture holds ${grouped(MOST_HOPS)}`;
    return { files: new Map(), warnings: [`The plan is not drawn: ${size}.`] };
  }
  const use = plan.lightpaths.length > MOST_FOR_PRINT ? "screen" : "print";
  const pictures = new Map<string, Picture>();
  if (isSolved(plan)) {
    const { design, adjacency } = plan.inputs.parameters;
    const limits = [
      design !== "MMF/MLR" && `The design is ${design}.`,
      adjacency === "relaxed" && "Adjacency is relaxed.",
      plan.years !== undefined && proofCaveat(plan),
      scopeCaveat(plan, scope),
    ];
    const finding = [planFinding(plan), ...limits].filter(Boolean).join(" ");
    const map = drawMap(plan, coordinatesIn(plan.coordinates));
    const parts = { map, spectrum: drawSpectrum(plan), overview: drawOverview(plan, map) };
    for (const [name, { page, warnings }] of Object.entries(parts)) {
      pictures.set(name, { page: page && { ...page, notes: [finding, ...page.notes] }, warnings });
    }
  }
  if (bottleneck !== undefined && bottleneck.graph.vertices.length > 0) {
    pictures.set("conflict-graph", drawConflictGraph(bottleneck)).set("expanded-graph", drawExpandedGraph(bottleneck));
  }
  const files = new Map<string, string | Uint8Array>();
  const warnings: string[] = [];
  for (const [name, { page, ...picture }] of pictures) {
    warnings.push(...picture.warnings);
    if (page === undefined) continue;
    const svg = pageSvg(page);
    files.set(`${name}.svg`, svg).set(`${name}.png`, await svgToPng(svg, use));
    warnings.push(...fontWarnings(svg, `${name}.png`));
  }
  return { files, warnings };
}
