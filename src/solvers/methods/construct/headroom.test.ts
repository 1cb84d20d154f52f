import { expect, test } from "vitest";
import { linkNetwork, problemOn } from "../../../../test/cases.js";
import { solveWith } from "../../../../test/solvers.js";
import { withHeadroom } from "./headroom.js";

// The link from C to D must carry 100 lightpaths of 4 slices. As many could go straight from A to B at no cost, but each
// that goes round by C takes one hop more and is worth it until 2% + 4% + 8% of the band is free.
test("a fibre that need not be full is left headroom, and the one that must be is not", async () => {
  const network = linkNetwork([
    ["A", "B", 1000],
    ["B", "C", 10],
    ["A", "C", 1000],
    ["C", "D", 1000],
  ]);
  const demands = [...Array(100).fill(["A", "B", 100]), ...Array(100).fill(["C", "D", 100])];
  const modes = [{ format: "QPSK", rate_gbps: 100, slices: 4, reach_km: 2000, cards: 1 }];
  const problem = { ...problemOn(network, { demands, k_paths: 2, rate_gbps: 100 }), modes };
  let hops = [];
  const solver = {
    name: "test",
    start:
      (state) =>
      ({ clock }) => {
        if (hops.length > 0 || state.instance.routes.length < 3) return;
        hops = withHeadroom(state, state.lowerBound, clock).map(
          ({ routing }) => routing.segments[0].route.fibres.length,
        );
      },
  };
  await solveWith(problem, [solver]);
  expect(hops.slice(0, 100).filter((count) => count === 1)).toHaveLength(86);
  expect(hops.slice(100)).toEqual(Array(100).fill(1));
});
