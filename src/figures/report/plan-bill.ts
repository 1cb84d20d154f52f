// The tables of what a plan buys and costs.
import { type BillLine, billBySite, billOf, isEquipment, type SiteLine, sumOf } from "../../network/bill.js";
import {
  currencyOf,
  type Equipment,
  equipmentByMode,
  equipmentByNode,
  modeName,
  type NodeEquipment,
} from "../../network/equipment.js";
import type { SolvedPlan, Upgrade } from "../../network/plan.js";
import { yearRows } from "../../network/services.js";
import { type Content, tag } from "../markup.js";
import { isDiscounted, money } from "../plan/money.js";
import { linkName, upgradeName } from "../plan/names.js";
import { transceiverNote } from "../plan/totals.js";
import { folded, paragraphs } from "./elements.js";
import { type Column, numberColumn, table } from "./tables.js";

/** The rows of a list that someone must check whole, such as the services or the bill. */
export const MOST_LISTED = 5000;

/** A column of costs, with their unit in its heading. */
export function costColumn<Item>(
  plan: SolvedPlan,
  items: readonly Item[],
  heading: string,
  costOf: (item: Item) => number | undefined,
): Column<Item> | false {
  const currency = currencyOf(plan);
  return numberColumn(items, currency === undefined ? heading : `${heading} (${currency})`, costOf);
}

export function partName({ kind, part, unit }: Pick<BillLine, "kind" | "part" | "unit">): string {
  return kind === "transceivers" ? `Transceiver, ${part}` : `${part} (${unit}${unit.length > 2 ? "s" : ""})`;
}

/** A row for each year of a roll-out, and one for them all. With `mostRows`, later years stand only in the last. */
export function yearTable(plan: SolvedPlan, mostRows = Number.POSITIVE_INFINITY): Content {
  const bill = billOf(plan);
  const years = yearRows(plan);
  const all = { year: undefined, new_lightpaths: plan.lightpaths.length };
  const rows: Partial<(typeof years)[number]>[] = [...years.slice(0, mostRows), all];
  const spent = (heading: string, counts: (line: BillLine) => boolean, column: "total" | "discounted" = "total") =>
    bill.some(counts) &&
    costColumn(plan, rows, heading, ({ year }) =>
      sumOf(
        bill.filter((line) => counts(line) && (year === undefined || line.year === year)),
        column,
      ),
    );
  return (
    years.length > 0 && [
      table(rows, [
        { heading: "Year", cell: ({ year = "All" }) => year },
        numberColumn(rows, "Traffic (Gb/s)", (row) => row.traffic_gbps, 0),
        years.some((row) => row.blocked_gbps) && numberColumn(rows, "Blocked (Gb/s)", (row) => row.blocked_gbps, 0),
        numberColumn(rows, "New lightpaths", (row) => row.new_lightpaths),
        numberColumn(rows, "Width (slices)", (row) => row.slices),
        spent("Equipment", isEquipment),
        spent("Spectrum charge", ({ kind }) => kind === "spectrum"),
        spent("Power and km", ({ kind }) => kind === "power" || kind === "distance"),
        spent(isDiscounted(plan) ? "Discounted cost" : "Cost", () => true, "discounted"),
      ]),
      years.length > mostRows && paragraphs([`The bill of materials has the years after ${mostRows - 1}.`], "note"),
    ]
  );
}

/** The whole bill of materials, for the network and for each site. */
export function billTables(plan: SolvedPlan): Content {
  const [bill, bySite] = [billOf(plan), billBySite(plan)];
  const columns = (lines: readonly BillLine[]): (Column<BillLine> | false)[] => [
    numberColumn(lines, "Year", ({ year }) => year),
    { heading: "Part", cell: partName, kind: "words" },
    numberColumn(lines, "Count", ({ count }) => count, 1),
    costColumn(plan, lines, "Unit price", ({ unit_price }) => unit_price),
    costColumn(plan, lines, "Total", ({ total }) => total),
  ];
  const site: Column<SiteLine> = {
    heading: "Site",
    cell: ({ site, link }) => (link === undefined ? site : `Link ${link} (${site})`),
    kind: "name",
  };
  const discounted = isDiscounted(plan) && costColumn(plan, bill, "Discounted", (line) => line.discounted);
  return (
    bill.length > 0 && [
      tag("h3", {}, "Bill of materials"),
      table(bill, [...columns(bill), discounted], MOST_LISTED),
      paragraphs([`The last column adds up to the plan's cost of ${money(plan.cost, plan)}.`], "note"),
      bySite.length > 0 &&
        folded("The bill of each site", table<SiteLine>(bySite, [site, ...columns(bySite)], MOST_LISTED)),
    ]
  );
}

export function upgradeTable(plan: SolvedPlan): Content {
  const { upgrades = [] } = plan;
  return (
    upgrades.length > 0 && [
      tag("h3", {}, "Upgrades"),
      table<Upgrade>(
        upgrades,
        [
          { heading: "Where", cell: linkName, kind: "name" },
          { heading: "What is lit", cell: upgradeName, kind: "words" },
          numberColumn(upgrades, "Year", ({ year }) => year),
          costColumn(plan, upgrades, "Price", ({ cost }) => cost),
        ],
        MOST_LISTED,
      ),
    ]
  );
}

/** The transceivers that stand in the network at the end. */
export function equipment(plan: SolvedPlan): Content {
  const [byMode, byNode] = [equipmentByMode(plan), equipmentByNode(plan)];
  const columns = (rows: readonly Equipment[]): (Column<Equipment> | false)[] => [
    { heading: "Mode", cell: modeName, kind: "words" },
    numberColumn(rows, "Transceivers", (row) => row.transceivers),
    Boolean(plan.regenerators) && numberColumn(rows, "In regenerators", (row) => row.regenerating),
    plan.card_cost > 0 && costColumn(plan, rows, "Price", (row) => row.price),
    numberColumn(rows, "Power (W)", (row) => row.watts, 1),
  ];
  const transceivers = byMode.reduce((sum, row) => sum + row.transceivers, 0);
  const note = `The plan has ${transceiverNote(plan, transceivers)} A transceiver has half of its lightpath's price and power.`;
  return (
    byMode.length > 0 && [
      tag("h3", {}, "Equipment"),
      paragraphs([note], "note"),
      table(byMode, columns(byMode)),
      folded(
        "The equipment at each node",
        table<NodeEquipment>(
          byNode,
          [{ heading: "Node", cell: ({ node }) => node, kind: "name" }, ...columns(byNode)],
          MOST_LISTED,
        ),
      ),
    ]
  );
}
