// Public instances of routing and wavelength assignment, with any route, in 40 s each.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parse } from "csv-parse/sync";
import { mean } from "simple-statistics";
import { detail, type Finding } from "./finding.js";
import { solveApart } from "./solve-apart.js";

const LIMIT_S = 40;

/** The folder has `best-known.csv`, and for each of its instances `<name>.links.csv` and `<name>.demands.csv`. */
export async function benchRecords(folder: string | undefined): Promise<Finding[]> {
  const list = folder && join(folder, "best-known.csv");
  if (!list || !existsSync(list)) {
    return [{ name: "Records", measured: "skipped; give --records a folder that has best-known.csv" }];
  }
  const rows: { instance: string; best_known: string }[] = parse(readFileSync(list), { columns: true });
  const runs = rows.map(({ instance, best_known }) => {
    const file = (kind: string): string => resolve(folder, `${instance}.${kind}.csv`);
    const run = solveApart(file("links"), { traffic: file("demands"), routing: "any", time_limit_s: LIMIT_S });
    detail(
      `${instance}: ${run.cost} over a bound of ${run.bound} in ${run.seconds.toFixed(1)} s (best known ${best_known})`,
    );
    return { ...run, best: Number(best_known) };
  });
  const count = (holds: (run: (typeof runs)[number]) => boolean): number => runs.filter(holds).length;
  const met = count(({ cost, best }) => cost <= best);
  const boundPct = 100 * mean(runs.map(({ bound, best }) => bound / best));
  return [
    {
      name: "Best known values",
      measured: `${met} of ${runs.length} met, ${count(({ cost, best }) => cost < best)} of those beaten, ${count(({ status }) => status === "optimal")} proven`,
      target: "all met",
      met: met === runs.length,
    },
    {
      name: "Their bounds, as a share of the best known values",
      measured: `mean ${boundPct.toFixed(1)}%`,
      target: "at least 92%",
      met: boundPct >= 92,
    },
  ];
}
