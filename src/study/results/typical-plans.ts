// The plan of one replication on each of the user's networks, for the report. Unless the sweep kept it, it is solved again.
import { InputError } from "../../base/errors.js";
import type { Row } from "../../figures/chart/dimension.js";
import { isHeuristic } from "../../figures/heuristics.js";
import { unprovenIn } from "../../figures/plan-counts.js";
import type { TypicalPlan } from "../../figures/report/typical-plan.js";
import { readOwnCsv } from "../../formats/csv.js";
import { coordinatesIn, type SavedPlan } from "../../formats/plan-json.js";
import { METRICS } from "../../network/metrics.js";
import { isSolved, type SolvedPlan } from "../../network/plan.js";
import { ALGORITHMS, POLICIES } from "../../network/rules.js";
import { verify } from "../../verify/verify.js";
import { findPlan } from "../jobs/find-plan.js";
import { rounded } from "../rows.js";
import { simulatePosed } from "../simulate.js";
import { type PosedProblem, poseFromOptions } from "../solve.js";
import type { LoadedStudy } from "./load.js";
import { keptPlan, rowOptions } from "./row-options.js";
import type { Where } from "./staleness.js";

const MOST_NETWORKS = 3;
const MOST_REQUESTS = 2_000_000;
const OTHER_VERSION = "The sweep was probably run with another version of flexsweep";
/** The metrics in which a plan that is solved again is compared with its row. */
const COMPARED = { cost: "cost", slices: "slices", cards: "cards", blocked_gbps: "Gb/s blocked" } as const;

/** The paper's ring is not a network of the user's, and gets none. `onSolve` is called before each solve. */
export async function typicalPlans(study: LoadedStudy, where: Where, onSolve: () => void): Promise<TypicalPlan[]> {
  const metric = study.kind === "simulation" ? "blocking_pct" : "cost";
  const rows = readOwnCsv(study.csv.summary).filter((row) => row.network !== "ring" && row[`${metric}_mean`] !== "");
  const networks = [...new Set(rows.map(({ network }) => network))].slice(0, MOST_NETWORKS);
  const replications = networks.length === 0 ? [] : readOwnCsv(study.csv.replications ?? "");
  const plans: TypicalPlan[] = [];
  for (const network of networks) {
    const point = typicalPoint(
      rows.filter((row) => row.network === network),
      metric,
      study,
    );
    const row = typicalReplication(point, metric, replications, study);
    const replication = Number(row?.replication ?? 1);
    try {
      if (row === undefined) throw new InputError("replications.csv is missing, or too large to read.");
      plans.push({
        point,
        replication,
        ...(keptFor(row, study, where) ?? (await solveAgain(row, study, where, onSolve))),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      plans.push({
        point,
        replication,
        missing: `No ${study.kind === "simulation" ? "state" : "plan"} is shown: ${error.message}`,
      });
    }
  }
  return plans;
}

/** The rows that fulfil each wish in turn, as far as any does. */
function preferred(rows: readonly Row[], wishes: readonly ((row: Row) => boolean)[]): readonly Row[] {
  return wishes.reduce((left, wish) => (left.some(wish) ? left.filter(wish) : left), rows);
}

/** The median point. Where there is a choice, it is solved exactly, has all its plans, is not the baseline, and is proven. */
function typicalPoint(rows: readonly Row[], metric: string, { baseline = {} }: LoadedStudy): Row {
  const best = preferred(rows, [
    (row) => !isHeuristic(row),
    (row) => !isUsersAlgorithm(row),
    (row) => row.reason === "",
    // Of all policies, only this one takes long.
    (row) => row.algorithm !== "repack",
    (row) => Object.entries(baseline).some(([name, value]) => row[name] !== String(value ?? "")),
    (row) => unprovenIn(row) === 0,
  ]);
  return best.toSorted((a, b) => Number(a[`${metric}_mean`]) - Number(b[`${metric}_mean`]))[best.length >> 1];
}

function isUsersAlgorithm({ algorithm }: Row): boolean {
  return Boolean(algorithm) && ![...ALGORITHMS, ...POLICIES].some((name) => name === algorithm);
}

/** The row of replications.csv that is nearest to the point's mean. */
function typicalReplication(point: Row, metric: string, rows: readonly Row[], { swept }: LoadedStudy): Row | undefined {
  const distance = (row: Row): number => Math.abs(Number(row[metric]) - Number(point[`${metric}_mean`]));
  const own = rows.filter((row) => row[metric] !== "" && swept.every(({ name }) => row[name] === point[name]));
  return own.sort((a, b) => distance(a) - distance(b))[0];
}

/** A kept plan that has been edited is not shown. */
function keptFor(row: Row, study: LoadedStudy, where: Where) {
  const plan = keptPlan(study, row, where);
  if (plan === undefined || !isSolved(plan) || verify(plan).length > 0) return undefined;
  if (study.kind !== "simulation" && differences(plan, row).length > 0) return undefined;
  return { plan, file: `results/${study.name}/${row.plan}` };
}

async function solveAgain(row: Row, study: LoadedStudy, where: Where, onSolve: () => void) {
  if (isUsersAlgorithm(row)) {
    throw new InputError(`the report doesn't run the code in ${row.algorithm}. With keep_plans, it shows a kept plan.`);
  }
  const { options, command } = rowOptions(study, row, Number(row.replication), where);
  if (Number(row.requests) + Number(row.warmup_requests) > MOST_REQUESTS) {
    throw new InputError(`simulating it again would take long. To see it, run: ${command} --out state`);
  }
  onSolve();
  const posed = await poseFromOptions(options);
  if (study.kind === "simulation") return { ...(await simulateAgain(posed, row)), command };
  const solved = await findPlan(posed, { model: posed.model });
  if (!isSolved(solved)) throw new InputError(`the sweep found one, but solving again did not. ${solved.reason}`);
  const plan = {
    ...solved,
    coordinates: coordinatesIn(posed.topology),
    warnings: [...posed.warnings, ...solved.warnings],
  };
  return { plan, command, disagreement: disagreement(plan, row) };
}

async function simulateAgain(posed: PosedProblem, row: Row) {
  const { plan, warnings, blocking_pct } = await simulatePosed(posed, {});
  const now = rounded(blocking_pct);
  const disagreement = `This run was simulated again, and blocks ${now}% where the sweep's blocked ${row.blocking_pct}%. ${OTHER_VERSION}.`;
  return {
    plan: { ...plan, coordinates: coordinatesIn(posed.topology), warnings: [...warnings] },
    disagreement: now === Number(row.blocking_pct) ? undefined : disagreement,
  };
}

function differences(plan: SolvedPlan, row: Row): { metric: keyof typeof COMPARED; now: number }[] {
  return (Object.keys(COMPARED) as (keyof typeof COMPARED)[]).flatMap((metric) => {
    const now = Number(rounded(METRICS[metric].of(plan)));
    return row[metric] && now !== Number(row[metric]) ? { metric, now } : [];
  });
}

/** Says how a plan that was solved again differs from its row of the sweep, and why. */
function disagreement(plan: SolvedPlan & SavedPlan, row: Row): string | undefined {
  const found = differences(plan, row);
  if (found.length === 0) return undefined;
  const amounts = found.map(({ metric, now }) => `${COMPARED[metric]} ${now} here and ${row[metric]} in the sweep`);
  const timedOut = !isHeuristic(row) && [plan.status, row.status].includes("feasible");
  const reason = timedOut
    ? "A solve that reaches its time limit ends with what it has found by then"
    : found.some(({ metric }) => metric === "cost" || metric === "blocked_gbps")
      ? OTHER_VERSION
      : "Several plans have this cost";
  return `This plan was solved again, and differs from the sweep's (${amounts.join("; ")}). ${reason}. With keep_plans, the sweep's own is shown.`;
}
