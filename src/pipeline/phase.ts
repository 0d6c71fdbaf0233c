// One phase, in memory. It reads as its steps: rewrite, decide on the flags, repair, suppress.
import { unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import type { Check } from "../checking/check.js";
import { emptyScriptsAsModules } from "../flags/empty-scripts.js";
import { keepMetadata } from "../flags/keep-metadata.js";
import { turnOnFlags } from "../flags/turn-on.js";
import { admitStatedAbsence } from "../repair/repairers/fill.js";
import type { Session } from "../session/session.js";
import { DirectiveEditor } from "../suppress/editor.js";
import { pruneDirectives, suppressErrors } from "../suppress/suppress.js";
import type { Transform } from "../transform/transform.js";
import { flagsAhead } from "../verify/fault-finders.js";
import { FlagDecision, type FlagTerms } from "./flag-decision.js";
import { phaseResult, type Rewritten } from "./outcome.js";
import { passOf } from "./pass.js";
import type { PhaseResult } from "./result.js";
import { confirm, propose } from "./rewrite.js";
import { settle, type Settling } from "./settle.js";

export interface PhaseSettings extends Settling, FlagTerms {}

export async function runPhase(
  session: Session,
  phase: Transform,
  before: Overlay,
  settings: PhaseSettings,
): Promise<PhaseResult> {
  const rewritten = await rewrite(session, phase, before, settings);
  const settling = settlingOf(rewritten, phase, settings);
  const decision = new FlagDecision(session, phase, rewritten.check, settings);
  for (;;) {
    const flags = await decision.decide();
    const settled = await settle(session, flags.check, settling);
    const last = await placeDirectives(session, before, settled.check, settings.suppress);
    // Only now is it known whether an error has outlived both the repairs and the directives.
    if (await decision.holdForErrorsIn(last)) continue;
    return phaseResult(session, phase, settings, { rewritten, flags, settled, last });
  }
}

function placeDirectives(session: Session, before: Overlay, check: Check, suppress: boolean): Promise<Check> | Check {
  if (!suppress) return pruneDirectives(session, check);
  // To learn what the directives hide can take a check of its own, which a phase that has done nothing need not spend.
  const isIdle =
    check.overlay === before && new DirectiveEditor(session.workspace, check, session.directives).all().length === 0;
  return isIdle ? check : suppressErrors(session, before, check.overlay);
}

/** The transform's changes that the project's own check confirms, without the flags and with them. */
async function rewrite(
  session: Session,
  phase: Transform,
  before: Overlay,
  { flags, fix, safeOnly }: PhaseSettings,
): Promise<Rewritten> {
  const bringsNullChecks = flags && phase.flags.some((flag) => flag === "strictNullChecks" || flag === "strict");
  const analyse: Transform["analyse"] = async (project) => [
    ...(await phase.analyse(project)),
    ...(bringsNullChecks ? keepMetadata(project) : []),
    ...(bringsNullChecks && fix ? admitStatedAbsence(project) : []),
    ...(flags && phase.flags.includes("isolatedModules") ? emptyScriptsAsModules(project) : []),
  ];
  // A broken project is named as such, whatever it made the analysis do.
  const proposed = await propose(session, { ...phase, analyse }, before, safeOnly).finally(session.baseline);
  const confirmed = await confirm(session, proposed, {
    withFlags: (state) => (flags ? turnOnFlags(session, phase, state).overlay : state),
    ahead: flagsAhead(phase.flags),
  });
  return { pass: passOf(phase, confirmed), check: confirmed.transformed, overruled: confirmed.overruled };
}

/** A phase goes round again if it asks to, for changes that overlapped and, if it is the last, for those that were overruled. */
function settlingOf({ pass, overruled }: Rewritten, phase: Transform, settings: PhaseSettings): Settling {
  const repeats =
    (phase.repeats === true && pass.changes.length > 0) ||
    pass.skips.some(({ reason }) => reason === "overlap") ||
    (overruled && settings.toTheEnd);
  return { ...settings, again: unique([...settings.again, ...(repeats ? [phase] : [])]) };
}
