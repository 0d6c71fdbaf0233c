// Commits a phase, and takes what the repository's hooks make of it as its result.
import { Refusal } from "../base/refusal.js";
import { Commit } from "../output/commits.js";
import type { Disk } from "../output/writer.js";
import { reconfirm } from "../pipeline/reconfirm.js";
import type { PhaseResult } from "../pipeline/result.js";
import { commitMessage, type MessageForm } from "../report/commit-message.js";
import { phaseReport } from "../report/phase-report.js";
import type { Session } from "../session/session.js";

export interface CommitPlan extends MessageForm {
  readonly repository: string;
  readonly branch: string | undefined;
}

/** A hook can move a directive off its line, which is then moved back, which may not suit the hook. */
const MOST_ATTEMPTS = 4;

export async function commitPhase(
  session: Session,
  disk: Disk,
  start: PhaseResult,
  plan: CommitPlan,
): Promise<PhaseResult> {
  const { branch } = plan;
  const commit = new Commit(plan.repository, branch);
  const checked = start.last.projects.flatMap(({ files }) => files);
  let result = start;
  try {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const files = result.after.differences(result.before);
      const report = phaseReport(session.workspace, result, result.after);
      const complaint = commit.make(files, commitMessage(result, report, plan));
      const edited = disk.adopt([...files, ...(complaint === undefined ? checked : [])]);
      if (complaint !== undefined) {
        throw new Refusal(
          `git commit failed, so ${result.phase.name} was undone:\n${complaint}`,
          "If a linter objects to old code in these files, mend that first. If it can fix the new code, give its fixer with --fixer. If the message is at fault, set its form with --subject.",
        );
      }
      if (edited !== result.after) result = await reconfirm(session, result, edited, "A commit hook");
      disk.show(result.after);
      if (commit.holds(result.after.differences(result.before)))
        return { ...result, commit: commit.hash(), ...(branch && { branch }) };
    }
    throw new Refusal(
      `A commit hook changes ${result.phase.name} again each time, or moves directives off their errors, so the phase was undone.`,
      "Run the hook's formatter on the whole project first, or commit this phase by hand.",
    );
  } catch (error) {
    commit.undo();
    throw error;
  }
}
