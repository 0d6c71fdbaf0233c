import type { Transform } from "../../transforms/transform.js";
import { compareText, groupBy, sum, tally, unique, uniqueBy } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { isDependency } from "../base/paths.js";
import { figure, listSome } from "../base/words.js";
import { headline, type Check } from "../compilers/check.js";
import { follow } from "../editing/apply.js";
import type { Place } from "../editing/change.js";
import type { Delivered } from "../pipeline/delivery.js";
import type { Found } from "../pipeline/phase.js";
import type { RunOptions } from "../pipeline/run.js";
import type { Session } from "../pipeline/session.js";
import { whyUnsuppressible } from "../pipeline/suppression.js";
import type { CommandFailed } from "../pipeline/user-check.js";
import { nextAfterRun } from "./next-commands.js";
import type { ErrorSummary, PhaseReport, RunReport, SkipReport } from "./report-types.js";

interface RunContext {
  readonly options: RunOptions;
  /** All that the project knows, run or not. */
  readonly phases: readonly Transform[];
  readonly failure: CommandFailed | undefined;
  readonly count: Check;
}

export function runReport(session: Session, results: readonly Delivered[], context: RunContext): RunReport {
  const { options, failure, count } = context;
  const { workspace } = session;
  const last = results.at(-1);
  // Lines are those that the reader will find on disk.
  const shown = options.dryRun ? workspace.disk : (last?.after ?? workspace.disk);
  const phases = [...groupBy(results, ({ phase }) => phase).values()].map((passes) =>
    phaseReport(session, passes, shown),
  );
  const final = phases.at(-1);
  if (last && final && results.length > phases.length) phases[phases.length - 1] = endingWith(final, last);
  const rises = results.flatMap(({ budgetRise }) => budgetRise ?? []);
  return {
    schemaVersion: 1,
    compiler: session.compiler,
    dryRun: options.dryRun ?? false,
    phases,
    remaining: errorSummary(session, count),
    unsuppressed: options.suppress && last ? unsuppressed(session, count) : [],
    notes: [...session.notes, ...(rises.length > 0 ? [budgetNote(sum(rises))] : [])],
    failure: failure ? { message: failure.message, output: failure.output } : null,
    next: failure ? [] : nextAfterRun(workspace, options, context.phases, phases, count),
  };
}

/** One phase. It has several results if it had to go round again. */
export function phaseReport(session: Session, passes: readonly Delivered[], shown: Overlay): PhaseReport {
  const { relative } = session.workspace;
  const [first, last] = [passes[0] as Delivered, passes.at(-1) as Delivered];
  const located = <T extends Place>(found: readonly Found<T>[]): (T & { line: number })[] =>
    found
      .map((one) => ({
        ...one,
        file: relative(one.file),
        line: shown.lines(one.file).lineAt(follow(one, one.overlay, shown)) + 1,
      }))
      .sort((a, b) => compareText(a.file, b.file) || a.line - b.line);
  const changes = passes.flatMap((pass) => pass.changes);
  const brands = groupBy(
    changes.filter(({ brand }) => brand),
    ({ brand }) => brand?.kind ?? "",
  );
  const review = located(passes.flatMap((pass) => pass.review)).map(({ file, line, message, changesBehaviour }) => ({
    file,
    line,
    message,
    changesBehaviour,
  }));
  return {
    name: first.phase.name,
    flags: first.phase.flags,
    flagStates: Object.fromEntries(first.flagged.outcomes.map(({ flag, state }) => [flag, state])),
    converted: sum(changes.map(({ sites }) => sites.length)),
    skipped: located(last.skips).map(({ file, line, reason, message }) => ({ file, line, reason, message })),
    review: uniqueBy(review, (one) => JSON.stringify(one)),
    errors: first.errors,
    fixed: sum(passes.map(({ fixed }) => fixed)),
    directives: {
      added: sum(passes.map((pass) => pass.directivesAdded)),
      removed: sum(passes.map((pass) => pass.directivesRemoved)),
    },
    files: unique(passes.flatMap(({ before, after }) => after.differences(before))).map(relative),
    projects: first.last.projects.map(({ tsconfig, errors }) => ({
      tsconfig: relative(tsconfig.file),
      errors: errors.length,
    })),
    brands: [...brands]
      .map(([kind, own]) => ({
        kind,
        declarations: sum(own.map(({ sites }) => sites.length)),
        constructorCalls: sum(own.map(({ brand }) => brand?.constructorCalls ?? 0)),
      }))
      .sort((a, b) => b.declarations - a.declarations || compareText(a.kind, b.kind)),
    notes: unique(passes.flatMap((pass) => [...pass.flagged.notes, ...outsideWarning(session, pass)])),
    commit: first.commit ?? null,
    branch: first.branch ?? null,
  };
}

/** The last phase's last count is that of the whole run, later passes included. */
function endingWith(phase: PhaseReport, { errors, last }: Delivered): PhaseReport {
  const { afterFlags, afterFix, afterSuppress } = errors;
  const ending = afterFix === null && afterSuppress === null ? { afterFlags } : { afterFix, afterSuppress };
  const projects = phase.projects.map((project, index) => ({
    ...project,
    errors: last.projects[index]?.errors.length ?? project.errors,
  }));
  return { ...phase, errors: { ...phase.errors, ...ending }, projects };
}

function outsideWarning({ workspace }: Session, { outsideUsers }: Delivered): string[] {
  if (outsideUsers.length === 0) return [];
  return [
    `These files use a changed declaration, but no tsconfig includes them, so check them yourself: ${listSome(outsideUsers.map(workspace.relative), 30)}.`,
  ];
}

export function budgetNote(rise: number): string {
  return rise === 0
    ? "The budget's total is unchanged."
    : `The budget ${rise > 0 ? "rose" : "fell"} by ${figure(Math.abs(rise))}.`;
}

export function errorSummary({ workspace }: Session, { errors }: Check): ErrorSummary {
  const examples = new Map(errors.toReversed().map(({ code, message }) => [`TS${code}`, message.split("\n")[0] ?? ""]));
  return {
    total: errors.length,
    inDependencies: errors.filter(({ file }) => isDependency(file)).length,
    codes: tally(errors, ({ code }) => `TS${code}`).map(([code, count]) => ({
      code,
      count,
      example: examples.get(code) ?? "",
    })),
    files: tally(
      errors.filter(({ file }) => file !== ""),
      ({ file }) => file,
    ).map(([file, count]) => ({ file: workspace.relative(file), count })),
  };
}

/** The errors that are left in the project's own files, each with the reason. */
export function unsuppressed(session: Session, check: Check): SkipReport[] {
  const why = whyUnsuppressible(session, check);
  return check.errors
    .filter(({ file }) => !isDependency(file))
    .map((error) => ({
      file: error.file && session.workspace.relative(error.file),
      line: error.line + 1,
      reason: why(error),
      message: headline(error),
    }));
}
