// The guards against null and undefined, which several transforms write.
import {
  accessedName,
  bare,
  dressed,
  isAccess,
  isIdentifierName,
  isWritten,
  referenceKey,
  withoutParentheses,
  withParentheses,
  type Access,
} from "../analysis/syntax.js";
import { absenceOf, declarationOf } from "../analysis/types.js";
import { shorten } from "../base/words.js";
import { ts } from "../compilers/ts.js";
import { isCaughtByText } from "../flow/catchers.js";
import { isCutOffFromImports } from "../flow/isolation.js";
import { NotHere } from "./change.js";
import type { Draft } from "./draft.js";
import { assertDefined, defined, guardHelper, having } from "./guard-helpers.js";

const LONGEST_LABEL = 60;

/** The expression as a report names it: on one line, without types, and with long arguments left out. */
export function labelOf(expression: ts.Expression): string {
  const spell = (inner: ts.Expression, brief: boolean): string => {
    const node = bare(inner);
    const dot = (isAccess(node) || ts.isCallExpression(node)) && node.questionDotToken ? "?." : "";
    const head = (object: ts.Expression): string =>
      ts.isLeftHandSideExpression(bare(object)) ? spell(object, brief) : `(${spell(object, brief)})`;
    if (ts.isPropertyAccessExpression(node)) return `${head(node.expression)}${dot || "."}${node.name.text}`;
    if (ts.isElementAccessExpression(node))
      return `${head(node.expression)}${dot}[${spell(node.argumentExpression, brief)}]`;
    if (ts.isAwaitExpression(node)) return `await ${spell(node.expression, brief)}`;
    if (!ts.isCallExpression(node)) return node.getText();
    const elided = node.arguments.length > 0 && (brief || node.arguments.some(ts.isFunctionLike));
    return `${head(node.expression)}${dot}(${elided ? "..." : node.arguments.map((one) => spell(one, brief)).join(", ")})`;
  };
  const whole = spell(expression, false);
  return shorten(whole.length > LONGEST_LABEL ? spell(expression, true) : whole, LONGEST_LABEL);
}

/** Equal for the values that one guard may cover. */
export function sameValueKey(value: ts.Expression): string {
  const node = bare(value);
  const isLookup = ts.isCallExpression(node) && isAccess(node.expression) && accessedName(node.expression) === "get";
  return `${value.getSourceFile().fileName}\0${referenceKey(value) ?? (isLookup ? node.getText() : value.end)}`;
}

/** Guards a reference in a statement of its own, which narrows it from there on. */
export function guardAbove(draft: Draft, statement: ts.Statement, value: ts.Expression): void {
  const reference = bare(value)
    .getText()
    .replace(/!(?=[.[])/g, "");
  if (isCutOffFromImports(draft.project, statement))
    return draft.insertAbove(statement, inlineGuard(draft, statement, reference));
  const { semicolon } = draft.style(statement);
  draft.insertAbove(statement, [`${guardHelper(draft, statement, assertDefined)}(${reference})${semicolon}`]);
}

/** The lines of a guard for code that can call no helper. */
export function inlineGuard(draft: Draft, beside: ts.Node, reference: string): string[] {
  if (isCaughtByText(draft.project, beside)) throw new NotHere("error-text-read");
  const { indent, semicolon } = draft.style(beside);
  const error = `throw new TypeError(${draft.string(beside, "Expected a value")})${semicolon}`;
  return [`if (${reference} === null || ${reference} === undefined) {`, indent + error, "}"];
}

/** Whether the value is a member that is called, and so would lose `this` inside a helper call. */
export function isMethodCall(expression: ts.Expression): boolean {
  const node = dressed(expression);
  const { parent } = node;
  const called =
    (ts.isCallExpression(parent) && parent.expression === node) ||
    (ts.isTaggedTemplateExpression(parent) && parent.tag === node);
  return called && isAccess(bare(expression));
}

/** Whether the reference can be read twice with no effect: it has no call and no getter of the project's. */
export function isPlainReference(checker: ts.TypeChecker, expression: ts.Expression): boolean {
  const node = bare(expression);
  if (referenceKey(node) === undefined || ts.isOptionalChain(node)) return false;
  if (!isAccess(node)) return true;
  const declaration = declarationOf(checker, ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression);
  const runsCode =
    declaration !== undefined && ts.isAccessor(declaration) && !declaration.getSourceFile().isDeclarationFile;
  return !runsCode && isPlainReference(checker, node.expression);
}

/** Guards `value` where it stands, with a helper. False if there is no such form. */
export function guardInPlace(draft: Draft, value: ts.Expression): boolean {
  const inner = withoutParentheses(value);
  if (isWritten(value) || isMethodCall(value)) return isAccess(inner) && guardMember(draft, inner);
  // `new defined(a).B()` would construct the helper.
  let head: ts.Node = dressed(value);
  while (isAccess(head.parent) && head.parent.expression === head) head = head.parent;
  const constructed =
    ts.isNewExpression(head.parent) && head.parent.expression === head && withParentheses(value) === value;
  const shorthand = ts.isShorthandPropertyAssignment(value.parent) ? `${value.getText()}: ` : "";
  const open = `${shorthand}${constructed ? "(" : ""}${guardHelper(draft, value, defined)}`;
  const close = constructed ? ")" : "";
  const reusesParentheses =
    ts.isParenthesizedExpression(value) &&
    !(ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.CommaToken);
  const follows = /[\w$]/.test(value.getSourceFile().text[value.getStart() - 1] ?? "") ? " " : "";
  if (reusesParentheses) draft.wrap(value, follows + open, close);
  else draft.wrap(value, `${follows}${open}(`, `)${close}`);
  return true;
}

/** `object.member` is called or assigned, so the guard must leave the access itself in place. */
function guardMember(draft: Draft, member: Access): boolean {
  const { checker } = draft.project;
  const call = dressed(member).parent;
  const object = member.expression;
  const isSuper = object.kind === ts.SyntaxKind.SuperKeyword;
  const declaration = declarationOf(
    checker,
    ts.isPropertyAccessExpression(member) ? member.name : member.argumentExpression,
  );
  const hidden =
    isSuper ||
    (declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) ||
    accessedName(member)?.startsWith("#");
  const runsCode = declaration !== undefined && ts.isAccessor(declaration);
  const name = accessedName(member);
  const receiverIsSure =
    !ts.isNonNullExpression(withoutParentheses(object)) && !absenceOf(checker.getTypeAtLocation(object)).undefined;
  const canPassThis = isSuper || (isPlainReference(checker, object) && receiverIsSure);
  // `having` declares the member, so a dot will do after it. A key that needs brackets is better said once.
  const isDotted = name !== undefined && isIdentifierName(name);
  if (ts.isCallExpression(call) && isMethodCall(member) && (hidden || runsCode || !isDotted) && canPassThis) {
    draft.wrap(member, `${guardHelper(draft, member, defined)}(`, ").call");
    draft.splice(
      call,
      call.arguments.pos,
      call.arguments.pos,
      `${isSuper ? "this" : object.getText()}${call.arguments.length > 0 ? ", " : ""}`,
      0.5,
    );
    return true;
  }
  if (hidden || runsCode || name === undefined) return false;
  draft.wrap(object, `${guardHelper(draft, member, having)}(`, `, ${draft.string(member, name)})`);
  if (isDotted && ts.isElementAccessExpression(member) && !member.questionDotToken)
    draft.splice(member, member.argumentExpression.pos - 1, member.end, `.${name}`, 2 ** 32);
  return true;
}
