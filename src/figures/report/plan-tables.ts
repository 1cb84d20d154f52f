// The lists of a plan: its busiest links, what it leaves out, what a failure loses, its services and its lightpaths.
import { counted, grouped } from "../../base/wording.js";
import { runsText, sliceRuns } from "../../formats/plan/lightpaths-csv.js";
import { hasIds } from "../../formats/plan/plan-cells.js";
import { carriedGbps, demandsOn, type Path } from "../../network/connections.js";
import { cutsOf } from "../../network/cuts.js";
import { fibreLoads, linkLoads, loadName, usedSlices } from "../../network/loads.js";
import type { SolvedPlan } from "../../network/plan.js";
import { type Blockages, blockedParts, delayMs, type ServiceRow, serviceRows } from "../../network/services.js";
import { type Content, tag } from "../markup.js";
import { cutName, demandId, demandList, trafficName } from "../plan/names.js";
import { failureSentences } from "../plan/outlook.js";
import { C_BAND_SLICES } from "../plan/summary.js";
import { widthNote } from "../plan/totals.js";
import { folded, paragraphs } from "./elements.js";
import { MOST_LISTED } from "./plan-bill.js";
import { numberColumn, table } from "./tables.js";

const MOST_LINKS = 8;

export function busiestLinks(plan: SolvedPlan): Content {
  const links = linkLoads(fibreLoads(plan)).filter((load) => usedSlices(load) > 0);
  const shown = links.slice(0, MOST_LINKS);
  const band = plan.inputs.parameters.max_slices;
  const parts = (["working", "backup", "occupied"] as const).filter((part) =>
    shown.some(({ slices }) => slices[part] > 0),
  );
  const headings = { working: "Working", backup: "Backup", occupied: "Occupied before" };
  const whole = band === null ? `the C band's ${C_BAND_SLICES} slices` : `a fibre's ${counted(band, "slice")}`;
  return (
    shown.length > 0 && [
      tag("h3", {}, "Busiest links"),
      tag(
        "p",
        { class: "note" },
        `Slices in use, without guard bands, and their share of ${whole}. `,
        widthNote(plan, shown[0]),
      ),
      table(shown, [
        { heading: "Link", cell: (load) => loadName(load), kind: "name" },
        numberColumn(shown, "Slices", usedSlices),
        numberColumn(shown, "Share (%)", (load) => (100 * usedSlices(load)) / (band ?? C_BAND_SLICES), 0),
        ...parts.map((part) => parts.length > 1 && numberColumn(shown, headings[part], ({ slices }) => slices[part])),
      ]),
    ]
  );
}

export function blockedDemands(plan: SolvedPlan, blockages?: Blockages): Content {
  const { blocked_gbps = 0, inputs } = plan;
  const blocked = blockedParts(plan);
  const rows = table(
    blocked,
    [
      { heading: "Demand", cell: ({ number }) => demandId(number, inputs), kind: "name" },
      { heading: "Not served", cell: ({ part }) => trafficName(part), kind: "words" },
      blockages !== undefined && { heading: "Why", cell: ({ number }) => blockages.get(number)?.reason, kind: "words" },
    ],
    MOST_LISTED,
  );
  const sum = `${counted(blocked.length, "demand")}, with ${grouped(blocked_gbps)} Gb/s in all`;
  return (
    blocked.length > 0 && [
      tag("h3", {}, "Blocked demands"),
      blocked.length > MOST_LINKS ? folded(sum, rows) : [tag("p", {}, `${sum}.`), rows],
    ]
  );
}

export function failures(plan: SolvedPlan): Content {
  const cuts = cutsOf(plan);
  const losing = cuts.filter(({ kind, gbps }) => kind !== "node" && gbps > 0);
  const worst = losing.slice(0, MOST_LINKS);
  const rows = table(worst, [
    { heading: "Failure", cell: cutName, kind: "name" },
    numberColumn(worst, "Lost (Gb/s)", ({ gbps }) => gbps, 0),
    { heading: "Taken down", cell: ({ demands }) => demandList(demands, plan.inputs, 20), kind: "words" },
  ]);
  return (
    plan.lightpaths.length > 0 && [
      tag("h3", {}, "Single failures"),
      paragraphs([failureSentences(plan, cuts).join(" ")]),
      losing.length > 1 && folded(`The ${worst.length} worst failures`, rows),
    ]
  );
}

/** A row for each route of each demand, with a backup under its working route. */
export function services(plan: SolvedPlan): Content {
  const { inputs } = plan;
  const rows = serviceRows(plan).flatMap((row): (ServiceRow & { role: string; path?: Path })[] => [
    { ...row, role: row.working === undefined ? "" : "working", path: row.working },
    ...(row.backup === undefined ? [] : [{ ...row, role: "backup", path: row.backup }]),
  ]);
  const isOnSeveralRoutes = rows.filter(({ role }) => role !== "backup").length > inputs.demands.length;
  const routeOf = ({ path, demand }: (typeof rows)[number]): string =>
    path?.route.join(" → ") ?? `none from ${demand.source} to ${demand.target}`;
  const listed = table(
    rows,
    [
      { heading: "Demand", cell: ({ number }) => demandId(number, inputs), kind: "name" },
      hasIds(inputs) && { heading: "No.", cell: ({ number }) => number },
      numberColumn(rows, "Gb/s", ({ demand }) => demand.gbps, 1),
      numberColumn(rows, "Slices", ({ demand }) => demand.slices),
      rows.some(({ demand }) => demand.year) && numberColumn(rows, "From year", ({ demand }) => demand.year ?? 0),
      rows.some(({ status }) => status !== "served") && { heading: "Status", cell: ({ status }) => status },
      rows.some(({ backup }) => backup) && { heading: "Role", cell: ({ role }) => role },
      { heading: "Route", cell: routeOf, kind: "words" },
      isOnSeveralRoutes && numberColumn(rows, "Gb/s on it", ({ gbps }) => gbps, 1),
      numberColumn(rows, "km", ({ path }) => path?.km, 0),
      numberColumn(rows, "Delay (ms)", ({ path }) => path && delayMs(path)),
      {
        heading: "Lightpaths",
        cell: ({ path }) => path?.lightpaths.map((index) => index + 1).join(", "),
        kind: "words",
      },
    ],
    MOST_LISTED,
  );
  return [tag("h3", {}, "Demands and lightpaths"), folded(`The ${counted(inputs.demands.length, "demand")}`, listed)];
}

export function lightpaths({ lightpaths: listed, regenerators, inputs }: SolvedPlan): Content {
  const all = listed.map((lightpath, index) => ({ number: index + 1, ...lightpath }));
  const idsOn = (one: (typeof all)[number]): string =>
    demandsOn(one)
      .map((number) => demandId(number, inputs))
      .join(", ");
  return folded(
    `The ${counted(all.length, "lightpath")}`,
    table(
      all,
      [
        { heading: "Lightpath", cell: ({ number }) => number },
        numberColumn(all, "Year", ({ year }) => year),
        { heading: all.some(({ carries }) => carries) ? "Demands" : "Demand", cell: idsOn, kind: "words" },
        all.some(({ role }) => role === "backup") && { heading: "Role", cell: ({ role }) => role },
        Boolean(regenerators) && numberColumn(all, "Segment", ({ segment }) => segment),
        { heading: "Route", cell: ({ route }) => route.join(" → "), kind: "words" },
        numberColumn(all, "km", ({ km }) => km, 0),
        { heading: "Format", cell: ({ format }) => format ?? "fixed width", kind: "words" },
        numberColumn(all, "Gb/s", ({ rate_gbps }) => rate_gbps),
        numberColumn(all, "In use (Gb/s)", ({ carries }) => carries && carriedGbps(carries), 0),
        inputs.bands !== undefined && { heading: "Band", cell: ({ band }) => band },
        all.some(({ pairs }) => pairs) && { heading: "Pairs", cell: ({ pairs }) => pairs?.join(", ") },
        { heading: "Slices", cell: ({ assigned }) => runsText(sliceRuns(assigned)) },
        numberColumn(all, "GSNR (dB)", ({ gsnr_db }) => gsnr_db, 1),
        numberColumn(all, "Margin (dB)", ({ margin_db }) => margin_db, 1),
      ],
      MOST_LISTED,
    ),
  );
}
