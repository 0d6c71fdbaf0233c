// Analyses for the next phase while the project's compiler checks the end of this one.
import type { Transform } from "../../transforms/transform.js";
import { hasRoomToWorkAhead } from "../base/memory.js";
import type { Overlay } from "../base/overlay.js";
import type { Meanwhile, Session } from "../session/session.js";
import type { Selection } from "../verify/selection.js";
import { beginPhase } from "./phase.js";

type Settings = Parameters<typeof beginPhase>[3];

export class Proposals {
  readonly #session: Session;
  #early: { readonly phase: Transform; readonly state: Overlay; readonly proposal: Promise<Selection> } | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  /** One that was made early serves only for the very state that it was made from. */
  of(phase: Transform, state: Overlay, settings: Settings): Promise<Selection> {
    const early = this.#take(phase, state);
    return early ?? beginPhase(this.#session, phase, state, settings);
  }

  /** A failure is kept for the phase that it belongs to. */
  aheadFor(phase: Transform, settings: Settings): Meanwhile | undefined {
    if (!hasRoomToWorkAhead(this.#session.workspace.sourceBytes())) return undefined;
    const quiet = { ...this.#session, report: () => undefined };
    return (state) => {
      const proposal = this.#take(phase, state) ?? beginPhase(quiet, phase, state, settings);
      this.#early = { phase, state, proposal };
      return proposal.catch(() => undefined);
    };
  }

  #take(phase: Transform, state: Overlay): Promise<Selection> | undefined {
    const early = this.#early;
    this.#early = undefined;
    return early?.phase === phase && early.state === state ? early.proposal : undefined;
  }
}
