// The questions that a phase's changes are put to.
import { unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { offsetOf, type Diagnostic } from "../compilers/check.js";
import type { Checker } from "../compilers/checker.js";
import { ALL_STRICT, type Flag, type FlagValues } from "../compilers/flags.js";
import type { Applied } from "../editing/apply.js";
import type { Place } from "../editing/change.js";
import { compare, type TracedFault } from "./faults.js";
import type { Judge } from "./verification.js";

/** Do they add an error as the project is set up now? */
export function judgeNow(checker: Checker, before: Overlay): Judge {
  return judge(checker, before, undefined);
}

/** Do they add an error that `strict`, or the phase's own flags, will bring to light? */
export function judgeAhead(checker: Checker, before: Overlay, flags: readonly Flag[]): Judge {
  return judge(checker, before, flagsAhead(flags));
}

function flagsAhead(flags: readonly Flag[]): FlagValues {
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
 * Under `strict`, an error that is there anyway can hide a new one at the same place. Where its text has changed, the
 * file is checked again as the project is set up now.
 */
export function judgeMasked(checker: Checker, before: Overlay, flags: readonly Flag[]): Judge {
  const ahead = { flags: flagsAhead(flags) };
  return {
    looksAhead: false,
    faults: async (applied, focus) => {
      const reworded = async (): Promise<string[]> => {
        const { kept } = compare(
          await checker.check(before, ahead),
          (await checker.check(applied.overlay, ahead)).diagnostics,
          applied,
        );
        return unique([...kept].filter(([old, now]) => old.message !== now.message).map(([{ file }]) => file));
      };
      const only = focus ?? (await reworded());
      const now = only.length === 0 ? [] : (await checker.check(applied.overlay, { only })).diagnostics;
      return addedAmong(checker, before, now, applied);
    },
  };
}

export interface Written {
  readonly counter: Checker;
  readonly verifier: Checker;
  readonly before: Overlay;
  readonly flags: readonly Flag[];
  readonly withFlags: (overlay: Overlay) => Overlay;
}

/**
 * In the state that will be written, does the counting compiler find an error in an edited file that the native one
 * does not? An older compiler narrows less, for one. The whole check is the phase's count anyway.
 */
export function judgeWritten(written: Written): Judge {
  const { counter, before, withFlags } = written;
  return {
    looksAhead: true,
    faults: async (applied, only) => {
      const errors = await dissent(written, applied, only);
      const added = compare(await counter.check(before), errors, applied).added.map(({ error }) => error);
      // Most are what the flags alone bring.
      return addedAmong(counter, withFlags(before), added, applied);
    },
  };
}

/** The same for the lines of some sites alone, which is quick and waits for no count. */
export function judgeSites(written: Written, sites: readonly Place[]): Judge {
  const { counter, before, withFlags } = written;
  const lineOf = (file: string, position: number): string => `${file} ${before.lines(file).lineAt(position)}`;
  const lines = new Set(sites.map(({ file, position }) => lineOf(file, position)));
  return {
    looksAhead: true,
    faults: async (applied, only) => {
      const errors = await dissent(written, applied, only ?? unique(sites.map(({ file }) => file)));
      const isAtSite = (error: Diagnostic): boolean =>
        lines.has(lineOf(error.file, applied.texts.get(error.file)?.toOriginal(offsetOf(applied.overlay, error)) ?? 0));
      return addedAmong(counter, withFlags(before), errors.filter(isAtSite), applied);
    },
  };
}

/** The counting compiler's errors in edited files, on lines where the native one has none. */
async function dissent(
  { counter, verifier, flags, withFlags }: Written,
  applied: Applied,
  only: readonly string[] | undefined,
): Promise<Diagnostic[]> {
  const counted = await counter.check(withFlags(applied.overlay), { only });
  const native = await verifier.check(applied.overlay, { flags: flagsAhead(flags), only });
  const agreed = new Set(native.diagnostics.map(({ file, line }) => `${file} ${line}`));
  return counted.diagnostics.filter(({ file, line }) => applied.texts.has(file) && !agreed.has(`${file} ${line}`));
}

/** Those of `errors` that `before` does not have. It is checked only in their files. */
async function addedAmong(
  checker: Checker,
  before: Overlay,
  errors: readonly Diagnostic[],
  applied: Applied,
): Promise<TracedFault[]> {
  if (errors.length === 0) return [];
  return compare(await checker.check(before, { only: unique(errors.map(({ file }) => file)) }), errors, applied).added;
}
