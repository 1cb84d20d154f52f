import { expect, test } from "vitest";
import { BUILT_IN_NETWORKS } from "./built-in.js";

const RADIANS = Math.PI / 180;

test.each([
  ["nsfnet", 14, 22],
  ["cost239", 11, 26],
  ["dt", 14, 23],
  ["euro28", 28, 41],
  ["usnet", 24, 43],
  ["jpn48", 48, 82],
  ["coronet", 75, 99],
])("%s has %d nodes and %d links, whose lengths fit its coordinates", (name, nodes, count) => {
  const { sites, links, geographic } = BUILT_IN_NETWORKS.get(name)();
  expect([sites.length, links.length]).toEqual([nodes, count]);
  expect(new Set(links.flatMap(({ source, target }) => [source, target]))).toEqual(
    new Set(sites.map((site) => site.name)),
  );
  const misfits = links.filter(({ source, target, km }) => {
    const [a, b] = [source, target].map((end) => sites.find((site) => site.name === end));
    const apart = 6371 * RADIANS * Math.hypot(a.y - b.y, (a.x - b.x) * Math.cos((RADIANS * (a.y + b.y)) / 2));
    return geographic ? !(km > 0.55 * apart && km < 3.3 * apart) : !(km > 0);
  });
  expect(misfits).toEqual([]);
});
