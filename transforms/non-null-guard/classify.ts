// Decides what a `!` is there for.
import { isTestedNearby, testerOf } from "../../src/analysis/expectation.js";
import type { Project } from "../../src/analysis/project.js";
import {
  bare,
  dressed,
  hasOperator,
  isAccess,
  isEquality,
  isNullishLiteral,
  isTestedForAbsence,
  isWritten,
  withParentheses,
} from "../../src/analysis/syntax.js";
import {
  absenceOf,
  hasFlags,
  isAnyOrUnknown,
  mayBeAbsent,
  membersOf,
  presentMembersOf,
  type Absence,
} from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { Skip } from "../../src/editing/change.js";
import { isDereferenced } from "../../src/editing/guards.js";
import { skip } from "./reasons.js";
import { whyAbsent } from "./sources.js";

export interface Guard {
  readonly kind: "guard";
  /** False where an absent value would not have thrown here. */
  readonly dereferenced: boolean;
}

export type Verdict =
  | Guard
  | { readonly kind: "skip"; readonly skip: Skip }
  /** `otherwise` is for a compiler that turns out to need the assertion after all. */
  | { readonly kind: "drop"; readonly otherwise: () => Verdict };

export function classify(project: Project, site: ts.NonNullExpression): Verdict {
  const { checker } = project;
  const type = checker.getTypeAtLocation(site.expression);
  const drop: Verdict = { kind: "drop", otherwise: () => needed(project, site, type) };
  if (isNullishLiteral(site.expression))
    return accepts(checker, site, absenceOf(type)) ? drop : needed(project, site, type);
  const constraint = checker.getBaseConstraintOfType(type) ?? type;
  const { parent } = withParentheses(site);
  if (ts.isOptionalChain(site.expression) && isAccess(parent) && !isOwnAbsence(checker, site.expression)) return drop;
  if (!mayBeAbsent(constraint) || (isWritten(site) && ts.isBinaryExpression(parent) && hasOperator(parent, "=")))
    return drop;
  const showsIntent =
    ts.isSpreadAssignment(parent) ||
    (ts.isBinaryExpression(parent) && hasOperator(parent, "||", "??") && isTestedForAbsence(site));
  return !showsIntent && accepts(checker, site, absenceOf(constraint)) ? drop : needed(project, site, type);
}

/** Whether the last step of an optional chain can be absent, apart from the chain's being cut short. */
function isOwnAbsence(checker: ts.TypeChecker, chain: ts.Expression): boolean {
  const symbol = ts.isPropertyAccessExpression(chain) ? checker.getSymbolAtLocation(chain.name) : undefined;
  return symbol === undefined || mayBeAbsent(checker.getTypeOfSymbol(symbol));
}

/** Whether the place that the value goes to takes it as it is. */
function accepts(checker: ts.TypeChecker, site: ts.NonNullExpression, absence: Absence): boolean {
  const node = withParentheses(site);
  const { parent } = node;
  if (isDereferenced(site)) return ts.isAssertionExpression(parent);
  if (
    isTestedForAbsence(site) ||
    ts.isTemplateSpan(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isAssertionExpression(parent)
  )
    return true;
  if (ts.isSwitchStatement(parent) || ts.isCaseClause(parent) || (ts.isBinaryExpression(parent) && isEquality(parent)))
    return true;
  if (ts.isCallOrNewExpression(parent) && takesAnyType(checker, parent, node)) return true;
  const wanted = checker.getContextualType(node);
  if (wanted === undefined) return false;
  const taken = absenceOf(wanted);
  return (
    membersOf(wanted).some(isAnyOrUnknown) || ((taken.null || !absence.null) && (taken.undefined || !absence.undefined))
  );
}

/** A parameter such as `expect`'s, whose type is whatever it is given. */
function takesAnyType(
  checker: ts.TypeChecker,
  call: ts.CallExpression | ts.NewExpression,
  argument: ts.Expression,
): boolean {
  const declaration = checker.getResolvedSignature(call)?.getDeclaration();
  const written = declaration?.parameters[call.arguments?.indexOf(argument) ?? -1]?.type;
  const type = written && !call.typeArguments ? checker.getTypeFromTypeNode(written) : undefined;
  return (
    type !== undefined &&
    type.isTypeParameter() &&
    !type.getConstraint() &&
    type.symbol.declarations?.[0]?.parent === declaration
  );
}

function needed(project: Project, site: ts.NonNullExpression, type: ts.Type): Verdict {
  const skipped = (...why: [Parameters<typeof skip>[1], string?]): Verdict => ({
    kind: "skip",
    skip: skip(site, ...why),
  });
  const expected = (detail: string): Verdict => skipped("nullish-expected", detail);
  const value = bare(site.expression);
  const dereferenced = isDereferenced(site);
  if (isNullishLiteral(value)) return expected("The value is always absent.");
  if (ts.isOptionalChain(site.expression) && dereferenced && withParentheses(site) === site)
    return skipped("optional-chain");
  if (dereferenced) return { kind: "guard", dereferenced };

  if (ts.isOptionalChain(value)) return expected("The `?.` before it gives undefined on purpose.");
  if (isTestedForAbsence(site) || ts.isSpreadAssignment(dressed(site).parent))
    return expected("The code around it allows for an absent value.");
  if (presentMembersOf(type).some((member) => mayHoldNull(project.checker, member))) return skipped("generic-value");
  const cause = whyAbsent(project, value);
  if (cause !== undefined) return expected(cause);
  if (isTestedNearby(value)) return expected("This function tests the same value elsewhere.");
  const tester = testerOf(project, site);
  return tester === undefined ? { kind: "guard", dereferenced } : expected(`The value is tested by ${tester}.`);
}

function mayHoldNull(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.isIntersection()) return type.types.every((one) => mayHoldNull(checker, one));
  if (!hasFlags(type, ts.TypeFlags.Instantiable | ts.TypeFlags.Unknown) || hasFlags(type, ts.TypeFlags.StringLike))
    return false;
  const constraint = checker.getBaseConstraintOfType(type);
  return constraint === undefined || constraint === type || isAnyOrUnknown(constraint) || mayBeAbsent(constraint);
}
