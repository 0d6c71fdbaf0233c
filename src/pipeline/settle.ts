// Repairs errors, and runs transforms again where that has shifted their grounds, so that a second run changes nothing.
import { isPresent, unique } from "../base/collections.js";
import type { Check } from "../checking/check.js";
import type { Session } from "../session/session.js";
import type { Transform } from "../transform/transform.js";
import { NO_FLAGS } from "../verify/fault-finders.js";
import { passOf, type Pass } from "./pass.js";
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
  readonly passes: readonly Pass[];
}

const MOST_CHANGING_PASSES = 12;

export async function settle(session: Session, start: Check, settling: Settling): Promise<Settled> {
  const { fix, safeOnly, toTheEnd, again, againIfRepaired } = settling;
  const passes: Pass[] = [];
  let check = start;
  /** The passes that are due. `undefined` stands for the repairs. */
  let due = [...(fix ? [undefined] : []), ...again];
  let changing = 0;
  while (due.length > 0) {
    if (changing === MOST_CHANGING_PASSES) {
      session.notes.add(`The code was still changing after ${changing} passes, so a second run may find more to do.`);
      break;
    }
    const transform = due.shift();
    const confirmed = transform
      ? await confirm(session, await propose(session, transform, check.overlay, safeOnly), NO_FLAGS)
      : await repair(session, check, settling);
    passes.push(passOf(transform, confirmed));
    if (confirmed.flagged.overlay === check.overlay) continue;
    check = confirmed.flagged;
    changing++;
    if (!toTheEnd && !transform?.repeats) continue;
    // The repairs come last, as a search that finds nothing is the dearest way to learn that all is done.
    const transforms = unique([...due, ...(transform ? [transform] : againIfRepaired)].filter(isPresent));
    due = [...transforms, ...(fix ? [undefined] : [])];
  }
  return { check, passes };
}
