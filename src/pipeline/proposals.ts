// Analyses for the transforms to come while the project's compiler checks the state that they will start from.
import type { Overlay } from "../base/overlay.js";
import type { Session } from "../session/session.js";
import type { Transform } from "../transform/transform.js";
import type { Selection } from "../verify/selection.js";

type Propose = (session: Session, transform: Transform, state: Overlay) => Promise<Selection>;

/** The state that follows a transform which has no changes, if that can be told. */
type Passing = (transform: Transform, state: Overlay) => Overlay | undefined;

/** A proposal serves only for the very state that it was made from. */
interface Made {
  readonly state: Overlay;
  readonly proposal: Promise<Selection>;
}

export class Proposals {
  readonly #session: Session;
  readonly #propose: Propose;
  #made = new Map<Transform, Made>();

  constructor(session: Session, propose: Propose) {
    this.#session = session;
    this.#propose = propose;
  }

  of(transform: Transform, state: Overlay): Promise<Selection> {
    const made = this.#startingFrom(transform, state);
    const proposal = this.#proposal(made, this.#session, transform, state);
    made.delete(transform);
    return proposal;
  }

  /** Goes as far as the first that has changes. If none has any, it gives the state after the last. */
  async prepare(
    transforms: readonly Transform[],
    start: Overlay,
    passing: Passing = (_, state) => state,
  ): Promise<Overlay | undefined> {
    const made = this.#startingFrom(transforms[0], start);
    const quiet = { ...this.#session, report: () => undefined };
    let state = start;
    for (const transform of transforms) {
      const { changes } = await this.#proposal(made, quiet, transform, state);
      const next = changes.length === 0 && made === this.#made && passing(transform, state);
      if (!next) return undefined;
      state = next;
    }
    return state;
  }

  #proposal(made: Map<Transform, Made>, by: Session, transform: Transform, state: Overlay): Promise<Selection> {
    const known = made.get(transform);
    const proposal = known?.state === state ? known.proposal : this.#propose(by, transform, state);
    made.set(transform, { state, proposal });
    return proposal;
  }

  /** What was made for another course of events is let go, as each proposal holds a typed program. */
  #startingFrom(transform: Transform | undefined, state: Overlay): Map<Transform, Made> {
    if (!transform || this.#made.get(transform)?.state !== state) this.#made = new Map();
    return this.#made;
  }
}
