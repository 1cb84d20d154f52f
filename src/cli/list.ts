import { sep } from "node:path";
import { InputError } from "../base/errors.js";
import { sizeOf } from "../harness/grid.js";
import { BUILT_IN_NETWORKS } from "../network/built-in.js";
import { MODE_TABLES } from "../network/modes.js";
import type { Mode } from "../network/problem.js";
import { PUBLISHED_NETWORKS } from "../network/published-networks.js";
import { readExperimentFile } from "../study/experiment/experiment.js";
import { type ExperimentFile, listExperiments, PAPER } from "../study/experiment/find.js";
import { PARAMETERS } from "../study/parameters/parameters.js";
import { formatTable, print, userFolder, warn } from "./terminal.js";

export async function run(): Promise<number> {
  const cwd = userFolder();
  const rows = [];
  for (const file of listExperiments(cwd)) {
    const own = file.path.startsWith(`${cwd}${sep}experiments${sep}`);
    rows.push([file.name, own ? file.shownAs : "built in", ...(await describe(file))]);
  }
  print(formatTable(["name", "from", "points", "title"], rows));
  print(`\nRun one with: flexsweep sweep <name>. The name \`paper\` runs ${PAPER[0]} to ${PAPER.at(-1)}.`);
  const networks = [...BUILT_IN_NETWORKS].map(([name, build]) => {
    const { sites, links } = build();
    return [name, sites.length, links.length, PUBLISHED_NETWORKS[name].title];
  });
  const ring = [
    "ring",
    PARAMETERS.nodes.default,
    PARAMETERS.nodes.default,
    "The paper's one-way ring, of any number of nodes",
  ];
  print(`\n${formatTable(["network", "nodes", "links", "title"], [ring, ...networks])}`);
  print(`\n${formatTable(["modes", "Gb/s", "formats"], [...MODE_TABLES].map(describeModes))}`);
  print("\nSee a network or a table of modes with: flexsweep inspect <name>");
  return 0;
}

function describeModes([name, modes]: [string, readonly Mode[]]): string[] {
  const rates = modes
    .toSorted((a, b) => a.rate_gbps - b.rate_gbps)
    .map((mode) => (mode.gbps_per_slice ? "any" : String(mode.rate_gbps)));
  return [name, ...[rates, modes.map(({ format }) => format)].map((values) => [...new Set(values)].join(", "))];
}

/** One faulty file doesn't hide the others. */
async function describe(file: ExperimentFile): Promise<[points: number | null, title: string]> {
  try {
    const { grids, title = "" } = await readExperimentFile(file);
    return [grids.reduce((sum, grid) => sum + sizeOf(grid), 0), title];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(error.message);
    return [null, "(has an error)"];
  }
}
