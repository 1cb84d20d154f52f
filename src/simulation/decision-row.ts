// A request and its decision, as a row of requests.csv. The request's own columns are those of a trace.
import type { Placements } from "./offer.js";
import type { Request, RequestSource } from "./request-stream.js";
import type { SimulatedNetwork } from "./simulated-network.js";

export type DecisionRow = Readonly<Record<string, string | number | boolean | null>>;

/** The cells of a decision have an entry for each lightpath, separated by this. */
const BETWEEN_LIGHTPATHS = "; ";
const BETWEEN_NODES = " > ";

/** A column that no request of this traffic fills is left out. */
export function decisionColumns(source: RequestSource): string[] {
  const flows = source.listedFlows ?? [];
  const rules = (["slices", "route", "protection", "max_ms"] as const).filter((name) =>
    flows.some((flow) => flow[name] !== undefined),
  );
  return [
    ...["request", "arrival", "holding", "source", "target", "gbps", ...rules, ...(source.hasIds ? ["id"] : [])],
    ...["warmup", "blocked", "taken_route", "formats", "widths", "first_slices"],
  ];
}

export function decisionRow(
  { source, problem: { fibres }, layout }: SimulatedNetwork,
  request: Request,
  warmup: boolean,
  placements: Placements | undefined,
): DecisionRow {
  const demand = source.demandOf(request);
  const { gbps = null, slices = null, route, protection = null, max_ms = null, id = null } = demand;
  const each = (cell: (placement: Placements[number]) => string | number): string | null =>
    placements?.map(cell).join(BETWEEN_LIGHTPATHS) ?? null;
  return {
    request: request.number,
    arrival: request.arrival,
    holding: request.holding,
    source: demand.source,
    target: demand.target,
    gbps,
    slices,
    protection,
    max_ms,
    id,
    route: route?.join(BETWEEN_NODES) ?? null,
    warmup,
    blocked: placements === undefined,
    taken_route: each(({ lightpath: { hops } }) =>
      [fibres[hops[0]].source, ...hops.map((hop) => fibres[hop].target)].join(BETWEEN_NODES),
    ),
    formats: each(({ lightpath }) => lightpath.mode?.format ?? ""),
    widths: each(({ lightpath }) => lightpath.slices),
    first_slices: each(({ position }) => layout.sliceAt[position]),
  };
}
