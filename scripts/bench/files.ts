// How the processor time to read a file grows with its size.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { readInput } from "../../src/formats/read.js";
import { detail, type Finding } from "./finding.js";

const USUAL_LINKS = 500;
const TURNS = 9;
const MOST_RATIO = 12;

interface Link {
  readonly source: string;
  readonly target: string;
  readonly km: number;
}

const nodesFor = (links: number): string[] => Array.from({ length: links / 4 }, (_, node) => `N${node}`);

/** A ring with three chords at each node. */
function linksOf(count: number): Link[] {
  const nodes = nodesFor(count);
  return nodes.flatMap((source, at) =>
    [1, 2, 5, 11].map((step) => ({ source, target: nodes[(at + step) % nodes.length], km: 40 + ((at * step) % 400) })),
  );
}

const each = (count: number, write: (link: Link) => string): string => linksOf(count).map(write).join("\n");
const eachNode = (count: number, write: (node: string) => string): string => nodesFor(count).map(write).join("\n");

function workbook(count: number, bookType: "xlsx" | "xls" | "ods"): Buffer {
  const { utils, write } = createRequire(import.meta.url)("@e965/xlsx") as typeof import("@e965/xlsx");
  const book = utils.book_new(utils.json_to_sheet(linksOf(count)), "Links");
  return write(book, { type: "buffer", bookType, compression: true });
}

/** As many cells as there would be links, times ten. */
function matrix(count: number): string {
  const nodes = Array.from({ length: Math.round(Math.sqrt(10 * count)) }, (_, node) => node);
  return nodes
    .map((from) => nodes.map((to) => (from !== to && (from + to) % 5 === 0 ? 100 + from + to : 0)).join(" "))
    .join("\n");
}

const FILES: readonly (readonly [
  name: string,
  role: "network" | "traffic" | "trace",
  write: (count: number) => string | Buffer,
])[] = [
  ["CSV", "network", (n) => `source,target,km\n${each(n, ({ source, target, km }) => `${source},${target},${km}`)}`],
  [
    "demands",
    "traffic",
    (n) => `source,target,gbps\n${each(n, ({ source, target, km }) => `${source},${target},${km}`)}`,
  ],
  [
    "trace",
    "trace",
    (n) =>
      `arrival,holding,source,target,gbps\n${linksOf(n)
        .map(({ source, target, km }, at) => `${at / 7},${km / 9},${source},${target},100`)
        .join("\n")}`,
  ],
  ["matrix", "network", matrix],
  ["NetworkX", "network", (n) => each(n, ({ source, target, km }) => `${source} ${target} {'km': ${km}}`)],
  ["JSON", "network", (n) => JSON.stringify({ nodes: nodesFor(n).map((id) => ({ id })), links: linksOf(n) }, null, 1)],
  ["DOT", "network", (n) => `graph {\n${each(n, ({ source, target, km }) => `${source} -- ${target} [km=${km}]`)}\n}`],
  [
    "GML",
    "network",
    (n) =>
      `graph [\n${eachNode(n, (id) => `node [ id "${id}" ]`)}\n${each(n, ({ source, target, km }) => `edge [ source "${source}" target "${target}" km ${km} ]`)}\n]`,
  ],
  [
    "GraphML",
    "network",
    (n) =>
      `<graphml><graph>${eachNode(n, (id) => `<node id="${id}"/>`)}${each(n, ({ source, target, km }) => `<edge source="${source}" target="${target}"><data key="km">${km}</data></edge>`)}</graph></graphml>`,
  ],
  ...(["xlsx", "xls", "ods"] as const).map((type) => [type, "network", (n: number) => workbook(n, type)] as const),
];

export async function benchFiles(scratch: string): Promise<Finding[]> {
  const ratios: { name: string; ratio: number }[] = [];
  for (const [name, role, write] of FILES) {
    const paths = [1, 10].map((times) => {
      const path = join(scratch, `${name}-${times}`);
      writeFileSync(path, write(times * USUAL_LINKS));
      return path;
    });
    // The usual file is read ten times a turn, so that both sizes meet as many collections of garbage.
    const best = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
    for (let turn = 0; turn < TURNS; turn++) {
      for (const [size, repeats] of [10, 1].entries()) {
        const before = process.cpuUsage();
        for (let count = 0; count < repeats; count++) await readInput(role, paths[size], name);
        const { user, system } = process.cpuUsage(before);
        const seconds = (user + system) / 1e6;
        best[size] = Math.min(best[size], seconds / repeats);
      }
    }
    const ratio = best[1] / best[0];
    detail(
      `${name}: ${best.map((seconds) => `${(1000 * seconds).toFixed(1)} ms`).join(" and ")}, ${ratio.toFixed(1)} times`,
    );
    ratios.push({ name, ratio });
  }
  const [least, most] = [ratios.sort((a, b) => a.ratio - b.ratio)[0], ratios[ratios.length - 1]];
  return [
    {
      name: `Reading a file of ten times ${USUAL_LINKS} links, in ${FILES.length} formats`,
      measured: `${least.ratio.toFixed(1)} (${least.name}) to ${most.ratio.toFixed(1)} (${most.name}) times as long`,
      target: `at most about ${MOST_RATIO} times`,
      met: Math.round(most.ratio) <= MOST_RATIO,
    },
  ];
}
