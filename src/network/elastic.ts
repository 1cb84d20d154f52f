// Elastic modes, which carry any rate on one lightpath.
import type { Lightpath } from "./plan.js";
import type { Mode } from "./problem.js";

/** An elastic mode as an ordinary one that runs at this rate, with its row's price. Any other mode stays as it is. */
export function modeAt(mode: Mode, gbps: number): Mode {
  if (mode.gbps_per_slice === undefined) return mode;
  const { gbps_per_slice, gbd, ...row } = mode;
  const slices = Math.max(1, Math.ceil(gbps / gbps_per_slice - 1e-9));
  return { ...row, rate_gbps: gbps, slices, ...(gbd !== undefined && { gbd: gbd * slices }) };
}

/** Finds a lightpath's row in a table of modes. A demand of a fixed number of slices has none. */
export function modeFinder(
  modes: readonly Mode[],
): (lightpath: Pick<Lightpath, "format" | "rate_gbps">) => Mode | undefined {
  const rows = new Map(
    modes.map((mode) => [`${mode.gbps_per_slice === undefined ? mode.rate_gbps : "any"} ${mode.format}`, mode]),
  );
  return ({ format, rate_gbps }) =>
    format === null ? undefined : (rows.get(`${rate_gbps} ${format}`) ?? rows.get(`any ${format}`));
}
