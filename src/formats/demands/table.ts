import type { Source } from "../source/source.js";
import { findLabelledMatrix, readLabelledMatrix } from "../tables/labelled-matrix.js";
import { findBareMatrix, readBareMatrix, withoutBrackets } from "../tables/matrix.js";
import { warnOfBytes } from "../tables/stated-units.js";
import { readBareDemands } from "./bare-list.js";
import { findListHeader, isPlainlyList, type ListedDemands, readDemandList } from "./list.js";
import { demandsInMatrix, isDemandMatrix } from "./matrix.js";

/** A list or a matrix of demands, with its headings or without. */
export function readDemandTable(source: Source, nodes: readonly string[]): ListedDemands {
  const { tableText, remarks } = withoutBrackets(source);
  warnOfBytes(source);
  const header = findListHeader(tableText);
  const labelled = header !== undefined && isPlainlyList(header) ? undefined : findLabelledMatrix(tableText, nodes);
  if (labelled !== undefined)
    return { demands: demandsInMatrix(tableText, readLabelledMatrix(tableText, labelled, "demands"), nodes) };
  if (header !== undefined) return readDemandList(tableText, header, nodes);
  const bare = findBareMatrix(tableText);
  if (bare === undefined || !isDemandMatrix(bare, nodes, remarks)) return readBareDemands(tableText, nodes);
  return { demands: demandsInMatrix(tableText, readBareMatrix(tableText, bare, "demands"), nodes) };
}
