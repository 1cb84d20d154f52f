// `solve --lightpaths`: a row for each lightpath.
import { demandId } from "../../figures/plan/names.js";
import { runsText, sliceRuns } from "../../formats/plan/lightpaths-csv.js";
import { carriedGbps, demandsOn } from "../../network/connections.js";
import type { Lightpath, SolvedPlan } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import { formatTable } from "../terminal.js";

/** Longer routes and lists of slices are cut in the middle. The JSON and the CSV have them whole. */
const MOST_ITEMS = 12;

const tenths = (value: number | undefined): number | null => (value === undefined ? null : Number(value.toFixed(1)));

const COLUMNS: Record<string, (lightpath: Lightpath, inputs: Problem) => string | number | null> = {
  year: ({ year }) => year ?? null,
  demand: (lightpath, inputs) =>
    lightpath.carries === undefined
      ? (inputs.demands[lightpath.demand - 1].id ?? lightpath.demand)
      : abridged(demandsOn(lightpath).map((number) => demandId(number, inputs))).join(", "),
  role: ({ role }) => role ?? null,
  segment: ({ segment }) => segment ?? null,
  route: ({ route }) => abridged(route).join(" > "),
  km: ({ km }) => tenths(km),
  format: ({ format }) => format,
  rate_gbps: ({ rate_gbps }) => rate_gbps,
  carried_gbps: ({ carries }) => tenths(carries && carriedGbps(carries)),
  gsnr_db: ({ gsnr_db }) => tenths(gsnr_db),
  margin_db: ({ margin_db }) => tenths(margin_db),
  band: ({ band }) => band ?? null,
  pairs: ({ pairs }) => (pairs === undefined ? null : abridged(pairs.map(String)).join(" > ")),
  slices: ({ assigned }) => assigned.length,
  assigned: ({ assigned }) => abridged(runsText(sliceRuns(assigned)).split(" ")).join(" "),
};

export function lightpathTable({ lightpaths, inputs }: SolvedPlan): string {
  const inUse = Object.entries(COLUMNS).filter(([, cell]) => lightpaths.some((one) => cell(one, inputs) !== null));
  return formatTable(
    inUse.map(([name]) => name),
    lightpaths.map((one) => inUse.map(([, cell]) => cell(one, inputs))),
  );
}

function abridged(items: readonly string[]): readonly string[] {
  return items.length <= MOST_ITEMS
    ? items
    : [...items.slice(0, MOST_ITEMS / 2), "…", ...items.slice(1 - MOST_ITEMS / 2)];
}
