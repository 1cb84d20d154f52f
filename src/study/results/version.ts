// Whether results need version 3 of their format. An older flexsweep would misread those, and so must refuse them.

import { VERSION_3_PARAMETERS } from "../parameters/parameters.js";
import { isAlgorithmSetting } from "../parameters/values/algorithm-settings.js";
import type { PreparedSweep } from "../prepare.js";
import type { FurtherColumns } from "../rows.js";

export function needsVersion3({ columns, points }: PreparedSweep, further: FurtherColumns): boolean {
  return (
    Object.values(further).includes(true) ||
    columns.some((name) => VERSION_3_PARAMETERS.includes(name) || isAlgorithmSetting(name)) ||
    points.some(({ scenario }) => scenario.isRepeated)
  );
}
