import { compareNames, quoted } from "../base/names.js";
import { counted } from "../base/wording.js";
import { bandRanges, slicesOfBands } from "../network/bands.js";
import type { Band } from "../network/problem.js";
import { type Demand, type Mode, NO_REACH_LIMIT_KM } from "../network/problem.js";
import type { TracedRequest } from "../network/requests.js";
import { isOneWay, type LinkOptions, type Site } from "../network/topology.js";
import type { BandsFile } from "./roles/bands.js";
import type { ModesFile } from "./roles/modes.js";
import type { NetworkFile } from "./roles/network.js";
import type { TraceFile } from "./roles/trace.js";
import { unreached } from "./rules/connection.js";
import type { Remarked } from "./source/remarks.js";
import { stated } from "./source/values.js";

export type InspectedFile = Pick<NetworkFile, "format" | "topology" | "notes" | "warnings" | "aliases" | "pairsOnly">;

interface InspectedLink {
  readonly id: string;
  readonly source: string;
  readonly target: string;
  readonly km: number | null;
  /** One fibre, rather than one each way. */
  readonly directed: boolean;
  readonly srlg?: readonly string[];
  readonly max_fibres?: number;
}

/** What `inspect --json` prints. */
export interface Inspection {
  readonly version: 1;
  readonly format: string;
  readonly nodes: number;
  readonly links: number;
  readonly fibres: number;
  readonly demands: number;
  /** Over the links that have a length. */
  readonly km: { readonly min: number; readonly max: number } | null;
  readonly links_without_km: number;
  readonly total_gbps: number;
  /** Whether the nodes' `x` and `y` are longitude and latitude. */
  readonly geographic: boolean;
  readonly notes: string[];
  readonly warnings: string[];
  readonly network: {
    readonly nodes: readonly Site[];
    readonly links: readonly InspectedLink[];
    readonly demands: readonly Demand[];
  };
}

/** What `inspect --json` prints for a table of modes. */
export interface ModesInspection extends Pick<Inspection, "version" | "format" | "notes" | "warnings"> {
  readonly modes: number;
  readonly currency: string | null;
  readonly table: readonly (Omit<Mode, "reach_km"> & { readonly reach_km: number | null })[];
}

/** What `inspect --json` prints for a table of bands. */
export interface BandsInspection extends Pick<Inspection, "version" | "format" | "notes" | "warnings"> {
  readonly bands: number;
  readonly slices: number;
  readonly table: readonly (Band & { readonly first_slice: number; readonly last_slice: number })[];
}

/** What `inspect --json` prints for a trace. */
export interface TraceInspection extends Pick<Inspection, "version" | "format" | "notes" | "warnings"> {
  readonly requests: number;
  readonly first_arrival: number;
  readonly last_arrival: number;
  /** The rate of arrivals times the mean holding time. It is null if all arrive at once. */
  readonly load_erlang: number | null;
  /** The first `REQUESTS_LISTED` of them. */
  readonly table: readonly TracedRequest[];
}

const REQUESTS_LISTED = 1000;

type Said = Pick<Remarked, "notes" | "warnings" | "onRequest">;

/** No parameter is set here, so an optional column gets a note of what asks for it, and a fault in it a warning. */
function withOptional({ notes, warnings, onRequest }: Said): Pick<Remarked, "notes" | "warnings"> {
  const optional = Object.values(onRequest).filter(({ note }) => note !== undefined);
  return {
    notes: [...notes, ...optional.flatMap(({ note }) => note ?? [])],
    warnings: [...warnings, ...optional.flatMap(({ fault }) => fault?.message ?? [])],
  };
}

export function inspectBands(
  { bands, ...said }: Pick<BandsFile, "bands"> & Said,
  format = "table of bands",
): BandsInspection {
  const table = bandRanges(bands).map(({ band, first, end }) => ({ ...band, first_slice: first, last_slice: end - 1 }));
  return { version: 1, format, bands: bands.length, slices: slicesOfBands(bands), ...withOptional(said), table };
}

export function inspectTrace({ requests, ...said }: TraceFile): TraceInspection {
  const [first_arrival, last_arrival] = [requests[0].arrival, requests[requests.length - 1].arrival];
  const meanHolding = requests.reduce((sum, { holding }) => sum + holding, 0) / requests.length;
  const load = (meanHolding * (requests.length - 1)) / (last_arrival - first_arrival);
  return {
    version: 1,
    format: "trace",
    requests: requests.length,
    first_arrival,
    last_arrival,
    load_erlang: Number.isFinite(load) ? Number(load.toPrecision(4)) : null,
    ...withOptional(said),
    table: requests.slice(0, REQUESTS_LISTED).map(({ place, ...request }) => request),
  };
}

export function inspectModes({
  format,
  modes,
  currency,
  ...said
}: Pick<ModesFile, "format" | "modes" | "currency"> & Said): ModesInspection {
  const { notes, warnings } = withOptional(said);
  const table = modes.map((mode) => ({
    ...mode,
    reach_km: mode.reach_km === NO_REACH_LIMIT_KM ? null : mode.reach_km,
  }));
  const needsGsnr = said.onRequest.reach_km?.fault
    ? ["Some modes have no reach_km, so solving needs reach: gsnr."]
    : [];
  return {
    version: 1,
    format,
    modes: modes.length,
    currency: currency ?? null,
    notes: [...notes, ...needsGsnr],
    warnings,
    table,
  };
}

/** How a file was understood, once `link_km` and `directed` have had their say. It needs no lengths. */
export function inspectNetwork(file: InspectedFile, options: LinkOptions = {}): Inspection {
  const { topology } = file;
  const links = topology.links.map(({ id, source, target, km, directed, srlg, max_fibres }) => ({
    id,
    source,
    target,
    km: km ?? options.link_km ?? null,
    directed: isOneWay({ directed }, topology, options),
    ...stated({ srlg, max_fibres }),
  }));
  const lengths = links.flatMap(({ km }) => km ?? []).sort((a, b) => a - b);
  const nodes = topology.sites.toSorted((a, b) => compareNames(a.name, b.name));
  const demands = topology.demands.map(({ place, ...demand }) => demand);
  return {
    version: 1,
    format: file.format,
    nodes: nodes.length,
    links: links.length,
    fibres: links.reduce((count, link) => count + (link.directed ? 1 : 2), 0),
    demands: demands.length,
    km: lengths.length === 0 ? null : { min: lengths[0], max: lengths[lengths.length - 1] },
    links_without_km: links.length - lengths.length,
    total_gbps: Number(demands.reduce((sum, { gbps = 0 }) => sum + gbps, 0).toPrecision(12)),
    geographic: topology.geographic,
    notes: [...file.notes, ...optionNotes(file, options), ...routeNotes(nodes, links)],
    warnings: [...file.warnings],
    network: { nodes, links, demands },
  };
}

function optionNotes({ topology }: InspectedFile, { link_km, directed }: LinkOptions): string[] {
  const notes: string[] = [];
  const unmeasured = topology.links.filter(({ km }) => km === undefined).length;
  if (link_km !== undefined) notes.push(`Length: link_km gives ${link_km} km to ${counted(unmeasured, "link")}.`);
  if (directed !== undefined) {
    notes.push(
      `Direction: directed overrides that, and makes each link ${directed ? "one fibre" : "a fibre each way"}.`,
    );
  }
  return notes;
}

/** Every pair has a route just when one node reaches all the others, and is reached by them. */
function routeNotes(nodes: readonly Site[], links: readonly InspectedLink[]): string[] {
  const names = nodes.map(({ name }) => name);
  const hops = links.flatMap(({ source, target, directed }): [string, string][] =>
    directed
      ? [[source, target]]
      : [
          [source, target],
          [target, source],
        ],
  );
  const [outward] = unreached(names, names[0], hops);
  const [inward] = unreached(
    names,
    names[0],
    hops.map(([from, to]) => [to, from]),
  );
  if (outward === undefined && inward === undefined) return [];
  const [from, to] = outward === undefined ? [inward, names[0]] : [names[0], outward];
  return [`Routes: some pairs of nodes have none, such as ${quoted(from)} to ${quoted(to)}.`];
}
