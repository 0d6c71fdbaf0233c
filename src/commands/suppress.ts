// The `suppress` command.
import { groupBy } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { listLines } from "../base/words.js";
import { budgetInStep } from "../budget/in-step.js";
import type { CheckerKind } from "../checking/checker.js";
import { readyToWrite } from "../delivery/deliver.js";
import { sparseNotes } from "../output/repository-state.js";
import { Writer } from "../output/writer.js";
import { budgetCommand, command } from "../report/next-commands.js";
import type { SuppressReport } from "../report/report-types.js";
import { budgetNote, errorSummary, unsuppressed } from "../report/run-report.js";
import { refusePlugAndPlay } from "../session/health.js";
import { withSession, type SessionObserver } from "../session/session.js";
import { directiveNotes, pruneDirectives, suppressErrors } from "../suppress/suppress.js";
import { tallyDirectives } from "../suppress/tally.js";
import { templateDifferences } from "../verify/emit/templates.js";
import { resolveTarget } from "../workspace/discover.js";
import { loadWorkspace, type Scope, type Workspace } from "../workspace/workspace.js";

export interface SuppressOptions extends Scope {
  readonly dryRun?: boolean | undefined;
  /** Only remove unused directives. */
  readonly prune?: boolean | undefined;
  /** Put directives in generated files too. */
  readonly editGenerated?: boolean | undefined;
  readonly allowDirty?: boolean | undefined;
  readonly checker?: CheckerKind | undefined;
}

export async function suppress(
  options: SuppressOptions,
  observer?: SessionObserver,
): Promise<{ report: SuppressReport; workspace: Workspace; last: Overlay }> {
  const { root } = resolveTarget(options.path ?? ".");
  refusePlugAndPlay(root);
  const writer = options.dryRun ? undefined : await Writer.open(root);
  try {
    const opening = { ...options, writes: writer !== undefined, suppresses: !options.prune, observer };
    return await withSession(await loadWorkspace(options), opening, async (session) => {
      const { workspace } = session;
      session.report("counting the errors");
      for (const note of sparseNotes(workspace, writer !== undefined)) session.notes.add(note);
      if (writer) readyToWrite(session, options.allowDirty);
      const before = await session.baseline();
      const check = await (options.prune
        ? pruneDirectives(session, before, ["expect-error", "ignore"])
        : suppressErrors(session, workspace.disk, workspace.disk));
      const { added, removed, converted } = tallyDirectives(workspace.disk, check.overlay, []);
      const budget = budgetInStep(workspace, workspace.disk, check.overlay);
      const last = budget?.overlay ?? check.overlay;
      await writer?.write(workspace.disk, last);
      const files = last.differences(workspace.disk).map(workspace.relative);
      const again = command(
        "suppress",
        options,
        ...(options.prune ? ["--prune"] : []),
        ...(options.editGenerated ? ["--edit-generated"] : []),
      );
      const report: SuppressReport = {
        schemaVersion: 1,
        compiler: session.compiler,
        dryRun: options.dryRun ?? false,
        errors: { before: before.errors.length, after: check.errors.length },
        directives: { added, removed, converted },
        files,
        remaining: errorSummary(session, check),
        unsuppressed: options.prune ? [] : unsuppressed(session, check),
        notes: [
          ...(writer?.notes ?? []),
          ...session.notes,
          ...templateNotes(workspace, check.overlay),
          ...(options.prune ? [] : directiveNotes(session, workspace.disk, check)),
          ...(budget ? [budgetNote(budget.rise)] : []),
        ],
        next: [options.dryRun && files.length > 0 ? again : budgetCommand(workspace, options)],
      };
      return { report, workspace, last };
    });
  } finally {
    writer?.close();
  }
}

function templateNotes({ disk, relative }: Workspace, after: Overlay): string[] {
  return [...groupBy(templateDifferences(disk, after), ({ message }) => message)].map(([message, places]) => {
    const lines = places.map(({ file, position }) => ({
      file: relative(file),
      line: after.lines(file).lineAt(position) + 1,
    }));
    return `${listLines(lines, 30)}: ${message}`;
  });
}
