export { FlexsweepError, InputError, JobError } from "./network/errors.js";
export type { Lightpath, Plan, SolvedPlan, UnsolvedPlan } from "./network/plan.js";
export { type Violation, verify } from "./network/verify.js";
export { type SolveOptions, solve } from "./study/instance.js";
