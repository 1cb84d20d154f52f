import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { solve } from "../index.js";
import { METRICS, measureBuiltIn } from "./metrics.js";
import type { SolvedPlan } from "./plan.js";
import type { Problem, Rules } from "./problem.js";

/** The line A - B - C, with a fibre each way. */
const FIBRES = ["AB", "BA", "BC", "CB"].map(([source, target]) => {
  const link = [source, target].sort().join("");
  return { link, source, target, km: 1, opposite: link };
});

function planOf(paths: [route: string, assigned: number[]][], rules: Partial<Rules> = {}, more: Partial<Problem> = {}) {
  const lightpaths = paths.map(([nodes, assigned]) => {
    const route = [...nodes];
    const links = route.slice(1).map((node, hop) => [node, route[hop]].sort().join(""));
    return { route, links, assigned, format: "F", rate_gbps: 100 };
  });
  return {
    inputs: { fibres: FIBRES, modes: [], parameters: { guard_slices: 0, bidirectional: false, ...rules }, ...more },
    lightpaths,
    slices: Math.max(-1, ...paths.flatMap(([, assigned]) => assigned)) + 1,
  } as unknown as SolvedPlan;
}

describe("fill_pct", () => {
  const paths: [string, number[]][] = [
    ["ABC", [0, 1]],
    ["AB", [2, 3, 4]],
  ];

  it("is the lit share of all fibres up to the highest slice", () => {
    expect(METRICS.fill_pct.of(planOf(paths))).toBe((100 * 7) / 20);
    expect(METRICS.fill_pct.of(planOf(paths, { bidirectional: true }))).toBe((100 * 14) / 20);
  });

  it("is 0 for a plan with no lightpaths", () => {
    expect([METRICS.fill_pct.of(planOf([])), METRICS.fragmentation.of(planOf([]))]).toEqual([0, 0]);
  });
});

describe("fragmentation", () => {
  // From A to B the band reads ..x....x.x and from B to C ..x.......
  const paths: [string, number[]][] = [
    ["ABC", [2]],
    ["AB", [7, 9]],
  ];

  it("is the mean of 1 − largest free block / free slices", () => {
    expect(METRICS.fragmentation.of(planOf(paths))).toBeCloseTo((3 / 7 + 2 / 9) / 4, 12);
    expect(METRICS.fragmentation.of(planOf(paths, { bidirectional: true }))).toBeCloseTo((3 / 7 + 2 / 9) / 2, 12);
  });

  it("counts neither guards nor occupied spectrum as free", () => {
    expect(METRICS.fragmentation.of(planOf(paths, { guard_slices: 1 }))).toBeCloseTo((1 / 3 + 1 / 7) / 4, 12);
    const occupied = [
      { link: "AB", source: "B", target: "A", first_slice: 1, last_slice: 6 },
      { link: "AB", source: "B", target: "A", first_slice: 20, last_slice: 30 },
    ];
    expect(METRICS.fragmentation.of(planOf(paths, {}, { occupied }))).toBeCloseTo((3 / 7 + 2 / 9 + 1 / 4) / 4, 12);
  });

  it("agrees with a count of the free blocks in a picture of the fibre", () => {
    const property = fc.property(fc.stringMatching(/^[.x]{0,30}x$/), (picture) => {
      const assigned = [...picture].flatMap((cell, slice) => (cell === "x" ? slice : []));
      const blocks = picture.split("x").map((block) => block.length);
      const free = picture.length - assigned.length;
      const expected = free === 0 ? 0 : (1 - Math.max(...blocks) / free) / 4;
      expect(METRICS.fragmentation.of(planOf([["CB", assigned]]))).toBeCloseTo(expected, 12);
    });
    fc.assert(property, { seed: 1 });
  });
});

it("takes watts from the modes where the plan doesn't state them, and never guesses", () => {
  const mode = { format: "F", rate_gbps: 100, slices: 1, reach_km: 9, cards: 1, card_gbps: 100 };
  const paths: [string, number[]][] = [
    ["AB", [0]],
    ["BC", [0]],
  ];
  expect(METRICS.watts.of(planOf(paths, {}, { modes: [{ ...mode, watts: 40 }] }))).toBe(80);
  expect(METRICS.watts.of(planOf(paths, {}, { modes: [mode] }))).toBeUndefined();
});

it("the shares of formats, the loads of links and the mean route follow from the lightpaths", async () => {
  // On a ring of 4 nodes and 200 km links, 200 Gb/s take 3 slices of 16QAM over one link, and 5 of QPSK over more.
  const traffic = [2, 3, 4].map((target) => ({ source: 1, target, gbps: 200 }));
  const plan = await solve({ nodes: 4, link_km: 200, design: "MMF/SLR", traffic });
  const names = ["format_PM_16QAM_pct", "format_BPSK_pct", "mean_link_slices", "max_link_slices", "mean_route_km"];
  expect(Object.values(measureBuiltIn(plan, 0, names))).toEqual([100 / 3, 0, (13 + 10 + 5) / 4, 13, 400]);
  const full = await solve({ nodes: 4, link_km: 200, design: "MMF/SLR", traffic, blocking: true, max_slices: 9 });
  expect(measureBuiltIn(full, 0, ["blocked_pct"])).toEqual({ blocked_pct: 100 / 3 });
});
