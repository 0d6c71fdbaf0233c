// The `budget report` command. Unlike the other budget commands it loads the project, for its type coverage.
import { Refusal } from "../base/refusal.js";
import { debtReport } from "../budget/debt-report.js";
import { Checker } from "../checking/checker.js";
import { typeCoverage } from "../checking/type-coverage.js";
import type { BudgetReport } from "../report/report-types.js";
import { loadWorkspace } from "../workspace/workspace.js";

/** The budget needs no tsconfig and no installed dependency, so without them there is just no coverage. */
export async function budgetReport(path: string | undefined): Promise<BudgetReport> {
  const report = await debtReport(path);
  const workspace = await loadWorkspace({ path }).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  if (!workspace) return { ...report, coverage: null };
  const native = new Checker(workspace, "native");
  try {
    return { ...report, coverage: await typeCoverage(native, workspace, workspace.disk) };
  } finally {
    await native.close();
  }
}
