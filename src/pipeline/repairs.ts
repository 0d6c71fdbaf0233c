// One pass of `--fix`: the search, and the project's own word on what it has found.
import type { Check, Diagnostic } from "../checking/check.js";
import { isOn } from "../compilers/flags.js";
import type { Change } from "../editing/change.js";
import { searchRepairs } from "../repair/search.js";
import type { Session } from "../session/session.js";
import { NO_FLAGS } from "../verify/fault-finders.js";
import { select } from "../verify/selection.js";
import { confirm, type Confirmed } from "./rewrite.js";

export interface Repairing {
  readonly suppress: boolean;
  /** False if a later phase follows in the same run, and will pick up the repairs that these make possible. */
  readonly toTheEnd: boolean;
}

/** What the searches of one command remember. */
class History {
  /** The errors that a search has left. They are tried again at the end, and not in every phase between. */
  readonly left = new Set<string>();
  /** Every search proposes again what the project's compiler has turned down, and to find that out takes long. */
  readonly turnedDown = new Set<string>();
}

export async function repair(session: Session, check: Check, { suppress, toTheEnd }: Repairing): Promise<Confirmed> {
  const { overlay } = check;
  const history = session.memo.once(History, () => new History());
  const errorKey = ({ file, line, code }: Diagnostic, state = overlay): string =>
    `${file} ${code} ${file && state.lines(file).textOf(line).trim()}`;
  const takes = (error: Diagnostic): boolean => toTheEnd || !history.left.has(errorKey(error));
  // With the flag off a wider type adds no error, so those that it moves are the flag's.
  const { tsconfigs, disk, isSelected } = session.workspace;
  const bringsFlag = tsconfigs(disk).every((one) => !isSelected(one) || !isOn(one.options, "strictNullChecks"));
  const terms = { suppresses: suppress, takesHidden: toTheEnd, takes, mayMoveErrors: suppress || bringsFlag };
  const { project, changes, skips, wasMasked } = await searchRepairs(session, check, terms);

  const known = history.turnedDown;
  const keyOf = ({ edits }: Change): string =>
    JSON.stringify(
      edits.map(({ file, start, text }) => [file, overlay.lines(file).textOf(overlay.lines(file).lineAt(start)), text]),
    );
  const proposed = select(project, [...changes.filter((change) => !known.has(keyOf(change))), ...skips], false);
  const confirmed = await confirm(session, proposed, NO_FLAGS, wasMasked);
  for (const change of proposed.changes) if (!confirmed.selection.changes.includes(change)) known.add(keyOf(change));
  for (const error of confirmed.flagged.errors) history.left.add(errorKey(error, confirmed.flagged.overlay));
  return confirmed;
}
