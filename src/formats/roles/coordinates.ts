import type { NodePositions } from "../source/draft.js";
import type { Remarked } from "../source/remarks.js";
import type { Content, ReadOptions } from "../source/sheets.js";
import { readContent } from "../source/sheets.js";
import { readPositions } from "../tables/positions.js";

/** A table of nodes with their longitudes and latitudes. */
export function readCoordinates(content: Content, file: string, options: ReadOptions = {}): NodePositions & Remarked {
  return readContent(content, file, options, "coordinates", (source) => ({ positions: readPositions(source) }));
}
