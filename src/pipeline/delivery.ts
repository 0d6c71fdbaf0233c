// The last step of a phase, and the only one in which a real run differs from a dry run.
import type { Transform } from "../../transforms/transform.js";
import { realPath } from "../base/files.js";
import { Refusal } from "../base/refusal.js";
import { listSome } from "../base/words.js";
import { isOn } from "../compilers/flags.js";
import {
  commitFiles,
  readyToCommit,
  refuseExistingBranch,
  refuseUncommitted,
  uncommittedSources,
} from "../output/commits.js";
import type { Writer } from "../output/writer.js";
import { commitMessage } from "../report/commit-message.js";
import { redoCommand } from "../report/next-commands.js";
import { phaseReport } from "../report/run-report.js";
import type { PhaseResult, PhaseRunner } from "./phase.js";
import type { RunOptions } from "./run.js";
import type { Session } from "./session.js";
import { CommandFailed, passingPart, runCommand } from "./user-check.js";
import type { Verification } from "./verification.js";

export interface DeliveryOptions {
  /** Write even over uncommitted changes. */
  readonly allowDirty?: boolean | undefined;
  /** Make one commit for each phase. */
  readonly commit?: boolean | undefined;
  /** Commit each phase on a branch of its own, stacked on the one before. */
  readonly branch?: boolean | undefined;
  /** A shell command that must pass after each phase. */
  readonly verify?: string | undefined;
}

export interface Delivered extends PhaseResult {
  readonly commit?: string;
  readonly branch?: string;
}

export type Deliver = (runner: PhaseRunner, verification: Verification) => Promise<Delivered>;

export const inMemory: Deliver = (runner, verification) => runner.finish(verification);

/** Refuses to write where the user could not tell the tool's edits from their own. Returns what is uncommitted. */
export function readyToWrite(session: Session, allowDirty: boolean | undefined): string[] {
  const { workspace } = session;
  if (workspace.repository === undefined)
    session.notes.add("The project is not in a git repository, so the changes cannot be undone with git.");
  const dirty = uncommittedSources(workspace);
  if (!allowDirty) refuseUncommitted(workspace, dirty);
  return dirty;
}

/** Refuses what can be foreseen to fail, and then gives the function that writes and commits a phase. */
export function onDisk(
  session: Session,
  writer: Writer,
  all: readonly Transform[],
  planned: readonly Transform[],
  options: RunOptions,
): Deliver {
  const { workspace } = session;
  const dirty = new Set(readyToWrite(session, options.allowDirty));
  const repository = options.commit || options.branch ? readyToCommit(workspace) : undefined;
  const branchOf = (phase: Transform): string => `tighten/${all.indexOf(phase) + 1}-${phase.name}`;
  const tsconfigs = workspace.tsconfigs(workspace.disk).filter(workspace.isSelected);
  const hasWork = ({ flags }: Transform): boolean =>
    flags.some((flag) => tsconfigs.some((one) => !isOn(one.options, flag)));
  if (repository && options.branch)
    for (const phase of planned.filter(hasWork)) refuseExistingBranch(repository, branchOf(phase));
  const delivered = new Set<Transform>();

  const commit = (result: PhaseResult): Delivered => {
    const files = result.after.differences(result.before);
    if (repository === undefined || files.length === 0) return result;
    const mixed = files.filter((file) => dirty.has(realPath(file)));
    if (mixed.length > 0) {
      throw new Refusal(
        `A commit of ${result.phase.name} would take your uncommitted changes in ${listSome(mixed.map(workspace.relative))} with it, so the phase was undone.`,
        "Commit or stash them first.",
      );
    }
    // A phase that comes round again goes on top of the last branch.
    const again = [...delivered].some((phase) => all.indexOf(phase) >= all.indexOf(result.phase));
    const branch = options.branch && !again ? branchOf(result.phase) : undefined;
    if (branch) refuseExistingBranch(repository, branch);
    delivered.add(result.phase);
    const message = commitMessage(
      result.phase,
      phaseReport(session, [result], result.after),
      redoCommand(result.phase, options),
    );
    return { ...result, commit: commitFiles(repository, files, message, branch), ...(branch && { branch }) };
  };

  let baselinePassed = false;
  return async (runner, verification) => {
    const { verify } = options;
    const check = verify === undefined ? undefined : () => runCommand(verify, workspace.root);
    const baseline = baselinePassed ? undefined : await check?.();
    if (baseline?.passed === false)
      throw new CommandFailed(
        "--verify fails before any change, so nothing was written. Make it pass first.",
        baseline.output,
      );
    baselinePassed = true;
    if (check)
      return writer.transaction(verification.project.overlay, async (show) =>
        commit(await passingPart(runner, verification, show, check)),
      );
    const result = await runner.finish(verification);
    return writer.transaction(result.before, (show) => {
      show(result.after);
      return Promise.resolve(commit(result));
    });
  };
}
