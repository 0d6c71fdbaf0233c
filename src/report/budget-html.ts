// The debt as one page, with no script and nothing to fetch.
import { groupBy } from "../base/collections.js";
import { figure } from "../base/words.js";
import type { Share, TrendPoint } from "../budget/debt-report.js";
import { anyShares, standing } from "./budget-summary.js";
import { coverageLine } from "./coverage-lines.js";
import { meaningOf } from "./error-meanings.js";
import type { BudgetReport } from "./report-types.js";

const TOP = 12;
const CHART = { width: 960, height: 280, left: 56, right: 24, top: 16, bottom: 32 };

const STYLE = `
:root { color-scheme: light dark; --ink: #1c2430; --soft: #5b6675; --line: #dde2e9; --page: #fff; --mark: #2563c9; }
@media (prefers-color-scheme: dark) { :root { --ink: #e6eaf0; --soft: #9aa5b5; --line: #303947; --page: #14181f; --mark: #6ea3f5; } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--page); max-width: 960px; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; margin: 0; } h2 { font-size: 1.05rem; margin: 2rem 0 .5rem; } p { color: var(--soft); margin: .25rem 0; }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr)); gap: 0 2.5rem; }
table { width: 100%; border-collapse: collapse; } td { padding: .2rem .5rem .2rem 0; border-bottom: 1px solid var(--line); overflow-wrap: anywhere; }
.count { text-align: right; font-variant-numeric: tabular-nums; width: 3.5rem; white-space: nowrap; } .bar { width: 30%; }
.code { white-space: nowrap; } .meaning { color: var(--soft); }
.bar div { height: .6rem; min-width: 2px; border-radius: 2px; background: var(--mark); }
svg { width: 100%; height: auto; } svg text { fill: var(--soft); font-size: 13px; } svg line { stroke: var(--line); }
svg circle { fill: var(--mark); } .trend { fill: none; stroke: var(--mark); stroke-width: 2; } .area { fill: var(--mark); opacity: .12; }
summary { cursor: pointer; overflow-wrap: anywhere; } details table { margin: .25rem 0 .75rem; font-size: .9rem; }`;

export function debtHtml(report: BudgetReport): string {
  const title = `Suppressed type errors in ${escaped(report.project)}`;
  const descriptions = report.directives.map(({ description }) => description);
  const files = [...groupBy(report.directives, ({ file }) => file)].map(([file, own]) => {
    const rows = own.map(
      ({ line, description }) => `<tr><td class="count">${line}</td><td>${escaped(description)}</td></tr>`,
    );
    return `<details><summary>${escaped(file)} (${own.length})</summary><table>${rows.join("")}</table></details>`;
  });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
<p>${escaped([standing(report), ...coverageLine(report.coverage)].join(" "))}</p>
<h2>Burn-down of the budget</h2>
${report.trend.length > 0 ? chart(report.trend) : "<p>The chart begins with the first commit of the budget file.</p>"}
${bars("By error code", report.codes, (code) => meaningOf(code, descriptions))}
<div class="columns">${bars("By folder", report.folders)}${bars("By file", report.files)}</div>
${bars("Identifiers of type any", anyShares(report))}${bars("Also tracked", report.tracked)}
${files.length > 0 ? `<h2>Every directive</h2>\n${files.join("\n")}` : ""}
</body>
</html>
`;
}

function bars(title: string, shares: readonly Share[], explain?: (name: string) => string): string {
  const [largest] = shares;
  if (largest === undefined) return "";
  const rows = shares.slice(0, TOP).map(({ name, count }) => {
    const bar = `<div style="width:${((count / largest.count) * 100).toFixed(1)}%"></div>`;
    const meaning = explain ? `<td class="meaning">${escaped(explain(name))}</td>` : "";
    return `<tr><td class="${explain ? "code" : "name"}">${escaped(name)}</td>${meaning}<td class="count">${figure(count)}</td><td class="bar">${bar}</td></tr>`;
  });
  return `<section><h2>${title}</h2><table>${rows.join("\n")}</table></section>\n`;
}

function chart(trend: readonly TrendPoint[]): string {
  const { width, height, left, right, top, bottom } = CHART;
  const times = trend.map(({ date }) => Date.parse(date));
  const first = Math.min(...times);
  const last = Math.max(...times);
  // Commits of one day, or out of order after a rebase, are spaced evenly.
  const byTime = last - first > 86_400_000 && times.every((time, index) => time >= (times[index - 1] ?? time));
  const along = (index: number): number =>
    byTime ? ((times[index] ?? first) - first) / (last - first) : index / Math.max(1, trend.length - 1);
  const step = tickStep(Math.max(1, ...trend.map(({ total }) => total)));
  const ticks = Array.from(
    { length: Math.ceil(Math.max(1, ...trend.map(({ total }) => total)) / step) + 1 },
    (_, index) => index * step,
  );
  const x = (index: number): string => (left + along(index) * (width - left - right)).toFixed(1);
  const y = (total: number): string =>
    (height - bottom - (total / (ticks.at(-1) ?? 1)) * (height - top - bottom)).toFixed(1);
  const points = trend.map(({ total }, index) => `${x(index)},${y(total)}`).join(" ");
  const day = (point: TrendPoint | undefined): string => escaped(point?.date.slice(0, 10) ?? "");
  return [
    `<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="The budget's total over time">`,
    ...ticks.map(
      (tick) =>
        `<line x1="${left}" x2="${width - right}" y1="${y(tick)}" y2="${y(tick)}"/><text x="${left - 8}" y="${y(tick)}" dy="4" text-anchor="end">${figure(tick)}</text>`,
    ),
    `<polygon class="area" points="${x(0)},${y(0)} ${points} ${x(trend.length - 1)},${y(0)}"/><polyline class="trend" points="${points}"/>`,
    ...trend.map(
      (point, index) =>
        `<circle cx="${x(index)}" cy="${y(point.total)}" r="3.5"><title>${day(point)}: ${figure(point.total)} (${escaped(point.subject)})</title></circle>`,
    ),
    `<text x="${left}" y="${height - 8}">${day(trend[0])}</text>`,
    trend.length > 1
      ? `<text x="${width - right}" y="${height - 8}" text-anchor="end">${day(trend.at(-1))}</text>`
      : "",
    "</svg>",
  ].join("\n");
}

/** 1, 2 or 5 times a power of ten, so that the axis has at most five steps. */
function tickStep(most: number): number {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / 5)));
  return [1, 2, 5].map((factor) => factor * power).find((step) => most / step <= 5) ?? 10 * power;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}
