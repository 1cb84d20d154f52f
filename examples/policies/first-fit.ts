// First fit for dynamic traffic, as a start for your own policy. flexsweep's docs/dynamic.md describes each field.
import type { Policy, PolicyLightpath } from "flexsweep";

// It is called once for each replication, so keep any state of your own inside it.
export const policy: Policy = (network) => (request) => {
  const order = request.candidates.keys(); // By route, and then by slices. Try another order here.
  for (const candidate of order) {
    const first_slices = lowestSlots(request.candidates[candidate].lightpaths, network.guard_slices);
    if (first_slices !== undefined) return { candidate, first_slices };
  }
  return null; // Null blocks the request.
};

/** The lowest first slice for each lightpath, or undefined if one of them has no room. */
function lowestSlots(lightpaths: readonly PolicyLightpath[], guard: number): number[] | undefined {
  const firsts: number[] = [];
  for (const { fibres, slices, starts } of lightpaths) {
    // Its starts allow for the network, but not for the candidate's earlier lightpaths on the same fibres.
    const isClear = (start: number): boolean =>
      firsts.every((first, index) => {
        const other = lightpaths[index];
        return other.fibres[0] !== fibres[0] || start + slices + guard <= first || start >= first + other.slices + guard;
      });
    const first = lowest(starts, isClear);
    if (first === undefined) return undefined;
    firsts.push(first);
  }
  return firsts;
}

function lowest(starts: PolicyLightpath["starts"], isClear: (start: number) => boolean): number | undefined {
  for (const [low, high] of starts) for (let start = low; start <= high; start++) if (isClear(start)) return start;
  return undefined;
}
