// Analyses for the transforms to come while the project's compiler checks the state that they will start from.
import type { Transform } from "../../transforms/transform.js";
import { cached } from "../base/collections.js";
import { hasRoomToWorkAhead } from "../base/memory.js";
import type { Overlay } from "../base/overlay.js";
import type { Meanwhile, Session } from "../session/session.js";
import type { Selection } from "../verify/selection.js";

type Propose = (session: Session, transform: Transform, state: Overlay) => Promise<Selection>;

export class Proposals {
  readonly #session: Session;
  readonly #propose: Propose;
  /** They serve only for the very state that they were made from. */
  #state: Overlay | undefined;
  readonly #made = new Map<Transform, Promise<Selection>>();

  constructor(session: Session, propose: Propose) {
    this.#session = session;
    this.#propose = propose;
  }

  of(transform: Transform, state: Overlay): Promise<Selection> {
    const proposal = this.#proposal(this.#session, transform, state);
    this.#made.delete(transform);
    return proposal;
  }

  /** As far as the first that has changes. A failure is kept for the transform's own turn. */
  aheadFor(transforms: readonly Transform[]): Meanwhile | undefined {
    if (!hasRoomToWorkAhead(this.#session.workspace.sourceBytes())) return undefined;
    const quiet = { ...this.#session, report: () => undefined };
    return async (state) => {
      for (const transform of transforms) {
        const proposed = await this.#proposal(quiet, transform, state).catch(() => undefined);
        if (proposed?.changes.length !== 0) return;
      }
    };
  }

  #proposal(session: Session, transform: Transform, state: Overlay): Promise<Selection> {
    if (state !== this.#state) this.#made.clear();
    this.#state = state;
    return cached(this.#made, transform, () => this.#propose(session, transform, state));
  }
}
