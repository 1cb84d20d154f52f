// How large a figure fits in memory.
import { getHeapStatistics } from "node:v8";
import { grouped } from "../base/wording.js";
import { type FigureRequest, listed } from "./request.js";

/** A cell of a heat map takes about 21 kB, from its row to the PDF. The rest allows for a metric that is shown unasked. */
const BYTES_PER_MARK = 36_000;
const MEGABYTE = 2 ** 20;

/** Says why the figure of this many points is not drawn, if it is too large for Node's heap. */
export function sizeFault(
  points: number,
  request: FigureRequest = {},
  heapBytes = getHeapStatistics().heap_size_limit,
): string | undefined {
  const metrics = Math.max(1, listed(request.y).length);
  const needed = BYTES_PER_MARK * points * metrics * (request.show?.includes(" and ") ? 2 : 1);
  if (needed <= heapBytes) return undefined;
  const megabytes = 1024 * Math.ceil(needed / MEGABYTE / 1024);
  return (
    `the figure of ${grouped(points)} points is too large to draw in ${grouped(Math.round(heapBytes / MEGABYTE))} MB of memory, so only the tables are written. ` +
    `Sweep fewer points, or set NODE_OPTIONS=--max-old-space-size=${megabytes} and run \`flexsweep plot\`.`
  );
}
