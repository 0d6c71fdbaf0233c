// The `run` command: the phases, one after the other.
import { isMemoryScarce } from "../base/memory.js";
import type { Overlay } from "../base/overlay.js";
import { Refusal } from "../base/refusal.js";
import { inMemory, onDisk, type Deliver } from "../delivery/deliver.js";
import { CommandFailed } from "../delivery/shell.js";
import { adviceAfter, adviceBefore } from "../findings/advice.js";
import type { HeldFlag } from "../flags/turn-on.js";
import { workspacePatch } from "../output/patch.js";
import { sparseNotes } from "../output/repository-state.js";
import { Writer } from "../output/writer.js";
import type { RunOptions } from "../pipeline/options.js";
import type { PhaseSettings } from "../pipeline/phase.js";
import type { PhaseResult } from "../pipeline/result.js";
import { allPhases, choosePhases } from "../pipeline/select-phases.js";
import { redoCommand } from "../report/next-commands.js";
import type { RunReport } from "../report/report-types.js";
import { runReport } from "../report/run-report.js";
import { verifyAdvice } from "../report/verify-advice.js";
import { refusePlugAndPlay } from "../session/health.js";
import { withSession, type Session, type SessionObserver } from "../session/session.js";
import { passingErrorNotes } from "../suppress/passing-errors.js";
import type { Transform } from "../transform/transform.js";
import { resolveTarget } from "../workspace/discover.js";
import { loadWorkspace } from "../workspace/workspace.js";

export interface RunObserver extends SessionObserver {
  readonly planned?: (phases: readonly string[]) => void;
  /** Something that the user must know before anything is written. */
  readonly warned?: (warning: string) => void;
  readonly started?: (phase: string) => void;
  /** Is given the session before any phase runs, and is waited for. */
  readonly opened?: (session: Session) => Promise<void>;
  readonly finished?: (result: PhaseResult) => void;
}

export interface Migration {
  readonly session: Session;
  readonly report: RunReport;
  /** The files as the run leaves them, or would. */
  readonly last: Overlay;
}

/** Runs the phases. A dry run's report has the patch. */
export async function run(options: RunOptions = {}): Promise<RunReport> {
  const { report, session, last } = await migrate(options);
  return options.dryRun ? { ...report, patch: workspacePatch(session.workspace, last, true).toString() } : report;
}

export async function migrate(options: RunOptions, observer: RunObserver = {}): Promise<Migration> {
  refuseContradictions(options);
  const { root } = resolveTarget(options.path ?? ".");
  refusePlugAndPlay(root);
  const writer = options.dryRun ? undefined : await Writer.open(root);
  try {
    const found = await loadWorkspace(options);
    const all = allPhases(found, options.transforms);
    const phases = choosePhases(all, options);
    observer.planned?.(phases.map(({ name }) => name));
    const opening = { ...options, writes: writer !== undefined, suppresses: options.suppress, observer };
    return await withSession(found, opening, async (session) => {
      const { workspace, notes } = session;
      await observer.opened?.(session);
      const warnings = [...sparseNotes(workspace, writer !== undefined), ...adviceBefore(workspace)];
      for (const warning of warnings) observer.warned?.(warning);
      for (const note of [...(writer?.notes ?? []), ...warnings]) notes.add(note);
      const plan = {
        all,
        certain: options.next ? [] : phases,
        redo: (phase: Transform) => redoCommand(workspace, phase, options),
      };
      const deliver = writer ? onDisk(session, writer, plan, options) : inMemory(session, options);
      const { results, held, failure } = await runPhases(session, phases, deliver, options, observer);
      const last = results.at(-1)?.after ?? workspace.disk;
      for (const note of adviceAfter(workspace, last, options)) notes.add(note);
      const changesBehaviour = results.some(({ review }) => review.some((one) => one.changesBehaviour));
      if (changesBehaviour && options.verify === undefined)
        for (const note of verifyAdvice(workspace, options)) notes.add(note);
      if (options.suppress) for (const note of await passingErrorNotes(session, last)) notes.add(note);
      const count = results.at(-1)?.last ?? (await session.baseline());
      session.report("measuring type coverage");
      const coverage = await session.coverage(last);
      return {
        session,
        last,
        report: runReport(session, results, { options, phases: all, held, failure, count, coverage }),
      };
    });
  } finally {
    writer?.close();
  }
}

async function runPhases(
  session: Session,
  phases: readonly Transform[],
  deliver: Deliver,
  options: RunOptions,
  observer: RunObserver,
): Promise<{ results: PhaseResult[]; held: HeldFlag[]; failure?: CommandFailed }> {
  const results: PhaseResult[] = [];
  /** Also of the phases that `--next` passes over. */
  const held: HeldFlag[] = [];
  // The files as they are get counted while the first phase is analysed, or before that if memory is scarce.
  const counted = session.baseline().catch(() => undefined);
  if (isMemoryScarce(session.workspace.sourceBytes())) await counted;
  for (const [index, phase] of phases.entries()) {
    observer.started?.(phase.name);
    const before = results.at(-1)?.after ?? session.workspace.disk;
    const isLast = options.next === true || index === phases.length - 1;
    const settings = settingsFor(phase, isLast, results, options);
    const result = await deliver(phase, before, settings).catch((error: unknown) => {
      if (error instanceof CommandFailed) return error;
      throw error;
    });
    if (result instanceof CommandFailed) return { results, held, failure: result };
    observer.finished?.(result);
    held.push(...result.held);
    if (options.next && result.after === result.before) continue;
    results.push(result);
    if (options.next) break;
  }
  return { results, held };
}

/** The last phase also takes the sites of earlier ones that can be converted only now, as a second run would. */
function settingsFor(
  phase: Transform,
  isLast: boolean,
  earlier: readonly PhaseResult[],
  options: RunOptions,
): PhaseSettings {
  const revisited = isLast ? earlier : [];
  const isShifted = (result: PhaseResult): boolean => {
    const later = earlier.slice(earlier.indexOf(result) + 1);
    return (
      result.unsettled ||
      [result, ...later].some(({ fixed }) => fixed > 0) ||
      later.some((one) => one.phase.repeats && one.changes.length > 0)
    );
  };
  return {
    flags: options.flags ?? true,
    safeOnly: options.safeOnly ?? false,
    forceFlags: options.forceFlags ?? false,
    fix: options.fix ?? false,
    suppress: options.suppress ?? false,
    commits: Boolean(options.commit || options.branch),
    toTheEnd: isLast,
    again: revisited.filter(isShifted).map((result) => result.phase),
    againIfRepaired: [...revisited.map((result) => result.phase), phase],
  };
}

function refuseContradictions(options: RunOptions): void {
  const writing = (["commit", "branch", "verify"] as const).find((name) => options[name]);
  if (options.dryRun && writing) {
    throw new Refusal(
      `--${writing} needs the files to be written, which --dry-run never does.`,
      "Leave out one of the two.",
    );
  }
  if (options.verifyTimeout !== undefined && options.verify === undefined)
    throw new Refusal(
      "--verify-timeout limits the command of --verify, and none is given.",
      "Add --verify, or leave it out.",
    );
  if (options.split !== undefined && !(options.commit || options.branch || options.dryRun))
    throw new Refusal("--split makes commits.", "Add --commit or --branch, or see the parts with --dry-run.");
  if (options.editGenerated && !options.suppress)
    throw new Refusal("--edit-generated only lets --suppress add its comments.", "Add --suppress, or leave it out.");
}
