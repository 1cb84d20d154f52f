// One experiment's part of the report.

import { dimensionsOf } from "../chart/dimension.js";
import { readResults } from "../chart/readings.js";
import { caveatsOf, findingsOf } from "../finding/finding.js";
import { type Content, tag } from "../markup.js";
import { RESULTS_FILES } from "../spec/files.js";
import type { Study } from "../study.js";
import { titleOf } from "../title.js";
import { downloads } from "./downloads.js";
import { paragraphs, warningList } from "./elements.js";
import type { Part, Unshown } from "./part.js";
import { studySettings } from "./settings.js";
import { replications, shortfalls } from "./statuses.js";
import { savingsSection, thresholdTable, valueTables } from "./study-tables.js";
import { type TypicalPlan, typicalPlan } from "./typical-plan.js";

export interface StudySubject {
  readonly study: Study;
  readonly plans?: readonly TypicalPlan[];
  /** Says how the experiment has changed since these results, if it has. */
  readonly stale?: string;
  /** For one of the paper's figures beside the claims: whether it was run with the paper's settings. */
  readonly asInPaper?: boolean;
}

export async function studyPart(
  { study, plans = [], stale }: StudySubject,
  id: string,
  figure: Content,
  unshown: Unshown,
): Promise<Part> {
  const results = readResults(study);
  const swept = dimensionsOf(study, results.summary);
  const varying = swept.filter(({ values }) => values.length > 1);
  const [finding, ...further] = findingsOf(study);
  const { notice, points } = shortfalls(study, results.summary, varying);
  const files = RESULTS_FILES.flatMap((file) => {
    const text = study.csv[file];
    return text === undefined ? [] : [[`${file}.csv`, text] as const];
  });
  const blocks = [
    figure,
    paragraphs(further),
    study.description !== undefined && tag("p", {}, study.description),
    points,
    warningList(unshown(study.inputWarnings ?? [])),
    thresholdTable(study),
    savingsSection(study, results),
    valueTables(study, results, varying),
    ...(await Promise.all(
      plans.map((typical, index) => typicalPlan(typical, `${id}-plan-${index + 1}`, { study, varying, unshown })),
    )),
    replications(study, results.summary),
    studySettings(study, swept),
    study.command !== "" && [tag("h3", {}, "To repeat it"), tag("pre", {}, study.command)],
    downloads(study.name, files),
  ];
  const caveats = [...(stale === undefined ? [] : [stale]), ...notice, ...caveatsOf(study)];
  const name = stale === undefined ? study.name : `${study.name}, out of date`;
  return { id, title: titleOf(study), name, finding, caveats, blocks };
}
