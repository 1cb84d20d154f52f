import { InputError } from "../../base/errors.js";
import type { Band, Fibre, Network, OccupiedRange } from "../../network/problem.js";
import type { Topology } from "../../network/topology.js";
import { occupiedByPlan } from "../occupied/plan.js";
import { occupiedByTable } from "../occupied/table.js";
import type { Remarked } from "../source/remarks.js";
import { type Content, type ReadOptions, readContent } from "../source/sheets.js";

export interface OccupiedOptions {
  /** The network whose fibres the file names. */
  readonly network?: Network;
  /** The same network as its file gives it. */
  readonly topology?: Partial<Topology>;
  readonly bands?: readonly Band[];
  readonly max_fibres?: number | "listed";
}

/** Spectrum that is in use already, from a table or an earlier plan: in the order of the fibres, and then rising. */
export function readOccupied(
  content: Content,
  file: string,
  { network, topology, bands, max_fibres = 1, ...options }: ReadOptions & OccupiedOptions,
): Remarked & { readonly occupied: readonly OccupiedRange[] } {
  if (network === undefined) throw new Error("Occupied spectrum can be read only for a network.");
  const numbers = new Map(
    topology?.links?.flatMap(({ id, number }) => (number === undefined ? [] : [[id, String(number)]])),
  );
  const pairsOf = (fibre: Fibre): number => (max_fibres === "listed" ? (fibre.max_fibres ?? 1) : max_fibres);
  return readContent(content, file, options, "occupied", (source) => {
    if (source.syntax === "XML") throw new InputError("this XML is neither a plan.json nor a table of slices.", file);
    const busy = (source.syntax === "JSON" ? occupiedByPlan : occupiedByTable)(source, {
      ...network,
      bands,
      numbers,
      pairsOf,
    });
    return { occupied: busy.ranges(file) };
  });
}
