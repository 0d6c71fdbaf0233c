// The summary of a run, for a terminal.
import { groupBy, tally } from "../base/collections.js";
import { figure, listSome, plural, shorten } from "../base/words.js";
import type { Colours } from "./colours.js";
import { coverageLine } from "./coverage-lines.js";
import { nextLines, noteLines, paragraphs, section } from "./layout.js";
import { partSections } from "./part-summary.js";
import type {
  CompilerReport,
  ErrorSummary,
  PhaseReport,
  RunReport,
  SiteReport,
  SkipReport,
  SuppressReport,
} from "./report-types.js";
import { bugSite, latestBugs, placeText, reviewGroups, type ReviewGroup } from "./review-groups.js";
import { printable, textTable, type Cell } from "./table.js";

const SOME = 5;
const FEW = 3;
const LONGEST_MESSAGE = 130;

const STATES = {
  "turned-on": "",
  "already-on": " (already on)",
  "left-off": " (left off)",
  "passed-over": " (passed over)",
};
const SOURCES = {
  project: "the project's own",
  bundled: "ts-tighten's own",
  native: "the native checker, not the project's own",
};

/** What needs a decision comes first. Without `verbose`, each list shows its first few. */
export function runSummary(report: RunReport, verbose: boolean, colours: Colours): string {
  const { phases, failure, remaining } = report;
  const idle = phases.every(({ files }) => files.length === 0) && !failure;
  const mixed = phases.flatMap(({ skipped }) => skipped).filter(({ reason }) => reason === "mixed-ids");
  const causes = phases.flatMap((phase) => phase.causes).sort((a, b) => b.errors - a.errors);
  const commits = phases.flatMap(({ commit, branch, name }) => (commit ? `${commit} ${branch ?? name}` : []));
  const output = failure?.output.trimEnd().split("\n").slice(-20) ?? [];
  const body = [
    section(colours.yellow("To review: behaviour changes"), behaviourRows(phases, verbose)),
    section(colours.red("Possible bugs, likeliest first"), siteList(latestBugs(phases).map(bugSite), verbose)),
    section(colours.red("Mixed IDs, which may be real bugs"), siteList(mixed, verbose)),
    section(colours.yellow("Not suppressed"), unsuppressedRows(report.unsuppressed, verbose)),
    section(colours.yellow("To review"), groupRows(reviewGroups(phases, false), verbose)),
    section(colours.bold("Errors with one cause"), siteList(causes, verbose)),
    ...(verbose
      ? errorSections(remaining, colours)
      : [commonestErrors(remaining, FEW, colours), dependencyNote(remaining)]),
    section(
      colours.bold("Errors by project"),
      remaining.total > 0 || verbose ? capped(projectRows(phases.at(-1)), verbose) : [],
    ),
    section(colours.bold("Brands"), verbose ? brandRows(phases) : []),
    verbose ? section(colours.bold("Skipped"), skipRows(phases, true)) : skipLine(phases),
    droppedLines(phases, verbose),
    partSections(phases, colours).flat(),
    commits.length > 0 ? [`${colours.bold("Commits:")} ${commits.join(", ")}`] : [],
  ].flat();
  return paragraphs([
    phases.length > 0 ? phaseTable(phases, colours) : [],
    [
      countedBy(report.compiler),
      ...coverageLine(report.coverage),
      ...(report.dryRun ? ["Dry run: nothing was written."] : []),
      ...(idle && report.heldFlags.length === 0 ? ["Nothing to do: no phase has work left."] : []),
    ],
    ...heldAndNotes(report, [...phases.flatMap(({ notes }) => notes), ...report.notes], colours),
    body,
    failure ? [colours.red(failure.message), ...output.map((line) => `  ${line}`.trimEnd())] : [],
    nextLines(report.next, colours),
  ]);
}

export function suppressSummary(report: SuppressReport, verbose: boolean, colours: Colours): string {
  const { added, removed, converted } = report.directives;
  const counts = `Added ${plural(added, "directive")}, removed ${figure(removed)} unused, and turned ${figure(converted)} @ts-ignore into @ts-expect-error.`;
  return paragraphs([
    [
      counts,
      `Errors: ${figure(report.errors.before)} before, ${figure(report.errors.after)} after.`,
      countedBy(report.compiler),
    ],
    report.dryRun ? ["Dry run: nothing was written."] : [],
    dependencyNote(report.remaining),
    section(colours.yellow("Not suppressed"), unsuppressedRows(report.unsuppressed, verbose)),
    noteLines(report.notes, colours),
    nextLines(report.next, colours),
  ]);
}

export function countedBy({ version, source, checker }: CompilerReport): string {
  const by = checker ? `${checker.name} ${checker.version} with ` : "";
  return `Counted by ${by}TypeScript ${version} (${SOURCES[source]}).`;
}

export function flagCell({ flags, flagStates, heldFlags }: PhaseReport): string {
  const cells = flags.map((flag) => {
    const state = flagStates[flag] ?? "left-off";
    if (!heldFlags.some((held) => held.flag === flag)) return flag + STATES[state];
    return `${flag} (${state === "turned-on" ? "held in part" : "held"})`;
  });
  return cells.join(", ");
}

/** The notes, with those on held flags first and under a heading of their own. */
export function heldAndNotes(
  { phases, heldFlags }: Pick<RunReport, "phases" | "heldFlags">,
  notes: readonly string[],
  colours: Colours,
): string[][] {
  const held = phases.flatMap((phase) => phase.heldFlags).map(({ message }) => message);
  return [
    section(
      colours.red("Flags held back"),
      heldFlags.map(({ message }) => `  ${printable(message)}`),
    ),
    noteLines(
      notes.filter((note) => !held.includes(note)),
      colours,
    ),
  ];
}

export function errorSections(errors: ErrorSummary, colours: Colours): string[][] {
  const files = errors.files.slice(0, SOME).map(({ count, file }) => [count, file]);
  return [
    commonestErrors(errors, SOME, colours),
    section(colours.bold("Files with most errors"), textTable(undefined, files, "  ")),
    dependencyNote(errors),
  ];
}

export function skipRows(phases: readonly PhaseReport[], verbose: boolean): string[] {
  const groups = phases.flatMap(({ name, skipped }) =>
    [...groupBy(skipped, ({ reason }) => reason)]
      .map(([reason, sites]) => ({ name, reason, sites }))
      .sort((a, b) => b.sites.length - a.sites.length),
  );
  const rows = textTable(
    undefined,
    groups.map(({ name, reason, sites }) => [sites.length, name, reason]),
    "  ",
  );
  if (verbose)
    return rows.flatMap((row, index) => [
      row,
      ...siteList(groups[index]?.sites ?? [], true).map((line) => `    ${line}`),
    ]);
  const withheld = groups.some(({ reason }) => reason === "behaviour-change")
    ? " Without --safe-only, the behaviour-change sites are converted."
    : "";
  return rows.length > 0 ? [...rows, `  --verbose lists each site and what to do.${withheld}`] : [];
}

function commonestErrors({ codes }: ErrorSummary, most: number, colours: Colours): string[] {
  const rows = codes.slice(0, most).map(({ count, code, example }) => [count, code, shorten(example, 90)]);
  return section(colours.bold("Commonest errors"), textTable(undefined, rows, "  "));
}

function droppedLines(phases: readonly PhaseReport[], verbose: boolean): string[] {
  const dropped = phases.flatMap(({ droppedRepairs }) => droppedRepairs);
  if (dropped.length === 0) return [];
  const reasons = tally(dropped, ({ reason }) => reason).map(([reason, count]) => `${figure(count)} ${reason}`);
  // A fault in the tool is always shown with its line.
  const listed = dropped.filter(({ reason }) => verbose || reason === "transform-failed");
  return [
    `Dropped repairs: ${reasons.join(", ")}.${listed.length < dropped.length ? " --verbose lists each." : ""}`,
    ...listed.map(({ file, line, message }) => `  ${file}:${line}  ${message}`),
  ];
}

function skipLine(phases: readonly PhaseReport[]): string[] {
  const reasons = tally(
    phases.flatMap(({ skipped }) => skipped),
    ({ reason }) => reason,
  );
  const withheld = reasons.some(([reason]) => reason === "behaviour-change")
    ? " Without --safe-only, the behaviour-change sites are converted."
    : "";
  const listed = listSome(reasons.map(([reason, count]) => `${figure(count)} ${reason}`));
  return reasons.length > 0 ? [`Skipped: ${listed}. --verbose lists each site and what to do.${withheld}`] : [];
}

function behaviourRows(phases: readonly PhaseReport[], verbose: boolean): string[] {
  const rows = groupRows(reviewGroups(phases, true), verbose);
  const advice = `  ${verbose ? "Read each site" : "Read each site with --verbose"}, and run your tests. --safe-only leaves them all.`;
  return rows.length > 0 ? [...rows, advice] : [];
}

function groupRows(groups: readonly ReviewGroup[], verbose: boolean): string[] {
  if (verbose) return groups.flatMap(({ sites }) => siteList(sites, true));
  const rows = groups.flatMap(({ sites }) =>
    siteList(sites.slice(0, 1), false).map((row) =>
      sites.length > 1 ? `${row} (and ${figure(sites.length - 1)} like it)` : row,
    ),
  );
  return capped(rows, false);
}

function phaseTable(phases: readonly PhaseReport[], colours: Colours): string[] {
  const has = (count: keyof PhaseReport["errors"]): boolean => phases.some(({ errors }) => errors[count] !== null);
  const optional = <T extends Cell>(fix: T[], suppress: T[]): T[] => [
    ...(has("afterFix") ? fix : []),
    ...(has("afterSuppress") ? suppress : []),
  ];
  const header = [
    "phase",
    "converted",
    "skipped",
    "flag",
    "errors before",
    "after",
    ...optional(["fixed"], ["directives", "left"]),
  ];
  const rows = phases.map((phase) => {
    const { before, afterFlags, afterSuppress } = phase.errors;
    return [
      phase.name,
      phase.converted,
      phase.skipped.length,
      flagCell(phase),
      before,
      afterFlags,
      ...optional([phase.fixed], [phase.directives.added, afterSuppress ?? 0]),
    ];
  });
  return textTable(header, rows).map((line, index) => (index === 0 ? colours.bold(line) : line));
}

function dependencyNote({ inDependencies }: ErrorSummary): string[] {
  if (inDependencies === 0) return [];
  return [
    `${plural(inDependencies, "error is", "errors are")} in node_modules, which is never edited. Upgrade those packages, or import their built files.`,
  ];
}

function projectRows(phase: PhaseReport | undefined): string[] {
  const projects = phase?.projects ?? [];
  return projects.length > 1
    ? textTable(
        undefined,
        projects.map(({ errors, tsconfig }) => [errors, tsconfig]),
        "  ",
      )
    : [];
}

function brandRows(phases: readonly PhaseReport[]): string[] {
  const brands = phases.flatMap((phase) => phase.brands);
  if (brands.length === 0) return [];
  const rows = brands.map(({ kind, declarations, constructorCalls }) => [kind, declarations, constructorCalls]);
  return textTable(["kind", "declarations", "constructor calls"], rows, "  ");
}

function unsuppressedRows(errors: readonly SkipReport[], verbose: boolean): string[] {
  return siteList(
    errors.map((error) => ({ ...error, message: `(${error.reason}) ${shorten(error.message, 100)}` })),
    verbose,
  );
}

function siteList(sites: readonly SiteReport[], verbose: boolean): string[] {
  return capped(
    sites.map((site) =>
      printable(`  ${placeText(site)}  ${verbose ? site.message : shorten(site.message, LONGEST_MESSAGE)}`),
    ),
    verbose,
  );
}

function capped(lines: readonly string[], verbose: boolean): string[] {
  if (verbose || lines.length <= FEW + 1) return [...lines];
  return [...lines.slice(0, FEW), `  ... and ${figure(lines.length - FEW)} more, which --verbose lists.`];
}
