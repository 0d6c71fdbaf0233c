// Repairs errors, and runs transforms again where that has shifted their grounds, so that a second run changes nothing.
import { isPresent } from "../base/collections.js";
import type { Check } from "../checking/check.js";
import { prepareSearch } from "../repair/search.js";
import type { Meanwhile, Session } from "../session/session.js";
import type { Transform } from "../transform/transform.js";
import { NO_FLAGS } from "../verify/judges.js";
import { digest, type Digest } from "./digest.js";
import { Proposals } from "./proposals.js";
import { repair, type Repairing } from "./repairs.js";
import { confirm, propose } from "./rewrite.js";

export interface Settling extends Repairing {
  readonly fix: boolean;
  readonly safeOnly: boolean;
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

/** `ending` is work ahead, for the check that will be the last unless a repeated search finds more. */
export async function settle(
  session: Session,
  start: Check,
  settling: Settling,
  ending: (last: Check) => unknown,
): Promise<Settled> {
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
    if (!transform && changing > 0) session.ahead.start(() => ending(check));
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
