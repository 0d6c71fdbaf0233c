// One pass of `--fix`: the search, and the project's own word on what it has found.
import type { Check } from "../checking/check.js";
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
  hasSearched = false;
  /** Every search proposes again what the project's compiler has turned down, and to find that out takes long. */
  readonly turnedDown = new Set<string>();
}

export async function repair(session: Session, check: Check, { suppress, toTheEnd }: Repairing): Promise<Confirmed> {
  const { overlay } = check;
  const history = session.memo.once(History, () => new History());
  // What the first search could not repair is tried again at the end, and not in every phase between.
  const takesHidden = toTheEnd || !history.hasSearched;
  // With the flag off a wider type adds no error, so those that it moves are the flag's.
  const { tsconfigs, disk, isSelected } = session.workspace;
  const bringsFlag = tsconfigs(disk).every((one) => !isSelected(one) || !isOn(one.options, "strictNullChecks"));
  const terms = { suppresses: suppress, takesHidden, mayMoveErrors: suppress || bringsFlag };
  const { project, changes, skips, wasMasked } = await searchRepairs(session, check, terms);
  history.hasSearched = true;
  const known = history.turnedDown;
  const keyOf = ({ edits }: Change): string =>
    JSON.stringify(
      edits.map(({ file, start, text }) => [file, overlay.lines(file).textOf(overlay.lines(file).lineAt(start)), text]),
    );
  const proposed = select(project, [...changes.filter((change) => !known.has(keyOf(change))), ...skips], false);
  const confirmed = await confirm(session, proposed, NO_FLAGS, wasMasked);
  for (const change of proposed.changes) if (!confirmed.selection.changes.includes(change)) known.add(keyOf(change));
  return confirmed;
}
