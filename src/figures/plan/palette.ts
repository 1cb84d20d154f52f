// The colours of lightpaths in the spectrum picture: by year in a roll-out, and otherwise by format.
import type { Lightpath, SolvedPlan } from "../../network/plan.js";
import { COLOURS, cycled } from "../style.js";
import { BACKUP_LOOK, type BandLook, blockLook, GUARD_LOOK, REGENERATOR_LOOK } from "./band.js";
import { type Key, tint } from "./page.js";

interface Palette {
  readonly legend: Key[];
  readonly colourOf: BandLook["colourOf"];
}

/** The usual colours, with yellow and violet for black and grey, which would look like occupied spectrum. */
const FORMAT_COLOURS = COLOURS.with(3, "#f0e442").with(7, "#8a63d2");
const MOST_FORMATS = FORMAT_COLOURS.length;
/** Formats differ in lightness too, for greyscale. */
const TINTS = [0.55, 0.35, 0.65, 0.6, 0.8, 0.6, 0.5, 0.7];
/** From pale to dark, so that the newest lightpaths stand out most, in greyscale too. */
const YEAR_RAMP = [
  [255, 247, 188],
  [178, 223, 160],
  [72, 184, 190],
  [36, 112, 178],
  [20, 36, 104],
];
const MOST_YEAR_KEYS = 12;

function blockKey(label: string, fill: string): Key {
  return { label, look: blockLook(fill, Number.POSITIVE_INFINITY) };
}

export function palette(plan: SolvedPlan): Palette {
  const { inputs, lightpaths, years = [] } = plan;
  const { legend, colourOf } = years.length > 1 ? byYear(plan, years.length - 1) : byFormat(plan);
  if (inputs.parameters.guard_slices > 0) legend.push({ label: "Guard band", look: GUARD_LOOK });
  if (lightpaths.some(({ role }) => role === "backup"))
    legend.push({ label: "Backup", look: BACKUP_LOOK, shape: "bar" });
  if (lightpaths.some(({ segment = 1 }) => segment > 1)) {
    legend.push({ label: "Regenerated at an end of this fibre", look: REGENERATOR_LOOK, shape: "diamond" });
  }
  return { legend, colourOf };
}

function byYear({ lightpaths }: SolvedPlan, last: number): Palette {
  const colours = Array.from({ length: last + 1 }, (_, year) => {
    const along = (year / last) * (YEAR_RAMP.length - 1);
    const [low, high] = [YEAR_RAMP[Math.floor(along)], YEAR_RAMP[Math.ceil(along)]];
    const channels = low.map((from, at) => Math.round(from + (high[at] - from) * (along % 1)));
    const fill = `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
    return { fill, dark: year / last > 0.65 };
  });
  const used = [...new Set(lightpaths.map(({ year = 0 }) => year))].sort((a, b) => a - b);
  const step = Math.ceil(used.length / MOST_YEAR_KEYS);
  const named = used.filter((_, at) => (used.length - 1 - at) % step === 0);
  return {
    legend: named.map((year) => blockKey(`Year ${year}`, colours[year].fill)),
    colourOf: ({ year = 0 }) => colours[year],
  };
}

/** A colour for each format in use, in the order of the mode table. */
function byFormat({ inputs, lightpaths }: SolvedPlan): Palette {
  const used = new Set(lightpaths.map(({ format }) => format));
  const formats = [...new Set([...inputs.modes.map(({ format }) => format), null])];
  // A format keeps its colour from plan to plan, unless the table has more formats than there are colours.
  const coloured = formats.length <= MOST_FORMATS ? formats : formats.filter((format) => used.has(format));
  const fillOf = (format: Lightpath["format"]): string => {
    const index = coloured.indexOf(format);
    return index < MOST_FORMATS ? tint(cycled(FORMAT_COLOURS, index), TINTS[index]) : "white";
  };
  const named = coloured.slice(0, MOST_FORMATS).filter((format) => used.has(format));
  const legend = named.map((format) => blockKey(format ?? "Fixed width", fillOf(format)));
  if (coloured.length > MOST_FORMATS) legend.push(blockKey("Other formats", "white"));
  return { legend, colourOf: ({ format }) => ({ fill: fillOf(format) }) };
}
