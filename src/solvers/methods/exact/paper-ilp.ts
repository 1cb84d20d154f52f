import { minimise } from "../../milp/minimise.js";
import { Model } from "../../milp/model.js";
import { addPaperModel } from "../../models/paper.js";
import { widthOfOptimum } from "../construct/first-plan.js";
import type { Method } from "../method.js";

export const paperIlp: Method = {
  name: "paper's ILP",
  supports: ({ enforced, groups }) => !enforced && groups.every(({ routings }) => routings.length === 1),
  start:
    (record) =>
    ({ clock }) => {
      const model = new Model();
      const { objective, read } = addPaperModel(model, record.instance, widthOfOptimum(record, clock));
      const { values, bound } = minimise(model, objective, clock);
      if (values !== undefined) record.propose(read(values));
      record.raiseBound(Math.min(bound, record.cost));
    },
};
