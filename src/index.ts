// The library. Everything here is public and is kept working, so it stays small.
import { plan as planWithProgress, type PlanOptions } from "./commands/plan.js";
import type { PlanReport } from "./report/report-types.js";

export { defineTransform, eachSite, findSites, skipper, type Transform } from "./transform/transform.js";
export type { Project } from "./analysis/project.js";
export { Refusal } from "./base/refusal.js";
export { checkBudget, type BudgetCheck, type BudgetOptions } from "./budget/check.js";
export { ts } from "./compilers/ts.js";
export type { Change, Outcome, Skip } from "./editing/change.js";
export { Draft } from "./editing/draft.js";
export { run } from "./commands/run.js";
export type { RunOptions } from "./pipeline/options.js";
export type { PhaseReport, RunReport } from "./report/report-types.js";
export type { PlanOptions, PlanReport };

/** What each phase would do. It writes nothing. */
export function plan(options: PlanOptions = {}): Promise<PlanReport> {
  return planWithProgress(options);
}
