// Commits the parts of a split phase: one after the other, or each on a branch of its own.
import { groupBy, isPresent, unique } from "../base/collections.js";
import { git } from "../base/git.js";
import type { Overlay } from "../base/overlay.js";
import { applyEdits } from "../editing/apply.js";
import { editsBetween, finerEdits } from "../editing/text-diff.js";
import { Head } from "../output/head.js";
import { refuseExistingBranch } from "../output/repository-state.js";
import type { Disk, Writer } from "../output/writer.js";
import { reconfirm } from "../pipeline/reconfirm.js";
import type { PartResult, PhaseResult } from "../pipeline/result.js";
import type { Session } from "../session/session.js";

export interface PartDelivery {
  readonly writer: Writer;
  readonly repository: string;
  /** Of the whole phase, which the last part takes. Undefined for plain commits. */
  readonly branch: string | undefined;
  /** Writes a part, runs the fixer and commits. */
  readonly commit: (part: PhaseResult, disk: Disk, branch: string | undefined) => Promise<PhaseResult>;
}

/** Each part is written whole. If one fails, those before it are undone too. */
export async function commitParts(
  session: Session,
  whole: PhaseResult,
  planned: readonly PartResult[],
  { writer, repository, branch, commit }: PartDelivery,
): Promise<PhaseResult> {
  const branchOf = ({ part }: PartResult): string | undefined =>
    branch && (part.role === "last" ? branch : `${branch}-${part.number}`);
  const branches = unique([...planned.map(branchOf), branch].filter(isPresent));
  for (const name of branches) refuseExistingBranch(repository, name);
  const head = new Head(repository);
  const parts: PartResult[] = [];
  let onDisk = whole.before;
  let base = { commit: head.commit(), state: onDisk };
  const tips: string[] = [];

  const show = async (state: Overlay): Promise<void> => {
    await writer.write(onDisk, state);
    onDisk = state;
  };
  const backToBase = async (): Promise<void> => {
    await show(base.state);
    head.moveTo(base.commit);
  };
  /** The branch with the flags has all the others, so that its pull request shrinks as they are merged. */
  const mergeTips = async (): Promise<void> => {
    if (tips.length < 2) return;
    await backToBase();
    const together = planned.find(({ part }) => part.role === "last")?.before ?? whole.after;
    await show(
      merged(
        base.state,
        parts.filter(({ part }) => part.role === "independent"),
        together,
      ),
    );
    head.merge(tips, onDisk.differences(base.state), `Merge the parts of ${whole.phase.name}`);
  };

  try {
    for (const one of planned) {
      const { role } = one.part;
      if (branch && role === "independent") await backToBase();
      if (branch && role === "last") await mergeTips();
      const result = await rebased(session, one, onDisk);
      const committed = await writer.transaction(onDisk, (disk) => commit(result, disk, branchOf(one)));
      parts.push({ ...committed, part: one.part });
      onDisk = committed.after;
      if (role === "shared") base = { commit: head.commit(), state: onDisk };
      if (role === "independent") tips.push(head.commit());
    }
    if (branch && parts.at(-1)?.branch !== branch) {
      await mergeTips();
      head.startBranch(branch);
    }
  } catch (error) {
    await show(whole.before);
    head.restore(branches);
    throw error;
  }
  const isAsPlanned = onDisk.differences(whole.after).length === 0;
  const result = isAsPlanned ? whole : { ...whole, after: onDisk, last: await session.count(onDisk) };
  return {
    ...result,
    parts,
    commit: git(repository, ["rev-parse", "--short", "HEAD"]).trim(),
    ...(branch && { branch }),
  };
}

/** A fixer or a hook may have changed the earlier parts. Their work stays in the files that this one leaves alone. */
async function rebased(session: Session, part: PhaseResult, onDisk: Overlay): Promise<PhaseResult> {
  const own = new Set(part.after.differences(part.before));
  const altered = onDisk.differences(part.before).filter((file) => !own.has(file));
  const result =
    altered.length === 0
      ? part
      : await reconfirm(session, part, withTexts(part.after, onDisk, altered), "A commit hook");
  return { ...result, before: onDisk };
}

/** A file that one part alone has changed is as that part has it. Any other is as planned. */
function merged(base: Overlay, parts: readonly PhaseResult[], together: Overlay): Overlay {
  const touches = parts.flatMap(({ before, after }) => after.differences(before).map((file) => ({ file, after })));
  return [...groupBy(touches, ({ file }) => file)].reduce(
    (state, [file, [first, second]]) => withTexts(state, first && !second ? first.after : together, [file]),
    base,
  );
}

function withTexts(state: Overlay, source: Overlay, files: readonly string[]): Overlay {
  const edits = files.flatMap((file) => {
    const text = state.read(file) ?? "";
    return finerEdits(text, editsBetween(file, text, source.read(file) ?? ""));
  });
  return applyEdits(state, edits).overlay;
}
