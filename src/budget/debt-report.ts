// `budget report`: where the debt is, and how it has moved.
import path from "node:path";
import { sum, tally } from "../base/collections.js";
import { decode } from "../base/encoding.js";
import { tryGit } from "../base/git.js";
import { Refusal } from "../base/refusal.js";
import { codesIn } from "../suppress/description.js";
import { BUDGET_FILE, parseBudget, totalOf } from "./budget-file.js";
import { readLedger } from "./ledger.js";

export interface Share {
  readonly name: string;
  readonly count: number;
}

export interface TrendPoint {
  readonly commit: string;
  /** ISO 8601. */
  readonly date: string;
  readonly total: number;
  readonly subject: string;
}

export interface DebtReport {
  readonly schemaVersion: 1;
  readonly project: string;
  readonly total: number;
  /** Null if there is no budget file. */
  readonly allowed: number | null;
  /** Largest first. A directive that names two codes counts under both. */
  readonly codes: readonly Share[];
  readonly folders: readonly Share[];
  readonly files: readonly Share[];
  /** `any`, `!` and casts, where the config tracks them. */
  readonly tracked: readonly Share[];
  /** The budget's total at each commit that changed it, oldest first. */
  readonly trend: readonly TrendPoint[];
  readonly directives: readonly { readonly file: string; readonly line: number; readonly description: string }[];
}

const MOST_POINTS = 200;

export async function debtReport(given: string | undefined): Promise<DebtReport> {
  const { root, debts, stored } = await readLedger(given);
  const all = [...debts].flatMap(([file, own]) => own.map((debt) => ({ ...debt, file })));
  const directives = all.filter(({ measure }) => measure === "directives" || measure === "ts-nocheck");
  const shares = (names: readonly string[]): Share[] =>
    tally(names, (name) => name).map(([name, count]) => ({ name, count }));
  const codes = directives.flatMap(({ measure, description }) => {
    const named = measure === "ts-nocheck" ? ["ts-nocheck"] : codesIn(description);
    return named.length > 0 ? named : ["no code"];
  });
  const files = shares(directives.map(({ file }) => file));
  return {
    schemaVersion: 1,
    project: path.basename(root),
    total: sum(files.map(({ count }) => count)),
    allowed: stored ? totalOf(stored) : null,
    codes: shares(codes),
    folders: shares(directives.map(({ file }) => path.posix.dirname(file))),
    files,
    tracked: shares(
      all.map(({ measure }) => measure).filter((measure) => ["any", "non-null", "cast"].includes(measure)),
    ),
    trend: trendOf(root),
    directives: directives.map(({ file, line, description }) => ({ file, line, description })),
  };
}

function trendOf(root: string): TrendPoint[] {
  const log = tryGit(root, [
    "log",
    "--first-parent",
    "--reverse",
    "--format=%h%x00%cI%x00%s",
    "--",
    BUDGET_FILE,
  ]).output.toString();
  const commits = log.split("\n").filter(Boolean);
  const step = Math.ceil(commits.length / MOST_POINTS);
  return commits
    .filter((_, index) => index % step === 0 || index === commits.length - 1)
    .flatMap((row) => {
      const [commit = "", date = "", subject = ""] = row.split("\0");
      try {
        const { text } = decode(tryGit(root, ["show", `${commit}:./${BUDGET_FILE}`]).output);
        return [{ commit, date, total: totalOf(parseBudget(text)), subject }];
      } catch (error) {
        // A commit that deleted or damaged the file has no total, and must not look like zero.
        if (error instanceof Refusal) return [];
        throw error;
      }
    });
}
