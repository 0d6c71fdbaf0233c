// Decides which of a phase's flags go on. One stays off only where it is itself the cause of an objection.
import type { Overlay } from "../base/overlay.js";
import type { Check, Diagnostic } from "../checking/check.js";
import type { Flag } from "../compilers/flags.js";
import { openFlags, scopeOfHold, withHolds } from "../flags/holds.js";
import {
  flagDifferences,
  needingSkipLibCheck,
  objectionToEmit,
  objectionToErrors,
  type Objection,
} from "../flags/limits.js";
import { leaveFlagsOff, NO_LIMITS, turnOnFlags, type Flagged, type FlagLimits } from "../flags/turn-on.js";
import { layOut } from "../layout/lay-out.js";
import { isBeyondRepair } from "../repair/debt.js";
import type { Session } from "../session/session.js";
import { DirectiveEditor } from "../suppress/editor.js";
import { remedyFor } from "../suppress/remedies.js";
import type { Transform } from "../transform/transform.js";
import type { Difference } from "../verify/emit/differences.js";

export interface FlagTerms {
  /** False leaves the tsconfig alone. */
  readonly flags: boolean;
  readonly forceFlags: boolean;
  readonly safeOnly: boolean;
  readonly fix: boolean;
  readonly suppress: boolean;
  /** Whether the phase is committed, and so must compile if it is suppressed. */
  readonly commits: boolean;
}

export interface Decided extends Flagged {
  /** Of the rewritten code with the flags on. */
  readonly check: Check;
  /** What the flags do to the emitted code. */
  readonly differences: readonly Difference[];
  /** Makes the same edits to the tsconfigs of another state. */
  readonly withFlags: (state: Overlay) => Overlay;
}

export class FlagDecision {
  readonly #session: Session;
  readonly #phase: Transform;
  readonly #transformed: Check;
  readonly #terms: FlagTerms;
  #limits = NO_LIMITS;

  constructor(session: Session, phase: Transform, transformed: Check, terms: FlagTerms) {
    this.#session = session;
    this.#phase = phase;
    this.#transformed = transformed;
    this.#terms = terms;
  }

  /** Each turn adds a limit that was not there, and there are only so many flags and tsconfigs. */
  async decide(): Promise<Decided> {
    const session = this.#session;
    const transformed = this.#transformed;
    const { fix, safeOnly } = this.#terms;
    for (;;) {
      session.report("checking the flags");
      const limits = this.#limits;
      const flagged = this.#turnOn(limits);
      const check = await session.count(await layOut(session, transformed.overlay, flagged.overlay));
      if (this.#addSkipLibCheck(check)) continue;
      const differences = flagDifferences(session, transformed, check);
      const objection =
        objectionToEmit(session, transformed, check, differences, safeOnly) ??
        this.#objectionToErrors(
          check,
          (error, editor) => (!fix || isBeyondRepair(error)) && !!editor.obstacleTo(error),
        );
      if (await this.#hold(objection)) continue;
      const withFlags = (state: Overlay): Overlay => this.#turnOn(limits, state).overlay;
      return { ...flagged, overlay: check.overlay, check, differences, withFlags };
    }
  }

  /** Holds the flags that brought errors which are still there at the end of the phase. False if there are none. */
  holdForErrorsIn(last: Check): Promise<boolean> {
    return this.#hold(this.#objectionToErrors(last, () => true));
  }

  #turnOn(limits: FlagLimits, state = this.#transformed.overlay): Flagged {
    return this.#terms.flags
      ? turnOnFlags(this.#session, this.#phase, state, limits)
      : leaveFlagsOff(this.#session, this.#phase, state);
  }

  #addSkipLibCheck(flagged: Check): boolean {
    const { skipLibCheck } = this.#limits;
    const needed = this.#terms.flags ? needingSkipLibCheck(this.#transformed, flagged, this.#terms.suppress) : [];
    if (needed.every((file) => skipLibCheck.includes(file))) return false;
    this.#limits = { ...this.#limits, skipLibCheck: [...skipLibCheck, ...needed] };
    return true;
  }

  /** Only under `--suppress` must errors go, and unless the phase is committed, only those in templates. */
  #objectionToErrors(
    check: Check,
    stays: (error: Diagnostic, editor: DirectiveEditor) => boolean,
  ): Objection | undefined {
    const { suppress, commits } = this.#terms;
    if (!suppress) return undefined;
    const { workspace, directives } = this.#session;
    const editor = new DirectiveEditor(workspace, check, directives);
    const counts = (error: Diagnostic): boolean => (commits || error.kind === "template") && stays(error, editor);
    return objectionToErrors(workspace, this.#transformed, check, counts, (error) => remedyFor(editor, error));
  }

  /** False if no flag is left to hold. */
  async #hold(objection: Objection | undefined): Promise<boolean> {
    if (objection === undefined || this.#terms.forceFlags) return false;
    const { workspace } = this.#session;
    const scope = scopeOfHold(workspace, this.#transformed.overlay, objection);
    const holding = (flags: readonly Flag[]): FlagLimits => withHolds(this.#limits, flags, scope, objection.reason);
    const open = openFlags(workspace, this.#transformed.overlay, this.#turnOn(this.#limits).overlay, scope);
    if (open.length === 0) return false;

    // The flags go on one by one, in checks of the files concerned, and each that brings the objection stays off.
    const atFault: Flag[] = [];
    for (const [index, flag] of open.length > 1 ? open.entries() : []) {
      const { overlay } = this.#turnOn(holding([...atFault, ...open.slice(index + 1)]));
      if (objection.showsIn(await this.#session.count(overlay, { only: objection.files }))) atFault.push(flag);
    }
    const before = this.#turnOn(this.#limits).overlay;
    const limits = holding(atFault.length > 0 ? atFault : open.slice(-1));
    if (this.#turnOn(limits).overlay.differences(before).length === 0) return false;
    this.#limits = limits;
    return true;
  }
}
