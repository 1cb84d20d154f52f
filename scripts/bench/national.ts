// Protected plans with regenerators and any route on national networks, on an empty band and on a partly occupied one.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import seedrandom from "seedrandom";
import { max } from "simple-statistics";
import type { Network } from "../../src/network/problem.js";
import { meshNetwork } from "../../test/cases.js";
import { detail, type Finding } from "./finding.js";
import { gapPct, referenceNetwork, solveApart } from "./solve-apart.js";

export const DEMANDS: Record<string, number> = { dt: 500, euro28: 400, coronet: 300 };
const RATES = [100, 100, 200, 400, 400, 600];
/** The prices are examples. */
const MODES = `format,rate_gbps,slices,reach_km,price
QPSK,100,3,4000,5000
QPSK,200,6,3000,8000
8QAM,200,4,1500,7500
8QAM,300,6,1200,10000
16QAM,200,3,700,7000
16QAM,400,6,600,12000
`;
/** The dearer a slice is beside the transceivers, the more the holes in the spectrum count. */
const SLICE_PRICE = 1000;
const OCCUPIED_SLICES = 300;

/** Scattered channels in a third of each link's lowest slices. */
function occupiedTable({ fibres }: Network, random: () => number): string {
  const rows = ["source,target,first_slice,last_slice"];
  for (const { source, target } of fibres.filter((fibre) => fibre.source < fibre.target)) {
    for (let first = Math.floor(30 * random()); first < OCCUPIED_SLICES; ) {
      const end = first + 3 + Math.floor(12 * random());
      rows.push(`${source},${target},${first},${end - 1}`);
      first = end + Math.floor(30 * random());
    }
  }
  return rows.join("\n");
}

/** Writes the table of modes into `scratch`. */
export function nationalRules(scratch: string) {
  const modes = join(scratch, "priced-modes.csv");
  writeFileSync(modes, MODES);
  return {
    modes,
    prices: "table",
    slice_price: SLICE_PRICE,
    routing: "any",
    protection: "dedicated",
    max_regenerators: 4,
    bidirectional: true,
    time_limit_s: 30,
  } as const;
}

export function nationalDemands(name: string, random: () => number) {
  const { nodes } = meshNetwork(name);
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
  return Array.from({ length: DEMANDS[name] }, () => {
    const source = pick(nodes);
    return { source, target: pick(nodes.filter((node) => node !== source)), gbps: pick(RATES) };
  });
}

export async function benchNational(scratch: string): Promise<Finding[]> {
  const [rules, occupied] = [nationalRules(scratch), join(scratch, "occupied.csv")];
  return (["empty", "partly occupied"] as const).map((band) => {
    const runs = Object.entries(DEMANDS).map(([name, count]) => {
      const [network, random] = [meshNetwork(name), seedrandom(name)];
      const traffic = nationalDemands(name, random);
      writeFileSync(occupied, occupiedTable(network, random));
      const run = solveApart(referenceNetwork(name), { ...rules, traffic, ...(band !== "empty" && { occupied }) });
      detail(
        `${name}, ${count} demands, ${band}: ${gapPct(run).toFixed(2)}% over the bound in ${run.seconds.toFixed(0)} s`,
      );
      return run;
    });
    const [megabytes, seconds] = [max(runs.map((run) => run.megabytes)), max(runs.map((run) => run.seconds))];
    return {
      name: `Protected plans on dt, euro28 and coronet, given 30 s, with the band ${band}`,
      measured: `${runs.map((run) => `${gapPct(run).toFixed(2)}%`).join(", ")} over the bound, in at most ${seconds.toFixed(0)} s and ${Math.round(megabytes)} MB`,
      target: "at most 5%, in 33 s and 1 GB",
      met: max(runs.map(gapPct)) <= 5 && seconds <= 33 && megabytes < 1000,
    };
  });
}
