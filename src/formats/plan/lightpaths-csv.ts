// lightpaths.csv: a row for each lightpath, with its frequency slot on the flexible grid of ITU-T G.694.1.
import { ituSlot } from "../../network/bands.js";
import { carriedGbps, demandsOn } from "../../network/connections.js";
import type { Lightpath } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import { csvChunks, hasIds, idsText, type Row, routeText } from "./plan-cells.js";

const COLUMNS = [
  ...["lightpath", "demand", "source", "target", "route", "links", "km", "format", "rate_gbps"],
  ...["slices", "assigned", "first_slice", "last_slice", "n", "m", "centre_thz", "width_ghz"],
];
/** These follow the others, each only in a plan whose lightpaths have it. */
const PLANNING_COLUMNS = ["role", "segment", "gsnr_db", "margin_db", "band", "pairs", "year"] as const;

/** What the table needs of a plan's inputs: the demands' ids, and the bands' frequencies. */
type Inputs = Pick<Problem, "demands" | "bands">;

export type Run = readonly [first: number, last: number];

/** Rising slices as runs of neighbours. A contiguous lightpath has one. */
export function sliceRuns(assigned: readonly number[]): Run[] {
  const runs: [number, number][] = [];
  for (const slice of assigned) {
    const run = runs.at(-1);
    if (run?.[1] === slice - 1) run[1] = slice;
    else runs.push([slice, slice]);
  }
  return runs;
}

/** "0..2 7 9..10". A spreadsheet would take "3-7" for a date. */
export function runsText(runs: readonly Run[]): string {
  return runs.map(([first, last]) => (first === last ? `${first}` : `${first}..${last}`)).join(" ");
}

export function writeLightpaths(lightpaths: readonly Lightpath[], inputs?: Inputs): string {
  return [...lightpathChunks(lightpaths, inputs)].join("");
}

export function lightpathChunks(lightpaths: readonly Lightpath[], inputs: Inputs = { demands: [] }): Iterable<string> {
  const has = (field: keyof Lightpath): boolean => lightpaths.some((one) => one[field] !== undefined);
  const columns = [
    ...COLUMNS,
    ...PLANNING_COLUMNS.filter(has),
    ...(has("carries") ? ["demands", "carried_gbps"] : []),
    hasIds(inputs) && "demand_ids",
  ];
  return csvChunks(columns, lightpaths, (lightpath, index) => rowOf(lightpath, index, inputs));
}

function rowOf(lightpath: Lightpath, index: number, inputs: Inputs): Row {
  const { route, links, assigned, pairs, carries, ...plain } = lightpath;
  const runs = sliceRuns(assigned);
  const demands = demandsOn(lightpath);
  const texts = {
    lightpath: index + 1,
    route: routeText(route),
    links: routeText(links),
    slices: assigned.length,
    assigned: runsText(runs),
    pairs: pairs && routeText(pairs),
    demands: demands.join(" "),
    carried_gbps: carries && carriedGbps(carries),
    demand_ids: idsText(demands, inputs),
  };
  if (runs.length !== 1) return Object.assign(plain, texts);
  const [[first_slice, last_slice]] = runs;
  return Object.assign(plain, texts, { first_slice, last_slice }, ituSlot(inputs.bands, first_slice, assigned.length));
}
