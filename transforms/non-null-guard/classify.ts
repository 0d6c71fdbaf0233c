// Decides what becomes of a `!`, by what an absent value would do from there on.
import type { Project } from "../../src/analysis/project.js";
import {
  bare,
  contains,
  enclosingFunction,
  hasOperator,
  isAccess,
  isNullishLiteral,
  isTestedForAbsence,
  isWritten,
  withParentheses,
} from "../../src/analysis/syntax.js";
import { hasFlags, isAny, isAnyOrUnknown, mayBeAbsent, presentMembersOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { admissionAt, type Target } from "../../src/editing/admit.js";
import type { Skip } from "../../src/editing/change.js";
import { isAcceptedAt } from "../../src/flow/accepted.js";
import { absentsOf, type Absent } from "../../src/flow/conditions.js";
import { describeEnd, fateOf, type Fate, type Reached } from "../../src/flow/fate.js";
import { holderBehind, referencesOf } from "../../src/flow/holders.js";
import { isSameCode, isShownPresent } from "../../src/flow/presence.js";
import { comesFromLookup, isIndexed } from "../../src/flow/sources.js";
import { isDereferenced, throwsAfterEffects } from "../../src/flow/uses.js";
import { skip } from "./reasons.js";

export interface Guard {
  readonly kind: "guard";
  /** False where an absent value would not have thrown, or not at once. */
  readonly threwAnyway: boolean;
}

export interface Drop {
  readonly kind: "drop";
  /** The types on the value's way, which must admit that it may be absent. */
  readonly wider: readonly { readonly target: Target; readonly absent: Absent }[];
  /** For a compiler that turns out to need the assertion after all. */
  readonly otherwise: () => Verdict;
}

export type Verdict = Guard | Drop | { readonly kind: "skip"; readonly skip: Skip };

export function classify(project: Project, site: ts.NonNullExpression): Verdict {
  const { checker } = project;
  const type = checker.getTypeAtLocation(site.expression);
  const constraint = checker.getBaseConstraintOfType(type) ?? type;
  const drop: Drop = { kind: "drop", wider: [], otherwise: () => needed(project, site, constraint) };
  const { parent } = withParentheses(site);
  if (ts.isOptionalChain(site.expression) && isAccess(parent) && !isOwnAbsence(checker, site.expression)) return drop;
  if (isWritten(site) && ts.isBinaryExpression(parent) && hasOperator(parent, "=")) return drop;
  if (!mayBeAbsent(constraint)) return answersLaterFlag(project, site) ? skipped(site, "later-flag") : drop;
  return isAcceptedAt(checker, site, absentsOf(constraint)) ? drop : needed(project, site, constraint);
}

function skipped(...why: Parameters<typeof skip>): Verdict {
  return { kind: "skip", skip: skip(...why) };
}

/** Whether the last step of an optional chain can be absent, apart from the chain's being cut short. */
function isOwnAbsence(checker: ts.TypeChecker, chain: ts.Expression): boolean {
  const symbol = ts.isPropertyAccessExpression(chain) ? checker.getSymbolAtLocation(chain.name) : undefined;
  return symbol === undefined || mayBeAbsent(checker.getTypeOfSymbol(symbol));
}

/** `take(list[0]!)` asserts nothing until `noUncheckedIndexedAccess` is on, and nothing could then take its place. */
function answersLaterFlag(project: Project, site: ts.NonNullExpression): boolean {
  const { checker } = project;
  const value = bare(site);
  if (!isIndexed(checker, value) || isAny(checker.getTypeAtLocation(value))) return false;
  return !isAcceptedAt(checker, site, ["undefined"]) && fateOf(project, site, ["undefined"]).kind !== "throws";
}

function needed(project: Project, site: ts.NonNullExpression, type: ts.Type): Verdict {
  const { checker } = project;
  const value = bare(site);
  if (ts.isOptionalChain(site.expression) && isDereferenced(site) && withParentheses(site) === site)
    return skipped(site, "optional-chain");
  const isLiteral = isNullishLiteral(value);
  if (isDereferenced(site) && !isLiteral) return { kind: "guard", threwAnyway: !throwsAfterEffects(site) };
  if (presentMembersOf(checker.getTypeAtLocation(site.expression)).some((member) => mayHoldNull(checker, member)))
    return skipped(site, "generic-value");

  const fate = fateOf(project, site, mayBeAbsent(type) ? absentsOf(type) : ["undefined"]);
  if (fate.kind === "throws" && !isLiteral) return { kind: "guard", threwAnyway: true };
  const expected = (detail: string): Verdict => skipped(site, "nullish-expected", detail);
  const guard: Guard = { kind: "guard", threwAnyway: false };
  const isSure = !isLiteral && isShownPresent(project, value);
  const isTrusted = isSure || project.config.guardAll === true;
  const findCoper = (): Reached | undefined =>
    fate.find(({ kind, isMeant }) => kind === "copes" && (isMeant ?? !isTrusted));
  const unwidened = (): Verdict => {
    if (isLiteral) return expected("The value is always absent.");
    if (ts.isOptionalChain(value)) return expected("The `?.` before it gives undefined on purpose.");
    if (!isSure && isTestedNearby(project, value)) return expected("This function tests the same value elsewhere.");
    if (fate.kind === "unknown" && fate.end && !isTrusted && !comesFromLookup(project, value))
      return skipped(site, "not-shown-needed", describeEnd(project, fate.end));
    const coper = findCoper();
    if (coper) return expected(describeEnd(project, coper));
    if (isTrusted) return guard;
    const gone = fate.find(({ isLost }) => isLost === true);
    if (gone) return skipped(site, "not-shown-needed", describeEnd(project, gone));
    return fate.kind === "copes" ? expected("Nothing needs the value.") : guard;
  };
  const widens = fate.kind === "copes" && (!isSure || findCoper() !== undefined);
  return (widens ? widening(project, fate, unwidened) : undefined) ?? unwidened();
}

/** Undefined if a type on the way cannot change, or if the compiler would reject the wider one. */
function widening(project: Project, { find, holders }: Fate, otherwise: () => Verdict): Drop | undefined {
  const admissions = holders.map((step) => ({ target: admissionAt(project, step), absent: step.absent }));
  if (find(({ isRejected }) => isRejected) || admissions.some(({ target }) => target === "fixed")) return undefined;
  const wider = admissions.flatMap(({ target, absent }) => (typeof target === "string" ? [] : { target, absent }));
  return { kind: "drop", wider, otherwise };
}

function isTestedNearby(project: Project, value: ts.Expression): boolean {
  const holder = holderBehind(project.checker, value);
  const scope = enclosingFunction(value) ?? value.getSourceFile();
  return (holder ? referencesOf(project, holder) : []).some(
    (other) => contains(scope, other) && isSameCode(other, value) && isTestedForAbsence(other),
  );
}

function mayHoldNull(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.isIntersection()) return type.types.every((one) => mayHoldNull(checker, one));
  if (!hasFlags(type, ts.TypeFlags.Instantiable | ts.TypeFlags.Unknown) || hasFlags(type, ts.TypeFlags.StringLike))
    return false;
  const constraint = checker.getBaseConstraintOfType(type);
  return constraint === undefined || constraint === type || isAnyOrUnknown(constraint) || mayBeAbsent(constraint);
}
