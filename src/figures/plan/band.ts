// One fibre's band, as blocks of slices.
import { type Run, runsText, sliceRuns } from "../../formats/lightpaths-csv.js";
import type { Lightpath } from "../../network/plan.js";
import { textWidth } from "../font.js";
import { type Attributes, type Content, tag } from "../markup.js";
import { FAINT_INK, INK } from "../style.js";
import { text } from "./page.js";

export interface BandLook {
  readonly slicePx: number;
  readonly height: number;
  readonly labelSize: number;
  readonly guard: number;
  readonly lookOf: (lightpath: Lightpath) => Attributes;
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
export const IN_USE_LOOK = { fill: "#7fb8d8" };

export function blockLook(fill: string, slicePx: number): Attributes {
  return { fill, stroke: INK, "stroke-width": Math.min(0.6, slicePx / 4) };
}

/** Each lightpath as a block with its demand's number, where that fits, and a guard wherever another one follows. */
export function drawBlocks(lightpaths: readonly Lightpath[], look: BandLook): Content {
  const { slicePx, height, labelSize, guard } = look;
  const top = lightpaths.reduce((most, { assigned }) => Math.max(most, assigned[assigned.length - 1]), 0);
  return lightpaths.map((lightpath) => {
    const runs = sliceRuns(lightpath.assigned);
    const labelPx = textWidth(String(lightpath.demand), labelSize) + 1;
    return runs.map(([first, last]) => {
      const [x, width] = [first * slicePx, (last - first + 1) * slicePx];
      return [
        guard > 0 && last < top && tag("rect", { x: x + width, width: guard * slicePx, height, ...GUARD_LOOK }),
        tag("rect", { x, width, height, ...look.lookOf(lightpath) }, tag("title", {}, hoverText(lightpath, runs))),
        labelPx <= width && text(x + width / 2, height / 2, lightpath.demand, "middle", labelSize),
      ];
    });
  });
}

function hoverText({ demand, source, target, format, rate_gbps }: Lightpath, runs: readonly Run[]): string {
  const mode = format === null ? "" : `, ${format} at ${rate_gbps} Gb/s`;
  return `Demand ${demand}: ${source} → ${target}${mode}, slices ${runsText(runs.slice(0, 12))}${runs.length > 12 ? " …" : ""}`;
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
