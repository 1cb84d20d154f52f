// One replication of an experiment, shown as a plan.
import type { SavedPlan } from "../../formats/plan-json.js";
import type { SolvedPlan } from "../../network/plan.js";
import { type Dimension, nameOf, type Row } from "../chart/dimension.js";
import { type Content, tag } from "../markup.js";
import { planCaveats, planFinding, slicePriceNote } from "../plan/summary.js";
import type { Study } from "../study.js";
import { fileStem } from "./downloads.js";
import { paragraphs, warningList } from "./elements.js";
import type { Unshown } from "./part.js";
import { planDetails, stateDetails } from "./plan.js";

/** The plan; or why it can't be shown. */
export type TypicalPlan = {
  /** Its point's row of the summary. */
  readonly point: Row;
  readonly replication: number;
} & (ShownPlan | { readonly missing: string });

interface ShownPlan {
  readonly plan: SolvedPlan & SavedPlan;
  /** Where the sweep kept it; or else the command that solves it. */
  readonly file?: string;
  readonly command?: string;
  /** How it differs from its row of the results, and why. */
  readonly disagreement?: string;
}

interface Context {
  readonly study: Study;
  readonly varying: readonly Dimension[];
  readonly unshown: Unshown;
}

export async function typicalPlan(
  typical: TypicalPlan,
  id: string,
  { study, varying, unshown }: Context,
): Promise<Content> {
  const { point, replication } = typical;
  const isState = study.kind === "simulation";
  const where = varying.length > 0 && `: ${nameOf(point, varying, "brief")}`;
  const heading = tag("h3", {}, isState ? "A typical final state" : "A typical plan", where);
  if ("missing" in typical) return [heading, paragraphs([typical.missing], "note")];
  const { plan, file, command, disagreement } = typical;
  const nearest = `whose ${isState ? "blocking" : "cost"} in the sweep is nearest to the mean`;
  const finding = isState ? "These lightpaths are in use after the last request." : planFinding(plan);
  const stem = fileStem(`${study.name} ${study.swept.some(({ name }) => name === "network") ? point.network : "plan"}`);
  return tag(
    "div",
    { class: "typical", id },
    heading,
    tag("p", {}, point.replications !== "1" && `This is replication ${replication}, ${nearest}. `, finding),
    paragraphs([disagreement ?? [], isState ? [] : planCaveats(plan)].flat(), "caveat"),
    !isState && paragraphs([slicePriceNote(plan) || []].flat(), "note"),
    warningList(unshown(plan.warnings), "Warnings about this plan"),
    await (isState ? stateDetails : planDetails)(plan, id, stem),
    file !== undefined && paragraphs([`The sweep kept this plan in ${file}.`], "note"),
    command !== undefined && [paragraphs(["To write its files:"], "note"), tag("pre", {}, `${command} --out plan`)],
  );
}
