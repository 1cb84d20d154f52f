import fc from "fast-check";
import { expect, test } from "vitest";
import { HEURISTICS } from "./built-in.js";
import { on, problemOf, RANDOM_PROBLEM } from "./fixtures/problems.js";

const run = (name, ...args) =>
  HEURISTICS.get(name)(problemOf(...args)).map((entry) => entry && [entry.candidate, ...entry.first_slices]);

test("first fit takes the narrowest candidate of the route that ends lowest, and the shorter route on a tie", () => {
  const either = [on(0, [2, [0]]), on(0, [3, [0]]), on(1, [2, [1]])];
  expect(run("first-fit", [either, either, either])).toEqual([
    [0, 0],
    [2, 0],
    [0, 2],
  ]);
});

test("guards are kept from occupied slices and between a demand's lightpaths, but not at the band's edges", () => {
  const occupied = [[[3, 4]], [], [], []];
  const demands = [[on(0, [2, [0]], [2, [0]])], [on(0, [1, [0]])], [on(0, [8, [1]])]];
  expect(run("first-fit", demands, { occupied, guard_slices: 1, max_slices: 8 })).toEqual([[0, 0, 6], null, [0, 0]]);
});

test("largest first places the widest demand first, and ties in input order", () => {
  const demands = [1, 3, 1].map((slices) => [on(0, [slices, [0]])]);
  expect(run("largest-first", [...demands, []])).toEqual([[0, 3], [0, 0], [0, 4], null]);
});

test("most used takes the slot that other fibres use, unless that raises the top", () => {
  // Slices 0 and 1 are in use on one fibre, and slices 2 and 3 on two.
  const demands = [[on(0, [2, [0]])], [on(0, [2, [0, 1]])], [on(0, [2, [2]])], [on(0, [5, [3]])]];
  expect(run("most-used", demands)).toEqual([
    [0, 0],
    [0, 2],
    [0, 2],
    [0, 0],
  ]);
});

/** The three definitions, word for word, on a table of every slice. */
function reference(name, { demands, occupied, guard_slices: guard, max_slices }) {
  const range = (first, count) => Array.from({ length: count }, (_, index) => first + index);
  let busy = occupied.map((ranges) => new Set(ranges.flatMap(([first, last]) => range(first, last - first + 1))));
  let top = 0;
  const size = (index) => demands[index].candidates[0]?.slices ?? 0;
  const order = range(0, demands.length).sort((a, b) => (name === "largest-first" ? size(b) - size(a) : 0));
  const answer = demands.map(() => null);
  for (const index of order) {
    const { candidates } = demands[index];
    const trials = [...new Set(candidates.map(({ route }) => route))].map((route) => {
      const candidate = candidates.findIndex((one) => one.route === route);
      const trial = { candidate, first_slices: [], end: 0, busy: structuredClone(busy) };
      for (const { slices, fibres } of candidates[candidate].lightpaths) {
        const isFree = (slice) => fibres.every((fibre) => !trial.busy[fibre].has(slice));
        const free = range(0, 180).filter((first) => range(first - guard, slices + 2 * guard).every(isFree));
        const use = (first) =>
          range(first, slices).flatMap((slice) => trial.busy.filter((set) => set.has(slice))).length;
        const under = free.filter((first) => name === "most-used" && first + slices <= Math.max(top, trial.end));
        const first = under.sort((a, b) => use(b) - use(a))[0] ?? free[0];
        for (const fibre of fibres) for (const slice of range(first, slices)) trial.busy[fibre].add(slice);
        trial.first_slices.push(first);
        trial.end = Math.max(trial.end, first + slices);
      }
      return trial;
    });
    const [best] = trials.filter(({ end }) => end <= (max_slices ?? Infinity)).sort((a, b) => a.end - b.end);
    if (best === undefined) continue;
    answer[index] = { candidate: best.candidate, first_slices: best.first_slices };
    [busy, top] = [best.busy, Math.max(top, best.end)];
  }
  return answer;
}

test.each([...HEURISTICS])("%s follows its definition on random problems", (name, heuristic) => {
  const property = fc.property(RANDOM_PROBLEM, (problem) => {
    expect(heuristic(problem)).toEqual(reference(name, problem));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
