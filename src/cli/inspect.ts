import { basename, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { didYouMean } from "../base/names.js";
import { spelt } from "../base/schema/scalars.js";
import { type InspectedFile, inspectBands, inspectModes, inspectNetwork, inspectTrace } from "../formats/inspection.js";
import type { Opened } from "../formats/read.js";
import { type Contents, type InputOptions, inputExists, openInput, readInput, readOpened } from "../formats/read.js";
import type { InspectedRole } from "../formats/roles/recognise.js";
import { roleOf } from "../formats/roles/recognise.js";
import type { Headings } from "../formats/source/column-names.js";
import type { Remarked } from "../formats/source/remarks.js";
import type { Role } from "../formats/source/role.js";
import { FileWarnings } from "../formats/source/warnings.js";
import { BAND_TABLES } from "../network/bands.js";
import { BUILT_IN_NETWORKS, ring } from "../network/built-in.js";
import { checkDemands } from "../network/demands.js";
import { MODE_TABLES } from "../network/modes.js";
import { PUBLISHED_NETWORKS } from "../network/published-networks.js";
import { buildNetwork, type LinkOptions } from "../network/topology.js";
import { flagOf, PARAMETERS, type ParameterName, RING_LINK_KM } from "../study/parameters/parameters.js";
import { readSetting, type Settings, valueIn } from "../study/parameters/settings.js";
import { columnsOf } from "../study/parameters/values/columns.js";
import { isFile } from "../study/parameters/values/sources.js";
import { describeBands, describeModes, describeNetwork, describeTrace } from "./inspect/describe.js";
import { typedFlags } from "./parameter-flags.js";
import { print, userFolder, warn } from "./terminal.js";

interface Flags {
  readonly json?: boolean;
  readonly draw?: string;
  readonly traffic?: string;
}

const PARAMETERS_TAKEN = ["link_km", "directed", "columns", "coordinates"] as const;

const BUILT_IN_TABLES = [...MODE_TABLES.keys(), ...BAND_TABLES.keys()];

/** Reads the files of one command, and gathers their warnings. */
class Files {
  readonly warnings = new FileWarnings();
  readonly faults: string[] = [];

  constructor(readonly columns: Headings) {
    this.warnings.expectColumns(columns, flagOf("columns"));
  }

  async read<R extends Role>(role: R, file: string, options: InputOptions = {}): Promise<Contents[R]> {
    const { columns } = this;
    return this.note(await readInput(role, resolve(userFolder(), file), file, { ...options, columns }), file);
  }

  /** No parameter asks for an optional column here, so each draws its warning, and so does a fault in one. */
  noteOptional(onRequest: Remarked["onRequest"]): void {
    this.warnings.request({ onRequest }, []);
    this.faults.push(...Object.values(onRequest).flatMap(({ fault }) => fault?.message ?? []));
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

  const name = inputExists(source.path) ? undefined : spelt(file, BUILT_IN_TABLES);
  if (name === undefined && !inputExists(source.path)) {
    const hint = didYouMean(file, [...source.builtIn, ...BUILT_IN_TABLES]);
    if (hint !== "" && !/[./\\]/.test(file)) throw new InputError(`no such file.${hint}`, file);
  }
  const opened = name === undefined ? await openInput(source.path, file) : undefined;
  const role = opened ? roleOf(opened.content, file, columns) : MODE_TABLES.has(name ?? "") ? "modes" : "bands";
  if (opened === undefined || role !== "network") {
    const [flag] = [
      ...Object.keys(settings).filter((one) => one !== "network" && one !== "columns"),
      ...(["traffic", "draw"] as const).filter((one) => flags[one]),
    ];
    if (flag !== undefined) {
      const kind = role === "trace" ? "a trace" : `a table of ${role}`;
      throw new InputError(`this is ${kind}, and --${flag.replace("_", "-")} needs a network.`, file);
    }
    return show(opened ? await inspectTable(role, opened, file, files) : builtInTable(name ?? ""), flags);
  }
  const coordinates = isFile(table) ? await files.read("coordinates", table.typed) : undefined;
  const read = files.note(await readOpened("network", opened, file, { columns, coordinates }), file);
  if (flags.traffic === undefined && read.demandsFault !== undefined) throw read.demandsFault;
  const { max_fibres = {} } = read.onRequest;
  files.noteOptional(flags.traffic === undefined ? read.onRequest : { max_fibres });
  return showNetwork(read, file, files, flags, options);
}

/** An inspection, with its text for a reader. */
type Shown = readonly [inspection: { readonly warnings: readonly string[] }, text: string];

function show([inspection, text]: Shown, { json }: Flags): number {
  for (const warning of inspection.warnings) warn(warning);
  print(json ? JSON.stringify(inspection, null, 2) : text);
  return 0;
}

function described<Inspected extends Shown[0]>(
  inspection: Inspected,
  describe: (one: Inspected, file: string) => string,
  file: string,
): Shown {
  return [inspection, describe(inspection, file)];
}

async function inspectTable(role: InspectedRole, opened: Opened, file: string, files: Files): Promise<Shown> {
  const read = async <R extends Role>(as: R) => {
    const contents = files.note(await readOpened(as, opened, file, { columns: files.columns }), file);
    return { ...contents, warnings: files.warnings.list() };
  };
  if (role === "modes") return described(inspectModes(await read(role)), describeModes, file);
  if (role === "bands") return described(inspectBands(await read(role)), describeBands, file);
  return described(inspectTrace(await read("trace")), describeTrace, file);
}

function builtInTable(name: string): Shown {
  const [modes, bands = []] = [MODE_TABLES.get(name), BAND_TABLES.get(name)];
  const said = { notes: [], warnings: [], onRequest: {} };
  if (modes !== undefined) return described(inspectModes({ format: "built in", modes, ...said }), describeModes, name);
  return described(inspectBands({ bands, ...said }, "built in"), describeBands, name);
}

async function showNetwork(
  read: InspectedFile,
  file: string,
  files: Files,
  flags: Flags,
  options: LinkOptions,
): Promise<number> {
  const whole = flags.traffic === undefined ? read : await withTraffic(read, flags.traffic, files, options);
  const inspection = inspectNetwork(
    { ...withRates(whole), warnings: [...files.warnings.list(), ...files.faults] },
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
  show(described(inspection, describeNetwork, file), flags);
  if (flags.draw !== undefined && !flags.json) print(`\nDrawn in ${flags.draw}`);
  return 0;
}

function builtIn(name: string): InspectedFile {
  const topology = BUILT_IN_NETWORKS.get(name)?.() ?? ring(PARAMETERS.nodes.default);
  const { title, source } = PUBLISHED_NETWORKS[name] ?? {};
  const notes = [`Direction: each link is ${topology.directed ? "one fibre" : "a fibre each way"}.`];
  if (source !== undefined) notes.unshift(`${title}, from ${source}.`);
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
  files.noteOptional(read.onRequest);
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
