// A planner's roll-out: many small client services on a national network, groomed and planned year by year on any route.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import seedrandom from "seedrandom";
import { max } from "simple-statistics";
import { meshNetwork } from "../../test/cases.js";
import { detail, type Finding } from "./finding.js";
import { gapPct, referenceNetwork, solveApart } from "./solve-apart.js";

const SERVICES = 1200;
const RATES = [10, 10, 10, 10, 40, 40, 100, 100, 100, 400];
const PROTECTED_SHARE = 0.2;
/** The years from 0 to this one. A third of the services start after year 0. */
const LAST_YEAR = 5;
/** The prices are examples. */
const MODES = `format,rate_gbps,slices,reach_km,price
QPSK,100,3,4000,5000
QPSK,200,6,3000,8000
8QAM,300,6,1200,10000
16QAM,200,3,700,7000
16QAM,400,6,600,12000
`;

export async function benchRollout(scratch: string): Promise<Finding[]> {
  const modes = join(scratch, "rollout-modes.csv");
  writeFileSync(modes, MODES);
  const runs = ["dt", "euro28"].map((name) => {
    const [{ nodes }, random] = [meshNetwork(name), seedrandom(`rollout ${name}`)];
    const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
    const traffic = Array.from({ length: SERVICES }, () => {
      const source = pick(nodes);
      const target = pick(nodes.filter((node) => node !== source));
      const year = random() < 1 / 3 ? 1 + Math.floor(random() * LAST_YEAR) : 0;
      return { source, target, gbps: pick(RATES), protection: random() < PROTECTED_SHARE, year };
    });
    const run = solveApart(referenceNetwork(name), {
      ...{ traffic, modes, prices: "table", slice_price: 1000, bidirectional: true, grooming: "direct" },
      ...{ routing: "any", protection: "listed", max_regenerators: 4, time_limit_s: 9 },
      ...{ rollout: "incremental", years: LAST_YEAR, growth_pct: 20, erosion_pct: 10, discount_pct: 8 },
    } as const);
    const gaps = (run.years ?? [run]).map(gapPct);
    detail(`${name}: ${gaps.map((gap) => `${gap.toFixed(2)}%`).join(", ")} over each year's bound`);
    return { ...run, worstGap: max(gaps) };
  });
  const each = (text: (run: (typeof runs)[number]) => string): string => runs.map(text).join(" and ");
  const megabytes = max(runs.map((run) => run.megabytes));
  return [
    {
      name: "Roll-outs of 1,200 services over six years on dt and euro28, given 9 s a year",
      measured: `each year within ${each((run) => `${run.worstGap.toFixed(2)}%`)} of its bound, in ${each((run) => `${run.seconds.toFixed(0)} s`)} and at most ${Math.round(megabytes)} MB`,
      target: "at most 2%, in 60 s and 1 GB",
      met: runs.every(({ worstGap, seconds }) => worstGap <= 2 && seconds <= 60) && megabytes < 1000,
    },
  ];
}
