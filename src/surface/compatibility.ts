// Compares a package's declarations in two states, and tells what each difference means for its users.
import type { Project } from "../analysis/project.js";
import { hasModifier } from "../analysis/syntax.js";
import { describeDifference, typeDifferences, type TypeDifference } from "../analysis/type-differences.js";
import type { Part, View } from "../analysis/type-parts.js";
import { hasFlags, isAbsent, isAny, isAnyOrUnknown } from "../analysis/types.js";
import { uniqueBy } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { exportsOf, librariesOf, viewOf, type Library } from "./public-surface.js";

const { TypeFlags } = ts;

/**
 * It `takes-less` or `gives-less` than it did, so that users' code may no longer compile. Or it `admits-absence`: it now
 * says that what it gives may be null or undefined, which was always so.
 */
export type Effect = "takes-less" | "gives-less" | "admits-absence";

export interface SurfaceChange extends TypeDifference {
  readonly effect: Effect;
  readonly description: string;
}

/** What the edits between two states do to the declarations of every library. */
export function surfaceChanges(before: Project, after: Project): SurfaceChange[] {
  return librariesOf(before).flatMap((library) => changesIn(library, viewOf(before), viewOf(after)));
}

export function changesIn(library: Library, before: View, after: View): SurfaceChange[] {
  const exported = exportsOf(after, library);
  const differences = typeDifferences(
    { view: before, parts: exportsOf(before, library) },
    { view: after, parts: exported },
  );
  const named = new Set(exported.map(({ declaration }) => declaration));
  // A user's own declarations must name it, and the compiler will not write a path that the `exports` map bars.
  const isNameless = (type: ts.Type): boolean =>
    library.isSealed &&
    isOpenBrand(type) &&
    (type.aliasSymbol?.declarations ?? []).some(
      (one) => hasModifier(one, ts.SyntaxKind.ExportKeyword) && !named.has(one),
    );
  const changes = differences.flatMap((difference) => {
    const effect = difference.after.unmatched.some(isNameless) ? "gives-less" : effectOf(difference);
    return effect ? { ...difference, effect, description: describeDifference(before, after, difference) } : [];
  });
  const isBreak = ({ effect }: SurfaceChange): boolean => effect !== "admits-absence";
  return uniqueBy(
    [...changes.filter(isBreak), ...changes.filter((one) => !isBreak(one))],
    (one) => one.before.declaration ?? one,
  );
}

function effectOf({ direction, before, after }: TypeDifference): Effect | undefined {
  const { part: old } = before;
  const { part: now } = after;
  const isTaken = direction !== "out";
  const isGiven = direction !== "in";
  if (now === undefined) return isGiven || !old?.key.includes("parameter") ? "gives-less" : "takes-less";
  if (old === undefined) return isTaken && !now.isOptional && !isExport(now) ? "takes-less" : undefined;
  if (isTaken && ((old.isOptional && !now.isOptional) || !before.unmatched.every((type) => isStillTaken(type, now))))
    return "takes-less";
  if (!isGiven) return undefined;
  // All code compiles on `any`, and on nothing else.
  if (before.unmatched.some(isAny)) return "gives-less";
  const gained = after.unmatched.filter((type) => !old.types.some((wider) => admits(wider, type)));
  if (!gained.every(isAbsent)) return "gives-less";
  const wasOptional = old.isOptional === true;
  return gained.length > 0 || (now.isOptional && !wasOptional) ? "admits-absence" : undefined;
}

function isExport({ key }: Part): boolean {
  return key.includes("\0");
}

/** A numeric enum takes any number. */
function isStillTaken(type: ts.Type, { types }: Part): boolean {
  const takesNumbers = type.isNumberLiteral() && hasFlags(type, TypeFlags.EnumLiteral);
  return types.some((wider) => admits(wider, type) && !(takesNumbers && wider.isLiteral()));
}

/** For types of different kinds, which may come from two checkers. */
function admits(wider: ts.Type, type: ts.Type): boolean {
  if (isAnyOrUnknown(wider) || hasFlags(type, TypeFlags.Never)) return true;
  if (wider.isLiteral()) return type.isLiteral() && wider.value === type.value;
  if (hasFlags(wider, TypeFlags.Number)) return hasFlags(type, TypeFlags.NumberLike);
  const isText = (one: ts.Type): boolean =>
    one.isIntersection() ? one.types.some(isText) : hasFlags(one, TypeFlags.StringLike);
  return (
    (hasFlags(wider, TypeFlags.String) || isOpenBrand(wider)) &&
    isText(type) &&
    !(isOpenBrand(wider) && isOpenBrand(type))
  );
}

/** `string & { kind?: "A" }`, which every plain string is. */
export function isOpenBrand(type: ts.Type): boolean {
  const isMark = (part: ts.Type): boolean =>
    hasFlags(part, TypeFlags.Object) && part.getProperties().every(({ flags }) => flags & ts.SymbolFlags.Optional);
  const isString = (part: ts.Type): boolean => hasFlags(part, TypeFlags.String);
  return (
    type.isIntersection() && type.types.some(isString) && type.types.every((part) => isString(part) || isMark(part))
  );
}
