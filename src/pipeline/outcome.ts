// Gathers what the steps of a phase found into its result.
import { groupBy, sum, unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { listSome, plural } from "../base/words.js";
import { budgetInStep } from "../budget/in-step.js";
import { countOf, type Check } from "../checking/check.js";
import type { Found, Review } from "../editing/change.js";
import { findingsOf } from "../findings/left-errors.js";
import type { Flagged } from "../flags/turn-on.js";
import { lintNotes } from "../layout/eslint.js";
import { debtRepaid } from "../repair/debt.js";
import type { Session } from "../session/session.js";
import type { Suppressed } from "../suppress/suppress.js";
import type { Transform } from "../transform/transform.js";
import { emitDifferences, type Difference } from "../verify/emit/differences.js";
import { digest } from "./digest.js";
import type { PhaseResult } from "./result.js";
import type { Confirmed } from "./rewrite.js";
import type { Settled } from "./settle.js";

export interface Steps {
  readonly rewritten: Confirmed;
  readonly flags: Flagged;
  /** What the flags do to the emitted code. */
  readonly differences: readonly Difference[];
  readonly settled: Settled;
  readonly directives: Suppressed;
}

export interface Asked {
  readonly fix: boolean;
  readonly suppress: boolean;
}

export async function phaseResult(
  session: Session,
  phase: Transform,
  asked: Asked,
  steps: Steps,
): Promise<PhaseResult> {
  const { rewritten, flags, differences, settled, directives } = steps;
  const { transformed, flagged, selection } = rewritten;
  const before = selection.project.overlay;
  const last = directives.check;
  const first = digest(selection);
  const own = [first, ...settled.passes.flatMap((pass) => (pass.transform === phase ? pass.digest : []))];
  const all = [first, ...settled.passes.map((pass) => pass.digest)];
  // The counts in between are those once the phase's idle directives are gone, as they are by its end.
  const between = (check: Check): number => countOf(check) + last.errors.length - countOf(last);
  const errors = {
    before: (await session.count(before)).errors.length,
    afterTransform: between(transformed),
    afterFlags: between(asked.fix ? flagged : settled.check),
    afterFix: asked.fix ? between(settled.check) : null,
    afterSuppress: asked.suppress ? last.errors.length : null,
  };
  return {
    phase,
    before,
    ...ending(session, before, last, errors, asked),
    changes: own.flatMap(({ changes }) => changes),
    skips: own.at(-1)?.skips ?? [],
    review: [
      ...all.flatMap(({ review }) => review),
      ...toReview(differences, flagged.overlay),
      ...toReview(emitDifferences(settled.check, last), last.overlay),
      ...(await findingsOf(session, transformed, settled.check)),
    ],
    flags: flags.outcomes,
    notes: unique([
      ...flags.notes,
      ...outsideNotes(unique(all.flatMap(({ outsideUsers }) => outsideUsers))),
      ...lateNotes(phase, settled),
      ...(await lintNotes(session.workspace, before, last.overlay)),
    ]),
    fixed: asked.fix ? debtRepaid(flagged, settled.check) : 0,
    directivesAdded: directives.added,
    directivesRemoved: directives.removed,
    unsettled: rewritten.overruled,
  };
}

/** The part of a result that follows from its last check. */
export function ending(
  { workspace }: Session,
  before: Overlay,
  last: Check,
  errors: PhaseResult["errors"],
  { fix, suppress }: Asked,
): Pick<PhaseResult, "after" | "last" | "errors" | "budgetRise"> {
  const budget = suppress ? budgetInStep(workspace, before, last.overlay) : undefined;
  const final = suppress ? "afterSuppress" : fix ? "afterFix" : "afterFlags";
  return {
    after: budget?.overlay ?? last.overlay,
    last,
    errors: { ...errors, [final]: last.errors.length },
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

function lateNotes(phase: Transform, { passes }: Settled): string[] {
  return [...groupBy(passes, ({ transform }) => transform)].flatMap(([transform, own]) => {
    const sites = sum(own.flatMap((pass) => pass.digest.changes).map((change) => change.sites.length));
    return transform === undefined || transform === phase || sites === 0
      ? []
      : `${plural(sites, "site")} of ${transform.name} could be converted only now, and went in with ${phase.name}.`;
  });
}
