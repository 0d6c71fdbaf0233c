// Repairs errors, and runs transforms again where that has shifted their grounds, so that a second run changes nothing.
import type { Transform } from "../../transforms/transform.js";
import type { Check } from "../checking/check.js";
import { searchRepairs } from "../repair/search.js";
import type { Session } from "../session/session.js";
import { flagsAhead, NO_FLAGS } from "../verify/judges.js";
import { select, type Selection } from "../verify/selection.js";
import { digest, type Digest } from "./digest.js";
import { confirm, propose } from "./rewrite.js";

export interface Settling {
  readonly fix: boolean;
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
  for (let changing = 0; due.length > 0 && changing < MOST_CHANGING_PASSES;) {
    const [transform, ...rest] = due;
    const proposed: Selection = transform
      ? await propose(session, transform, check.overlay, safeOnly)
      : select(session.project(check.overlay), await searchRepairs(session, check), safeOnly);
    const { selection, flagged } = await confirm(session, proposed, { ...NO_FLAGS, ahead: flagsAhead([]) });
    passes.push({ transform, digest: digest(selection) });
    due = rest;
    if (flagged.overlay === check.overlay) continue;
    check = flagged;
    changing++;
    if (!toTheEnd) continue;
    const shifted = transform ? [transform, ...(fix ? [undefined] : [])] : [undefined, ...againIfRepaired];
    due = [...new Set(transform ? [...rest, ...shifted] : [...shifted, ...rest])];
  }
  return { check, passes };
}
