// The summary of a run, for a terminal.
import { groupBy } from "../base/collections.js";
import { figure, plural, shorten } from "../base/words.js";
import type { Colours } from "./colours.js";
import { nextLines, noteLines, paragraphs, section } from "./layout.js";
import type {
  CompilerReport,
  ErrorSummary,
  PhaseReport,
  RunReport,
  SiteReport,
  SkipReport,
  SuppressReport,
} from "./report-types.js";
import { printable, textTable, type Cell } from "./table.js";

const SOME = 5;
const SOME_SITES = 10;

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

export function runSummary(report: RunReport, verbose: boolean, colours: Colours): string {
  const { phases, failure } = report;
  const idle = phases.every(({ files }) => files.length === 0) && !failure;
  const skipped = phases.flatMap((phase) => phase.skipped);
  const mixed = skipped.filter(({ reason }) => reason === "mixed-ids");
  const review = phases.flatMap((phase) => phase.review);
  return paragraphs([
    phases.length > 0 ? phaseTable(phases, colours) : [],
    [
      countedBy(report.compiler),
      ...(report.dryRun ? ["Dry run: nothing was written."] : []),
      ...(idle ? ["Nothing to do: no phase has work left."] : []),
    ],
    section(colours.red("Mixed IDs, which may be real bugs"), siteList(mixed, verbose)),
    section(colours.bold("Errors by project"), projectRows(phases.at(-1))),
    ...errorSections(report.remaining, colours),
    section(colours.bold("Brands"), brandRows(phases, verbose)),
    section(colours.bold("Skipped"), skipRows(phases, verbose)),
    section(
      colours.yellow("To review: behaviour changes"),
      siteList(
        review.filter((site) => site.changesBehaviour),
        verbose,
      ),
    ),
    section(
      colours.yellow("To review"),
      siteList(
        review.filter((site) => !site.changesBehaviour),
        verbose,
      ),
    ),
    section(colours.yellow("Not suppressed"), unsuppressedRows(report.unsuppressed, verbose)),
    section(
      colours.bold("Commits"),
      textTable(
        undefined,
        phases.flatMap(({ commit, branch, name }) => (commit ? [[commit, branch ?? name]] : [])),
        "  ",
      ),
    ),
    noteLines([...report.notes, ...phases.flatMap(({ notes }) => notes)], colours),
    failure
      ? [
          colours.red(failure.message),
          ...failure.output
            .trimEnd()
            .split("\n")
            .slice(-20)
            .map((line) => `  ${line}`.trimEnd()),
        ]
      : [],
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

export function countedBy({ version, source }: CompilerReport): string {
  return `Counted by TypeScript ${version} (${SOURCES[source]}).`;
}

export function flagCell({ flagStates }: PhaseReport): string {
  return Object.entries(flagStates)
    .map(([flag, state]) => flag + STATES[state])
    .join(", ");
}

export function errorSections(errors: ErrorSummary, colours: Colours): string[][] {
  const codes = errors.codes.slice(0, SOME).map(({ count, code, example }) => [count, code, shorten(example, 90)]);
  const files = errors.files.slice(0, SOME).map(({ count, file }) => [count, file]);
  return [
    section(colours.bold("Commonest errors"), textTable(undefined, codes, "  ")),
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

function brandRows(phases: readonly PhaseReport[], verbose: boolean): string[] {
  const brands = phases.flatMap((phase) => phase.brands);
  if (brands.length === 0) return [];
  const rows = brands.map(({ kind, declarations, constructorCalls }) => [kind, declarations, constructorCalls]);
  return capped(textTable(["kind", "declarations", "constructor calls"], rows, "  "), verbose);
}

function unsuppressedRows(errors: readonly SkipReport[], verbose: boolean): string[] {
  return siteList(
    errors.map((error) => ({ ...error, message: `(${error.reason}) ${shorten(error.message, 100)}` })),
    verbose,
  );
}

function siteList(sites: readonly SiteReport[], verbose: boolean): string[] {
  return capped(
    sites.map(({ file, line, message }) => printable(`  ${file}:${line}  ${message}`)),
    verbose,
  );
}

function capped(lines: readonly string[], verbose: boolean): string[] {
  if (verbose || lines.length <= SOME_SITES + 1) return [...lines];
  return [...lines.slice(0, SOME_SITES), `  ... and ${figure(lines.length - SOME_SITES)} more, which --verbose lists.`];
}
