// The CSV files of a plan. Those of its links and its equipment are written here.
import { billBySite, billOf } from "../../network/bill.js";
import { currencyOf, equipmentByNode } from "../../network/equipment.js";
import { fibreLoads, usedSlices } from "../../network/loads.js";
import type { SolvedPlan } from "../../network/plan.js";
import { type Blockages, yearRows } from "../../network/services.js";
import { hasPairs } from "../../network/upgrades.js";
import { lightpathChunks, runsText } from "./lightpaths-csv.js";
import { csvChunks } from "./plan-cells.js";
import { blockedCsv, cutsCsv, servicesCsv } from "./planning-csv-services.js";

/** Each file that applies to the plan, as the parts of its text. */
export function planTableChunks(plan: SolvedPlan, blockages?: Blockages): [name: string, chunks: Iterable<string>][] {
  const hasModes = plan.inputs.demands.some(({ gbps }) => gbps !== undefined);
  const tables = {
    "lightpaths.csv": lightpathChunks(plan.lightpaths, plan.inputs),
    "services.csv": servicesCsv(plan, blockages),
    "link-loads.csv": linkLoadsCsv(plan),
    "cuts.csv": cutsCsv(plan),
    "equipment.csv": hasModes && equipmentCsv(plan),
    "bill-of-materials.csv": billCsv(plan),
    "bill-by-site.csv": (hasModes || plan.upgrades !== undefined) && siteBillCsv(plan),
    "upgrades.csv": plan.upgrades !== undefined && upgradesCsv(plan),
    "years.csv": plan.years !== undefined && yearsCsv(plan),
    "blocked.csv": plan.blocked !== undefined && blockedCsv(plan),
  };
  return Object.entries(tables).filter((table): table is [string, Iterable<string>] => table[1] !== false);
}

export function planTables(plan: SolvedPlan, blockages?: Blockages): [name: string, text: string][] {
  return planTableChunks(plan, blockages).map(([name, chunks]) => [name, [...chunks].join("")]);
}

function equipmentCsv(plan: SolvedPlan): Iterable<string> {
  const [rows, currency] = [equipmentByNode(plan), currencyOf(plan)];
  const columns = [
    ...["node", "format", "rate_gbps", "transceivers"],
    plan.regenerators !== undefined && "regenerating",
    "price",
    currency !== undefined && "currency",
    rows.some(({ watts }) => watts !== null) && "watts",
  ];
  return csvChunks(columns, rows, (row) => ({ ...row, currency }));
}

/** A row for each fibre, or for each two that carry the same slices. The busiest come first. */
function linkLoadsCsv(plan: SolvedPlan): Iterable<string> {
  const loads = fibreLoads(plan).all.toSorted((a, b) => usedSlices(b) - usedSlices(a));
  const columns = [
    ...["link", "source", "target", "km", "fibres", "slices"],
    ...(plan.version === 1 ? [] : ["working", "backup", "occupied", "occupied_slices"]),
    hasPairs(plan.inputs) && "pair",
  ];
  return csvChunks(columns, loads, (load) => {
    const { link, source, target, km } = load.fibre;
    const used = { slices: usedSlices(load), ...load.slices, occupied_slices: runsText(load.occupied) };
    return { link, source, target, km, fibres: load.twoWay ? 2 : 1, ...used, pair: load.pair };
  });
}

/** The columns of a bill's lines. `part` are those that name what is counted. */
function billColumns(plan: SolvedPlan, part: readonly (string | false)[]): (string | false)[] {
  const { rollout } = plan.inputs;
  return [
    rollout !== undefined && "year",
    ...[...part, "count", "unit", "unit_price", "total"],
    rollout !== undefined && "discounted",
    currencyOf(plan) !== undefined && "currency",
  ];
}

function billCsv(plan: SolvedPlan): Iterable<string> {
  const currency = currencyOf(plan);
  return csvChunks(billColumns(plan, ["kind", "part"]), billOf(plan), (line) => ({ ...line, currency }));
}

function siteBillCsv(plan: SolvedPlan): Iterable<string> {
  const currency = currencyOf(plan);
  const columns = billColumns(plan, ["site", plan.upgrades !== undefined && "link", "part"]);
  return csvChunks(columns, billBySite(plan), (line) => ({ ...line, currency }));
}

function upgradesCsv(plan: SolvedPlan): Iterable<string> {
  const currency = currencyOf(plan);
  const columns = [
    plan.years !== undefined && "year",
    ...["link", "source", "target", "upgrade", "pair", "band", "cost"],
    currency !== undefined && "currency",
  ];
  return csvChunks(columns, plan.upgrades ?? [], (one) => {
    return { ...one, upgrade: one.band === undefined ? "fibre pair" : "band", currency };
  });
}

function yearsCsv(plan: SolvedPlan): Iterable<string> {
  const currency = currencyOf(plan);
  const columns = [
    ...["year", "status", "demands", "traffic_gbps"],
    ...(plan.blocked === undefined ? [] : ["blocked_gbps", "blocked_gbps_bound"]),
    ...["new_lightpaths", "lightpaths", "slices", "capex", "cost", "bound", "discounted_cost"],
    currency !== undefined && "currency",
  ];
  return csvChunks(columns, yearRows(plan), (row) => ({ ...row, currency }));
}
