// Saves solves among the tasks of a batch that differ only in γ. It solves the first and the last, and bisects only
// where their optima differ. The results are those that a solve of each task would give.
import type { Task } from "../../harness/executor.js";
import type { Plan, SolvedPlan } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import { isRankedOptimum, optimumBetween } from "../../solvers/concavity.js";
import { solveProblem } from "../../solvers/solve.js";
import { verifySolved } from "../../verify/verify.js";
import { poseProblem, type Scenario } from "../scenario.js";
import { gammaSeriesKey } from "./gamma-key.js";

/** Solves that are made ahead of their turn count towards another task's time, so only quick ones are. */
const QUICK_MS = 1_000;

const gammaOf = ({ point }: Task<Scenario>): number => point.rules.gamma;

export class GammaSeries {
  private readonly problems: readonly Problem[];
  private readonly plans: (Plan | undefined)[] = [];
  private quick = true;

  /** The tasks come by rising γ. */
  constructor(private readonly tasks: readonly Task<Scenario>[]) {
    const first = poseProblem(tasks[0].point, tasks[0].seed, tasks[0].replication);
    this.problems = tasks.map(({ point }) => ({ ...first, parameters: point.rules }));
  }

  async planFor(task: Task<Scenario>): Promise<Plan> {
    const index = this.tasks.indexOf(task);
    let [low, high] = [0, this.tasks.length - 1];
    while (this.plans[index] === undefined && low < index && index < high) {
      const [lower, higher] = [await this.optimumAt(low), await this.optimumAt(high)];
      if (lower === undefined || higher === undefined) break;
      const between = optimumBetween(lower, higher, this.problems[index]);
      if (between !== undefined && verifySolved(between).length === 0) return between;
      const middle = (low + high) >> 1;
      if (index < middle) high = middle;
      else low = middle;
    }
    return this.plans[index] ?? this.solveAt(index);
  }

  private async optimumAt(index: number): Promise<SolvedPlan | undefined> {
    // An error is raised again in the turn of its own task.
    const plan = this.plans[index] ?? (this.quick ? await this.solveAt(index).catch(() => undefined) : undefined);
    return plan && isRankedOptimum(plan) ? plan : undefined;
  }

  private async solveAt(index: number): Promise<Plan> {
    const [wasQuick, start] = [this.quick, performance.now()];
    this.quick = false;
    const plan = await solveProblem(this.problems[index]);
    this.quick = wasQuick && performance.now() - start < QUICK_MS;
    this.plans[index] = plan;
    return plan;
  }
}

/** The series of each task that belongs to one. */
export function gammaSeriesIn(batch: readonly Task<Scenario>[]): Map<Task<Scenario>, GammaSeries> {
  const seriesOf = new Map<Task<Scenario>, GammaSeries>();
  if (new Set(batch.map(gammaOf)).size < 3) return seriesOf;
  const groups = new Map<string, Task<Scenario>[]>();
  for (const task of batch) {
    const shared = gammaSeriesKey(task.point);
    const key = `${task.seed} ${task.replication} ${shared}`;
    if (shared !== undefined && !groups.get(key)?.push(task)) groups.set(key, [task]);
  }
  for (const tasks of groups.values()) {
    if (tasks.length < 3) continue;
    const series = new GammaSeries(tasks.sort((a, b) => gammaOf(a) - gammaOf(b)));
    for (const task of tasks) seriesOf.set(task, series);
  }
  return seriesOf;
}
