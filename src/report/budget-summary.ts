// The budget commands' output, for a terminal, for GitHub Actions and for a pull request.
import { figure, listSome, plural } from "../base/words.js";
import type { Measure } from "../budget/budget-file.js";
import type { BudgetCheck, BudgetUpdate, Excess } from "../budget/check.js";
import type { Share } from "../budget/debt-report.js";
import { coverageLine } from "./coverage-lines.js";
import type { BudgetReport } from "./report-types.js";
import type { Colours } from "./colours.js";
import { nextLines, paragraphs, section } from "./layout.js";
import { markdownTable, markdownText, printable, textTable, type Cell } from "./table.js";

const TOP = 10;
const BAR = 30;

const NOUNS: Readonly<Record<Measure, string>> = {
  directives: "directive",
  "ts-ignore": "@ts-ignore comment",
  "ts-nocheck": "@ts-nocheck comment",
  any: "explicit any type",
  "non-null": "non-null assertion",
  cast: "cast",
};
const REMEDY = "Fix the type error instead, or accept the debt with `ts-tighten budget update --allow-increase`.";

export function checkSummary(check: BudgetCheck, update: string, colours: Colours): string {
  const overMax = check.max !== null && check.total > check.max;
  return paragraphs([
    excessLines(check.over),
    overMax
      ? [
          colours.red(
            `${plural(check.total, "directive")} in all, and --max allows ${figure(check.max ?? 0)}. Fix some of the errors that they hide.`,
          ),
        ]
      : [],
    check.ok
      ? [colours.green(`Within budget: ${plural(check.total, "directive")} of ${figure(check.allowed)} allowed.`)]
      : [],
    check.over.length > 0 ? [colours.red(`Over budget. ${REMEDY}`)] : [],
    check.ok && check.slack > 0
      ? [`The budget could be lowered by ${figure(check.slack)}.`, ...nextLines([update], colours)]
      : [],
  ]);
}

export function updateSummary({ before, after, over }: BudgetUpdate, check: string, colours: Colours): string {
  const moved =
    before === null
      ? "Created the budget"
      : before === after
        ? "The budget stays"
        : `${after < before ? "Lowered" : "Raised"} the budget from ${figure(before)}`;
  return paragraphs([
    [`${moved} ${before === null || before === after ? "at" : "to"} ${plural(after, "directive")}.`],
    excessLines(over),
    over.length > 0 ? [colours.red(`These allowances were not raised. ${REMEDY}`)] : nextLines([check], colours),
  ]);
}

/** Workflow commands that put each excess on its line in a pull request. `prefix` leads from the repository's root. */
export function annotations(check: BudgetCheck, prefix: string): string {
  const data = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  const lines = check.over.flatMap((excess) =>
    newest(excess).map(
      (line) =>
        `::error file=${property(prefix + excess.file)},line=${line},title=ts-tighten budget::${data(`${describe(excess)} ${REMEDY}`)}\n`,
    ),
  );
  const overMax = check.max !== null && check.total > check.max;
  return (
    lines.join("") +
    (overMax
      ? `::error title=ts-tighten budget::${check.total} directives in all, and --max allows ${check.max}.\n`
      : "")
  );
}

export function debtSummary(report: BudgetReport, colours: Colours): string {
  const blocks = breakdowns(report).map(({ title, rows }) =>
    section(colours.bold(title), textTable(undefined, withBars(rows), "  ")),
  );
  return paragraphs([[standing(report), ...coverageLine(report.coverage)], ...blocks]);
}

export function debtMarkdown(report: BudgetReport): string {
  const tables = breakdowns(report)
    .filter(({ rows }) => rows.length > 0)
    .map(({ title, noun, rows }) => [`### ${title}`, "", ...markdownTable([noun, "count", ""], withBars(rows))]);
  return paragraphs([
    ["## Suppressed type errors"],
    [standing(report)],
    coverageLine(report.coverage).map(markdownText),
    ...tables,
  ]);
}

export function standing({ total, allowed, files, trend }: BudgetReport): string {
  const [first] = trend;
  const budget = allowed === null ? "There is no budget yet." : `The budget allows ${figure(allowed)}.`;
  const moved =
    first && first.total !== total
      ? ` That is ${figure(Math.abs(first.total - total))} ${total < first.total ? "fewer" : "more"} than on ${first.date.slice(0, 10)}.`
      : "";
  return `${plural(total, "directive")} in ${plural(files.length, "file")}.${moved} ${budget}`;
}

function breakdowns(report: BudgetReport): { title: string; noun: string; rows: readonly Share[] }[] {
  const trend = report.trend
    .slice(-TOP)
    .map(({ date, commit, total }) => ({ name: `${date.slice(0, 10)} ${commit}`, count: total }));
  return [
    { title: "By error code", noun: "code", rows: report.codes.slice(0, TOP) },
    { title: "By folder", noun: "folder", rows: report.folders.slice(0, TOP) },
    { title: "By file", noun: "file", rows: report.files.slice(0, TOP) },
    { title: "Also tracked", noun: "kind", rows: report.tracked },
    { title: "Identifiers of type any", noun: "file", rows: anyShares(report).slice(0, TOP) },
    { title: "Trend of the budget", noun: "commit", rows: trend },
  ];
}

export function anyShares({ coverage }: BudgetReport): Share[] {
  return coverage?.files.map(({ file, any }) => ({ name: file, count: any })) ?? [];
}

function withBars(shares: readonly Share[]): Cell[][] {
  const most = Math.max(1, ...shares.map(({ count }) => count));
  return shares.map(({ name, count }) => [name, count, "█".repeat(Math.ceil((count / most) * BAR))]);
}

function newest({ lines, count, allowed }: Excess): number[] {
  return lines.slice(0, count - allowed).sort((a, b) => a - b);
}

function describe({ count, allowed, measure }: Excess): string {
  return `${plural(count, NOUNS[measure])} in this file, and the budget allows ${figure(allowed)}.`;
}

function excessLines(over: readonly Excess[]): string[] {
  return over.map((excess) => {
    const all =
      excess.lines.length > 1 ? ` Lines: ${listSome(excess.lines.toSorted((a, b) => a - b).map(String), 12)}.` : "";
    return printable(`${excess.file}:${newest(excess)[0]}: ${describe(excess)}${all}`);
  });
}
