// One experiment's part of the report.

import type { SavedPlan } from "../../formats/plan-json.js";
import type { SolvedPlan } from "../../network/plan.js";
import { type Dimension, dimensionsOf, nameOf, type Row } from "../chart/dimension.js";
import { readResults } from "../chart/readings.js";
import { caveatsOf, findingsOf } from "../finding/finding.js";
import { type Content, tag } from "../markup.js";
import { planFinding } from "../plan/summary.js";
import { RESULTS_FILES } from "../spec/files.js";
import type { Study } from "../study.js";
import { titleOf } from "../title.js";
import { downloads } from "./downloads.js";
import { paragraphs, warningList } from "./elements.js";
import type { Part, Unshown } from "./part.js";
import { planDetails } from "./plan.js";
import { studySettings } from "./settings.js";
import { replications, shortfalls } from "./statuses.js";
import { savingsSection, thresholdTable, valueTables } from "./study-tables.js";

/** One replication of an experiment, solved again; or why that can't be done. */
export type TypicalPlan = {
  /** Its point's row of the summary. */
  readonly point: Row;
  readonly replication: number;
} & ({ readonly plan: SolvedPlan & SavedPlan; readonly command: string } | { readonly missing: string });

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
    ...(await Promise.all(plans.map((typical, index) => typicalPlan(typical, varying, `${id}-plan-${index + 1}`)))),
    replications(study, results.summary),
    studySettings(study, swept),
    study.command !== "" && [tag("h3", {}, "To repeat it"), tag("pre", {}, study.command)],
    downloads(study.name, files),
  ];
  const caveats = [...(stale === undefined ? [] : [stale]), ...notice, ...caveatsOf(study)];
  const name = stale === undefined ? study.name : `${study.name}, out of date`;
  return { id, title: titleOf(study), name, finding, caveats, blocks };
}

async function typicalPlan(typical: TypicalPlan, dimensions: readonly Dimension[], id: string): Promise<Content> {
  const { point, replication } = typical;
  const heading = tag("h3", {}, "A typical plan", dimensions.length > 0 && `: ${nameOf(point, dimensions, "brief")}`);
  if ("missing" in typical) return [heading, tag("p", { class: "note" }, typical.missing)];
  const draw = point.replications !== "1" && `This is replication ${replication}, whose cost is nearest to the mean. `;
  return tag(
    "div",
    { class: "typical", id },
    heading,
    tag("p", {}, draw, planFinding(typical.plan)),
    await planDetails(typical.plan, id),
    tag("p", { class: "note" }, "To write this plan's files:"),
    tag("pre", {}, `${typical.command} --out plan`),
  );
}
