import { quoted } from "../names.js";
import type { SolvedPlan } from "../plan.js";
import type { Mode, Problem } from "../problem.js";
import type { Traces } from "./routes.js";
import type { Report } from "./violation.js";

const inReach = (mode: Mode, km: number): boolean => km - mode.reach_km <= 1.001e-6 + 1.001e-9 * mode.reach_km;

/** Each demand is carried in full, by modes that exist, reach, and belong to the design. Gives each lightpath's mode. */
export function checkCarriage(plan: SolvedPlan, traces: Traces, report: Report): (Mode | undefined)[] {
  const { demands, modes, parameters } = plan.inputs;
  const carried = demands.map((): number[] => []);

  const used = plan.lightpaths.map(({ demand, format, rate_gbps, assigned }, index) => {
    const name = `Lightpath ${index + 1}`;
    const wanted = demands[demand - 1];
    if (wanted === undefined) return undefined;
    if (wanted.slices !== undefined) {
      carried[demand - 1].push(1);
      if ((format ?? rate_gbps ?? null) !== null)
        report("mode", `${name} has a mode, and its demand is a fixed number of slices.`);
      if (assigned.length !== wanted.slices)
        report("width", `${name} has ${assigned.length} slices, and its demand needs ${wanted.slices}.`);
      return undefined;
    }
    const mode = modes.find((row) => row.format === format && row.rate_gbps === rate_gbps);
    if (mode === undefined) {
      return void report(
        "mode",
        `${name} uses ${quoted(String(format))} at ${rate_gbps} Gb/s, which is not in the mode table.`,
      );
    }
    carried[demand - 1].push(mode.rate_gbps);
    if (assigned.length !== mode.slices)
      report("width", `${name} has ${assigned.length} slices, and its mode needs ${mode.slices}.`);
    const km = traces.of[index]?.reachKm ?? 0;
    if (!inReach(mode, km)) report("reach", `${name} runs ${km} km, and its mode reaches ${mode.reach_km}.`);
    if (parameters.design.endsWith("/SLR") && mode.rate_gbps !== parameters.rate_gbps) {
      report(
        "design",
        `${name} runs at ${mode.rate_gbps} Gb/s, and ${parameters.design} allows only ${parameters.rate_gbps}.`,
      );
    }
    return mode;
  });

  for (const [index, rates] of carried.entries()) {
    const needed = (demands[index].gbps ?? 1) * (1 - 1e-9);
    const total = rates.reduce((sum, rate) => sum + rate, 0);
    if (rates.length === 0) report("rate", `Demand ${index + 1} has no lightpath.`);
    else if (total < needed) report("rate", `Demand ${index + 1} gets ${total} of its ${demands[index].gbps} Gb/s.`);
    else if (rates.some((rate) => total - rate >= needed))
      report("rate", `Demand ${index + 1} has a lightpath that it could drop.`);
  }
  if (parameters.design.startsWith("SMF/")) checkSingleFormat(plan.inputs, used, traces, report);
  return used;
}

function checkSingleFormat(
  inputs: Problem,
  used: readonly (Mode | undefined)[],
  { atlas }: Traces,
  report: Report,
): void {
  const { design, rate_gbps } = inputs.parameters;
  const formats = [...new Set(used.flatMap((mode) => mode?.format ?? []))];
  if (formats.length > 1)
    report("design", `${design} allows one format, and the plan uses ${formats.map(quoted).join(", ")}.`);
  if (formats.length !== 1) return;

  const longestKm = inputs.demands.reduce(
    (most, demand) => (demand.gbps === undefined ? most : Math.max(most, atlas.shortestReachKm(demand))),
    0,
  );
  const fit = inputs.modes.filter(
    (mode) => inReach(mode, longestKm) && (design === "SMF/MLR" || mode.rate_gbps === rate_gbps),
  );
  const density = (mode: Mode): number => mode.rate_gbps / mode.slices;
  const densest = fit.filter((mode) => fit.every((other) => density(other) <= density(mode) * (1 + 1e-12)));
  if (densest.length > 0 && !densest.some((mode) => mode.format === formats[0])) {
    report("design", `${design} calls for ${quoted(densest[0].format)} here, and the plan uses ${quoted(formats[0])}.`);
  }
}
