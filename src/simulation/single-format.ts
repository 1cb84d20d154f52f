// The one format of dynamic traffic under SMF.
import { InputError } from "../base/errors.js";
import { grouped } from "../base/wording.js";
import type { DemandGroup } from "../candidates/candidate.js";
import type { Candidates } from "../candidates/candidates.js";
import { canServe, designsFor, eachFormat } from "../candidates/design.js";
import type { RequestSource } from "./request-stream.js";

const MOST_FLOWS = 250_000;

/**
 * The most efficient format that serves every flow, at the lowest and the highest rate. Flows that no mode serves don't
 * count. If no format serves all the others, it is the one that serves the most. Of formats that tie, it is the first by
 * name. Undefined under MMF, and where there is nothing to choose.
 */
export function singleFormat(all: Candidates, source: RequestSource): string | undefined {
  const { context } = all;
  const { rules, routeBudget: budget } = context;
  if (!rules.design.startsWith("SMF") || all.allowed.length === 0) return undefined;
  if (source.flowCount > MOST_FLOWS) {
    throw new InputError(
      `${rules.design} tries each format between every pair of nodes with traffic, and ${grouped(source.flowCount)} pairs are past the limit of ${grouped(MOST_FLOWS)}. Give a table of modes with one format, and an MMF design.`,
    );
  }
  const groups = [...new Set(source.rateRange())].flatMap((gbps) =>
    Array.from({ length: source.flowCount }, (_, flow) => context.groupOf(source.flowDemand(flow, gbps))),
  );
  const servedBy = (candidates: Candidates): DemandGroup[] =>
    groups.filter((group) => canServe(candidates, group, budget.isSpent) === true);
  const designs = designsFor(all, servedBy(all), budget.isSpent);
  budget.check();
  if (designs !== "unknown" && designs.length > 0) return designs[0].allowed[0].format;
  const formats = eachFormat(all).map((own) => ({ format: own.allowed[0].format, served: servedBy(own).length }));
  budget.check();
  return formats.reduce((best, next) => (next.served > best.served ? next : best)).format;
}
