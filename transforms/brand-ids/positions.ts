// What the syntax alone says about a value. Each answer spares the compiler a costly question.
import { returnerOf } from "../../src/analysis/returns.js";
import {
  accessedName,
  hasOperator,
  isAccess,
  isInlineFunction,
  isLogical,
  withoutParentheses,
} from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";

/** Methods that ignore their callback's result, test it, or take their own type from it. */
const TAKES_ANY_RESULT = /^(forEach|map|flatMap|filter|some|every|find|findIndex|sort|then|catch|finally)$/;

export function isNeverText(node: ts.Node): boolean {
  const { kind } = node;
  const isKeyword =
    kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword || kind === ts.SyntaxKind.NullKeyword;
  const isMarkup = ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
  const computes =
    ts.isBinaryExpression(node) && !isLogical(node) && !hasOperator(node, "+", "=", "+=", ",", "||=", "&&=", "??=");
  return (
    isKeyword ||
    isMarkup ||
    computes ||
    ts.isNumericLiteral(node) ||
    ts.isPrefixUnaryExpression(node) ||
    (ts.isIdentifier(node) && node.text === "undefined")
  );
}

/** A function with no written type has no slot. What it returns is followed as a value of its own. */
export function isUntypedFunction(node: ts.Node): boolean {
  const isFunction = isInlineFunction(node) || ts.isMethodDeclaration(node);
  return isFunction && node.type === undefined && node.parameters.every(({ type }) => type === undefined);
}

/** The result of a callback such as `map`'s flows nowhere by itself: it is part of the call's type. */
export function isFreeResult(value: ts.Expression): boolean {
  const fn = returnerOf(value);
  const call = fn?.type === undefined ? fn?.parent : undefined;
  if (call === undefined || !ts.isCallExpression(call) || call.typeArguments || !isAccess(call.expression))
    return false;
  return (
    TAKES_ANY_RESULT.test(accessedName(call.expression) ?? "") &&
    !ts.isObjectLiteralExpression(withoutParentheses(value))
  );
}

/** The attribute of a DOM element that `value` is given to. */
export function domAttributeOf(value: ts.Node): string | undefined {
  const attribute = ts.isJsxExpression(value.parent) ? value.parent.parent : value.parent;
  const isOnElement = ts.isJsxAttribute(attribute) && /^[a-z][^.]*$/.test(attribute.parent.parent.tagName.getText());
  return isOnElement ? attribute.name.getText() : undefined;
}

export function isDomIdPosition(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isCallExpression(parent))
    return isAccess(parent.expression) && accessedName(parent.expression) === "getElementById";
  return /^(id|htmlFor|aria-(labelledby|describedby|controls|owns))$/.test(domAttributeOf(value) ?? "");
}
