import { InputError } from "./errors.js";
import { grouped } from "./wording.js";

/** The largest inputs that flexsweep accepts. Count before you expand, then call `checkLimit`. */
export const LIMITS = {
  nodes: { most: 2_000, of: "nodes" },
  links: { most: 20_000, of: "links" },
  demands: { most: 50_000, of: "demands" },
  requests: { most: 1_000_000, of: "requests in a trace" },
  slices: { most: 1_000_000, of: "slices for one demand" },
  planSlices: { most: 20_000_000, of: "slices for all demands together" },
  lightpaths: { most: 1_000_000, of: "lightpaths in a plan" },
  hops: { most: 10_000_000, of: "links on the routes of all lightpaths together" },
  noises: { most: 1_000_000, of: "fibres times kinds of channel (pairs of gbd and slices) with reach: gsnr" },
  candidateHops: { most: 20_000_000, of: "links on all the candidates that an algorithm is given" },
  bytes: { most: 64 * 1024 * 1024, of: "bytes (64 MB) in a file" },
  nesting: { most: 100, of: "levels of nesting" },
  points: { most: 100_000, of: "points in a sweep" },
} as const;

export function checkLimit(kind: keyof typeof LIMITS, count: number, place?: string): void {
  const { most, of } = LIMITS[kind];
  if (count <= most) return;
  throw new InputError(`${grouped(count)} is past the limit of ${grouped(most)} ${of}.`, place);
}
