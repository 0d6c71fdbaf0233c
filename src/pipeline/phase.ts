// One phase, in memory: analyse, verify, turn the flags on, count, and repair or suppress if asked to.
import type { Transform } from "../../transforms/transform.js";
import { cached, unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { budgetInStep } from "../budget/in-step.js";
import { UNUSED_DIRECTIVE, type Check } from "../compilers/check.js";
import type { Change, Place, Review, Skip } from "../editing/change.js";
import { formatChanges } from "./format.js";
import { judgeAhead, judgeDissent, judgeNow } from "./judges.js";
import { repairErrors } from "./repair.js";
import type { Session } from "./session.js";
import { pruneDirectives, suppressErrors } from "./suppression.js";
import { turnOnFlags, type Flagged } from "./turn-on.js";
import { Verification } from "./verification.js";

export interface PhaseSettings {
  readonly flags: boolean;
  readonly safeOnly: boolean;
  readonly fix: boolean;
  readonly suppress: boolean;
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
  readonly #flagged = new WeakMap<Overlay, Flagged>();

  constructor(
    private readonly session: Session,
    readonly phase: Transform,
    private readonly settings: PhaseSettings,
  ) {}

  get repairs(): boolean {
    return this.settings.fix;
  }

  /** Analysis and the native check. They need no count, and so can be done while the phase before is being counted. */
  prepare(before: Overlay): Promise<Verification> {
    if (this.#prepared?.before !== before) this.#prepared = { before, verification: this.#analyse(before) };
    return this.#prepared.verification;
  }

  /** The changes that every judge accepts. `meanwhile` is given the likely outcome while the slow compiler works. */
  async verify(before: Overlay, meanwhile?: (likely: Overlay) => Promise<unknown>): Promise<Verification> {
    const verification = await this.prepare(before);
    this.#prepared = undefined;
    const { counter } = this.session;
    const { overlay } = verification.applied;
    const likely = this.#withFlags(overlay).overlay;
    for (const state of [before, overlay, likely]) void counter.check(state);
    await meanwhile?.(likely).catch(() => undefined);
    await this.confirm(verification);
    return verification;
  }

  /** Gives the last word to the compiler that counts. */
  async confirm(verification: Verification): Promise<void> {
    const { counter } = this.session;
    const verifier = await this.session.verifier();
    const before = verification.project.overlay;
    const judges = [judgeNow(counter, before)];
    if (verifier !== counter) {
      judges.push(
        judgeDissent({ counter, verifier }, before, this.phase.flags, (state) => this.#withFlags(state).overlay),
      );
    }
    const objects = async (): Promise<boolean> => {
      for (const judge of judges) if (await verification.satisfy(judge)) return true;
      return false;
    };
    while (await objects()) {
      verification.overruled = true;
      await verification.satisfy(judgeAhead(verifier, before, this.phase.flags));
    }
  }

  /** All that follows the transform. */
  async finish(verification: Verification, fix = this.settings.fix): Promise<PhaseResult> {
    const { session, phase, settings } = this;
    const before = verification.project.overlay;
    const transformed = await session.counter.check(verification.applied.overlay);
    const flagged = this.#withFlags(transformed.overlay);
    const tidy = async (since: Overlay, check: Check): ReturnType<typeof pruneDirectives> =>
      pruneDirectives(session, await formatChanges(session, since, check));

    const counted = await tidy(before, await session.counter.check(flagged.overlay));
    const repair = fix ? await repairErrors(session, counted.check) : undefined;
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
        afterTransform: transformed.errors.filter(({ code }) => code !== UNUSED_DIRECTIVE).length + stillUnused,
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
    const verification = new Verification(project, await this.phase.analyse(project), this.settings.safeOnly);
    if (verification.changes.length > 0) {
      await verification.satisfy(judgeAhead(await this.session.verifier(), before, this.phase.flags));
    }
    return verification;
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
