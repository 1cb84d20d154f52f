// The bill of materials: every part of a plan's cost, as a count and a unit price.
import { compareNames } from "../base/names.js";
import { type Equipment, equipmentByMode, equipmentByNode, modeName } from "./equipment.js";
import type { SolvedPlan, Upgrade } from "./plan.js";
import { withDefaults } from "./problem.js";
import { spansOf } from "./upgrades.js";
import { discountFactor } from "./years.js";

/** Transceivers and upgrades are equipment, which is bought. The others are charges that the plan's prices set. */
export type CostKind = "transceivers" | "upgrades" | "power" | "distance" | "spectrum";

export interface BillLine {
  /** In a roll-out. */
  readonly year?: number;
  readonly kind: CostKind;
  readonly part: string;
  readonly count: number;
  readonly unit: string;
  readonly unit_price: number;
  readonly total: number;
  /** What `total` adds to the plan's `cost`. */
  readonly discounted: number;
}

/** A node's transceivers of one mode, or one upgrade of a link. */
export interface SiteLine extends BillLine {
  readonly site: string;
  readonly link?: string;
}

type Item = Pick<BillLine, "kind" | "part" | "count" | "unit" | "total">;

/** The plan's lightpaths and upgrades of one year, and the slices by which that year widens the band. */
type Purchase = Pick<SolvedPlan, "inputs" | "lightpaths"> & { year?: number; upgrades: Upgrade[]; slices: number };

const tidy = (value: number): number => Number(value.toPrecision(12));

export function isEquipment({ kind }: Pick<BillLine, "kind">): boolean {
  return kind === "transceivers" || kind === "upgrades";
}

export function sumOf(lines: readonly BillLine[], column: "count" | "total" | "discounted"): number {
  return tidy(lines.reduce((sum, line) => sum + line[column], 0));
}

/** A line for each year and part. The column `discounted` adds up to the plan's `cost`. */
export function billOf(plan: SolvedPlan): BillLine[] {
  const { slice_price, watt_price, km_price } = withDefaults(plan.inputs.parameters);
  const upgradeItem = upgradeItems(plan);
  return purchasesOf(plan).flatMap((purchase) => {
    const equipment = equipmentByMode(purchase);
    const watts = equipment.reduce((sum, row) => sum + (row.watts ?? 0), 0);
    const km = purchase.lightpaths.reduce((sum, lightpath) => sum + lightpath.km, 0);
    const charges: Item[] = [
      { kind: "power", part: "Power", count: watts, unit: "W", total: watt_price * watts },
      { kind: "distance", part: "Length of lightpaths", count: km, unit: "km", total: km_price * km },
      {
        kind: "spectrum",
        part: "Width of the band",
        count: purchase.slices,
        unit: "slice",
        total: slice_price * purchase.slices,
      },
    ];
    const items = [
      ...equipment.map(transceiverItem),
      ...byPart(purchase.upgrades.map(upgradeItem)),
      ...charges.filter(({ total }) => total > 0),
    ];
    return items.map((item) => lineOf(item, purchase));
  });
}

/** The equipment of the bill, with a line for each site, year and part. The nodes come before the links. */
export function billBySite(plan: SolvedPlan): SiteLine[] {
  const upgradeItem = upgradeItems(plan);
  const lines = purchasesOf(plan).flatMap((purchase): SiteLine[] => [
    ...equipmentByNode(purchase).map((row) => ({ site: row.node, ...lineOf(transceiverItem(row), purchase) })),
    ...purchase.upgrades.map((upgrade) => {
      const { source, target, link } = upgrade;
      return { site: `${source} – ${target}`, link, ...lineOf(upgradeItem(upgrade), purchase) };
    }),
  ]);
  return lines.sort((a, b) => compareNames(a.link ?? "", b.link ?? "") || compareNames(a.site, b.site));
}

function purchasesOf({ inputs, lightpaths, upgrades = [], years, slices }: SolvedPlan): Purchase[] {
  let paid = inputs.paid_slices ?? 0;
  return (years ?? [{ year: undefined, slices }]).map(({ year, slices: width }) => {
    const added = Math.max(0, width - paid);
    paid += added;
    const ofYear = (one: { readonly year?: number }): boolean => one.year === year;
    return { inputs, year, lightpaths: lightpaths.filter(ofYear), upgrades: upgrades.filter(ofYear), slices: added };
  });
}

function transceiverItem(row: Equipment): Item {
  return { kind: "transceivers", part: modeName(row), count: row.transceivers, unit: "transceiver", total: row.price };
}

function upgradeItems({ inputs }: SolvedPlan): (upgrade: Upgrade) => Item {
  const rules = withDefaults(inputs.parameters);
  const kmOf = new Map(inputs.fibres.toReversed().map(({ link, km }) => [link, km]));
  return ({ link, band, cost: total }) => {
    const km = kmOf.get(link) ?? 0;
    return band === undefined
      ? { kind: "upgrades", part: "Further fibre pair", count: km, unit: "km", total }
      : { kind: "upgrades", part: `Band ${band}`, count: spansOf(km, rules), unit: "span", total };
  };
}

function byPart(items: readonly Item[]): Item[] {
  const sums = new Map<string, Item>();
  for (const item of items) {
    const { count = 0, total = 0 } = sums.get(item.part) ?? {};
    sums.set(item.part, { ...item, count: count + item.count, total: total + item.total });
  }
  return [...sums.values()];
}

function lineOf({ count, total, ...item }: Item, { inputs, year }: Purchase): BillLine {
  const unit_price = count > 0 ? tidy(total / count) : 0;
  const discounted = tidy(total * discountFactor(inputs.rollout, year));
  return { year, ...item, count: tidy(count), unit_price, total: tidy(total), discounted };
}
