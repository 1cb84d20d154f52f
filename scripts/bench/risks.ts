// Plans with shared-risk groups and delay limits, on any route.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import seedrandom from "seedrandom";
import { max } from "simple-statistics";
import { ProblemContext } from "../../src/candidates/candidates.js";
import { sumOver } from "../../src/candidates/routes/graph.js";
import { type Demand, type Fibre, MS_PER_KM, type Network, type Rules } from "../../src/network/problem.js";
import { meshNetwork, RULES } from "../../test/cases.js";
import { detail, type Finding } from "./finding.js";
import { DEMANDS, nationalDemands, nationalRules } from "./national.js";
import { gapPct, referenceNetwork, solveApart } from "./solve-apart.js";

const GROUPS = 20;
const PROTECTED = { protection: "dedicated", disjoint: "node+srlg", bidirectional: true } as const;
const DELAY_DRAWS = 5;

/** For each demand, the delay of its shortest route, or of the longer route of its shortest pair. NaN if it has none. */
function shortestDelays(network: Network, demands: readonly Demand[], rules: Partial<Rules>): number[] {
  const context = new ProblemContext({ ...network, parameters: { ...RULES, ...rules }, modes: [], demands: [] });
  const { router } = context;
  return demands.map((demand) => {
    const [routes] = router.shortest(context.groupOf(demand), 1).sets;
    return routes === undefined ? Number.NaN : MS_PER_KM * max(routes.map((hops) => sumOver(hops, router.km)));
  });
}

/** Groups of two or three links that meet at a node. A group that would leave a demand no pair is drawn again. */
function withGroups(plain: Network, demands: readonly Demand[], random: () => number): Network {
  let network = plain;
  for (let count = 0; count < GROUPS; ) {
    const node = plain.nodes[Math.floor(random() * plain.nodes.length)];
    const links = plain.fibres.filter(({ source }) => source === node).map(({ link }) => link);
    for (const size = random() < 0.5 ? 2 : 3; links.length > size; )
      links.splice(Math.floor(random() * links.length), 1);
    const inGroup = (fibre: Fibre): Fibre => ({ ...fibre, srlg: [...(fibre.srlg ?? []), `duct${count + 1}`] });
    const next = {
      ...network,
      fibres: network.fibres.map((fibre) => (links.includes(fibre.link) ? inGroup(fibre) : fibre)),
    };
    if (shortestDelays(next, demands, PROTECTED).some(Number.isNaN)) continue;
    network = next;
    count++;
  }
  return network;
}

function linksTable({ fibres }: Network): string {
  const rows = fibres.filter(({ source, target }) => source < target);
  return [
    "source,target,km,srlg",
    ...rows.map(({ source, target, km, srlg = [] }) => [source, target, km, srlg.join("|")]),
  ].join("\n");
}

export async function benchRisks(scratch: string): Promise<Finding[]> {
  const links = join(scratch, "links-in-ducts.csv");
  const runs = Object.keys(DEMANDS).map((name) => {
    const random = seedrandom(name);
    const demands = nationalDemands(name, random);
    const network = withGroups(meshNetwork(name), demands, random);
    const delays = shortestDelays(network, demands, PROTECTED);
    const traffic = demands.map((demand, at) =>
      at % 5 === 0 ? { ...demand, max_ms: delays[at] * (1 + random() / 2) } : demand,
    );
    writeFileSync(links, linksTable(network));
    const run = solveApart(links, { ...nationalRules(scratch), ...PROTECTED, max_ms: "listed", traffic });
    detail(
      `${name}, ${traffic.length} demands: ${gapPct(run).toFixed(2)}% over the bound in ${run.seconds.toFixed(0)} s`,
    );
    return run;
  });
  return [
    {
      name: `Protected plans on dt, euro28 and coronet with node+srlg, ${GROUPS} groups and a delay limit on a fifth of the demands, given 30 s`,
      measured: `${runs.map((run) => `${gapPct(run).toFixed(2)}%`).join(", ")} over the bound`,
      target: "at most 3%",
      met: max(runs.map(gapPct)) <= 3,
    },
  ];
}

export async function benchDelayLimits(): Promise<Finding[]> {
  const network = meshNetwork("dt");
  const runs = Array.from({ length: DELAY_DRAWS }, (_, draw) => {
    const random = seedrandom(`delay ${draw}`);
    const demands = nationalDemands("dt", random)
      .slice(0, 60)
      .map(({ source, target }) => ({ source, target, slices: 1 + Math.floor(8 * random()) }));
    const delays = shortestDelays(network, demands, {});
    const traffic = demands.map((demand, at) => ({ ...demand, max_ms: delays[at] * (1.1 + 1.9 * random()) }));
    const run = solveApart(referenceNetwork("dt"), { routing: "any", max_ms: "listed", time_limit_s: 10, traffic });
    detail(
      `draw ${draw + 1}: ${run.status}, ${run.cost} slices over a bound of ${run.bound}, in ${run.seconds.toFixed(1)} s`,
    );
    return run;
  });
  const proven = runs.filter(({ status }) => status === "optimal").length;
  return [
    {
      name: "60 demands of 1 to 8 slices on dt, on any route within 1.1 to 3 times the least delay, given 10 s",
      measured: `${proven} of ${DELAY_DRAWS} draws are proven, the slowest ending in ${max(runs.map(({ seconds }) => seconds)).toFixed(1)} s`,
      target: "all are proven",
      met: proven === DELAY_DRAWS,
    },
  ];
}
