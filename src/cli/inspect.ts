import { basename, resolve } from "node:path";
import { readDemands } from "../formats/demands-file.js";
import { type Inspection, inspectNetwork } from "../formats/inspection.js";
import { type NetworkFile, readNetwork } from "../formats/network-file.js";
import { counted, someOf } from "../formats/remarks.js";
import { readTextFile } from "../formats/text-file.js";
import { nsfnet, ring } from "../network/built-in.js";
import { checkDemands } from "../network/demands.js";
import { MODE_TABLES } from "../network/modes.js";
import { buildNetwork, type LinkOptions } from "../network/topology.js";
import { isFile } from "../study/input/sources.js";
import { flagOf, PARAMETERS, RING_LINK_KM } from "../study/parameters.js";
import { readSetting, valueIn } from "../study/settings.js";
import { typedFlags } from "./parameter-flags.js";
import { formatTable, print, userFolder, warn } from "./terminal.js";

interface Flags {
  readonly json?: boolean;
  readonly draw?: string;
  readonly traffic?: string;
}

const ROWS_SHOWN = 12;
const NAMES_SHOWN = 100;

export async function run([file]: string[], flags: Flags): Promise<number> {
  const typed = Object.entries({ network: file, ...typedFlags(flags, ["link_km", "directed"]) });
  const settings = Object.fromEntries(
    typed.map(([key, raw]) => {
      const name = key as "network" | "link_km" | "directed";
      return [name, readSetting(name, raw, { folder: userFolder(), place: () => flagOf(name) })];
    }),
  );
  const source = valueIn(settings, "network");
  const options: LinkOptions = {
    link_km: valueIn(settings, "link_km") ?? (source === "ring" ? RING_LINK_KM : undefined),
    directed: valueIn(settings, "directed"),
  };
  const read = isFile(source) ? readFile(file, readNetwork) : builtIn(source);
  const inspection = inspectNetwork(
    flags.traffic === undefined ? read : withTraffic(read, flags.traffic, options),
    options,
  );

  if (flags.draw !== undefined) {
    const { drawNetwork } = await import("../figures/network/draw.js");
    const drawn = await drawNetwork(read.topology, resolve(userFolder(), flags.draw), {
      title: basename(file),
      ...options,
    });
    inspection.warnings.push(...drawn.warnings);
  }
  for (const warning of inspection.warnings) warn(warning);
  print(flags.json ? JSON.stringify(inspection, null, 2) : describe(inspection, file));
  if (flags.draw !== undefined && !flags.json) print(`\nDrawn in ${flags.draw}`);
  return 0;
}

function readFile<Read extends { warnings: string[] }>(
  file: string,
  reader: (text: string, file: string) => Read,
): Read {
  const { text, warnings } = readTextFile(resolve(userFolder(), file), file);
  const read = reader(text, file);
  return { ...read, warnings: [...warnings, ...read.warnings] };
}

function builtIn(name: "ring" | "nsfnet"): NetworkFile {
  const topology = name === "ring" ? ring(PARAMETERS.nodes.default) : nsfnet();
  const notes = [`Direction: each link is ${topology.directed ? "one fibre" : "a fibre each way"}.`];
  return { format: "built in", topology, notes, warnings: [] };
}

function withTraffic(
  { format, topology, notes, warnings }: NetworkFile,
  file: string,
  options: LinkOptions,
): NetworkFile {
  // Demands are checked against nodes and directions, so any length will do where one is missing.
  const network = buildNetwork(topology, { ...options, link_km: 1 });
  const read = readFile(file, (text) => readDemands(text, file, network.nodes));
  checkDemands(read.demands, network, MODE_TABLES.get(PARAMETERS.modes.default) ?? []);
  return {
    format,
    topology: { ...topology, demands: read.demands },
    notes: [...notes, ...read.notes.map((note) => `${file}: ${note}`)],
    warnings: [...warnings, ...read.warnings],
  };
}

function describe(inspection: Inspection, file: string): string {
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
    ...excerpt(["demand", "source", "target", "gbps", "slices", "route"], demandRows),
  ].join("\n");
}

/** The first rows of a table, without the columns that are empty throughout. */
function excerpt(columns: string[], rows: (string | number | null)[][]): string[] {
  if (rows.length === 0) return [];
  const filled = columns.map((_, index) => rows.some((row) => row[index] !== null));
  const kept = <T>(cells: T[]): T[] => cells.filter((_, index) => filled[index]);
  const more = rows.length > ROWS_SHOWN ? [`and ${rows.length - ROWS_SHOWN} more; --json lists them all`] : [];
  return ["", formatTable(kept(columns), rows.slice(0, ROWS_SHOWN).map(kept)), ...more];
}
