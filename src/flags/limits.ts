// Reads from a phase's checks which of its flags must stay off, or need `skipLibCheck` beside them.
import { unique } from "../base/collections.js";
import { Code } from "../base/diagnostics.js";
import { isDeclarationFile, isDependency } from "../base/paths.js";
import { listSome, plural } from "../base/words.js";
import type { Check, Diagnostic } from "../checking/check.js";
import { isMetadataUnread } from "../frameworks/decorators.js";
import { emitDifferences, type Difference } from "../verify/emit/differences.js";
import type { Written } from "../verify/fault-finders.js";
import { nearestManifest } from "../workspace/manifest.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Flagged, FlagLimits } from "./turn-on.js";

/** Why the flags cannot stay as they are in these projects. */
export interface Objection {
  readonly tsconfigs: readonly string[];
  readonly reason: string;
}

/** What the flags alone do to the emitted code, apart from metadata that nothing reads. */
export function flagDifferences({ transformed, flagged }: Written): Difference[] {
  return emitDifferences(transformed, flagged).filter(
    ({ about }) => !(about && isMetadataUnread(about.member, about.key)),
  );
}

/** A module that begins to load, or a build that moves, is never worth a flag. Other differences are listed. */
export function objectionToEmit(
  { relative }: Workspace,
  { overlay }: Check,
  differences: readonly Difference[],
  safeOnly: boolean,
): Objection | undefined {
  const grave = differences.filter(({ kind }) => kind === "loads" || kind === "path");
  const reasons = grave.length > 0 || !safeOnly ? grave : differences;
  const [first] = reasons;
  if (first === undefined) return undefined;
  const sites = reasons.map(({ file, position }) => `${relative(file)}:${overlay.lines(file).lineAt(position) + 1}`);
  const remedy =
    grave.length > 0 ? "Change that code first, or pass --force-flags." : "Without --safe-only it goes on.";
  return {
    tsconfigs: reasons.map(({ tsconfig }) => tsconfig),
    reason: `it would change the emitted code at ${listSome(unique(sites))}. ${first.message} ${remedy}`,
  };
}

/** The projects that have errors in a dependency's declarations: new ones or, if all must go, any. */
export function needingSkipLibCheck({ transformed, flagged }: Written, mustAllGo: boolean): string[] {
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
  const brought = last.projects.flatMap(({ tsconfig, selected, diagnostics, errors }, index) => {
    const keyOf = ({ file, code }: Diagnostic): string => `${file} ${code}`;
    const old =
      transformed.projects[index]?.diagnostics.filter((one) => !one.hidden || one.kind !== "type").map(keyOf) ?? [];
    const isNew = (error: Diagnostic): boolean => {
      const at = old.indexOf(keyOf(error));
      if (at >= 0) old.splice(at, 1);
      return at < 0;
    };
    const left = [...errors, ...diagnostics.filter(({ hidden, kind }) => hidden && kind === "template")];
    return (selected ? left : [])
      .filter((error) => error.code !== Code.UnusedDirective && counts(error) && isNew(error))
      .map((error) => ({ error, tsconfig: tsconfig.file }));
  });
  if (brought.length === 0) return undefined;
  const sites = unique(
    brought.map(({ error }) => (error.file ? `${relative(error.file)}:${error.line + 1}` : "the set-up")),
  );
  const remedies = unique(brought.map(({ error }) => remedyFor(error)));
  return {
    tsconfigs: brought.map(({ tsconfig }) => tsconfig),
    reason: `it brings errors that can be neither repaired nor hidden, on ${plural(sites.length, "line")}: ${listSome(sites, 30)}. ${remedies.join(" ")} --force-flags turns it on regardless.`,
  };
}

/**
 * Holds the last of the flags that went on, in the whole package and in all that it extends. A tsconfig that stands
 * apart, as one for browser tests does, is first held alone. Undefined if no flag is left.
 */
export function holding(
  workspace: Workspace,
  limits: FlagLimits,
  { outcomes, overlay }: Flagged,
  { tsconfigs, reason }: Objection,
): FlagLimits | undefined {
  const all = workspace.tsconfigs(overlay);
  const filesOf = (some: readonly Tsconfig[]): string[] => some.flatMap(({ file, bases }) => [file, ...bases]);
  const homeOf = (folder: string): string | undefined => nearestManifest(folder)?.folder;
  const objectors = all.filter(({ file }) => tsconfigs.includes(file));
  const homes = objectors.map(({ folder }) => homeOf(folder));
  const main = filesOf(all.filter(({ role }) => role === "main"));
  const standsApart = !filesOf(objectors).some((file) => main.includes(file));
  const held = filesOf(standsApart ? objectors : all.filter(({ folder }) => homes.includes(homeOf(folder))));
  const open = outcomes.findLast(
    ({ flag, state }) =>
      state === "turned-on" &&
      !held.every((file) => limits.holds.some((hold) => hold.flag === flag && hold.tsconfigs.includes(file))),
  );
  const where = standsApart ? ` in ${objectors.map(({ file }) => workspace.relative(file)).join(", ")}` : "";
  const hold = open && { flag: open.flag, tsconfigs: held, note: `${open.flag} stays off${where}: ${reason}` };
  return hold && { ...limits, holds: [...limits.holds, hold] };
}
