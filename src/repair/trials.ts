// Tries sets of steps out on the files that a search began with.
import type { Project } from "../analysis/project.js";
import { cached } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { plural } from "../base/words.js";
import type { Checker } from "../checking/checker.js";
import { applyChanges, type Applied } from "../editing/apply.js";
import { placeOf, type Change, type Skip } from "../editing/change.js";
import type { Session } from "../session/session.js";
import { sharedSkip } from "../transform/shared-reasons.js";
import { suspectFinder, type Suspects } from "./causes.js";
import { Culprits } from "./culprits.js";
import { Failures } from "./failures.js";
import { AHEAD, faultsOf, openErrors, type Open } from "./open-errors.js";
import { toBase, type Step } from "./steps.js";

/** The files with some steps made, and what is asked about them. */
export interface State {
  readonly edits: Applied;
  readonly project: Project;
  readonly errors: readonly Open[];
  readonly suspectsOf: (error: Open) => Suspects;
  readonly failures: Failures;
}

export class Trials {
  readonly base: Project;
  /** Steps that are made in every trial, and that no error is blamed on. */
  settled: readonly Step[] = [];
  readonly #session: Session;
  readonly #verifier: Checker;
  readonly #failures = new Map<string, Skip>();
  #latest: { readonly changes: readonly Change[]; readonly edits: Applied } | undefined;
  #count = 0;

  constructor(session: Session, verifier: Checker, overlay: Overlay) {
    this.#session = session;
    this.#verifier = verifier;
    this.base = session.project(overlay);
  }

  /** The sites at which a repair has thrown. */
  get failures(): Skip[] {
    return [...this.#failures.values()];
  }

  async stateWith(steps: readonly Step[]): Promise<State> {
    const edits = this.#apply(steps.map(({ change }) => change));
    const checking = this.#verifier.check(edits.overlay, AHEAD);
    const project = edits.overlay === this.base.overlay ? this.base : this.#session.project(edits.overlay);
    const errors = openErrors(project, await checking, edits);
    this.#session.report(`repairing, round ${++this.#count}, with ${plural(errors.length, "error")}`);
    const failures = this.failuresIn(edits);
    const find = suspectFinder(this.base, project, edits, steps);
    const known = new Map<Open, Suspects>();
    const suspectsOf = (error: Open): Suspects =>
      cached(
        known,
        error,
        () =>
          (error.node && failures.attempt(error.node, () => find(error.fault, error.node))) ??
          find(error.fault, undefined),
      );
    return { edits, project, errors, suspectsOf, failures };
  }

  /** Records what fails in the files after these edits, or before any. */
  failuresIn(edits?: Applied): Failures {
    return new Failures((site, message) => {
      const skip = sharedSkip(edits ? toBase(edits, placeOf(site)) : placeOf(site), "transform-failed", message);
      this.#failures.set(`${skip.file} ${skip.position}`, skip);
    });
  }

  /** Keeps track of which of the steps that are not settled brought which error. */
  newCulprits(): Culprits {
    return new Culprits(this.base, async (changes, only) => {
      const edits = applyChanges(this.base, [...this.settled.map(({ change }) => change), ...changes]);
      return faultsOf(await this.#verifier.check(edits.overlay, { ...AHEAD, only }), edits);
    });
  }

  /** The same changes give the very same state, which is then not checked again. */
  #apply(own: readonly Change[]): Applied {
    const changes = [...this.settled.map(({ change }) => change), ...own];
    const isLatest =
      changes.length === this.#latest?.changes.length &&
      changes.every((one, index) => one === this.#latest?.changes[index]);
    if (!this.#latest || !isLatest) this.#latest = { changes, edits: applyChanges(this.base, changes) };
    return this.#latest.edits;
  }
}
