// What the code around an expression does with its value. Every walk of this layer takes its steps from here.
import { returnerOf } from "../analysis/returns.js";
import {
  bare,
  dressed,
  hasEffects,
  hasOperator,
  isAccess,
  isCondition,
  isEquality,
  isIncrement,
  isLogical,
  isWritten,
  type Access,
  type FunctionWithBody,
} from "../analysis/syntax.js";
import { ts } from "../compilers/ts.js";
import { isHolder, type Holder } from "./holders.js";

export type Invocation = ts.CallExpression | ts.NewExpression;
export type LiteralMember = ts.PropertyAssignment | ts.ShorthandPropertyAssignment | ts.JsxAttribute;

export type Use =
  /** It is the value of `to`: a branch of `? :`, or the right side of `&&`, `||`, `??` or a comma. */
  | { readonly kind: "passed"; readonly to: ts.Expression }
  /** The left side of `||` or `??`. It is the value of `to` unless it is absent. */
  | { readonly kind: "defaulted"; readonly to: ts.BinaryExpression }
  /** Its truth or its `typeof` is asked for. On the left of `&&`, an absent one is also the value of `to`. */
  | { readonly kind: "tested"; readonly to?: ts.BinaryExpression }
  | { readonly kind: "compared"; readonly others: readonly ts.Expression[] }
  | { readonly kind: "awaited"; readonly to: ts.AwaitExpression }
  | { readonly kind: "accessed"; readonly access: Access }
  | { readonly kind: "called"; readonly call: Invocation | ts.TaggedTemplateExpression | ts.JsxOpeningLikeElement }
  | { readonly kind: "iterated"; readonly by: ts.ForOfStatement | ts.SpreadElement | ts.YieldExpression }
  /** Its members are gone through, by a spread or by `for…in`. */
  | { readonly kind: "copied"; readonly by: ts.SpreadAssignment | ts.JsxSpreadAttribute | ts.ForInStatement }
  | { readonly kind: "key"; readonly of: ts.ElementAccessExpression | ts.ComputedPropertyName }
  | {
      readonly kind: "operand";
      readonly of: ts.BinaryExpression | ts.PrefixUnaryExpression | ts.PostfixUnaryExpression;
    }
  /** It becomes text in a template, or content in JSX. */
  | { readonly kind: "shown" }
  | { readonly kind: "argument"; readonly call: Invocation; readonly index: number }
  | { readonly kind: "assigned"; readonly assignment: ts.BinaryExpression }
  | { readonly kind: "initialises"; readonly holder: Exclude<Holder, ts.PropertySignature> }
  | { readonly kind: "returned"; readonly fn: FunctionWithBody }
  | { readonly kind: "member"; readonly member: LiteralMember }
  | { readonly kind: "element"; readonly list: ts.ArrayLiteralExpression }
  /** `written` is no read at all, and `other` is a `throw`, a `yield`, an export or a decorator. */
  | { readonly kind: "dropped" | "written" | "other" };

/** Parentheses, casts and `!` are seen through, as they are gone at run time. */
export function useOf(expression: ts.Expression): Use {
  const node = dressed(expression);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return useInBinary(node, parent);
  if (isIncrement(parent) || isSigned(parent)) return { kind: "operand", of: parent as ts.PrefixUnaryExpression };
  if (isWritten(node)) return { kind: "written" };
  if (isAccess(parent))
    return ts.isElementAccessExpression(parent) && parent.argumentExpression === node
      ? { kind: "key", of: parent }
      : { kind: "accessed", access: parent };
  if (ts.isCallOrNewExpression(parent))
    return parent.expression === node
      ? { kind: "called", call: parent }
      : { kind: "argument", call: parent, index: parent.arguments?.indexOf(node) ?? 0 };
  if (ts.isConditionalExpression(parent) && parent.condition !== node) return { kind: "passed", to: parent };
  if (isCondition(node) || ts.isTypeOfExpression(parent)) return { kind: "tested" };
  if (ts.isAwaitExpression(parent)) return { kind: "awaited", to: parent };
  if (ts.isArrayLiteralExpression(parent)) return { kind: "element", list: parent };
  if (isHolder(parent) && !ts.isPropertySignature(parent)) return { kind: "initialises", holder: parent };
  const member = ts.isJsxExpression(parent) ? parent.parent : parent;
  if (isLiteralMember(member)) return { kind: "member", member };
  const fn = returnerOf(node);
  return fn ? { kind: "returned", fn } : rarerUse(parent);
}

function isSigned(node: ts.Node): boolean {
  return ts.isPrefixUnaryExpression(node) && node.operator !== ts.SyntaxKind.ExclamationToken;
}

function useInBinary(node: ts.Expression, parent: ts.BinaryExpression): Use {
  const isLeft = parent.left === node;
  if (isEquality(parent)) return { kind: "compared", others: [isLeft ? parent.right : parent.left] };
  if (!isLeft && hasOperator(parent, "=", "||=", "??=", "&&=")) return { kind: "assigned", assignment: parent };
  if (!isLeft && hasOperator(parent, "&&", "||", "??", ",")) return { kind: "passed", to: parent };
  if (hasOperator(parent, "||", "??", "||=", "??=")) return { kind: "defaulted", to: parent };
  if (hasOperator(parent, "&&", "&&=")) return { kind: "tested", to: parent };
  if (hasOperator(parent, "=")) return { kind: "written" };
  return hasOperator(parent, ",") ? { kind: "dropped" } : { kind: "operand", of: parent };
}

function rarerUse(parent: ts.Node): Use {
  if (ts.isSwitchStatement(parent)) {
    const cases = parent.caseBlock.clauses.filter(ts.isCaseClause);
    return { kind: "compared", others: cases.map(({ expression }) => expression) };
  }
  if (ts.isCaseClause(parent)) return { kind: "compared", others: [parent.parent.parent.expression] };
  if (ts.isForOfStatement(parent) || ts.isSpreadElement(parent)) return { kind: "iterated", by: parent };
  if (ts.isYieldExpression(parent) && parent.asteriskToken) return { kind: "iterated", by: parent };
  if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent) || ts.isForInStatement(parent))
    return { kind: "copied", by: parent };
  if (ts.isTaggedTemplateExpression(parent) || ts.isJsxOpeningLikeElement(parent))
    return { kind: "called", call: parent };
  if (ts.isComputedPropertyName(parent)) return { kind: "key", of: parent };
  const isText = ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent);
  if (isText || ts.isJsxExpression(parent)) return { kind: "shown" };
  const isDropped =
    ts.isExpressionStatement(parent) ||
    ts.isVoidExpression(parent) ||
    ts.isForStatement(parent) ||
    ts.isJsxClosingElement(parent);
  return { kind: isDropped ? "dropped" : "other" };
}

export function isLiteralMember(node: ts.Node): node is LiteralMember {
  return ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node) || ts.isJsxAttribute(node);
}

/** The compiler gives no type for the string of `title="…"`, so the attribute's name stands for it. */
export function valueOfMember(part: ts.ObjectLiteralElementLike | ts.JsxAttributeLike): ts.Expression | undefined {
  if (ts.isPropertyAssignment(part)) return part.initializer;
  if (ts.isJsxAttribute(part) && part.initializer && !ts.isStringLiteral(part.initializer))
    return ts.isJsxExpression(part.initializer) ? part.initializer.expression : part.initializer;
  return part.name && ts.isIdentifier(part.name) ? part.name : undefined;
}

/** The expressions of which one gives the value: the branches of `? :`, and the sides of `&&`, `||` and `??`. */
export function alternativesOf(expression: ts.Expression): ts.Expression[] {
  const node = bare(expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(alternativesOf);
  if (!ts.isBinaryExpression(node)) return [node];
  if (isLogical(node)) return [node.left, node.right].flatMap(alternativesOf);
  return hasOperator(node, ",", "=") ? alternativesOf(node.right) : [node];
}

/** Whether an absent value would make the very next step throw. */
export function isDereferenced(expression: ts.Expression): boolean {
  const use = useOf(expression);
  if (use.kind === "accessed") return !use.access.questionDotToken;
  if (use.kind === "called") return !ts.isJsxOpeningLikeElement(use.call) && !isOptionalCall(use.call);
  if (use.kind === "initialises") return !ts.isIdentifier(use.holder.name) && ts.isVariableDeclaration(use.holder);
  if (use.kind === "assigned") return isPattern(use.assignment.left);
  if (use.kind !== "operand" || !ts.isBinaryExpression(use.of)) return use.kind === "iterated";
  return use.of.right === dressed(expression) && hasOperator(use.of, "in", "instanceof");
}

function isOptionalCall(call: ts.Node): boolean {
  return ts.isCallExpression(call) && call.questionDotToken !== undefined;
}

function isPattern(target: ts.Expression): boolean {
  return ts.isObjectLiteralExpression(target) || ts.isArrayLiteralExpression(target);
}

/** Whether something with an effect is evaluated between the value and the step that would throw on it. */
export function throwsAfterEffects(expression: ts.Expression): boolean {
  const use = useOf(expression);
  if (use.kind === "called")
    return ts.isCallOrNewExpression(use.call) && (use.call.arguments?.some(hasEffects) ?? false);
  if (use.kind !== "accessed") return false;
  const { access } = use;
  const { parent } = dressed(access);
  const isAssigned = isWritten(access) && ts.isBinaryExpression(parent) && hasOperator(parent, "=");
  return (
    (isAssigned && hasEffects(parent.right)) ||
    (ts.isElementAccessExpression(access) && hasEffects(access.argumentExpression))
  );
}

/** What is assigned to the reference, if it is the target of an assignment. */
export function assignedTo(reference: ts.Expression): ts.Expression[] {
  const { parent } = dressed(reference);
  const isTarget =
    ts.isBinaryExpression(parent) && parent.left === dressed(reference) && hasOperator(parent, "=", "||=", "??=");
  return isTarget ? [parent.right] : [];
}

/** Whether the value is an argument, a prop, or a member of an object that a caller spells out. */
export function isGivenToCall(value: ts.Expression | undefined): boolean {
  const use = value && useOf(value);
  if (use?.kind !== "member") return use?.kind === "argument";
  return ts.isJsxAttribute(use.member) || isGivenToCall(use.member.parent);
}
