// What `solve` prints: the totals, the equipment and the busiest links in short, then the finding and any caveat.
import { counted, decimalsFor, grouped } from "../../base/wording.js";
import { priced } from "../../figures/plan/money.js";
import { demandId, demandList, linkName, trafficName, upgradeName } from "../../figures/plan/names.js";
import { failureSentences, fillSentences } from "../../figures/plan/outlook.js";
import { planCaveats, planFinding, type Scope, slicePriceNote } from "../../figures/plan/summary.js";
import { planTotals, transceiverNote, widthNote } from "../../figures/plan/totals.js";
import { cutsOf } from "../../network/cuts.js";
import { equipmentByMode, modeName, regeneratorsByNode } from "../../network/equipment.js";
import { fibreLoads, linkLoads, loadName, usedSlices } from "../../network/loads.js";
import { isSolved, type Plan, type SolvedPlan } from "../../network/plan.js";
import { blockedParts, yearRows } from "../../network/services.js";
import { finalDemands } from "../../network/years.js";
import { whyBlocked } from "../../study/why-blocked.js";
import { formatTable, print } from "../terminal.js";
import { lightpathTable } from "./lightpaths.js";

/** Of each list. The files of --out have them whole. */
const MOST_LISTED = 4;
const MOST_LINKS = 3;

/** Lines under one name. A line that is `false` is left out. */
type Row = readonly [name: string, ...lines: (string | false)[]];

export function showPlan(plan: Plan, { lightpaths = false }: { lightpaths?: boolean } = {}): void {
  if (isSolved(plan) && lightpaths) print(`${lightpathTable(plan)}\n`);
  if (isSolved(plan) && plan.years !== undefined) print(`${yearTable(plan)}\n`);
  const rows: Row[] = isSolved(plan)
    ? [...planTotals(plan), ...lists(plan)]
    : [
        ["status", plan.status],
        ["reason", plan.reason],
        ["bound", plan.status === "unknown" && plan.bound !== null && priced(plan.bound, plan, "floor")],
      ];
  for (const [name, ...lines] of rows) {
    for (const [at, line] of lines.filter(Boolean).entries()) print(`${(at === 0 ? name : "").padEnd(8)}${line}`);
  }
}

/** The closing lines, which stay in view on a terminal. */
export function showFinding(plan: SolvedPlan, scope?: Scope): void {
  print(["", planFinding(plan), ...[slicePriceNote(plan) || []].flat(), ...planCaveats(plan, scope)].join("\n"));
}

function yearTable(plan: SolvedPlan): string {
  const years = yearRows(plan);
  const costs = years.flatMap(({ cost, capex }) => [cost, capex]);
  const decimals = costs.every(Number.isInteger) ? 0 : Math.max(2, decimalsFor(costs));
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const rows = years.map((row) => ({
    year: row.year,
    "Gb/s": grouped(Math.round(row.traffic_gbps)),
    ...(row.blocked_gbps !== undefined && { blocked: grouped(row.blocked_gbps) }),
    "new lightpaths": row.new_lightpaths,
    slices: row.slices,
    capex: row.capex.toLocaleString("en-US", digits),
    cost: row.cost.toLocaleString("en-US", digits),
    status: row.status,
  }));
  const columns = Object.entries(rows[0]).map(([name], at) => {
    const cells = [name, ...rows.map((row) => `${Object.values(row)[at]}`)];
    const width = Math.max(...cells.map(({ length }) => length));
    return name === "status" ? cells : cells.map((cell) => cell.padStart(width));
  });
  const [headings, ...lines] = columns[0].map((_, line) => columns.map((cells) => cells[line]));
  return formatTable(headings, lines);
}

function lists(plan: SolvedPlan): Row[] {
  const busiest = linkLoads(fibreLoads(plan))
    .slice(0, MOST_LINKS)
    .filter((load) => usedSlices(load) > 0);
  const loads = busiest.map((load) => `${loadName(load)}: ${counted(usedSlices(load), "slice")}`);
  const upgrades = (plan.upgrades ?? []).map((upgrade) => {
    const when = upgrade.year === undefined ? "" : ` in year ${upgrade.year}`;
    return `${upgradeName(upgrade)} on ${linkName(upgrade)}${when}: ${priced(upgrade.cost, plan)}`;
  });
  const later = finalDemands(plan.inputs).flatMap((demand, index) => (demand === undefined ? index + 1 : []));
  const blockages = whyBlocked(plan);
  const blocked = blockedParts(plan).map(({ number, part }) => {
    const { lacksRoom = true, reason = "" } = blockages.get(number) ?? {};
    return `demand ${demandId(number, plan.inputs)}: ${trafficName(part)}${lacksRoom ? "" : `. ${reason}`}`;
  });
  return [
    ["needs", ...equipmentLines(plan)],
    ["lights", ...firstOf(upgrades, "upgrade")],
    ["busiest", loads.join("; "), widthNote(plan, busiest[0])],
    ["band", plan.years !== undefined && fillSentences(plan, blockages).join(" ")],
    ["cut", ...failureSentences(plan, cutsOf(plan))],
    ["blocked", blocked.length > 0 && `${grouped(plan.blocked_gbps ?? 0)} Gb/s in all`, ...firstOf(blocked, "demand")],
    [
      "later",
      later.length > 0 && `not started by year ${plan.inputs.rollout?.years}: ${demandList(later, plan.inputs)}`,
    ],
  ];
}

function equipmentLines(plan: SolvedPlan): (string | false)[] {
  const equipment = equipmentByMode(plan).sort((a, b) => b.transceivers - a.transceivers);
  const modes = equipment.map((row) => {
    const bill = row.price > 0 ? `: ${priced(row.price, plan)}` : "";
    return `${grouped(row.transceivers)} transceivers of ${modeName(row)}${bill}`;
  });
  const sites = [...regeneratorsByNode(plan)]
    .sort(([, a], [, b]) => b - a)
    .map(([node, count]) => `${count} at ${node}`);
  const transceivers = equipment.reduce((sum, row) => sum + row.transceivers, 0);
  return [
    ...firstOf(modes, "mode"),
    sites.length > 0 && `regenerators: ${firstOf(sites, "node").join(", ")}`,
    transceivers > 0 && `That is ${transceiverNote(plan, transceivers)}`,
  ];
}

function firstOf(items: readonly string[], noun: string): readonly string[] {
  if (items.length <= MOST_LISTED + 1) return items;
  return [...items.slice(0, MOST_LISTED), `and ${counted(items.length - MOST_LISTED, `more ${noun}`)}`];
}
