// Gathers what the steps of a phase found into its result.
import { unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { listSome, plural } from "../base/words.js";
import { budgetInStep } from "../budget/in-step.js";
import { countOf, type Check } from "../checking/check.js";
import { POSSIBLE_BUG, type Found, type Review } from "../editing/change.js";
import { findingsOf } from "../findings/left-errors.js";
import { formatNotes } from "../layout/lay-out.js";
import { debtRepaid } from "../repair/debt.js";
import type { Session } from "../session/session.js";
import { directiveNotes } from "../suppress/suppress.js";
import { tallyDirectives } from "../suppress/tally.js";
import type { Transform } from "../transform/transform.js";
import { emitDifferences, type Difference } from "../verify/emit/differences.js";
import { templateDifferences } from "../verify/emit/templates.js";
import type { Decided } from "./flag-decision.js";
import { lateSites, reviewOf, type Pass } from "./pass.js";
import type { PhaseResult } from "./result.js";
import type { Settled } from "./settle.js";
import { schemaNotes, surfaceReview } from "./surface-review.js";

export interface Rewritten {
  readonly pass: Pass;
  /** Of the rewritten code, with the flags still off. */
  readonly check: Check;
  /** True if the project's compiler objected to a change that the quick check had accepted. */
  readonly overruled: boolean;
}

export interface Steps {
  readonly rewritten: Rewritten;
  readonly flags: Decided;
  readonly settled: Settled;
  /** With the directives in place. */
  readonly last: Check;
}

export async function phaseResult(
  session: Session,
  phase: Transform,
  asked: { readonly fix: boolean; readonly suppress: boolean },
  { rewritten, flags, settled, last }: Steps,
): Promise<PhaseResult> {
  const { workspace } = session;
  const { before } = rewritten.pass;
  const first = await session.count(before);
  const passes = [rewritten.pass, ...settled.passes];
  const own = passes.filter(({ transform }) => transform === phase);
  // The counts in between are those once the phase's idle directives are gone, as they are by its end.
  const between = (check: Check): number => countOf(check) + last.errors.length - countOf(last);
  const errors = {
    before: first.errors.length,
    afterTransform: between(rewritten.check),
    afterFlags: between(asked.fix ? flags.check : settled.check),
    afterFix: asked.fix ? between(settled.check) : null,
    afterSuppress: asked.suppress ? last.errors.length : null,
  };
  session.report("reviewing the result");
  const surface = surfaceReview(session, before, settled.check, asked.fix);
  return {
    phase,
    before,
    first,
    ...ending(session, { before, first, errors }, last),
    passes,
    changes: own.flatMap(({ changes }) => changes),
    skips: own.at(-1)?.skips ?? [],
    review: [
      ...passes.flatMap(reviewOf),
      ...(own.at(-1)?.skips ?? [])
        .filter(({ isPossibleBug }) => isPossibleBug)
        .map((one) => ({ ...one, changesBehaviour: false, kind: POSSIBLE_BUG })),
      ...surface.review,
      ...toReview(flags.differences, flags.overlay),
      ...toReview(emitDifferences(settled.check, last), last.overlay),
      ...templateDifferences(settled.check.overlay, last.overlay).map((one) => ({ ...one, overlay: last.overlay })),
      ...(await findingsOf(session, rewritten.check, settled.check)),
    ],
    flags: flags.outcomes,
    held: flags.held,
    withFlags: flags.withFlags,
    notes: unique([
      ...flags.notes,
      ...surface.notes,
      ...schemaNotes(session, before, last.overlay),
      ...(asked.suppress ? directiveNotes(session, before, last) : []),
      ...outsideNotes(unique(passes.flatMap(({ outsideUsers }) => outsideUsers))),
      ...lateSites(phase, passes).map(
        ({ transform, sites }) =>
          `${plural(sites, "site")} of ${transform.name} could be converted only now, and went in with ${phase.name}.`,
      ),
      ...(await formatNotes(workspace, before, last.overlay)),
    ]),
    fixed: asked.fix ? debtRepaid(flags.check, settled.check) : 0,
    unsettled: rewritten.overruled,
  };
}

/** The part of a result that follows from its last check. */
export function ending(
  { workspace }: Session,
  { before, first, errors }: Pick<PhaseResult, "before" | "first" | "errors">,
  last: Check,
): Pick<PhaseResult, "after" | "last" | "errors" | "directives" | "budgetRise"> {
  const suppresses = errors.afterSuppress !== null;
  const budget = suppresses ? budgetInStep(workspace, before, last.overlay) : undefined;
  const final = suppresses ? "afterSuppress" : errors.afterFix === null ? "afterFlags" : "afterFix";
  return {
    after: budget?.overlay ?? last.overlay,
    last,
    errors: { ...errors, [final]: last.errors.length },
    directives: tallyDirectives(before, last.overlay, first.errors),
    budgetRise: budget?.rise ?? null,
  };
}

export function toReview(differences: readonly Difference[], overlay: Overlay): Found<Review>[] {
  return differences.map(({ file, position, message, kind }) => ({
    file,
    position,
    message,
    changesBehaviour: true,
    kind: `emitted-${kind}`,
    overlay,
  }));
}

function outsideNotes(files: readonly string[]): string[] {
  const lead = "These files use a changed declaration, but no tsconfig includes them, so check them yourself";
  return files.length === 0 ? [] : [`${lead}: ${listSome(files, 30)}.`];
}
