// The last step of a phase, and the only one in which a real run differs from a dry run.
import { realPath } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { isEditableSource } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { listSome } from "../base/words.js";
import { isOn } from "../compilers/flags.js";
import { foreseenLintNotes } from "../layout/lint-rules.js";
import {
  readyToCommit,
  refuseExistingBranch,
  refuseUncommitted,
  uncommittedSources,
} from "../output/repository-state.js";
import type { Disk, Writer } from "../output/writer.js";
import type { DeliveryOptions } from "../pipeline/options.js";
import { runPhase, type PhaseSettings } from "../pipeline/phase.js";
import { reconfirm } from "../pipeline/reconfirm.js";
import type { PhaseResult } from "../pipeline/result.js";
import type { Redo } from "../report/next-commands.js";
import type { Session } from "../session/session.js";
import { splitter } from "../split/split.js";
import type { Transform } from "../transform/transform.js";
import { commitPhase } from "./commit.js";
import { keepLintPassing } from "./lint.js";
import { commitParts, type PartDelivery } from "./parts.js";
import { runOnFiles } from "./shell.js";
import { subjectTemplate } from "./subject.js";
import { UserCheck } from "./user-check.js";
import { VerifiedPhase } from "./verified-phase.js";

export type Deliver = (phase: Transform, before: Overlay, settings: PhaseSettings) => Promise<PhaseResult>;

export interface Plan {
  /** Every phase that the project knows, which numbers the branches. */
  readonly all: readonly Transform[];
  /** Those that are sure to run. */
  readonly certain: readonly Transform[];
  /** The command that makes a phase's commit again. */
  readonly redo: (phase: Transform) => Redo;
}

/** A fixer can move a directive off its line, which is then moved back, which may not suit the fixer. */
const MOST_FIXER_RUNS = 3;

export function inMemory(session: Session, options: DeliveryOptions): Deliver {
  const split = options.split === undefined ? undefined : splitter(session, options.split, true);
  return async (phase, before, settings) => {
    const result = await runPhase(session, phase, before, settings);
    const foreseen = await foreseenLintNotes(session.workspace, before, result.after);
    const whole = { ...result, notes: [...result.notes, ...foreseen] };
    return split ? { ...whole, parts: await split(whole) } : whole;
  };
}

/** Refuses to write where the user could not tell the tool's edits from their own. Returns what is uncommitted. */
export function readyToWrite({ workspace, notes }: Session, allowDirty: boolean | undefined): string[] {
  if (workspace.repository === undefined)
    notes.add("The project is not in a git repository, so the changes cannot be undone with git.");
  const dirty = uncommittedSources(workspace);
  if (!allowDirty) refuseUncommitted(workspace, dirty);
  return dirty;
}

/** Refuses what can be foreseen to fail, and then gives the function that writes and commits a phase. */
export function onDisk(session: Session, writer: Writer, plan: Plan, options: DeliveryOptions): Deliver {
  const { workspace } = session;
  const { verify, fixer = workspace.config.fixer } = options;
  const dirty = new Set(readyToWrite(session, options.allowDirty));
  const repository = options.commit || options.branch ? readyToCommit(workspace) : undefined;
  const subject = repository && subjectTemplate(repository, options.subject ?? workspace.config.subject);
  const branchOf = (phase: Transform): string => `tighten/${plan.all.indexOf(phase) + 1}-${phase.name}`;
  const tsconfigs = workspace.tsconfigs(workspace.disk).filter(workspace.isSelected);
  const hasWork = ({ flags }: Transform): boolean =>
    flags.some((flag) => tsconfigs.some((one) => !isOn(one.options, flag)));
  if (repository && options.branch)
    for (const phase of plan.certain.filter(hasWork)) refuseExistingBranch(repository, branchOf(phase));

  const commit = (result: PhaseResult, disk: Disk, branch: string | undefined): Promise<PhaseResult> | PhaseResult => {
    const { phase } = result;
    const files = result.after.differences(result.before);
    if (repository === undefined || subject === undefined || files.length === 0) return result;
    const mixed = files.filter((file) => dirty.has(realPath(file)));
    if (mixed.length > 0) {
      throw new Refusal(
        `A commit of ${phase.name} would take your uncommitted changes in ${listSome(mixed.map(workspace.relative))} with it, so the phase was undone.`,
        "Commit or stash them first.",
      );
    }
    if (branch) refuseExistingBranch(repository, branch);
    session.report("committing");
    return commitPhase(session, disk, result, { repository, branch, subject, redo: plan.redo(phase) });
  };

  const writeAndLint = async (result: PhaseResult, disk: Disk): Promise<PhaseResult> =>
    keepLintPassing(session, disk, await writeAndFix(session, disk, result, fixer));

  const split = options.split === undefined ? undefined : splitter(session, options.split, !options.branch);
  const check = verify === undefined ? undefined : new UserCheck(session, verify, options.verifyTimeout);
  return async (phase, before, settings) => {
    if (check) await session.baseline().then(() => check.mustPassAtFirst());
    const whole = await runPhase(session, phase, before, settings);
    const branch = options.branch ? branchOf(phase) : undefined;
    const result = await writer.transaction(before, async (disk) => {
      const write = (one: PhaseResult): Promise<PhaseResult> => writeAndLint(one, disk);
      const verified = check && new VerifiedPhase(session, check, { disk, write }, settings);
      const written = await (verified ? verified.write(whole) : write(whole));
      if (split === undefined) return commit(written, disk, branch);
      disk.show(before);
      return written;
    });
    if (split === undefined || repository === undefined) return result;
    const parts = await split(result);
    const commitPart: PartDelivery["commit"] = async (part, disk, name) =>
      commit(await writeAndLint(part, disk), disk, name);
    return parts.length === 0
      ? writer.transaction(before, (disk) => commitPart(result, disk, branch))
      : commitParts(session, result, parts, { writer, repository, branch, commit: commitPart });
  };
}

/** What the fixer cannot fix is the user's to see, so only a fixer that does not run at all is a failure. */
async function writeAndFix(
  session: Session,
  disk: Disk,
  start: PhaseResult,
  fixer: string | undefined,
): Promise<PhaseResult> {
  const { root, relative } = session.workspace;
  let result = start;
  disk.show(result.after);
  if (fixer === undefined) return result;
  for (let run = 0; run < MOST_FIXER_RUNS; run++) {
    const files = result.after.differences(result.before).filter(isEditableSource);
    if (files.length === 0) return result;
    session.report("running the fixer");
    const { passed, isMissing, output } = await runOnFiles(fixer, root, files.map(relative));
    const edited = disk.adopt(files);
    if (isMissing)
      throw new Refusal(
        `The fixer "${fixer}" does not run, so the phase was undone: ${output.trim()}`,
        "Correct the command.",
      );
    const complaint = `The fixer still objects after ${start.phase.name}: ${output.trim().split("\n").slice(-8).join(" ").replace(/\s+/g, " ")}`;
    if (edited !== result.after) result = await reconfirm(session, result, edited, "The fixer");
    result = { ...result, notes: passed ? start.notes : [...start.notes, complaint] };
    if (result.after === edited) return result;
    disk.show(result.after);
  }
  const note = `The fixer moved directives off their errors in each of ${MOST_FIXER_RUNS} runs. They were put back, so it may still object.`;
  return { ...result, notes: [...result.notes, note] };
}
