// Each local search by itself, on demands that were cut out of a full band, so that the optimum is known.
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { linkNetwork, RULES } from "../../../../test/cases.js";
import { recordOf } from "../../../../test/solvers.js";
import { ProblemContext } from "../../../candidates/candidates.js";
import { verify } from "../../../verify/verify.js";
import { Clock } from "../../clock.js";
import { lightpathsOf } from "../../instance/assignment.js";
import { blockingObjective } from "../../instance/objective.js";
import { simpleSelection } from "../../instance/selection.js";
import { toPlan } from "../../output/to-plan.js";
import { annealing } from "../improve/annealing.js";
import { Packer } from "./packer.js";

const [LINKS, WIDTH] = [12, 48];
const NONE = { listScheduling: false, reordering: false, ejection: false, shedding: false };
const clock = new Clock(1e6);

/** Strips of the band along a line, each cut into routes. Together they fill every slice of every link. */
function tiling(rules = {}, extra = []) {
  const random = seedrandom("tiles");
  const demands = [];
  for (let used = 0; used < WIDTH; ) {
    const slices = Math.min(WIDTH - used, 1 + Math.floor(4 * random()));
    for (let from = 0; from < LINKS; ) {
      const to = Math.min(LINKS, from + 1 + Math.floor(5 * random()));
      demands.splice(random() * demands.length, 0, { source: `${from}`, target: `${to}`, slices });
      from = to;
    }
    used += slices;
  }
  const line = linkNetwork(Array.from({ length: LINKS }, (_, at) => [at, at + 1, 10]));
  return { ...line, modes: [], demands: [...extra, ...demands], parameters: { ...RULES, ...rules } };
}

/** First fit in the order of the demands. */
function packerOf(record) {
  const lightpaths = lightpathsOf(simpleSelection(record.instance, "width"));
  return new Packer(record, lightpaths, Int32Array.from(lightpaths.keys()), 0, clock);
}

function validPlan(problem, record) {
  const plan = toPlan(new ProblemContext(problem), record.incumbent);
  expect(verify(plan)).toEqual([]);
  return plan;
}

test.each(["listScheduling", "reordering", "ejection"])("%s alone closes most of first fit's holes", (search) => {
  const [problem, record] = [tiling(), recordOf(tiling())];
  const packer = packerOf(record);
  const holes = record.cost - WIDTH;
  packer.improve(5e6, clock, { ...NONE, [search]: true });
  expect(holes).toBeGreaterThan(6);
  expect(validPlan(problem, record).slices - WIDTH).toBeLessThanOrEqual(holes / 3);
});

test.each([
  ["shedding", (_, packer) => packer.improve(5e6, clock, { ...NONE, shedding: true })],
  ["annealing", (record) => annealing.start(record)({ steps: 5e6, clock })],
])("%s alone blocks much less than first fit", (_, improve) => {
  // The band has no room for these too, and each takes the place of several demands that are worth as much.
  const long = Array(3).fill({ source: "0", target: `${LINKS}`, slices: 3 });
  const problem = tiling({ blocking: true, max_slices: WIDTH }, long);
  const record = recordOf(problem, blockingObjective([12.5]));
  const packer = packerOf(record);
  const [first, least] = [record.cost, 3 * 3 * 12.5];
  improve(record, packer);
  expect(validPlan(problem, record).blocked_gbps - least).toBeLessThan(0.7 * (first - least));
});
