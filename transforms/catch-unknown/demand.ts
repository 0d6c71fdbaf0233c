// What the code around an expression needs its type to be.
import {
  hasOperator,
  isAccess,
  isAssignment,
  isCondition,
  isEquality,
  isLogical,
  isWritten,
  withParentheses,
} from "../../src/analysis/syntax.js";
import { absenceOf, hasFlags, isAnyOrUnknown, membersOf, presentMembersOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";

export type Demand =
  /** `unknown` will do. `exact` is set where the value is tested or compared, and so must not be replaced. */
  | { readonly kind: "anything"; readonly exact: boolean; readonly isStored?: true }
  | { readonly kind: "text"; readonly exact: boolean; readonly mayBeAbsent: boolean }
  | { readonly kind: "number" }
  | { readonly kind: "object"; readonly optional: boolean }
  | { readonly kind: "variable"; readonly declaration: ts.VariableDeclaration; readonly exact: boolean }
  | { readonly kind: "typed"; readonly type: string };

const EXACT: Demand = { kind: "anything", exact: true };
const LOOSE: Demand = { kind: "anything", exact: false };

export function demandOn(checker: ts.TypeChecker, expression: ts.Expression): Demand {
  const node = withParentheses(expression);
  const { parent } = node;
  if (isCondition(node) || isWritten(node) || ts.isTypeOfExpression(parent) || ts.isVoidExpression(parent))
    return EXACT;
  if (
    ts.isThrowStatement(parent) ||
    ts.isSwitchStatement(parent) ||
    ts.isCaseClause(parent) ||
    ts.isExpressionStatement(parent)
  )
    return EXACT;
  if (ts.isAssertionExpression(parent)) return EXACT;
  if (ts.isConditionalExpression(parent) || ts.isNonNullExpression(parent) || ts.isAwaitExpression(parent))
    return demandOn(checker, parent);
  if (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent)) return LOOSE;
  if (ts.isSpreadAssignment(parent) || ts.isForInStatement(parent)) return { kind: "object", optional: true };
  if (ts.isBinaryExpression(parent) && !(isAssignment(parent) && hasOperator(parent, "=")))
    return operandDemand(checker, node, parent);
  if (ts.isVariableDeclaration(parent) && !parent.type) return { kind: "variable", declaration: parent, exact: false };
  // The result of `a || b` or `c ? a : b`, of which a string method is called.
  if (isAccess(parent) && parent.expression === node)
    return { kind: "text", exact: false, mayBeAbsent: parent.questionDotToken !== undefined };
  const isUsedUp =
    (ts.isCallLikeExpression(parent) && "expression" in parent && parent.expression === node) ||
    ts.isSpreadElement(parent);
  if (isUsedUp || ts.isForOfStatement(parent) || isAccess(parent))
    return { kind: "typed", type: "a value of a known type" };
  if (ts.isPrefixUnaryExpression(parent)) return { kind: "number" };
  const demand = typedDemand(checker, checker.getContextualType(node));
  const isStored = ts.isObjectLiteralElement(parent) || ts.isArrayLiteralExpression(parent) || isAssignment(parent);
  return demand === LOOSE && isStored ? { kind: "anything", exact: false, isStored } : demand;
}

function operandDemand(checker: ts.TypeChecker, node: ts.Expression, parent: ts.BinaryExpression): Demand {
  const other = checker.getTypeAtLocation(parent.left === node ? parent.right : parent.left);
  if (isEquality(parent) || hasOperator(parent, "instanceof")) return EXACT;
  if (hasOperator(parent, "in"))
    return parent.right === node ? { kind: "object", optional: false } : { kind: "typed", type: "a key" };
  if (hasOperator(parent, ",")) return parent.left === node ? EXACT : demandOn(checker, parent);
  if (isLogical(parent)) {
    const whole = demandOn(checker, parent);
    // `e.message || e` and `e && e.message` both pick by what the left side holds.
    if (whole.kind === "text")
      return {
        ...whole,
        exact: true,
        mayBeAbsent: whole.mayBeAbsent || (parent.left === node && !hasOperator(parent, "&&")),
      };
    if (whole.kind === "number") return { kind: "typed", type: "`number`" };
    return whole.kind === "anything" || whole.kind === "variable" ? { ...whole, exact: true } : whole;
  }
  if (hasOperator(parent, "+", "+=")) {
    return hasFlags(other, ts.TypeFlags.StringLike) ? LOOSE : { kind: "text", exact: false, mayBeAbsent: false };
  }
  return hasFlags(other, ts.TypeFlags.NumberLike) && !isAssignment(parent)
    ? { kind: "number" }
    : { kind: "typed", type: "a value of a known type" };
}

export function typedDemand(checker: ts.TypeChecker, type: ts.Type | undefined): Demand {
  if (type === undefined) return LOOSE;
  const wanted = type.isTypeParameter() ? checker.getBaseConstraintOfType(type) : type;
  if (wanted === undefined || membersOf(wanted).some(isAnyOrUnknown)) return LOOSE;
  const takesText = presentMembersOf(wanted).some((member) => hasFlags(member, ts.TypeFlags.String));
  if (takesText) return { kind: "text", exact: false, mayBeAbsent: absenceOf(wanted).undefined };
  return { kind: "typed", type: `\`${checker.typeToString(checker.getNonNullableType(wanted)).slice(0, 60)}\`` };
}
