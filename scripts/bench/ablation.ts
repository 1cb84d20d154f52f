// Switches each method of the solver off in turn, and measures what is lost. A method is tried only on the cases on
// which it had a turn.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import seedrandom from "seedrandom";
import { sum } from "simple-statistics";
import type { SolveOptions } from "../../src/index.js";
import { isSolved } from "../../src/network/plan.js";
import type { Problem } from "../../src/network/problem.js";
import { spectrumAssignment, spectrumAssignmentBy } from "../../src/solvers/methods/improve/spectrum-assignment.js";
import { ALL_SEARCHES } from "../../src/solvers/methods/packing/packer.js";
import { SCHEDULE, type Schedule } from "../../src/solvers/schedule.js";
import { solveProblem } from "../../src/solvers/solve.js";
import { poseFromOptions } from "../../src/study/solve.js";
import { MESH_CASES, meshProblem, PLANNING_CASES, planningProblem, RING_CASES, ringProblem } from "../../test/cases.js";
import { BLOCKING_CASES } from "./blocking.js";
import { detail, type Finding, timed } from "./finding.js";
import { nationalDemands, nationalRules } from "./national.js";
import { firstGapPct, referenceNetwork } from "./solve-apart.js";

const LIMIT_S = 2;

const RECORDS = ["ATT", "Y.3.20.4", "Z.8x13.20"];
const NOTHING = "nothing (the noise)";

interface Switch {
  readonly name: string;
  /** The method that must have had a turn for the switch to matter. */
  readonly method?: string;
  readonly schedule: Schedule;
}

/** Every solve needs a first plan, and slices for what the other methods suggest, so those two stay. */
const SWITCHES: readonly Switch[] = [
  { name: NOTHING, schedule: SCHEDULE },
  ...[
    ...new Set(
      SCHEDULE.filter(({ method, always }) => !always && method !== spectrumAssignment).map(({ method }) => method),
    ),
  ].map((off) => ({
    name: off.name,
    method: off.name,
    schedule: SCHEDULE.filter(({ method }) => method !== off),
  })),
  ...Object.keys(ALL_SEARCHES).map((name) => {
    const method = spectrumAssignmentBy({ ...ALL_SEARCHES, [name]: false });
    const schedule = SCHEDULE.map((turn) => (turn.method === spectrumAssignment ? { ...turn, method } : turn));
    return { name: name.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`), method: method.name, schedule };
  }),
];

interface Outcome {
  readonly proven: boolean;
  readonly gapPct: number;
  readonly seconds: number;
}

export interface Trial {
  readonly family: string;
  readonly off: string;
  readonly all: Outcome;
  readonly without: Outcome;
}

export async function ablationCases(scratch: string, records?: string): Promise<[family: string, problem: Problem][]> {
  const pose = async (options: SolveOptions): Promise<Problem> => (await poseFromOptions(options)).problem;
  const on = (name: string, options: SolveOptions): Promise<Problem> =>
    pose({ ...options, network: referenceNetwork(name) });
  const file = (name: string, kind: string): string => resolve(records ?? "", `${name}.${kind}.csv`);
  const priced = { modes: "long-haul", rate_mix: "100:2+200:1+400:1", gamma: 0.2 };
  const families: Record<string, (Problem | Promise<Problem>)[]> = {
    "small rings": RING_CASES.flatMap((ring) =>
      (["relaxed", "enforced"] as const).map((adjacency) => ringProblem(ring, { adjacency })),
    ),
    "large rings": (["relaxed", "enforced"] as const).map((adjacency) =>
      pose({ ...priced, nodes: 16, link_km: 100, load_tbps: 40, adjacency }),
    ),
    "odd cycles": [5, 7].map((nodes) => {
      // Each demand overlaps only its two neighbours round the ring, so no clique shows how wide the plan must be.
      const traffic = Array.from({ length: 30 * nodes }, (_, at) => ({
        source: `${(at % nodes) + 1}`,
        target: `${((at + 2) % nodes) + 1}`,
        gbps: 200,
      }));
      return pose({ nodes, directed: false, bidirectional: true, traffic });
    }),
    "small meshes": MESH_CASES.filter(({ size }) => size === "small").map((mesh) => meshProblem(mesh)),
    "priced meshes": [
      on("nsfnet", { ...priced, k_paths: 2, load_tbps: 6, guard_slices: 1, bidirectional: true }),
      on("dt", { ...priced, k_paths: 3, load_tbps: 15 }),
      on("nsfnet", { ...priced, load_tbps: 20, adjacency: "relaxed", bidirectional: true }),
      on("dt", { ...priced, k_paths: 2, load_tbps: 12, adjacency: "relaxed", bidirectional: true }),
    ],
    "large meshes": [...MESH_CASES.filter(({ size }) => size === "large").map((mesh) => meshProblem(mesh))],
    "3,000 demands": [on("coronet", { ...priced, k_paths: 3, load_tbps: 600, bidirectional: true })],
    planning: [
      ...PLANNING_CASES.map((own) => planningProblem(own)),
      on("dt", { ...nationalRules(scratch), traffic: nationalDemands("dt", seedrandom("dt")).slice(0, 200) }),
    ],
    blocking: BLOCKING_CASES.slice(0, 2).map(([name, options]) => on(name, options)),
    records: RECORDS.filter((name) => records !== undefined && existsSync(file(name, "links"))).map((name) =>
      pose({ network: file(name, "links"), traffic: file(name, "demands"), routing: "any" }),
    ),
  };
  const cases: [string, Problem][] = [];
  for (const [family, problems] of Object.entries(families))
    for (const problem of await Promise.all(problems))
      cases.push([family, { ...problem, parameters: { ...problem.parameters, time_limit_s: LIMIT_S } }]);
  return cases;
}

export async function trialsOn(family: string, problem: Problem): Promise<Trial[]> {
  const ran = new Set<string>();
  const run = async (schedule: Schedule): Promise<Outcome> => {
    const onStats = ({ methods }: { methods: readonly { method: string }[] }): void => {
      for (const { method } of schedule === SCHEDULE ? methods : []) ran.add(method);
    };
    const { result: plan, seconds } = await timed(() => solveProblem(problem, { schedule, onStats }));
    const proven = plan.status === "optimal" || plan.status === "infeasible";
    return { proven, seconds, gapPct: proven ? 0 : Math.min(100, isSolved(plan) ? firstGapPct(plan) : 100) };
  };
  const first = await run(SCHEDULE);
  // A quick solve is repeated, since its first run is mostly compilation.
  const all = first.proven ? await run(SCHEDULE) : first;
  const trials: Trial[] = [];
  for (const { name, method, schedule } of SWITCHES) {
    if (method === undefined || ran.has(method)) {
      if (name !== "shedding" || problem.parameters.blocking)
        trials.push({ family, off: name, all, without: await run(schedule) });
    }
  }
  return trials;
}

/** For each switch: the proofs that it loses and gains, the gaps, the time, and the family in which it loses most. */
export function ablationFindings(trials: readonly Trial[]): Finding[] {
  return SWITCHES.map(({ name }) => {
    const own = trials.filter(({ off }) => off === name);
    const lost = own.filter(({ all, without }) => all.proven && !without.proven).length;
    const gained = own.filter(({ all, without }) => !all.proven && without.proven).length;
    const widening = (some: readonly Trial[]): number =>
      sum(some.map(({ all, without }) => without.gapPct - all.gapPct));
    const slowing = (some: readonly Trial[]): number =>
      sum(some.map(({ without }) => without.seconds)) / sum(some.map(({ all }) => all.seconds));
    const families = [...new Set(own.map(({ family }) => family))].map((family) => {
      const some = own.filter((trial) => trial.family === family);
      return `${family} ${widening(some).toFixed(1)}, ${slowing(some).toFixed(1)}×`;
    });
    detail(`without ${name}: ${families.join("; ")}`);
    return {
      name: `Without ${name}`,
      measured: `${own.length} cases, ${lost} proofs lost and ${gained} gained, gaps wider by ${widening(own).toFixed(1)} points in all, ${slowing(own).toFixed(2)} times as long`,
    };
  });
}

export async function benchAblation(scratch: string, records?: string): Promise<Finding[]> {
  const trials: Trial[] = [];
  for (const [family, problem] of await ablationCases(scratch, records))
    trials.push(...(await trialsOn(family, problem)));
  return ablationFindings(trials);
}
