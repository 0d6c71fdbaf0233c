import { repositoryRoot } from "../base/git.js";
import { relativePath } from "../base/paths.js";
import { checkBudget, updateBudget, type BudgetOptions } from "../budget/check.js";
import { debtHtml } from "../report/budget-html.js";
import { annotations, checkSummary, debtMarkdown, debtSummary, updateSummary } from "../report/budget-summary.js";
import { coloursFor } from "../report/colours.js";
import { command } from "../report/next-commands.js";
import { resolveTarget } from "../workspace/discover.js";
import { CHECK_FAILED, printJson, wantsJson, type OutputFlags } from "./output.js";

const { stdout } = process;

export async function checkCommand(flags: BudgetOptions & OutputFlags): Promise<void> {
  const check = await checkBudget(flags);
  if (flags.json) printJson(check);
  else stdout.write(checkSummary(check, command("budget update", flags), coloursFor(stdout)));
  if (check.ok) return;
  process.exitCode = CHECK_FAILED;
  if (process.env["GITHUB_ACTIONS"] !== "true") return;
  const { root } = resolveTarget(flags.path ?? ".");
  const prefix = relativePath(repositoryRoot(root) ?? root, root);
  (flags.json ? process.stderr : stdout).write(annotations(check, prefix && `${prefix}/`));
}

export async function updateCommand(flags: Parameters<typeof updateBudget>[0] & OutputFlags): Promise<void> {
  const update = await updateBudget(flags);
  if (flags.json) printJson(update);
  else stdout.write(updateSummary(update, command("budget check", flags), coloursFor(stdout)));
  if (!update.ok) process.exitCode = CHECK_FAILED;
}

export async function reportCommand(flags: OutputFlags): Promise<void> {
  const report = await (await import("../commands/budget-report.js")).budgetReport(flags.path);
  if (wantsJson(flags)) printJson(report);
  else if (flags.format === "html") stdout.write(debtHtml(report));
  else stdout.write(flags.format === "markdown" ? debtMarkdown(report) : debtSummary(report, coloursFor(stdout)));
}
