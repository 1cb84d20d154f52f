import { basename, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { type InspectedFile, inspectModes, inspectNetwork } from "../formats/inspection.js";
import { type Contents, type InputOptions, openInput, readInput, readOpened } from "../formats/read.js";
import { holdsModes } from "../formats/roles/modes.js";
import type { Headings } from "../formats/source/column-names.js";
import type { Role } from "../formats/source/role.js";
import { FileWarnings } from "../formats/source/warnings.js";
import { nsfnet, ring } from "../network/built-in.js";
import { checkDemands } from "../network/demands.js";
import { MODE_TABLES } from "../network/modes.js";
import { buildNetwork, type LinkOptions } from "../network/topology.js";
import { columnsOf } from "../study/input/columns.js";
import { isFile } from "../study/input/sources.js";
import { flagOf, PARAMETERS, type ParameterName, RING_LINK_KM } from "../study/parameters.js";
import { readSetting, type Settings, valueIn } from "../study/settings.js";
import { describeModes, describeNetwork } from "./inspect/describe.js";
import { typedFlags } from "./parameter-flags.js";
import { print, userFolder, warn } from "./terminal.js";

interface Flags {
  readonly json?: boolean;
  readonly draw?: string;
  readonly traffic?: string;
}

const PARAMETERS_TAKEN = ["link_km", "directed", "columns", "coordinates"] as const;

/** Reads the files of one command, and gathers their warnings. */
class Files {
  readonly warnings = new FileWarnings();

  constructor(readonly columns: Headings) {
    this.warnings.expectColumns(columns, flagOf("columns"));
  }

  async read<R extends Role>(role: R, file: string, options: InputOptions = {}): Promise<Contents[R]> {
    const { columns } = this;
    return this.note(await readInput(role, resolve(userFolder(), file), file, { ...options, columns }), file);
  }

  note<Read extends Parameters<FileWarnings["add"]>[0]>(read: Read, file: string): Read {
    this.warnings.add(read, file, this.columns);
    return read;
  }
}

export async function run([file]: string[], flags: Flags): Promise<number> {
  const typed = Object.entries({ network: file, ...typedFlags(flags, PARAMETERS_TAKEN) });
  const settings: Settings = Object.fromEntries(
    typed.map(([key, raw]) => {
      const name = key as ParameterName;
      return [name, readSetting(name, raw, { folder: userFolder(), place: () => flagOf(name) })];
    }),
  );
  const [source, table] = [valueIn(settings, "network"), valueIn(settings, "coordinates")];
  const options: LinkOptions = {
    link_km: valueIn(settings, "link_km") ?? (source === "ring" ? RING_LINK_KM : undefined),
    directed: valueIn(settings, "directed"),
  };
  const columns = columnsOf(valueIn(settings, "columns"));
  const files = new Files(columns);
  if (!isFile(source)) {
    if (table !== null) throw new InputError(`${source} is built in, and takes no coordinates.`, flagOf("coordinates"));
    return showNetwork(builtIn(source), file, files, flags, options);
  }

  const opened = await openInput(source.path, file);
  if (holdsModes(opened.content, file, columns)) {
    const [flag] = [
      ...Object.keys(settings).filter((name) => name !== "network" && name !== "columns"),
      ...(["traffic", "draw"] as const).filter((name) => flags[name]),
    ];
    if (flag !== undefined)
      throw new InputError(`this is a table of modes, and --${flag.replace("_", "-")} needs a network.`, file);
    const read = files.note(await readOpened("modes", opened, file, { columns }), file);
    const inspection = inspectModes({ ...read, warnings: files.warnings.list() });
    for (const warning of inspection.warnings) warn(warning);
    print(flags.json ? JSON.stringify(inspection, null, 2) : describeModes(inspection, file));
    return 0;
  }
  const coordinates = isFile(table) ? await files.read("coordinates", table.typed) : undefined;
  const read = files.note(await readOpened("network", opened, file, { columns, coordinates }), file);
  if (flags.traffic === undefined) {
    if (read.demandsFault !== undefined) throw read.demandsFault;
    files.warnings.request(read, []);
  }
  return showNetwork(read, file, files, flags, options);
}

async function showNetwork(
  read: InspectedFile,
  file: string,
  files: Files,
  flags: Flags,
  options: LinkOptions,
): Promise<number> {
  const whole = flags.traffic === undefined ? read : await withTraffic(read, flags.traffic, files, options);
  const inspection = inspectNetwork({ ...withRates(whole), warnings: files.warnings.list() }, options);
  if (flags.draw !== undefined) {
    const { drawNetwork } = await import("../figures/network/draw.js");
    const drawn = await drawNetwork(read.topology, resolve(userFolder(), flags.draw), {
      title: basename(file),
      ...options,
    });
    inspection.warnings.push(...drawn.warnings);
  }
  for (const warning of inspection.warnings) warn(warning);
  print(flags.json ? JSON.stringify(inspection, null, 2) : describeNetwork(inspection, file));
  if (flags.draw !== undefined && !flags.json) print(`\nDrawn in ${flags.draw}`);
  return 0;
}

function builtIn(name: string): InspectedFile {
  const topology = name === "ring" ? ring(PARAMETERS.nodes.default) : nsfnet();
  const notes = [`Direction: each link is ${topology.directed ? "one fibre" : "a fibre each way"}.`];
  return { format: "built in", topology, notes, warnings: [] };
}

async function withTraffic(
  inspected: InspectedFile,
  file: string,
  files: Files,
  options: LinkOptions,
): Promise<InspectedFile> {
  const { topology, aliases, notes } = inspected;
  const { demands, pairsOnly, ...read } = await files.read("traffic", file, { topology, aliases });
  files.warnings.request(read, []);
  // Demands are checked against nodes and directions, so any length will do where one is missing.
  checkDemands(
    demands,
    buildNetwork(topology, { ...options, link_km: 1 }),
    MODE_TABLES.get(PARAMETERS.modes.default) ?? [],
  );
  const allNotes = [...notes, ...read.notes.map((note) => `${file}: ${note}`)];
  return { ...inspected, topology: { ...topology, demands }, pairsOnly, notes: allNotes };
}

/** Bare pairs, with the rate that they get unless `rate_gbps` is set. */
function withRates(file: InspectedFile): InspectedFile {
  if (!file.pairsOnly) return file;
  const gbps = PARAMETERS.rate_gbps.default;
  const demands = file.topology.demands.map(({ slices, ...demand }) => ({ ...demand, gbps }));
  const note = `The demands have no sizes, so each takes rate_gbps, which is ${gbps} by default.`;
  return { ...file, topology: { ...file.topology, demands }, notes: [...file.notes, note] };
}
