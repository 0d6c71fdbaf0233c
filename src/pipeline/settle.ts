// Repairs errors, and runs transforms again where that has shifted their grounds, so that a second run changes nothing.
import type { Transform } from "../../transforms/transform.js";
import { cached, isPresent } from "../base/collections.js";
import type { Check } from "../checking/check.js";
import type { Change } from "../editing/change.js";
import { prepareSearch, searchRepairs } from "../repair/search.js";
import type { Meanwhile, Session } from "../session/session.js";
import { NO_FLAGS, type Flagging } from "../verify/judges.js";
import { select } from "../verify/selection.js";
import { digest, type Digest } from "./digest.js";
import { Proposals } from "./proposals.js";
import { confirm, propose, type Confirmed } from "./rewrite.js";

export interface Settling {
  readonly fix: boolean;
  readonly suppress: boolean;
  readonly safeOnly: boolean;
  /** False if a later phase follows in the same run, and will pick up the repairs that these make possible. */
  readonly toTheEnd: boolean;
  /** The transforms to run again in any case, and those to run again once there has been a repair. */
  readonly again: readonly Transform[];
  readonly againIfRepaired: readonly Transform[];
}

export interface Settled {
  readonly check: Check;
  /** Of each pass, in order. One of repairs has no transform. */
  readonly passes: readonly { readonly transform: Transform | undefined; readonly digest: Digest }[];
}

const MOST_CHANGING_PASSES = 12;

export async function settle(session: Session, start: Check, settling: Settling): Promise<Settled> {
  const { fix, safeOnly, toTheEnd, again, againIfRepaired } = settling;
  const passes: Settled["passes"][number][] = [];
  let check = start;
  /** The passes that are due. `undefined` stands for the repairs. */
  let due = [...(fix ? [undefined] : []), ...again];
  const proposals = new Proposals(session, (by, transform, state) => propose(by, transform, state, safeOnly));
  for (let changing = 0; due.length > 0 && changing < MOST_CHANGING_PASSES;) {
    const [transform, ...rest] = due;
    const next = [...new Set([...rest, ...(transform ? [transform] : againIfRepaired)].filter(isPresent))];
    const goesOn = toTheEnd || transform?.repeats === true;
    const meanwhile: Meanwhile = async (state) => {
      if ((await proposals.prepare(next, state)) && fix) await prepareSearch(session, state);
    };
    const flagging = { ...NO_FLAGS, meanwhile: goesOn ? meanwhile : undefined };
    const { selection, flagged } = transform
      ? await confirm(session, await proposals.of(transform, check.overlay), flagging)
      : await repair(session, check, settling, flagging);
    passes.push({ transform, digest: digest(selection) });
    due = rest;
    if (flagged.overlay === check.overlay) continue;
    check = flagged;
    changing++;
    // The repairs come last, as a search that finds nothing is the dearest way to learn that all is done.
    if (goesOn) due = [...next, ...(fix ? [undefined] : [])];
  }
  return { check, passes };
}

/** Every search proposes again what the project's compiler has turned down, and to find that out takes long. */
const turnedDown = new WeakMap<Session, Set<string>>();

async function repair(
  session: Session,
  check: Check,
  { suppress, toTheEnd }: Settling,
  flagging: Flagging,
): Promise<Confirmed> {
  const { overlay } = check;
  // What the first search could not repair is tried again at the end, and not in every phase between.
  const terms = { suppresses: suppress, takesHidden: toTheEnd || !turnedDown.has(session) };
  const known = cached(turnedDown, session, () => new Set());
  const keyOf = ({ edits }: Change): string =>
    JSON.stringify(
      edits.map(({ file, start, text }) => [file, overlay.lines(file).textOf(overlay.lines(file).lineAt(start)), text]),
    );
  const project = session.project(overlay);
  const { changes, wasMasked } = await searchRepairs(session, check, terms);
  const proposed = select(
    project,
    changes.filter((change) => !known.has(keyOf(change))),
    false,
  );
  const confirmed = await confirm(session, proposed, flagging, wasMasked);
  for (const change of proposed.changes) if (!confirmed.selection.changes.includes(change)) known.add(keyOf(change));
  return confirmed;
}
