// What the code around an expression needs its type to be.
import {
  hasOperator,
  isAccess,
  isAssignment,
  isCondition,
  isEquality,
  isIncrement,
  isLogical,
  isWritten,
  withParentheses,
} from "../../src/analysis/syntax.js";
import { absenceOf, hasFlags, isAnyOrUnknown, presentMembersOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";

/** `place` is the whole expression that is handed over, such as the `e ?? other` around an `e`. */
export type Demand =
  /** `unknown` will do. `exact` is set where the value is tested or compared, `isShown` where it is joined to text. */
  | { readonly kind: "anything"; readonly exact: boolean; readonly isShown?: true; readonly place?: ts.Expression }
  | { readonly kind: "text"; readonly exact: boolean; readonly mayBeAbsent: boolean; readonly place?: ts.Expression }
  | { readonly kind: "number" }
  | { readonly kind: "object"; readonly optional: boolean }
  | { readonly kind: "variable"; readonly declaration: ts.VariableDeclaration; readonly exact: boolean }
  | { readonly kind: "typed"; readonly type: string; readonly place?: ts.Expression };

const EXACT: Demand = { kind: "anything", exact: true };
const SHOWN: Demand = { kind: "anything", exact: false, isShown: true };
const KNOWN_TYPE: Demand = { kind: "typed", type: "a value of a known type" };

export function demandOn(checker: ts.TypeChecker, expression: ts.Expression): Demand {
  const node = withParentheses(expression);
  const { parent } = node;
  if (isIncrement(parent)) return KNOWN_TYPE;
  if (isAssignment(parent) && parent.left === node && !hasOperator(parent, "=", "||=", "&&=", "??="))
    return operandDemand(checker, node, parent) === SHOWN ? EXACT : KNOWN_TYPE;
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
  if (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent)) return SHOWN;
  if (ts.isSpreadAssignment(parent) || ts.isForInStatement(parent)) return { kind: "object", optional: true };
  if (ts.isBinaryExpression(parent) && !hasOperator(parent, "=", "||=", "&&=", "??="))
    return operandDemand(checker, node, parent);
  if (ts.isVariableDeclaration(parent) && !parent.type) return { kind: "variable", declaration: parent, exact: false };
  // The result of `a || b` or `c ? a : b`, of which a string method is called.
  if (isAccess(parent) && parent.expression === node)
    return { kind: "text", exact: false, mayBeAbsent: parent.questionDotToken !== undefined };
  const isUsedUp =
    (ts.isCallLikeExpression(parent) && "expression" in parent && parent.expression === node) ||
    ts.isSpreadElement(parent);
  if (isUsedUp || ts.isForOfStatement(parent) || isAccess(parent) || ts.isComputedPropertyName(parent))
    return KNOWN_TYPE;
  if (ts.isPrefixUnaryExpression(parent)) return { kind: "number" };
  return typedDemand(checker, node);
}

function operandDemand(checker: ts.TypeChecker, node: ts.Expression, parent: ts.BinaryExpression): Demand {
  const other = checker.getTypeAtLocation(parent.left === node ? parent.right : parent.left);
  if (isEquality(parent) || hasOperator(parent, "instanceof")) return EXACT;
  if (hasOperator(parent, "in"))
    return parent.right === node ? { kind: "object", optional: false } : { kind: "typed", type: "a key" };
  if (hasOperator(parent, ",")) return parent.left === node ? EXACT : demandOn(checker, parent);
  if (isLogical(parent)) {
    const whole = demandOn(checker, parent);
    if (whole.kind === "number") return { kind: "typed", type: "`number`" };
    if (parent.right === node) return whole;
    // `e.message || e` and `e && e.message` both pick by what the left side holds.
    if (whole.kind === "text")
      return { ...whole, exact: true, mayBeAbsent: whole.mayBeAbsent || !hasOperator(parent, "&&") };
    return whole.kind === "anything" || whole.kind === "variable" ? { ...whole, exact: true } : whole;
  }
  if (hasOperator(parent, "+", "+=")) {
    return hasFlags(other, ts.TypeFlags.StringLike) ? SHOWN : { kind: "text", exact: false, mayBeAbsent: false };
  }
  return hasFlags(other, ts.TypeFlags.NumberLike) && !isAssignment(parent) ? { kind: "number" } : KNOWN_TYPE;
}

function typedDemand(checker: ts.TypeChecker, place: ts.Expression): Demand {
  const type = checker.getContextualType(place);
  const wanted = type?.isTypeParameter() ? checker.getBaseConstraintOfType(type) : type;
  const takesAll = (member: ts.Type): boolean => isAnyOrUnknown(member) || hasFlags(member, ts.TypeFlags.Void);
  if (wanted === undefined || takesAll(wanted)) return { kind: "anything", exact: false, place };
  const takesText = presentMembersOf(wanted).some((member) => hasFlags(member, ts.TypeFlags.String));
  if (takesText) return { kind: "text", exact: false, mayBeAbsent: absenceOf(wanted).undefined, place };
  const shown = presentMembersOf(wanted).length > 0 ? checker.getNonNullableType(wanted) : wanted;
  return { kind: "typed", type: `\`${checker.typeToString(shown).slice(0, 60)}\``, place };
}

/** The object or array literal that the value is part of, or else the value. */
export function outermostLiteral(value: ts.Expression): ts.Expression {
  const node = withParentheses(value);
  const { parent } = node;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return outermostLiteral(parent.parent);
  return ts.isArrayLiteralExpression(parent) ? outermostLiteral(parent) : node;
}
