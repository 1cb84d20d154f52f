// Which modes a lightpath can have, with each elastic mode made into an ordinary one.
import type { Mode, Problem } from "../../network/problem.js";

/** The mode of one lightpath of this rate. A mode that is not elastic stays as it is. */
export function atRate(mode: Mode, gbps: number): Mode {
  const { gbps_per_slice, gbd } = mode;
  if (gbps_per_slice === undefined) return mode;
  const slices = Math.max(1, Math.ceil(gbps / gbps_per_slice - 1e-9));
  return { ...mode, rate_gbps: gbps, slices, gbps_per_slice: undefined, gbd: gbd && gbd * slices };
}

/** The modes that the design's rule on rates allows. Under SLR, none of them is elastic any more. */
export function modesAtRate({ parameters: { design, rate_gbps }, modes }: Problem): readonly Mode[] {
  if (design.endsWith("/MLR")) return modes;
  return modes.map((mode) => atRate(mode, rate_gbps)).filter((mode) => mode.rate_gbps === rate_gbps);
}

/** Gb/s a slice. */
export const efficiencyOf = (mode: Mode): number => mode.gbps_per_slice ?? mode.rate_gbps / mode.slices;
/** Efficiencies that differ by less than this factor tie. */
export const EFFICIENCY_TIE = 1 + 1e-12;
