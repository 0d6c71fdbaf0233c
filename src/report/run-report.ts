import { sum, tally } from "../base/collections.js";
import { codeName, headline } from "../base/diagnostics.js";
import type { Overlay } from "../base/overlay.js";
import { isDependency } from "../base/paths.js";
import { figure } from "../base/words.js";
import type { Check } from "../checking/check.js";
import { isOn } from "../compilers/flags.js";
import type { HeldFlag } from "../flags/turn-on.js";
import type { RunOptions } from "../pipeline/options.js";
import type { PhaseResult } from "../pipeline/result.js";
import type { Session } from "../session/session.js";
import { DirectiveEditor } from "../suppress/editor.js";
import type { Transform } from "../transform/transform.js";
import type { Workspace } from "../workspace/workspace.js";
import { nextAfterRun } from "./next-commands.js";
import { phaseReport } from "./phase-report.js";
import type { ErrorSummary, HeldFlagReport, RunReport, SkipReport } from "./report-types.js";

interface RunContext {
  readonly options: RunOptions;
  /** All that the project knows, run or not. */
  readonly phases: readonly Transform[];
  readonly held: readonly HeldFlag[];
  readonly failure: { readonly message: string; readonly output: string } | undefined;
  readonly count: Check;
  readonly coverage: RunReport["coverage"];
}

export function runReport(session: Session, results: readonly PhaseResult[], context: RunContext): RunReport {
  const { options, failure, count } = context;
  const { workspace } = session;
  const last = results.at(-1);
  // Lines are those that the reader will find on disk.
  const shown = options.dryRun ? workspace.disk : (last?.after ?? workspace.disk);
  const phases = results.map((result) => phaseReport(workspace, result, shown));
  const rises = results.flatMap(({ budgetRise }) => budgetRise ?? []);
  const heldFlags = stillHeld(workspace, count.overlay, context.held);
  return {
    schemaVersion: 1,
    compiler: session.compiler,
    dryRun: options.dryRun ?? false,
    phases,
    heldFlags,
    remaining: errorSummary(session, count),
    coverage: context.coverage,
    unsuppressed: options.suppress && last ? unsuppressed(session, count) : [],
    notes: [...session.notes, ...(rises.length > 0 ? [budgetNote(sum(rises))] : [])],
    failure: failure ? { message: failure.message, output: failure.output } : null,
    next: failure ? [] : nextAfterRun(workspace, options, context.phases, { phases, heldFlags }, count),
  };
}

/** A later phase may have turned one on after all, or held it again. */
function stillHeld(workspace: Workspace, last: Overlay, held: readonly HeldFlag[]): HeldFlagReport[] {
  const isOff = ({ flag, tsconfigs }: HeldFlag): boolean =>
    [...workspace.tsconfigs(last), ...workspace.optionBases(last)].some(
      ({ file, options }) => tsconfigs.includes(file) && !isOn(options, flag),
    );
  const latest = new Map(held.filter(isOff).map((one) => [`${one.flag} ${one.tsconfigs.join()}`, one]));
  return [...latest.values()].map((one) => ({ ...one, tsconfigs: one.tsconfigs.map(workspace.relative) }));
}

export function budgetNote(rise: number): string {
  return rise === 0
    ? "The budget's total is unchanged."
    : `The budget ${rise > 0 ? "rose" : "fell"} by ${figure(Math.abs(rise))}.`;
}

export function errorSummary({ workspace }: Session, { errors }: Check): ErrorSummary {
  const examples = new Map(errors.toReversed().map((error) => [codeName(error), error.message.split("\n")[0] ?? ""]));
  return {
    total: errors.length,
    inDependencies: errors.filter(({ file }) => isDependency(file)).length,
    codes: tally(errors, codeName).map(([code, count]) => ({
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
  const editor = new DirectiveEditor(session.workspace, check, session.directives);
  return check.errors
    .filter(({ file }) => !isDependency(file))
    .map((error) => ({
      file: error.file && session.workspace.relative(error.file),
      line: error.line + 1,
      reason: editor.obstacleTo(error) ?? "no-place",
      message: headline(error),
    }));
}
