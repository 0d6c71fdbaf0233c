// One phase, in memory. It reads as its steps: rewrite, turn the flags on, repair, suppress.
import type { Overlay } from "../base/overlay.js";
import { keepMetadata } from "../flags/keep-metadata.js";
import { flagDifferences, holding, needingSkipLibCheck, objectionToEmit, type Objection } from "../flags/limits.js";
import { leaveFlagsOff, NO_LIMITS, turnOnFlags, type Flagged, type FlagLimits } from "../flags/turn-on.js";
import type { Session } from "../session/session.js";
import { pruneDirectives, suppressErrors } from "../suppress/suppress.js";
import type { Transform } from "../transform/transform.js";
import { flagsAhead } from "../verify/fault-finders.js";
import type { Selection } from "../verify/selection.js";
import { phaseResult } from "./outcome.js";
import type { PhaseResult } from "./result.js";
import { confirm, propose } from "./rewrite.js";
import { settle, type Settling } from "./settle.js";
import { unhiddenErrors } from "./unhidden.js";

export interface PhaseSettings extends Settling {
  readonly flags: boolean;
  /** Whether the phase is committed, and so must compile if it is suppressed. */
  readonly commits: boolean;
  readonly forceFlags: boolean;
}

/** The first half of a phase. `--verify` may go on with only some of these changes. */
export function beginPhase(
  session: Session,
  phase: Transform,
  before: Overlay,
  settings: Pick<PhaseSettings, "flags" | "safeOnly">,
): Promise<Selection> {
  const bringsNullChecks =
    settings.flags && phase.flags.some((flag) => flag === "strictNullChecks" || flag === "strict");
  const analyse: Transform["analyse"] = async (project) => [
    ...(await phase.analyse(project)),
    ...(bringsNullChecks ? keepMetadata(project) : []),
  ];
  return propose(session, { ...phase, analyse }, before, settings.safeOnly);
}

/** The rest of it. If its checks show that a flag must stay off, or needs `skipLibCheck`, it starts again with that. */
export async function finishPhase(
  session: Session,
  phase: Transform,
  proposed: Selection,
  settings: PhaseSettings,
  limits: FlagLimits = NO_LIMITS,
): Promise<PhaseResult> {
  const { workspace } = session;
  const before = proposed.project.overlay;
  const flag = (state: Overlay): Flagged =>
    settings.flags ? turnOnFlags(session, phase, state, limits) : leaveFlagsOff(session, phase, state);
  const rewritten = await confirm(session, proposed, {
    withFlags: (state) => flag(state).overlay,
    ahead: flagsAhead(phase.flags),
  });
  const flags = flag(rewritten.transformed.overlay);
  const startAgain = (stricter: FlagLimits): Promise<PhaseResult> =>
    finishPhase(session, phase, rewritten.selection, settings, stricter);
  const heldFor = (objection: Objection | undefined): FlagLimits | undefined =>
    objection && !settings.forceFlags ? holding(workspace, limits, flags, objection) : undefined;

  const skipLibCheck = settings.flags ? needingSkipLibCheck(rewritten, settings.suppress) : [];
  if (skipLibCheck.some((file) => !limits.skipLibCheck.includes(file)))
    return startAgain({ ...limits, skipLibCheck: [...limits.skipLibCheck, ...skipLibCheck] });

  const differences = flagDifferences(rewritten);
  const forEmit = heldFor(objectionToEmit(workspace, rewritten.flagged, differences, settings.safeOnly));
  if (forEmit) return startAgain(forEmit);

  const unhidden = settings.suppress ? unhiddenErrors(workspace, rewritten.transformed, settings.commits) : undefined;
  // A search would be in vain if the phase then started again.
  const inAdvance = settings.fix && heldFor(unhidden?.foreseen(rewritten.flagged));
  if (inAdvance) return startAgain(inAdvance);

  const settled = await settle(
    session,
    rewritten.flagged,
    settlingOf(phase, rewritten.selection, rewritten.overruled, settings),
  );

  session.report(settings.suppress ? "adding directives" : "counting");
  const directives = settings.suppress
    ? await suppressErrors(session, before, settled.check.overlay)
    : await pruneDirectives(session, settled.check);

  const forErrors = heldFor(unhidden?.left(directives.check));
  if (forErrors) return startAgain(forErrors);
  return phaseResult(session, phase, settings, { rewritten, flags, differences, settled, directives });
}

/** A phase goes round again if it asks to, for changes that overlapped and, if it is the last, for those that were overruled. */
function settlingOf(
  phase: Transform,
  { skips, changes }: Selection,
  overruled: boolean,
  settings: PhaseSettings,
): Settling {
  const repeats =
    (phase.repeats === true && changes.length > 0) ||
    skips.some(({ reason }) => reason === "overlap") ||
    (overruled && settings.toTheEnd);
  return { ...settings, again: [...new Set([...settings.again, ...(repeats ? [phase] : [])])] };
}
