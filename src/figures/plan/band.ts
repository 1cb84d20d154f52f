// One fibre's band, as blocks of slices.
import { grouped } from "../../base/wording.js";
import { type Run, runsText, sliceRuns } from "../../formats/plan/lightpaths-csv.js";
import { bandAt } from "../../network/bands.js";
import { carriedGbps, demandsOn } from "../../network/connections.js";
import { isRegeneratedAt } from "../../network/equipment.js";
import type { Load } from "../../network/loads.js";
import type { Lightpath } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import { textWidth } from "../font.js";
import { type Attributes, type Content, tag } from "../markup.js";
import { COLOURS, FAINT_INK, INK } from "../style.js";
import { demandList } from "./names.js";
import { diamond, text } from "./page.js";

export interface BandLook {
  readonly slicePx: number;
  readonly height: number;
  /** At 0, blocks have no numbers. */
  readonly labelSize: number;
  readonly inputs: Problem;
  /** How many slices the picture shows. */
  readonly slices: number;
  /** `dark` is true where a block needs white text. */
  readonly colourOf: (lightpath: Lightpath) => { fill: string; dark?: boolean };
}

export const GUARD_LOOK = { fill: "url(#guard)" };
export const GUARD_PATTERN = tag(
  "defs",
  {},
  tag(
    "pattern",
    { id: "guard", width: 3, height: 3, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
    tag("rect", { width: 1, height: 3, fill: FAINT_INK }),
  ),
);
export const IN_USE_LOOK = { fill: "#3d93c4" };
/** Pale and with no outline, so that new lightpaths stand out from old ones. */
export const OCCUPIED_LOOK = { fill: "#d4d4d4" };
export const BACKUP_LOOK = { fill: COLOURS[1] };
export const REGENERATOR_LOOK = { fill: INK, stroke: "white", "stroke-width": 0.6 };
/** The share of a block's height that the bar under a backup lightpath takes. */
export const BACKUP_BAR = 0.22;

export function blockLook(fill: string, slicePx: number): Attributes {
  return { fill, stroke: INK, "stroke-width": Math.min(0.6, slicePx / 4) };
}

/** A block's label: its demand's number, with a plus if it carries other demands too. */
export function blockLabel(lightpath: Lightpath): string {
  return `${lightpath.demand}${demandsOn(lightpath).length > 1 ? "+" : ""}`;
}

/** Each lightpath as a block with its label, where that fits, and a guard wherever other spectrum follows in its band. */
export function drawBlocks({ fibre, occupied }: Load, lightpaths: readonly Lightpath[], look: BandLook): Content {
  const { slicePx, height, labelSize, inputs } = look;
  const guardPx = inputs.parameters.guard_slices * slicePx;
  const top = lightpaths.reduce(
    (most, { assigned }) => Math.max(most, assigned[assigned.length - 1]),
    Math.min(occupied.at(-1)?.[1] ?? 0, look.slices - 1),
  );
  const blocks = lightpaths.map((lightpath) => {
    const runs = sliceRuns(lightpath.assigned);
    const label = blockLabel(lightpath);
    const labelPx = textWidth(label, labelSize) + 1;
    const { fill, dark } = look.colourOf(lightpath);
    const bar = lightpath.role === "backup" ? BACKUP_BAR * height : 0;
    return runs.map(([first, last]) => {
      const [x, width] = [first * slicePx, (last - first + 1) * slicePx];
      const guarded = guardPx > 0 && last < top && bandAt(inputs.bands, last) === bandAt(inputs.bands, last + 1);
      const number =
        labelSize > 0 && labelPx <= width && text(x + width / 2, (height - bar / 2) / 2, label, "middle", labelSize);
      return [
        guarded && tag("rect", { x: x + width, width: guardPx, height, ...GUARD_LOOK }),
        tag(
          "rect",
          { x, width, height, ...blockLook(fill, slicePx) },
          tag("title", {}, hoverText(lightpath, runs, inputs)),
        ),
        bar > 0 && tag("rect", { class: "backup", x, y: height - bar, width, height: bar, ...BACKUP_LOOK }),
        dark && number ? tag("g", { fill: "white" }, number) : number,
      ];
    });
  });
  const regenerated = lightpaths.filter(({ demand, source, target }) =>
    [source, target].some((end) => [fibre.source, fibre.target].includes(end) && isRegeneratedAt(end, demand, inputs)),
  );
  const marks = regenerated.map(({ assigned }) => {
    const centre = { x: (assigned[0] + assigned.length / 2) * slicePx, y: 0 };
    return diamond(centre, 0.2 * height, { class: "regenerator", ...REGENERATOR_LOOK });
  });
  return [blocks, marks];
}

export function drawOccupied({ occupied }: Load, { slicePx, height, slices }: BandLook): Content {
  return occupied.map(([first, last]) => {
    const width = (Math.min(last + 1, slices) - first) * slicePx;
    const title = tag("title", {}, `Occupied: slices ${runsText([[first, last]])}`);
    return width > 0 && tag("rect", { x: first * slicePx, width, height, ...OCCUPIED_LOOK }, title);
  });
}

function hoverText(lightpath: Lightpath, runs: readonly Run[], inputs: Problem): string {
  const { source, target, format, rate_gbps, role, segment, gsnr_db, carries, band, year } = lightpath;
  const parts = [
    `${source} → ${target}`,
    role,
    segment !== undefined && `segment ${segment}`,
    format !== null && `${format} at ${rate_gbps} Gb/s`,
    carries !== undefined && `carries ${grouped(carriedGbps(carries))} Gb/s`,
    band !== undefined && `band ${band}`,
    `slices ${runsText(runs.slice(0, 12))}${runs.length > 12 ? " …" : ""}`,
    gsnr_db !== undefined && `GSNR ${gsnr_db.toFixed(1)} dB`,
    year !== undefined && `set up in year ${year}`,
  ];
  return `${demandList(demandsOn(lightpath), inputs, 12).replace("d", "D")}: ${parts.filter(Boolean).join(", ")}`;
}

/** Only where the band is in use, to the nearest pixel: for plans of too many blocks to tell apart. */
export function drawUse(lightpaths: readonly Lightpath[], { slicePx, height }: BandLook): Content {
  const pixels = new Set<number>();
  for (const { assigned } of lightpaths) {
    for (const [first, last] of sliceRuns(assigned)) {
      const end = Math.round((last + 1) * slicePx);
      let pixel = Math.floor(first * slicePx);
      do pixels.add(pixel);
      while (++pixel < end);
    }
  }
  const stretches = sliceRuns([...pixels].sort((a, b) => a - b));
  const outline = stretches.map(([first, last]) => `M${first} 0H${last + 1}V${height}H${first}Z`).join("");
  return outline !== "" && tag("path", { d: outline, ...IN_USE_LOOK });
}
