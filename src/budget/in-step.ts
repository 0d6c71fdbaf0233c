import type { Overlay } from "../base/overlay.js";
import { isInside } from "../base/paths.js";
import { applyEdits } from "../editing/apply.js";
import type { Workspace } from "../workspace/workspace.js";
import {
  BUDGET_FILE,
  isEmpty,
  MEASURES,
  parseBudget,
  portable,
  printBudget,
  totalOf,
  type Allowance,
} from "./budget-file.js";
import { budgetScope, countsOf, debtsIn } from "./debts.js";

interface Moved {
  readonly overlay: Overlay;
  readonly rise: number;
}

/**
 * Moves an existing budget by just what the tool's own edits added or removed, so that it forgives no other debt.
 * Undefined if the project has no budget.
 */
export function budgetInStep(
  { root, config, relative }: Workspace,
  before: Overlay,
  after: Overlay,
): Moved | undefined {
  const file = `${root}/${BUDGET_FILE}`;
  const text = after.read(file);
  if (text === undefined) return undefined;
  const old = parseBudget(text);
  const budget = new Map(old);
  const isCounted = budgetScope(root, config);
  for (const source of after.differences(before).filter((one) => isInside(root, one) && isCounted(one))) {
    const name = portable(relative(source));
    const was = countsOf(debtsIn(source, before.read(source) ?? "", config));
    const now = countsOf(debtsIn(source, after.read(source) ?? "", config));
    const moved: Allowance = Object.fromEntries(
      MEASURES.map((measure) => {
        const count = now[measure] ?? 0;
        return [measure, Math.max(0, Math.min(count, (old.get(name)?.[measure] ?? 0) + count - (was[measure] ?? 0)))];
      }),
    );
    if (old.has(name) || !isEmpty(moved)) budget.set(name, moved);
  }
  const same = printBudget(budget) === printBudget(old);
  const overlay = same
    ? after
    : applyEdits(after, [{ file, start: 0, end: text.length, text: printBudget(budget, text) }]).overlay;
  return { overlay, rise: totalOf(budget) - totalOf(old) };
}
