// The debt that the project has, beside what its budget allows.
import { compareText } from "../base/collections.js";
import { isFile, readText } from "../base/files.js";
import { repositoryRoot, unwatchedFiles } from "../base/git.js";
import { relativePath } from "../base/paths.js";
import { readConfig } from "../workspace/config.js";
import { resolveTarget } from "../workspace/discover.js";
import { BUDGET_FILE, isEmpty, parseBudget, portable, type Budget } from "./budget-file.js";
import { budgetedFiles, countsOf, debtsIn, type Debt } from "./debts.js";
import { findRenames } from "./renames.js";

export interface Ledger {
  readonly root: string;
  readonly repository: string | undefined;
  /** Of the files that have any, sorted by path. */
  readonly debts: ReadonlyMap<string, readonly Debt[]>;
  readonly actual: Budget;
  /** Undefined if there is no budget file. */
  readonly stored: Budget | undefined;
  /** The stored budget, with renamed files under their new names and deleted ones left out. */
  readonly allowed: Budget;
}

export async function readLedger(path: string | undefined): Promise<Ledger> {
  const { root } = resolveTarget(path ?? ".");
  const repository = repositoryRoot(root);
  const config = await readConfig(root);
  const text = readText(`${root}/${BUDGET_FILE}`);
  const stored = text === undefined ? undefined : parseBudget(text);
  const files = budgetedFiles(root, repository !== undefined, config).filter(isFile);
  const all = new Map(
    files
      .map((file) => [portable(relativePath(root, file)), debtsIn(file, readText(file) ?? "", config)] as const)
      .sort(([a], [b]) => compareText(a, b)),
  );
  const debts = new Map([...all].filter(([, own]) => own.length > 0));
  const actual = new Map([...debts].map(([file, own]) => [file, countsOf(own)]));
  const entries = [...(stored ?? [])];
  // A file that a sparse checkout leaves out is not deleted. It cannot be counted, and keeps its allowance.
  const lacking = entries.filter(([file]) => !all.has(file));
  const unwatched = new Set(
    (repository && lacking.length > 0 ? unwatchedFiles(root) : []).map(({ file }) =>
      portable(relativePath(root, file)),
    ),
  );
  for (const [file, allowance] of lacking) if (unwatched.has(file) && !isEmpty(allowance)) actual.set(file, allowance);
  const exists = (file: string): boolean => all.has(file) || unwatched.has(file);
  const missing = entries.filter(([file, allowance]) => !exists(file) && !isEmpty(allowance)).map(([file]) => file);
  const renames = stored && missing.length > 0 ? findRenames(root, stored, actual, missing) : new Map<string, string>();
  const allowed = new Map([
    ...entries.filter(([file]) => exists(file)),
    ...[...renames].map(([to, from]) => [to, stored?.get(from) ?? {}] as const),
  ]);
  return { root, repository, debts, actual, stored, allowed };
}
