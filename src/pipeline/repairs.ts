// One pass of `--fix`: the search, and the project's own word on what it has found.
import { isDeepStrictEqual } from "node:util";
import { cached } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import type { Check } from "../checking/check.js";
import type { Change } from "../editing/change.js";
import { prepareSearch, searchRepairs, type Repairs, type Terms } from "../repair/search.js";
import type { Session } from "../session/session.js";
import type { Flagging } from "../verify/judges.js";
import { select } from "../verify/selection.js";
import { confirm, type Confirmed } from "./rewrite.js";

export interface Repairing {
  readonly suppress: boolean;
  /** False if a later phase follows in the same run, and will pick up the repairs that these make possible. */
  readonly toTheEnd: boolean;
}

interface Begun {
  readonly state: Overlay;
  readonly terms: Terms;
  readonly repairs: Promise<Repairs>;
  readonly stop: AbortController;
}

/** Every search proposes again what the project's compiler has turned down, and to find that out takes long. */
const turnedDown = new WeakMap<Session, Set<string>>();
/** The search that goes on as work ahead. */
const begun = new WeakMap<Session, Begun>();

export async function repair(
  session: Session,
  check: Check,
  repairing: Repairing,
  flagging: Flagging,
): Promise<Confirmed> {
  const { overlay } = check;
  const terms = termsOf(session, repairing);
  const search = takeSearch(session, overlay, terms)?.repairs ?? searchRepairs(session, check, terms);
  const { project, changes, wasMasked } = await search;
  const known = cached(turnedDown, session, () => new Set());
  const keyOf = ({ edits }: Change): string =>
    JSON.stringify(
      edits.map(({ file, start, text }) => [file, overlay.lines(file).textOf(overlay.lines(file).lineAt(start)), text]),
    );
  const proposed = select(
    project,
    changes.filter((change) => !known.has(keyOf(change))),
    false,
  );
  const confirmed = await confirm(session, proposed, flagging, wasMasked);
  for (const change of proposed.changes) if (!confirmed.selection.changes.includes(change)) known.add(keyOf(change));
  return confirmed;
}

/** Work ahead. A search needs only the count of its own state, and so can go on while others are checked. */
export function beginSearch(session: Session, state: Overlay, repairing: Repairing): Promise<Repairs> {
  const terms = termsOf(session, repairing);
  const stop = new AbortController();
  const search = async (): Promise<Repairs> => {
    await prepareSearch(session, state);
    return searchRepairs(session, await session.count(state), terms, stop.signal);
  };
  const one = takeSearch(session, state, terms) ?? { state, terms, repairs: search(), stop };
  begun.set(session, one);
  return one.repairs;
}

/** One that was begun for another course of events is stopped. */
function takeSearch(session: Session, state: Overlay, terms: Terms): Begun | undefined {
  const known = begun.get(session);
  begun.delete(session);
  if (known?.state === state && isDeepStrictEqual(known.terms, terms)) return known;
  known?.stop.abort();
  return undefined;
}

/** What the first search could not repair is tried again at the end, and not in every phase between. */
function termsOf(session: Session, { suppress, toTheEnd }: Repairing): Terms {
  return { suppresses: suppress, takesHidden: toTheEnd || !turnedDown.has(session) };
}
