// `budget check` and `budget update`.
import { sum } from "../base/collections.js";
import { tryGit } from "../base/git.js";
import { Overlay } from "../base/overlay.js";
import { Refusal } from "../base/refusal.js";
import { Writer } from "../output/writer.js";
import { BUDGET_FILE, MEASURES, printBudget, totalOf, type Budget, type Measure } from "./budget-file.js";
import { readLedger, type Ledger } from "./ledger.js";

export interface Excess {
  readonly file: string;
  readonly measure: Measure;
  readonly count: number;
  readonly allowed: number;
  /** Every line that counts. The budget keeps no positions, so those that git sees as newest come first. */
  readonly lines: readonly number[];
}

export interface BudgetCheck {
  readonly schemaVersion: 1;
  readonly ok: boolean;
  /** Directives of all three kinds, as is `allowed`. */
  readonly total: number;
  readonly allowed: number;
  readonly max: number | null;
  readonly over: readonly Excess[];
  /** By how much `budget update` would lower the budget. */
  readonly slack: number;
}

export interface BudgetUpdate {
  readonly schemaVersion: 1;
  /** False if something is over its allowance and was not allowed to raise it. */
  readonly ok: boolean;
  readonly before: number | null;
  readonly after: number;
  readonly over: readonly Excess[];
}

export interface BudgetOptions {
  /** The project's folder. By default the current one. */
  readonly path?: string | undefined;
  /** The most directives that the project may have in all. */
  readonly max?: number | undefined;
}

/** `git blame` is slow, and the first few files are what a reader looks at. */
const MOST_BLAMED = 20;

export async function checkBudget({ path, max }: BudgetOptions = {}): Promise<BudgetCheck> {
  const ledger = await readLedger(path);
  const { stored, actual, allowed } = ledger;
  if (stored === undefined && max === undefined) {
    throw new Refusal(
      `There is no ${BUDGET_FILE} in ${ledger.root}.`,
      "Create it with `ts-tighten budget update`, and commit it.",
    );
  }
  const over = stored ? excesses(ledger) : [];
  const total = totalOf(actual);
  const size = (budget: Budget): number =>
    sum(
      [...budget.values()].flatMap((one) =>
        MEASURES.map((measure) => (measure === "ts-ignore" ? 0 : (one[measure] ?? 0))),
      ),
    );
  const slack = stored ? size(stored) - size(lowered(allowed, actual)) : 0;
  return {
    schemaVersion: 1,
    ok: over.length === 0 && total <= (max ?? total),
    total,
    allowed: stored ? totalOf(stored) : (max ?? 0),
    max: max ?? null,
    over,
    slack,
  };
}

/** Lowers what it can even where it refuses to raise. */
export async function updateBudget(options: {
  path?: string | undefined;
  allowIncrease?: boolean | undefined;
  compact?: boolean | undefined;
}): Promise<BudgetUpdate> {
  const ledger = await readLedger(options.path);
  const { root, stored, actual, allowed } = ledger;
  const mayRaise = stored === undefined || options.allowIncrease === true;
  // A paid-off file keeps its entry, as two branches that each remove one would conflict.
  const entries = new Map([...lowered(allowed, actual), ...(mayRaise ? actual : [])]);
  const budget = new Map([...entries].filter(([file]) => !options.compact || actual.has(file)));
  const disk = Overlay.ofDisk();
  const file = `${root}/${BUDGET_FILE}`;
  const writer = await Writer.open(root);
  try {
    const same = stored !== undefined && printBudget(stored) === printBudget(budget);
    if (!same) await writer.write(disk, disk.with([[file, printBudget(budget, disk.read(file))]]));
  } finally {
    writer.close();
  }
  const over = mayRaise ? [] : excesses(ledger);
  return {
    schemaVersion: 1,
    ok: over.length === 0,
    before: stored ? totalOf(stored) : null,
    after: totalOf(budget),
    over,
  };
}

function lowered(allowed: Budget, actual: Budget): Budget {
  return new Map(
    [...allowed].map(([file, allowance]) => [
      file,
      Object.fromEntries(
        MEASURES.map((measure) => [measure, Math.min(allowance[measure] ?? 0, actual.get(file)?.[measure] ?? 0)]),
      ),
    ]),
  );
}

function excesses(ledger: Ledger): Excess[] {
  const found = [...ledger.debts].flatMap(([file, debts]) =>
    MEASURES.flatMap((measure) => {
      const lines = debts.filter((debt) => debt.measure === measure).map(({ line }) => line);
      const allowed = ledger.allowed.get(file)?.[measure] ?? 0;
      return lines.length > allowed ? [{ file, measure, count: lines.length, allowed, lines }] : [];
    }),
  );
  return found.map((excess, index) =>
    excess.allowed > 0 && index < MOST_BLAMED ? { ...excess, lines: newestFirst(ledger.root, excess) } : excess,
  );
}

function newestFirst(root: string, { file, lines }: Excess): number[] {
  const blamed = tryGit(root, ["blame", "--line-porcelain", "-w", "--", file]).output.toString();
  const ages = [...blamed.matchAll(/^([0-9a-f]{40,}) \d+ \d+[^]*?^committer-time (\d+)/gm)].map(
    ([, commit = "", time]) => (/^0+$/.test(commit) ? Number.MAX_SAFE_INTEGER : Number(time)),
  );
  return lines.toSorted((a, b) => (ages[b - 1] ?? 0) - (ages[a - 1] ?? 0) || b - a);
}
