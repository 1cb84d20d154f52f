import type { Certificate, Inequality } from "../../../network/certificate.js";
import type { Clock } from "../../clock.js";
import type { SearchTask } from "../../instance/task.js";
import { fullestCut } from "../../methods/bound/cuts.js";
import type { Multipliers } from "../../methods/generation/pricer.js";
import type { SearchRecord } from "../../record.js";
import { listedInequalities } from "./listed.js";

/** Where the bound of one task comes from. */
export interface Evidence {
  readonly task: SearchTask;
  /** The record of a search whose pool holds every routing, if there was one. */
  readonly listed?: SearchRecord;
  /** The weights under which routes were generated. */
  readonly weights?: readonly Multipliers[];
}

/**
 * The certificate for a plan of this width. It has inequalities for each task, since the verifier must rule out every
 * format that SMF allows, and with blocking every plan that blocks less. Once the clock has expired, it solves no LP.
 */
export function certificateOf(evidence: readonly Evidence[], planWidth: number, clock: Clock): Certificate {
  const all = evidence.flatMap(({ task, listed, weights = [] }, at): Inequality[] => {
    const { problem } = task.candidates.context;
    const share = clock.share(1 / (evidence.length - at));
    return [
      ...(listed === undefined ? cutInequalities(task) : listedInequalities(problem, listed, planWidth, share)),
      ...weights.map(({ equipment, blocked, fibres }) => ({
        equipment,
        ...(blocked > 0 && { blocked }),
        fibres: [...fibres],
      })),
    ];
  });
  // Without weights, an inequality says that each demand costs at least its cheapest candidate.
  const distinct = new Map([{ equipment: 1 }, ...all].map((inequality) => [JSON.stringify(inequality), inequality]));
  return { version: 1, inequalities: [...distinct.values()] };
}

/** Equal weights on the fibres of the fullest cut. */
function cutInequalities(task: SearchTask): Inequality[] {
  const cut = new Set(fullestCut(task, 0)?.fibres);
  const fibres = task.candidates.context.problem.fibres.map((_, fibre) => (cut.has(fibre) ? 1 : 0));
  return cut.size > 0 ? [{ equipment: 0, fibres }] : [];
}
