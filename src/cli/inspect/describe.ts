// What `inspect` prints for a reader.

import type { Inspection, ModesInspection } from "../../formats/inspection.js";
import { someOf } from "../../formats/source/remarks.js";
import { formatTable } from "../terminal.js";

const ROWS_SHOWN = 12;
const NAMES_SHOWN = 100;
const MODE_FIELDS = [
  "format",
  "rate_gbps",
  "slices",
  "reach_km",
  "cards",
  "card_gbps",
  "price",
  "watts",
  "osnr_db",
  "gbd",
] as const;

/** With no thousands separators, since commas part the counts. */
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function describeModes({ format, modes, currency, notes, table }: ModesInspection, file: string): string {
  const rows = table.map((mode) => MODE_FIELDS.map((field) => mode[field] ?? null));
  const prices = currency === null ? "" : `, with prices in ${currency}`;
  return [
    `${file}: ${format}`,
    counted(modes, "mode") + prices,
    "",
    ...notes,
    ...excerpt([...MODE_FIELDS], rows, 50),
  ].join("\n");
}

export function describeNetwork(inspection: Inspection, file: string): string {
  const { format, nodes, links, fibres, demands, km, total_gbps, notes, network } = inspection;
  const rounded = (value: number | null): number | null => value && Number(value.toPrecision(7));
  const total = total_gbps > 0 ? `, ${rounded(total_gbps)} Gb/s in all` : "";
  const names = network.nodes.map((node) => node.name);
  const linkRows = network.links.map((link) => [
    link.id,
    link.source,
    link.directed ? "->" : "<->",
    link.target,
    rounded(link.km),
  ]);
  const demandRows = network.demands.map((demand, index) => [
    index + 1,
    demand.source,
    demand.target,
    rounded(demand.gbps ?? null),
    demand.slices ?? null,
    demand.route?.join(" > ") ?? null,
    demand.protection === undefined ? null : demand.protection ? "yes" : "no",
  ]);
  return [
    `${file}: ${format}`,
    `${counted(nodes, "node")}, ${counted(links, "link")}, ${counted(fibres, "fibre")}, ${counted(demands, "demand")}${total}`,
    ...(km === null ? [] : [`Links of ${[...new Set([km.min, km.max].map(rounded))].join(" to ")} km`]),
    "",
    ...notes,
    "",
    `Nodes: ${someOf(names, NAMES_SHOWN)}`,
    ...excerpt(["link", "source", "", "target", "km"], linkRows),
    ...excerpt(["demand", "source", "target", "gbps", "slices", "route", "protection"], demandRows),
  ].join("\n");
}

/** The first rows of a table, without the columns that are empty throughout. */
function excerpt(columns: string[], rows: (string | number | null)[][], most = ROWS_SHOWN): string[] {
  if (rows.length === 0) return [];
  const filled = columns.map((_, index) => rows.some((row) => row[index] !== null));
  const kept = <T>(cells: T[]): T[] => cells.filter((_, index) => filled[index]);
  const more = rows.length > most ? [`and ${rows.length - most} more; --json lists them all`] : [];
  return ["", formatTable(kept(columns), rows.slice(0, most).map(kept)), ...more];
}
