// The two ways to find the faults of a step's changes: a quick check that steers, and the project's own, which has the
// last word.
import type { Project } from "../analysis/project.js";
import { unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { offsetOf, type Check } from "../checking/check.js";
import type { Checker } from "../checking/checker.js";
import { ALL_STRICT, type Flag, type FlagValues } from "../compilers/flags.js";
import { tracer } from "../editing/apply.js";
import type { Change } from "../editing/change.js";
import { layOut } from "../layout/lay-out.js";
import type { Session } from "../session/session.js";
import { differencesThatMatter, emitDifferences } from "./emit/differences.js";
import { addedErrors, EMIT_DIFFERS, faultTracer, type FaultFinder, type TracedFault } from "./faults.js";
import { applied } from "./selection.js";

/** These are about syntax and module formats, and may never be turned on. */
const NOT_ABOUT_TYPES: readonly Flag[] = ["verbatimModuleSyntax", "isolatedModules", "erasableSyntaxOnly"];

/** `strict`, and the phase's own flags. */
export function flagsAhead(flags: readonly Flag[]): FlagValues {
  const further = flags.filter((flag) => !NOT_ABOUT_TYPES.includes(flag));
  return { ...ALL_STRICT, ...Object.fromEntries(further.map((flag) => [flag, true])) };
}

/** Do they add an error that these flags will bring to light? */
export function faultsAhead(verifier: Checker, project: Project, flags: FlagValues): FaultFinder {
  return async (changes, only) => {
    const edits = applied(project, changes);
    const [old, now] = await Promise.all([
      verifier.check(project.overlay, { flags }),
      verifier.check(edits.overlay, { flags, only }),
    ]);
    return [...addedErrors(old, now, edits).values()].map(ahead);
  };
}

export interface Written {
  /** The check of the changed and formatted files. */
  readonly transformed: Check;
  /** The same once the step's flags are on. */
  readonly flagged: Check;
}

export interface Flagging {
  readonly withFlags: (state: Overlay) => Overlay;
  /** The flags under which the quick check has seen the changes. */
  readonly ahead: FlagValues;
}

export const NO_FLAGS: Flagging = { withFlags: (state) => state, ahead: {} };

/** The files as the changes would be written, checked by the project's compiler without and with the flags. */
export async function checkWritten(
  session: Session,
  project: Project,
  changes: readonly Change[],
  { withFlags }: Flagging,
  only?: readonly string[],
): Promise<Written> {
  const state = await layOut(session, project.overlay, applied(project, changes).overlay);
  const next = await layOut(session, state, withFlags(state));
  const [flagged, transformed] = await Promise.all([session.count(next, { only }), session.count(state, { only })]);
  return { transformed, flagged };
}

/** Do they add an error to the project's own check, or change the code that it emits where they do not say so? */
export function faultsAsWritten(session: Session, project: Project, flagging: Flagging): FaultFinder {
  return async (changes, only) => {
    const edits = applied(project, changes);
    const [before, written] = await Promise.all([
      session.count(project.overlay),
      checkWritten(session, project, changes, flagging, only),
    ]);
    const { transformed, flagged } = written;
    const rewritten = new Set(changes.flatMap(({ rewrites }) => rewrites ?? []));
    const trace = faultTracer(transformed.overlay, edits);
    return [
      ...addedErrors(before, transformed, edits).values(),
      ...differencesThatMatter(session, emitDifferences(before, transformed, rewritten), transformed).map((one) =>
        trace({ ...one, length: 0, code: EMIT_DIFFERS }),
      ),
      ...(flagged.overlay === transformed.overlay
        ? []
        : await faultsOfOwnCompiler(session, project, changes, flagging, written)),
    ];
  };
}

/**
 * The errors that the changes add under the new flags by the project's compiler alone: an older one narrows less, for
 * one. To tell them from what the flags bring anyway takes another check, so that is spent only where the two disagree.
 */
async function faultsOfOwnCompiler(
  session: Session,
  project: Project,
  changes: readonly Change[],
  { withFlags, ahead: flags }: Flagging,
  { transformed, flagged }: Written,
): Promise<TracedFault[]> {
  const edits = applied(project, changes);
  const keyOf = ({ file, line }: { file: string; line: number }): string => `${file} ${line}`;
  const known = new Set(transformed.diagnostics.map(keyOf));
  const brought = flagged.diagnostics.filter((error) => error.file !== "" && !known.has(keyOf(error)));
  if (brought.length === 0) return [];
  const native = await (await session.verifier()).check(edits.overlay, { flags });
  const agreed = new Set(native.diagnostics.map(keyOf));
  const back = tracer(flagged.overlay, edits.overlay);
  const disputed = brought.filter((error) => {
    const { file } = error;
    const line = edits.overlay.lines(file).lineAt(back({ file, position: offsetOf(flagged.overlay, error) }));
    return !agreed.has(keyOf({ file, line }));
  });
  if (disputed.length === 0) return [];
  const unchanged = await session.count(withFlags(project.overlay), { only: unique(disputed.map(({ file }) => file)) });
  return [...addedErrors(unchanged, { overlay: flagged.overlay, diagnostics: disputed }, edits).values()].map(ahead);
}

function ahead(fault: TracedFault): TracedFault {
  return { ...fault, isAhead: true };
}
