// The network as a user's policy sees it. Nothing that the policy is handed belongs to the simulator.
import { bandRanges } from "../../network/bands.js";
import type { Range } from "../spectrum/spectrum.js";
import type { PolicyStart } from "./decide.js";
import type { PolicyNetwork } from "./policy.js";

export function networkView({ network, state, draw }: PolicyStart, settings: PolicyNetwork["settings"]): PolicyNetwork {
  const { problem, layout, source } = network;
  const { spectrum } = state;
  const { firstRow } = layout;
  spectrum.followsUse = true;
  const fibre_list = problem.fibres.map(({ link, source, target, km }, at) => {
    const back = network.candidates.context.router.graph.opposite[at];
    return { link, source, target, km, opposite: back < 0 ? null : back, pairs: firstRow[at + 1] - firstRow[at] };
  });
  const rowOf = (fibre: number, pair: number): number => {
    if (Number.isInteger(pair) && pair >= 1 && pair <= firstRow[fibre + 1] - firstRow[fibre])
      return firstRow[fibre] + pair - 1;
    throw new RangeError(`there is no fibre ${fibre} with a pair ${pair}. Fibres count from 0, and pairs from 1.`);
  };
  const ranges = (fibre: number, pair = 1): Range[] => spectrum.rangesInUse(rowOf(fibre, pair));
  const onFurtherPairs = ({ pairs }: { pairs: number }, fibre: number) =>
    Array.from({ length: pairs - 1 }, (_, at) => at + 2).flatMap((pair) =>
      ranges(fibre, pair).map(([first_slice, last_slice]) => ({ fibre, pair, first_slice, last_slice })),
    );
  return {
    ...draw,
    settings: structuredClone(settings),
    nodes: [...problem.nodes],
    fibres: fibre_list.length,
    fibre_list,
    bidirectional: layout.bidirectional,
    guard_slices: problem.parameters.guard_slices,
    max_slices: layout.slices,
    ...(problem.bands && {
      bands: bandRanges(problem.bands).map(({ band: { band }, first, end }) => {
        return { band, first_slice: first, last_slice: end - 1 };
      }),
    }),
    occupied: fibre_list.map((_, fibre) => ranges(fibre)),
    ...(layout.hasPairs && { occupied_on_pairs: fibre_list.flatMap(onFurtherPairs) }),
    requests: source.length,
    warmup_requests: source.warmup,
    spectrum: { ranges, used: (fibre, pair = 1) => spectrum.used[rowOf(fibre, pair)] },
  };
}
