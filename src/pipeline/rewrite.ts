// A transform's part of a phase: find the changes, and keep those that the project itself confirms.
import type { Overlay } from "../base/overlay.js";
import { plural } from "../base/words.js";
import type { Fault } from "../editing/change.js";
import type { Session } from "../session/session.js";
import { sharedSkip } from "../transform/shared-reasons.js";
import type { Transform } from "../transform/transform.js";
import { brokenContracts } from "../verify/contracts.js";
import {
  checkWritten,
  faultsAhead,
  faultsAsWritten,
  flagsAhead,
  type Flagging,
  type Written,
} from "../verify/fault-finders.js";
import { wholeCheckLimit } from "../verify/limit.js";
import { narrow } from "../verify/narrow.js";
import { replacing, select, type Selection } from "../verify/selection.js";

export interface Confirmed extends Written {
  readonly selection: Selection;
  /** True if the project's compiler objected to a change that the quick check had accepted. */
  readonly overruled: boolean;
}

/** The transform's changes, less those that would add an error under `strict`. */
export async function propose(
  session: Session,
  transform: Transform,
  before: Overlay,
  safeOnly: boolean,
): Promise<Selection> {
  session.report("analysing", `for ${transform.name}`);
  const project = session.project(before);
  const unread = project.unreadFiles.map((file) => sharedSkip({ file, position: 0 }, "file-too-deep"));
  const selection = select(project, [...unread, ...(await transform.analyse(project))], safeOnly);
  if (selection.changes.length === 0) return selection;
  session.report("verifying", plural(selection.changes.length, "change"));
  // The limit bites only where the project's own compiler must stand in for the native one.
  const findFaults = faultsAhead(await session.verifier(), project, flagsAhead(transform.flags));
  const narrowed = await narrow(selection, findFaults, wholeCheckLimit(session));
  noteUntraced(session, selection, narrowed);
  return narrowed;
}

/** Takes back what the project's own compiler objects to. The checks are whole, and of the formatted files. */
export async function confirm(
  session: Session,
  all: Selection,
  flagging: Flagging,
  isOld: (fault: Fault) => boolean = () => false,
): Promise<Confirmed> {
  const { project } = all;
  const withheld = all.changes.filter((change) => session.withheld.has(project.overlay, change));
  const proposed = withheld.length > 0 ? replacing(all, withheld, []) : all;
  session.report("checking with the project's compiler");
  const findFaults = faultsAsWritten(session, project, flagging);
  const findBroken = brokenContracts(session, project);
  // Those are far quicker to find. But a plainer form that is tried later may break one too.
  const selection = await narrow(
    await narrow(proposed, findBroken),
    async (...asked) => [
      ...(await findFaults(...asked)).filter((fault) => fault.isSyntax === true || !isOld(fault)),
      ...(await findBroken(...asked)),
    ],
    wholeCheckLimit(session),
  );
  noteUntraced(session, proposed, selection);
  const written = await checkWritten(session, project, selection.changes, flagging);
  return { ...written, selection, overruled: selection !== proposed };
}

function noteUntraced({ notes }: Session, before: Selection, after: Selection): void {
  const count = (after.untraced ?? 0) - (before.untraced ?? 0);
  if (count === 0) return;
  notes.add(
    `To trace some errors to their changes would have taken too many whole checks, so ${plural(count, "doubtful change")} were taken back together.`,
  );
}
