// One phase, in memory: analyse, verify, turn the flags on, count, and repair or suppress if asked to.
import { sharedSkip } from "../../transforms/shared-reasons.js";
import type { Transform } from "../../transforms/transform.js";
import { cached, unique } from "../base/collections.js";
import { hasMemoryToSpare, reclaimMemory } from "../base/memory.js";
import type { Overlay } from "../base/overlay.js";
import { budgetInStep } from "../budget/in-step.js";
import { UNUSED_DIRECTIVE, type Check } from "../compilers/check.js";
import { isAtLeast } from "../compilers/installed.js";
import { ts } from "../compilers/ts.js";
import type { Change, Place, Review, Skip } from "../editing/change.js";
import { formatChanges, layOut } from "./format.js";
import { judgeAhead, judgeMasked, judgeNow, judgeSites, judgeWritten, type Written } from "./judges.js";
import { repairErrors } from "./repair.js";
import type { Session } from "./session.js";
import { pruneDirectives, suppressErrors } from "./suppression.js";
import { turnOnFlags, type Flagged } from "./turn-on.js";
import { Verification, type Judge } from "./verification.js";

export interface PhaseSettings {
  readonly flags: boolean;
  readonly safeOnly: boolean;
  readonly fix: boolean;
  readonly suppress: boolean;
  /** Whether anyone will read the count between the transform and the flags. It costs a whole check. */
  readonly countsTransform: boolean;
  /** False if a later phase follows in the same diff, and can finish the repairs. */
  readonly standsAlone: boolean;
  /** True if later phases are worked out before this one is counted. */
  readonly isBuiltOn: boolean;
}

/** Something found in one state of the files. It is given a line when the state that the reader sees is known. */
export type Found<T extends Place> = T & { readonly overlay: Overlay };

export interface PhaseResult {
  readonly phase: Transform;
  readonly before: Overlay;
  readonly after: Overlay;
  readonly changes: readonly Pick<Change, "sites" | "brand">[];
  readonly skips: readonly Found<Skip>[];
  readonly review: readonly Found<Review>[];
  readonly flagged: Flagged;
  readonly errors: {
    readonly before: number;
    /** NaN unless `countsTransform` is set. */
    readonly afterTransform: number;
    readonly afterFlags: number;
    readonly afterFix: number | null;
    readonly afterSuppress: number | null;
  };
  readonly last: Check;
  /** Files outside the analysis that name something which changed. */
  readonly outsideUsers: readonly string[];
  readonly fixed: number;
  readonly directivesAdded: number;
  readonly directivesRemoved: number;
  readonly budgetRise: number | null;
  /** True if what the phase decided may not hold once later phases have run. */
  readonly unsettled: boolean;
}

export class PhaseRunner {
  #prepared: { readonly before: Overlay; readonly verification: Promise<Verification> } | undefined;
  #verified = false;
  readonly #flagged = new WeakMap<Overlay, Flagged>();

  constructor(
    private readonly session: Session,
    readonly phase: Transform,
    private readonly settings: PhaseSettings,
  ) {}

  get repairs(): boolean {
    return this.settings.fix;
  }

  /** Analysis and the native check, neither of which needs a count. */
  prepare(before: Overlay): Promise<Verification> {
    if (this.#prepared?.before !== before) this.#prepared = { before, verification: this.#analyse(before) };
    return this.#prepared.verification;
  }

  /**
   * Works ahead through this phase and those after it, on the guess that the counting compiler will agree with the
   * native one. That compiler then always has a count to get on with. A wrong guess costs time and nothing else.
   */
  async anticipate(before: Overlay, later: readonly PhaseRunner[], guess: AbortSignal): Promise<void> {
    if (this.#verified || guess.aborted) return;
    const verification = await this.prepare(before);
    if (guess.aborted) return;
    if (later.length < 2) await this.#useIdleCore(verification, later.length === 0);
    const flagged = this.#startCounts(verification);
    const { overlay: after } = await layOut(this.session, before, flagged);
    if (guess.aborted) return;
    void this.session.counter.check(after, { sameTypesAs: flagged });
    // Each phase that is worked ahead holds on to its program.
    if (hasMemoryToSpare()) await later[0]?.anticipate(after, later.slice(1), guess);
  }

  /** The state that the phase will end in, if nothing objects. */
  async likelyEnd(before: Overlay): Promise<Overlay> {
    const { applied } = await this.prepare(before);
    return (await layOut(this.session, before, this.#withFlags(applied.overlay).overlay)).overlay;
  }

  /** Whether `anticipate` has worked on another state than the one that the phase begins with. */
  guessedOtherThan(before: Overlay): boolean {
    return this.#prepared !== undefined && this.#prepared.before !== before;
  }

  /** Lets go of what `anticipate` has prepared. */
  forget(): void {
    this.#prepared = undefined;
  }

  /** The changes that every judge accepts. `overruled` is called if the guess of `anticipate` proves wrong. */
  async verify(before: Overlay, overruled: () => void): Promise<Verification> {
    const verification = await this.prepare(before);
    [this.#prepared, this.#verified] = [undefined, true];
    this.#startCounts(verification);
    await this.confirm(verification, overruled);
    return verification;
  }

  /** Gives the last word to the compiler that counts. */
  async confirm(verification: Verification, overruled?: () => void): Promise<void> {
    const written = await this.#written(verification);
    const { overlay } = verification.applied;
    const flagsChange = written.withFlags(overlay) !== overlay;
    const judges = [
      ...(this.settings.countsTransform || !flagsChange ? [judgeNow(written.counter, written.before)] : []),
      ...(flagsChange ? [judgeWritten(written)] : []),
    ];
    await this.#appeal(verification, judges, overruled);
  }

  /** All that follows the transform. */
  async finish(verification: Verification, fix = this.settings.fix): Promise<PhaseResult> {
    const { session, phase, settings } = this;
    const before = verification.project.overlay;
    const { overlay } = verification.applied;
    const transformed = settings.countsTransform ? await session.counter.check(overlay) : undefined;
    const flagged = this.#withFlags(overlay);
    const tidy = async (since: Overlay, check: Check): ReturnType<typeof pruneDirectives> =>
      pruneDirectives(session, await formatChanges(session, since, check));

    const counted = await tidy(before, await session.counter.check(flagged.overlay));
    const repair = fix ? await repairErrors(session, counted.check, settings.standsAlone) : undefined;
    const repaired = repair ? await tidy(counted.check.overlay, repair.check) : undefined;
    const unsuppressed = repaired?.check ?? counted.check;
    const suppressed = settings.suppress ? await suppressErrors(session, unsuppressed) : undefined;
    const last = suppressed?.check ?? unsuppressed;
    const budget = suppressed && budgetInStep(session.workspace, before, last.overlay);

    const stillUnused = counted.check.errors.filter(({ code }) => code === UNUSED_DIRECTIVE).length;
    const inBefore = <T extends Place>(found: T): Found<T> => ({ ...found, overlay: before });
    return {
      phase,
      before,
      after: budget?.overlay ?? last.overlay,
      // Without their callbacks, which hold on to the whole typed program.
      changes: verification.changes.map(({ sites, brand }) => ({ sites, ...(brand && { brand }) })),
      skips: verification.skips.map(inBefore),
      review: [...verification.changes.flatMap(({ review }) => review).map(inBefore), ...(repair?.review ?? [])],
      flagged,
      errors: {
        before: (await session.counter.check(before)).errors.length,
        // Directives that the transform made unnecessary are removed with it.
        afterTransform:
          (transformed?.errors.filter(({ code }) => code !== UNUSED_DIRECTIVE).length ?? NaN) + stillUnused,
        afterFlags: counted.check.errors.length,
        afterFix: settings.fix ? unsuppressed.errors.length : null,
        afterSuppress: suppressed ? last.errors.length : null,
      },
      last,
      outsideUsers: outsideUsers(verification),
      fixed: repair?.fixed ?? 0,
      directivesAdded: suppressed?.added ?? 0,
      directivesRemoved: counted.removed + (repaired?.removed ?? 0) + (suppressed?.removed ?? 0),
      budgetRise: budget?.rise ?? null,
      unsettled: verification.overruled || verification.skips.some(({ reason }) => reason === "overlap"),
    };
  }

  async #analyse(before: Overlay): Promise<Verification> {
    const project = this.session.project(before);
    const unread = project.unreadFiles.map((file) => sharedSkip({ file, position: 0 }, "file-too-deep"));
    const outcomes = [...unread, ...(await this.phase.analyse(project))];
    reclaimMemory();
    void this.session.counter.check(before);
    const verification = new Verification(project, outcomes, this.settings.safeOnly);
    if (verification.changes.length === 0) return verification;
    const verifier = await this.session.verifier();
    do await verification.satisfy(this.#countingMeanwhile(judgeAhead(verifier, before, this.phase.flags)));
    while (await verification.satisfy(judgeMasked(verifier, before, this.phase.flags)));
    // An objection that comes only with the count would undo all that has been worked ahead by then.
    const doubted = verification.changes.filter((change) => change.restsOnNarrowing).flatMap(({ sites }) => sites);
    if (this.settings.isBuiltOn && doubted.length > 0 && !isAtLeast(this.session.compiler, ts.versionMajorMinor))
      await this.#appeal(verification, [judgeSites(await this.#written(verification), doubted)]);
    return verification;
  }

  /** A second whole check is likely to pass, so a native compiler with nothing to do counts its state beside it. */
  #countingMeanwhile(judge: Judge): Judge {
    const { counter } = this.session;
    let wholeChecks = 0;
    return {
      ...judge,
      faults: (applied, only) => {
        const faults = judge.faults(applied, only);
        if (only === undefined && ++wholeChecks > 1 && counter.kind === "native" && counter.isIdle)
          void counter.check(this.#withFlags(applied.overlay).overlay);
        return faults;
      },
    };
  }

  /** What takes the place of a change that the counting compiler objects to must pass the native one in turn. */
  async #appeal(verification: Verification, judges: readonly Judge[], overruled?: () => void): Promise<void> {
    const objects = async (): Promise<boolean> => {
      for (const judge of judges) if (await verification.satisfy(judge, overruled)) return true;
      return false;
    };
    while (await objects()) {
      verification.overruled = true;
      const verifier = await this.session.verifier();
      await verification.satisfy(judgeAhead(verifier, verification.project.overlay, this.phase.flags));
    }
  }

  async #written({ project }: Verification): Promise<Written> {
    return {
      counter: this.session.counter,
      verifier: await this.session.verifier(),
      before: project.overlay,
      flags: this.phase.flags,
      withFlags: (state) => this.#withFlags(state).overlay,
    };
  }

  /**
   * As the analysis ends, the core and the memory that it had can serve a count. The last but one is given to it, so
   * that the questions which that count raises are settled while the last is still running.
   */
  async #useIdleCore({ applied }: Verification, isLast: boolean): Promise<void> {
    const { counter } = this.session;
    const verifier = await this.session.verifier();
    if (verifier === counter) return;
    const flagged = this.#withFlags(applied.overlay).overlay;
    if (flagged !== applied.overlay && !isLast) counter.branchOff(flagged);
    if (isLast && counter.hasBranch) verifier.rest();
  }

  /** Returns the state that the phase will end in before it is formatted, if nothing objects. */
  #startCounts({ project, applied }: Verification): Overlay {
    const flagged = this.#withFlags(applied.overlay).overlay;
    for (const state of [project.overlay, ...(this.settings.countsTransform ? [applied.overlay] : []), flagged])
      void this.session.counter.check(state);
    return flagged;
  }

  #withFlags(overlay: Overlay): Flagged {
    return cached(this.#flagged, overlay, () => turnOnFlags(this.session, this.phase, overlay, this.settings.flags));
  }
}

function outsideUsers({ changes, project }: Verification): string[] {
  const names = unique(changes.flatMap(({ exposes }) => exposes ?? []));
  return names.length === 0
    ? []
    : project
        .outsideFiles()
        .filter(({ mentions }) => names.some(mentions))
        .map(({ file }) => file);
}
