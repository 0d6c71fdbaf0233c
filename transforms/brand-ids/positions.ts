// What the syntax alone says about a value. Each answer spares the compiler a costly question.
import { accessedName, hasOperator, isAccess, isInlineFunction, isLogical } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";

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
