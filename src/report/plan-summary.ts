import { groupBy } from "../base/collections.js";
import { figure, plural } from "../base/words.js";
import type { Colours } from "./colours.js";
import { coverageLine } from "./coverage-lines.js";
import { nextLines, paragraphs, section } from "./layout.js";
import { PART_HEADER, partRows, partSections } from "./part-summary.js";
import type { PlanReport } from "./report-types.js";
import { countedBy, errorSections, flagCell, heldAndNotes, skipRows } from "./run-summary.js";
import { markdownTable, markdownText, textTable, type Cell } from "./table.js";

const PHASE_HEADER = ["phase", "to convert", "to skip", "files", "flag", "errors it brings", "total"];
const FOLDER_HEADER = ["folder", "errors", "explicit any"];
const WORST = 8;

export function planSummary(plan: PlanReport, verbose: boolean, colours: Colours): string {
  const folders = folderRows(plan);
  return paragraphs([
    textTable(PHASE_HEADER, phaseRows(plan)).map((line, index) => (index === 0 ? colours.bold(line) : line)),
    [countedBy(plan.compiler), standing(plan), ...coverageLines(plan)],
    ...partSections(plan.phases, colours),
    section(colours.bold("Worst folders"), folders.length > 0 ? textTable(FOLDER_HEADER, folders, "  ") : []),
    ...errorSections(plan.remaining, colours),
    section(colours.bold("To skip"), skipRows(plan.phases, verbose)),
    ...heldAndNotes(plan, plan.notes, colours),
    nextLines(plan.next, colours),
  ]);
}

export function planMarkdown(plan: PlanReport): string {
  const skips = plan.phases.flatMap(({ name, skipped }) =>
    [...groupBy(skipped, ({ reason }) => reason)].map(([reason, sites]) => [name, reason, sites.length]),
  );
  const titled = (title: string, header: string[], rows: Cell[][]): string[] =>
    rows.length > 0 ? [`### ${title}`, "", ...markdownTable(header, rows)] : [];
  return paragraphs([
    ["## Migration to `strict`"],
    plan.phases.map(
      ({ name, files, flags }) =>
        `- [${files.length === 0 ? "x" : " "}] \`${name}\`${flags.length > 0 ? `, then \`${flags.join("`, `")}\`` : ""}`,
    ),
    markdownTable(PHASE_HEADER, phaseRows(plan)),
    [`${countedBy(plan.compiler)} ${standing(plan)}`],
    coverageLines(plan).map(markdownText),
    ...plan.phases.map((phase) => titled(`Parts of \`${phase.name}\``, PART_HEADER, partRows(phase))),
    titled("Worst folders", FOLDER_HEADER, folderRows(plan)),
    titled("To convert by hand", ["phase", "reason", "sites"], skips),
    plan.notes.map((note) => `- ${markdownText(note)}`),
    plan.next.map((command) => `Next: \`${command}\``),
  ]);
}

function coverageLines({ coverage, coverageAfter }: PlanReport): string[] {
  const after = coverageAfter ? [`After these phases it is ${coverageAfter.percent}%.`] : [];
  return [...coverageLine(coverage), ...after];
}

function phaseRows({ phases }: PlanReport): Cell[][] {
  return phases.map((phase) => {
    const { before, afterFlags } = phase.errors;
    return [
      phase.name,
      phase.converted,
      phase.skipped.length,
      phase.files.length,
      flagCell(phase),
      afterFlags - before,
      afterFlags,
    ];
  });
}

function folderRows({ folders }: PlanReport): Cell[][] {
  return folders.slice(0, WORST).map(({ folder, errors, explicitAny }) => [folder, errors, explicitAny]);
}

function standing({ phases, explicitAny }: PlanReport): string {
  return `Today the project has ${plural(phases[0]?.errors.before ?? 0, "error")} and ${figure(explicitAny)} explicit any.`;
}
