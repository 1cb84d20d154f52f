import type { Method } from "../method.js";
import type { PackingSearches } from "../packing/packer.js";
import { ALL_SEARCHES, bottomUp, Packer, packSuggestion } from "../packing/packer.js";
/** Packs each suggestion, and goes on with the best assignment and the latest one. Often they are the same. */
export const spectrumAssignmentBy = (searches: PackingSearches): Method => ({
  name: "spectrum assignment",
  start(record) {
    let leader: Packer | undefined;
    let latest: Packer | undefined;
    return ({ steps, clock }) => {
      const going = (): boolean => !record.solved && !clock.expired();
      const lead = (packer: Packer): void => {
        if (leader === undefined || (packer.excess - leader.excess || packer.cost - leader.cost) <= 0) leader = packer;
      };
      for (const suggestion of record.hints.suggestions.splice(0)) {
        if (!going()) return;
        latest = packSuggestion(record, suggestion, clock);
        latest.improve(steps, clock, searches);
        lead(latest);
      }
      if (latest !== undefined) lead(latest);
      const found = record.incumbent ?? record.overflowing;
      const behind =
        leader === undefined ||
        (record.incumbent !== undefined && (leader.excess > 0 || record.cost < leader.cost - 1e-6));
      if (found !== undefined && behind && going()) lead(new Packer(record, found, bottomUp(found), 0, clock));
      const packers = [...new Set([leader, latest])].filter((packer) => packer?.canGain);
      for (const packer of packers) {
        if (going())
          packer?.improve(packers.length === 1 ? steps : steps * (packer === leader ? 0.7 : 0.3), clock, searches);
      }
    };
  },
});

export const spectrumAssignment = spectrumAssignmentBy(ALL_SEARCHES);
