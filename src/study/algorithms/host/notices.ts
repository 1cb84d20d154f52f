// What a host tells flexsweep beside its answers. A notice is JSON between two control codes, which no JSON holds, so it
// can be told apart wherever it lands among the answers.
import { writeFileSync } from "node:fs";
import type { DecisionRow } from "../../../simulation/decision-row.js";

export const NOTICE_START = "\x1e";
export const NOTICE_END = "\x1f";
/** The host of a JavaScript module answers on a descriptor of its own, so that console.log does no harm. */
export const ANSWERS = 3;

/** What the user's file is run as. */
export type Role = "algorithm" | "policy" | "metrics";

export interface Notice {
  /** The absolute path of a local file that is being loaded. */
  readonly loaded?: string;
  readonly sha256?: string;
  readonly data?: boolean;
  /** The request that a policy is deciding. It is 0 while the policy starts, and -1 before. */
  readonly request?: number;
  /** The process is ending, so that request is its last. */
  readonly ending?: boolean;
  readonly decisions?: readonly DecisionRow[];
}

export function sendNotice(notice: Notice): void {
  writeFileSync(ANSWERS, NOTICE_START + JSON.stringify(notice) + NOTICE_END);
}
