// Takes what one of the project's own tools has made of a phase's files as the phase's result.
import { tally } from "../base/collections.js";
import { headline } from "../base/diagnostics.js";
import type { Overlay } from "../base/overlay.js";
import { Refusal } from "../base/refusal.js";
import type { Diagnostic } from "../checking/check.js";
import type { Session } from "../session/session.js";
import { pruneDirectives, suppressErrors } from "../suppress/suppress.js";
import { tallyDirectives } from "../suppress/tally.js";
import { emitDifferences } from "../verify/emit/differences.js";
import { ending, toReview } from "./outcome.js";
import type { PhaseResult } from "./result.js";

/** Directives are put back on their errors, so the result may differ from `edited` in turn. */
export async function reconfirm(
  session: Session,
  result: PhaseResult,
  edited: Overlay,
  tool: string,
): Promise<PhaseResult> {
  const [old, now] = await Promise.all([
    session.count(result.last.overlay, { hidden: true }),
    session.count(edited, { hidden: true }),
  ]);
  // Such a tool moves lines about, so errors are matched by their number alone.
  const keyOf = ({ file, code }: Diagnostic): string => `${file} ${code}`;
  const had = new Map(tally(old.diagnostics, keyOf));
  const [grown] = tally(now.diagnostics, keyOf).find(([key, count]) => count > (had.get(key) ?? 0)) ?? [];
  const added = now.diagnostics.find((error) => keyOf(error) === grown);
  if (added) {
    throw new Refusal(
      `${tool} added an error to ${result.phase.name}, so the phase was undone:\n  ${session.workspace.relative(added.file)}:${added.line + 1}: ${headline(added)}`,
      "See what it does to that file, or leave the file out with --exclude.",
    );
  }
  const check = await (result.errors.afterSuppress === null
    ? pruneDirectives(session, now)
    : suppressErrors(session, edited, edited));
  // The budget has moved already, and follows only what has changed since.
  const { after, errors, budgetRise } = ending(session, { ...result, before: result.after }, check);
  const differences = emitDifferences(old, now).map((one) => ({
    ...one,
    message: `${tool} changed this. ${one.message}`,
  }));
  return {
    ...result,
    after,
    last: check,
    errors,
    directives: tallyDirectives(result.before, check.overlay, result.first.errors),
    budgetRise: result.budgetRise === null ? null : result.budgetRise + (budgetRise ?? 0),
    review: [...result.review, ...toReview(differences, edited)],
  };
}
