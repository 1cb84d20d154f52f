import { expect, test } from "vitest";
import { elementsOf, textsOf } from "../../../test/svg.js";
import { nsfnet } from "../../network/built-in.js";
import type { Site, Topology } from "../../network/topology.js";
import { networkSvg } from "./network-svg.js";

function topology(sites: Site[], links: [string, string, number?][], more: Partial<Topology> = {}): Topology {
  const made = links.map(([source, target, km], index) => ({ id: String(index), source, target, km }));
  return { sites, links: made, geographic: false, directed: false, demands: [], ...more };
}

function nodesOf(svg: string): Record<string, { x: number; y: number }> {
  const elements = elementsOf(svg);
  const nodes = elements.flatMap(({ name, attributes }, index) =>
    name === "circle" ? [[elements[index + 1].text, { x: Number(attributes.cx), y: Number(attributes.cy) }]] : [],
  );
  return Object.fromEntries(nodes);
}

test("north is up and east is right", () => {
  const sites = [
    { name: "Lisbon", x: -9.1, y: 38.7 },
    { name: "Oslo", x: 10.8, y: 59.9 },
    { name: "Athens", x: 23.7, y: 38 },
  ];
  const links: [string, string][] = [
    ["Lisbon", "Oslo"],
    ["Oslo", "Athens"],
  ];
  const { Lisbon, Oslo, Athens } = nodesOf(networkSvg(topology(sites, links, { geographic: true })));
  expect(Lisbon.x).toBeLessThan(Oslo.x);
  expect(Oslo.x).toBeLessThan(Athens.x);
  expect(Oslo.y).toBeLessThan(Math.min(Lisbon.y, Athens.y));
});

test("parallel fibres stay apart, opposite ones share a line, and names stay text", () => {
  const [a, b, c] = ["<b>A</b>", 'B"&', "C"];
  const links: [string, string, number][] = [
    [a, b, 158.01],
    [b, a, 158.02],
    [b, c, 70],
    [b, c, 70],
  ];
  const sites = [a, b, c].map((name) => ({ name }));
  const svg = networkSvg(topology(sites, links, { directed: true }));
  const elements = elementsOf(svg);
  expect(elements.flatMap(({ text }) => (text.endsWith(" km") ? text : []))).toEqual([
    `${a} ↔ ${b}: 158 km`,
    `${b} → C: 70 km`,
    `${b} → C: 70 km`,
  ]);
  expect(new Set(elements.flatMap(({ attributes: { d } }) => (d?.includes("Q") ? d : []))).size).toBe(3);
  expect(textsOf(svg)).toEqual(expect.arrayContaining([a, b, c]));
});

test("a layout without coordinates keeps nodes apart, and does not depend on the order of the file", () => {
  const network = nsfnet();
  const svg = networkSvg(network);
  expect(networkSvg({ ...network, sites: network.sites.toReversed(), links: network.links.toReversed() })).toBe(svg);
  const nodes = Object.values(nodesOf(svg));
  const gaps = nodes.flatMap((a, i) => nodes.slice(i + 1).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
  expect(nodes).toHaveLength(14);
  expect(Math.min(...gaps)).toBeGreaterThan(30);
});
