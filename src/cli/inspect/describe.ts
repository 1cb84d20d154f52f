// What `inspect` prints for a reader.

import type { BandsInspection, Inspection, ModesInspection, TraceInspection } from "../../formats/inspection.js";
import { someOf } from "../../formats/source/remarks.js";
import type { Demand } from "../../network/problem.js";
import { formatTable } from "../terminal.js";

const ROWS_SHOWN = 12;
const NAMES_SHOWN = 100;
const MODE_FIELDS = [
  ...["format", "rate_gbps", "slices", "gbps_per_slice", "reach_km", "cards", "card_gbps", "price", "watts"],
  ...["osnr_db", "gbd", "tx_osnr_db", "min_thz", "max_thz"],
] as const;
const BAND_FIELDS = ["band", "from_thz", "to_thz", "first_slice", "last_slice", "noise_figure_db"] as const;
const DEMAND_FIELDS = ["id", "source", "target", "gbps", "slices", "route", "protection", "max_ms", "year"];

type Cell = string | number | null;

const rounded = (value: number | null): number | null => value && Number(value.toPrecision(7));

function demandCells({ id, source, target, gbps, slices, route, protection, max_ms, year }: Demand): Cell[] {
  const isProtected = protection === undefined ? null : protection ? "yes" : "no";
  const cells = [id, source, target, rounded(gbps ?? null), slices, route?.join(" > "), isProtected, max_ms, year];
  return cells.map((cell) => cell ?? null);
}

/** With no thousands separators, since commas part the counts. */
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function describeModes({ format, modes, currency, notes, table }: ModesInspection, file: string): string {
  const rows = table.map((mode) => {
    // An elastic mode runs at any rate.
    const shown = mode.gbps_per_slice === undefined ? mode : { ...mode, rate_gbps: null, slices: null };
    return MODE_FIELDS.map((field) => shown[field] ?? null);
  });
  const prices = currency === null ? "" : `, with prices in ${currency}`;
  return [
    `${file}: ${format}`,
    counted(modes, "mode") + prices,
    ...(notes.length > 0 ? ["", ...notes] : []),
    ...excerpt([...MODE_FIELDS], rows, 50),
  ].join("\n");
}

export function describeBands({ format, bands, slices, notes, table }: BandsInspection, file: string): string {
  const rows = table.map((band) => BAND_FIELDS.map((field) => band[field] ?? null));
  const counts = `${counted(bands, "band")}, ${counted(slices, "slice")}`;
  return [
    `${file}: ${format}`,
    counts,
    ...(notes.length > 0 ? ["", ...notes] : []),
    ...excerpt([...BAND_FIELDS], rows, 100),
  ].join("\n");
}

export function describeTrace(inspection: TraceInspection, file: string): string {
  const { format, requests, first_arrival, last_arrival, load_erlang, notes, table } = inspection;
  const rows = table
    .slice(0, ROWS_SHOWN)
    .map((one, index) => [index + 1, rounded(one.arrival), rounded(one.holding), ...demandCells(one)]);
  const load = load_erlang === null ? "" : `, which is a load of ${load_erlang} Erlang`;
  return [
    `${file}: ${format}`,
    `${counted(requests, "request")}, arriving from ${rounded(first_arrival)} to ${rounded(last_arrival)}${load}`,
    "",
    ...notes,
    ...excerpt(["request", "arrival", "holding", ...DEMAND_FIELDS], rows),
    ...(requests > ROWS_SHOWN ? [`and ${requests - ROWS_SHOWN} more`] : []),
  ].join("\n");
}

export function describeNetwork(inspection: Inspection, file: string): string {
  const { format, nodes, links, fibres, demands, km, total_gbps, notes, network } = inspection;
  const total = total_gbps > 0 ? `, ${rounded(total_gbps)} Gb/s in all` : "";
  const names = network.nodes.map((node) => node.name);
  const linkRows = network.links.map((link) => [
    link.id,
    link.source,
    link.directed ? "->" : "<->",
    link.target,
    rounded(link.km),
    link.srlg?.join("|") ?? null,
    link.max_fibres ?? null,
  ]);
  const demandRows = network.demands.map((demand, index) => [index + 1, ...demandCells(demand)]);
  return [
    `${file}: ${format}`,
    `${counted(nodes, "node")}, ${counted(links, "link")}, ${counted(fibres, "fibre")}, ${counted(demands, "demand")}${total}`,
    ...(km === null ? [] : [`Links of ${[...new Set([km.min, km.max].map(rounded))].join(" to ")} km`]),
    "",
    ...notes,
    "",
    `Nodes: ${someOf(names, NAMES_SHOWN)}`,
    ...excerpt(["link", "source", "", "target", "km", "srlg", "max_fibres"], linkRows),
    ...excerpt(["demand", ...DEMAND_FIELDS], demandRows),
  ].join("\n");
}

/** The first rows of a table, without the columns that are empty throughout. */
function excerpt(columns: string[], rows: Cell[][], most = ROWS_SHOWN): string[] {
  if (rows.length === 0) return [];
  const filled = columns.map((_, index) => rows.some((row) => row[index] !== null));
  const kept = <T>(cells: T[]): T[] => cells.filter((_, index) => filled[index]);
  const more = rows.length > most ? [`and ${rows.length - most} more; --json lists them all`] : [];
  return ["", formatTable(kept(columns), rows.slice(0, most).map(kept)), ...more];
}
