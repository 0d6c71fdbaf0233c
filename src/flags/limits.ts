// Reads from a phase's checks which of its flags must stay off, or need `skipLibCheck` beside them.
import { unique, uniqueBy } from "../base/collections.js";
import { Code } from "../base/diagnostics.js";
import { isDeclarationFile, isDependency } from "../base/paths.js";
import { listLines, plural } from "../base/words.js";
import type { Check, Diagnostic } from "../checking/check.js";
import type { Session } from "../session/session.js";
import { differencesThatMatter, emitDifferences, type Difference } from "../verify/emit/differences.js";
import type { Workspace } from "../workspace/workspace.js";

/** Why the flags cannot stay as they are in these projects. */
export interface Objection {
  readonly tsconfigs: readonly string[];
  readonly reason: string;
  /** The files that show it. Undefined if it takes a whole check. */
  readonly files: readonly string[] | undefined;
  /** Whether some of it is there in a check of the same code under fewer flags. */
  readonly showsIn: (check: Check) => boolean;
}

/** What the flags alone do to the emitted code, apart from metadata that nothing reads. */
export function flagDifferences(session: Session, transformed: Check, flagged: Check): Difference[] {
  return differencesThatMatter(session, emitDifferences(transformed, flagged), flagged);
}

/** A module that begins to load, or a build that moves, is never worth a flag. Other differences are listed. */
export function objectionToEmit(
  session: Session,
  transformed: Check,
  { overlay }: Check,
  differences: readonly Difference[],
  safeOnly: boolean,
): Objection | undefined {
  const grave = differences.filter(({ kind }) => kind === "loads" || kind === "path");
  const reasons = grave.length > 0 || !safeOnly ? grave : differences;
  const [first] = reasons;
  if (first === undefined) return undefined;
  const sites = reasons.map(({ file, position }) => ({
    file: session.workspace.relative(file),
    line: overlay.lines(file).lineAt(position) + 1,
  }));
  const keyOf = ({ tsconfig, file, kind }: Difference): string => `${tsconfig} ${file} ${kind}`;
  const keys = new Set(reasons.map(keyOf));
  const remedy =
    grave.length > 0 ? "Change that code first, or pass --force-flags." : "Without --safe-only it goes on.";
  return {
    tsconfigs: reasons.map(({ tsconfig }) => tsconfig),
    reason: `it would change the emitted code at ${listLines(sites)}. ${first.message} ${remedy}`,
    files: unique(reasons.map(({ file }) => file)),
    showsIn: (check) => flagDifferences(session, transformed, check).some((one) => keys.has(keyOf(one))),
  };
}

/** The projects that have errors in a dependency's declarations: new ones or, if all must go, any. */
export function needingSkipLibCheck(transformed: Check, flagged: Check, mustAllGo: boolean): string[] {
  const countIn = ({ projects }: Check, index: number): number =>
    projects[index]?.errors.filter(({ file }) => isDependency(file) && isDeclarationFile(file)).length ?? 0;
  return flagged.projects
    .filter(
      ({ selected }, index) => selected && countIn(flagged, index) > (mustAllGo ? 0 : countIn(transformed, index)),
    )
    .flatMap(({ tsconfig }) => [tsconfig.file, ...(tsconfig.role === "further" ? tsconfig.bases : [])]);
}

/** Errors that the flags brought, and that are still there when all that can be hidden is. */
export function objectionToErrors(
  { relative }: Workspace,
  transformed: Check,
  last: Check,
  counts: (error: Diagnostic) => boolean,
  remedyFor: (error: Diagnostic) => string,
): Objection | undefined {
  const brought = broughtErrors(transformed, last, counts);
  if (brought.length === 0) return undefined;
  const lines = uniqueBy(brought, ({ error }) => `${error.file} ${error.line}`).map(({ error }) => ({
    file: error.file ? relative(error.file) : "the set-up",
    line: error.line + 1,
  }));
  const remedies = unique(brought.map(({ error }) => remedyFor(error)));
  const files = unique(brought.map(({ error }) => error.file));
  const keys = new Set(brought.map(({ error }) => errorKey(error)));
  return {
    tsconfigs: brought.map(({ tsconfig }) => tsconfig),
    reason: `it brings errors that can be neither repaired nor hidden, on ${plural(lines.length, "line")}: ${listLines(lines, 10)}. ${remedies.join(" ")} --force-flags turns it on regardless.`,
    files: files.includes("") ? undefined : files,
    showsIn: (check) => broughtErrors(transformed, check, (error) => keys.has(errorKey(error))).length > 0,
  };
}

function errorKey({ file, code }: Diagnostic): string {
  return `${file} ${code}`;
}

function broughtErrors(
  transformed: Check,
  last: Check,
  counts: (error: Diagnostic) => boolean,
): { error: Diagnostic; tsconfig: string }[] {
  return last.projects.flatMap(({ tsconfig, selected, diagnostics, errors }, index) => {
    const old =
      transformed.projects[index]?.diagnostics.filter((one) => !one.hidden || one.kind !== "type").map(errorKey) ?? [];
    const isNew = (error: Diagnostic): boolean => {
      const at = old.indexOf(errorKey(error));
      if (at >= 0) old.splice(at, 1);
      return at < 0;
    };
    const left = [...errors, ...diagnostics.filter(({ hidden, kind }) => hidden && kind === "template")];
    return (selected ? left : [])
      .filter((error) => error.code !== Code.UnusedDirective && counts(error) && isNew(error))
      .map((error) => ({ error, tsconfig: tsconfig.file }));
  });
}
