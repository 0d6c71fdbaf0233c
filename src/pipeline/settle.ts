// Repairs errors, and runs transforms again where that has shifted their grounds, so that a second run changes nothing.
import { isPresent } from "../base/collections.js";
import type { Check } from "../checking/check.js";
import type { Session } from "../session/session.js";
import type { Transform } from "../transform/transform.js";
import { NO_FLAGS } from "../verify/fault-finders.js";
import { digest, type Digest } from "./digest.js";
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

export async function settle(session: Session, start: Check, settling: Settling): Promise<Settled> {
  const { fix, safeOnly, toTheEnd, again, againIfRepaired } = settling;
  const passes: Settled["passes"][number][] = [];
  let check = start;
  /** The passes that are due. `undefined` stands for the repairs. */
  let due = [...(fix ? [undefined] : []), ...again];
  for (let changing = 0; due.length > 0 && changing < MOST_CHANGING_PASSES;) {
    const [transform, ...rest] = due;
    const next = [...new Set([...rest, ...(transform ? [transform] : againIfRepaired)].filter(isPresent))];
    const goesOn = toTheEnd || transform?.repeats === true;
    const { selection, flagged } = transform
      ? await confirm(session, await propose(session, transform, check.overlay, safeOnly), NO_FLAGS)
      : await repair(session, check, settling);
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
