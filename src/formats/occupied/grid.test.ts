import fc from "fast-check";
import { expect, test } from "vitest";
import { Grid } from "./grid.js";

/** Bands in any order, in steps of 6.25 GHz from 190 THz, with the steps that each of their slices covers. */
const tables = fc
  .uniqueArray(fc.nat(60), { minLength: 2, maxLength: 6 })
  .map((edges) =>
    edges.sort((a, b) => a - b).flatMap((from, at) => (edges[at + 1] - from >= 2 ? [[from, edges[at + 1]]] : [])),
  )
  .chain((spans) => fc.shuffledSubarray(spans))
  .map((spans) => ({
    bands: spans.map(([from, to], at) => ({ band: `${at}`, from_thz: 190 + from / 160, to_thz: 190 + to / 160 })),
    steps: spans.flatMap(([from, to]) =>
      Array.from({ length: (to - from) >> 1 }, (_, k) => [from + 2 * k, from + 2 * k + 1]),
    ),
  }));

test("slices of one table of bands become those of another that share their frequencies", () => {
  fc.assert(
    fc.property(tables, tables, fc.nat(30), fc.nat(10), (before, now, first, more) => {
      const used = before.steps.slice(first, first + more + 1).flat();
      const found = new Grid(before.bands)
        .spansOf([first, first + more])
        .map((span) => new Grid(now.bands).slicesOf(span));
      const isFound = (slice) =>
        found.some(({ ranges }) => ranges.some(([low, high]) => low <= slice && slice <= high));
      expect(now.steps.map((_, slice) => isFound(slice))).toEqual(
        now.steps.map((own) => own.some((step) => used.includes(step))),
      );
      expect(found.every(({ whole }) => whole)).toBe(used.every((step) => now.steps.flat().includes(step)));
    }),
    { seed: Number(process.env.FLEXSWEEP_SEED ?? 1), numRuns: 300 },
  );
});
