// services.csv, blocked.csv and cuts.csv: what a plan does for each demand.
import type { Path } from "../../network/connections.js";
import { cutsOf } from "../../network/cuts.js";
import type { SolvedPlan } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import { type Blockages, blockedParts, delayMs, serviceRows } from "../../network/services.js";
import { csvChunks, hasIds, idsText, type Row, routeText } from "./plan-cells.js";

const PATH_COLUMNS = ["route", "links", "km", "delay_ms", "lightpaths"];

/** The columns that say which demand a row is about. */
function demandColumns(inputs: Problem): (string | false)[] {
  const sizes = (["gbps", "slices"] as const).filter((size) => inputs.demands.some((one) => one[size] !== undefined));
  return ["demand", hasIds(inputs) && "id", "source", "target", ...sizes];
}

function pathCells(path: Path | undefined, prefix = ""): Row {
  if (path === undefined) return {};
  const lightpaths = path.lightpaths.map((index) => index + 1).join(" ");
  const cells = [routeText(path.route), routeText(path.links), path.km, delayMs(path), lightpaths];
  return Object.fromEntries(PATH_COLUMNS.map((column, at) => [prefix + column, cells[at]]));
}

export function servicesCsv(plan: SolvedPlan, blockages?: Blockages): Iterable<string> {
  const { inputs } = plan;
  const { max_ms: limit = null, protection = "none" } = inputs.parameters;
  const columns = [
    ...demandColumns(inputs),
    "status",
    ...(inputs.rollout === undefined ? [] : ["start_year", "carried_gbps"]),
    ...PATH_COLUMNS,
    ...(protection === "none" ? [] : PATH_COLUMNS.map((column) => `backup_${column}`)),
    limit !== null && "max_ms",
    plan.blocked !== undefined && "reason",
  ];
  return csvChunks(columns, serviceRows(plan), ({ number, demand, status, gbps: carried_gbps, working, backup }) => {
    const { id, source, target, gbps, slices, year: start_year = 0 } = demand;
    return {
      ...{ demand: number, id, source, target, gbps, slices, status, start_year, carried_gbps },
      ...pathCells(working),
      ...pathCells(backup, "backup_"),
      max_ms: limit === "listed" ? demand.max_ms : limit,
      reason: blockages?.get(number)?.reason,
    };
  });
}

/** In a roll-out, `gbps` is the part of a demand that is not served. */
export function blockedCsv(plan: SolvedPlan): Iterable<string> {
  return csvChunks(demandColumns(plan.inputs), blockedParts(plan), ({ number, part }) => {
    const { id, source, target, gbps, slices } = part;
    return { demand: number, id, source, target, gbps, slices };
  });
}

export function cutsCsv(plan: SolvedPlan): Iterable<string> {
  const columns = [
    ...["kind", "name", "source", "target", "lost_gbps", "ending_gbps", "lost_demands", "demands"],
    hasIds(plan.inputs) && "demand_ids",
  ];
  return csvChunks(columns, cutsOf(plan), ({ kind, name, fibre, gbps, endingGbps, demands }) => ({
    ...{ kind, name, source: fibre?.source, target: fibre?.target },
    ...{ lost_gbps: gbps, ending_gbps: kind === "node" ? endingGbps : null, lost_demands: demands.length },
    ...{ demands: demands.join(" "), demand_ids: idsText(demands, plan.inputs) },
  }));
}
