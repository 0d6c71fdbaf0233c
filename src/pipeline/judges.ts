// The three questions that a phase's changes are put to.
import { unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { offsetOf, type Diagnostic } from "../compilers/check.js";
import type { Checker } from "../compilers/checker.js";
import { ALL_STRICT, type Flag, type FlagValues } from "../compilers/flags.js";
import type { Applied } from "../editing/apply.js";
import { compare } from "./faults.js";
import type { Judge } from "./verification.js";

/** Do they add an error as the project is set up now? */
export function judgeNow(checker: Checker, before: Overlay): Judge {
  return judge(checker, before, undefined);
}

/** Do they add an error that `strict`, or the phase's own flags, will bring to light? */
export function judgeAhead(checker: Checker, before: Overlay, flags: readonly Flag[]): Judge {
  return judge(checker, before, flagsAhead(flags));
}

export function flagsAhead(flags: readonly Flag[]): FlagValues {
  // These two are about module formats, and may never be turned on.
  const further = flags.filter((flag) => flag !== "verbatimModuleSyntax" && flag !== "isolatedModules");
  return { ...ALL_STRICT, ...Object.fromEntries(further.map((flag) => [flag, true])) };
}

function judge(checker: Checker, before: Overlay, flags: FlagValues | undefined): Judge {
  return {
    looksAhead: flags !== undefined,
    faults: async (applied, only) => {
      const [old, now] = [checker.check(before, { flags }), checker.check(applied.overlay, { flags, only })];
      return compare(await old, (await now).diagnostics, applied).added;
    },
  };
}

/**
 * Once the flags are on, does the project's compiler object to an edited line that the native one accepts? An older
 * compiler narrows less. The whole check is the phase's count anyway, so this costs little.
 */
export function judgeDissent(
  checkers: { readonly counter: Checker; readonly verifier: Checker },
  before: Overlay,
  flags: readonly Flag[],
  withFlags: (overlay: Overlay) => Overlay,
): Judge {
  const { counter, verifier } = checkers;
  return {
    looksAhead: true,
    faults: async (applied, only) => {
      const flagged = withFlags(applied.overlay);
      if (flagged === applied.overlay) return [];
      const native = await verifier.check(applied.overlay, { flags: flagsAhead(flags), only });
      const agreed = new Set(native.diagnostics.map(({ file, line }) => `${file} ${line}`));
      const all = (await counter.check(flagged, { only })).diagnostics;
      const dissent = all.filter(
        (error) => !agreed.has(`${error.file} ${error.line}`) && isOnEditedLine(applied, error),
      );
      if (dissent.length === 0) return [];
      const old = await counter.check(withFlags(before), { only: unique(dissent.map(({ file }) => file)) });
      return compare(old, dissent, applied).added;
    },
  };
}

function isOnEditedLine({ overlay, texts }: Applied, error: Diagnostic): boolean {
  const edited = texts.get(error.file);
  if (edited === undefined) return false;
  const start = offsetOf(overlay, error) - error.column;
  const length = overlay.lines(error.file).textOf(error.line).length + 1;
  return (
    edited.toOriginal(start + length) - edited.toOriginal(start) !== length ||
    edited.editAt(start + error.column) !== undefined
  );
}
