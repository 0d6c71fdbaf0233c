// Where an expression needs parentheses once a cast around it has gone, or has changed its form.
import { isAssignment } from "../analysis/syntax.js";
import { ts } from "../compilers/ts.js";
import type { Draft } from "./draft.js";

/** Whether any expression but a comma list can stand in the place of `slot` without parentheses. */
export function takesAnyExpression(slot: ts.Expression): boolean {
  const { parent } = slot;
  if (ts.isCallOrNewExpression(parent) || ts.isElementAccessExpression(parent)) return parent.expression !== slot;
  if (ts.isConditionalExpression(parent)) return parent.condition !== slot;
  if (isAssignment(parent)) return parent.right === slot;
  if (ts.isDecorator(parent) || ts.isExpressionWithTypeArguments(parent)) return false;
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent)) return false;
  return (
    !ts.isExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isYieldExpression(parent)
  );
}

/** Whether `expression`, put where `slot` begins, would be read as a block, a declaration or a directive. */
export function isMisreadAt(slot: ts.Expression, expression: ts.Expression): boolean {
  let node: ts.Node = slot;
  while (leads(node)) node = node.parent;
  const { parent } = node;
  const text = expression.getText();
  const declares = /^(function|class|async\s+function)\b/.test(text);
  if (ts.isArrowFunction(parent)) return text.startsWith("{");
  if (ts.isExportAssignment(parent)) return declares;
  if (!ts.isExpressionStatement(parent)) return false;
  return declares || text.startsWith("{") || (node === slot && ts.isStringLiteral(expression));
}

/** Whether the parent begins with the node, or will if the cast that the parent belongs to goes as well. */
function leads({ parent, pos }: ts.Node): boolean {
  if (ts.isParenthesizedExpression(parent))
    return ts.isAssertionExpression(parent.expression) || ts.isAssertionExpression(parent.parent);
  return ts.isTypeAssertionExpression(parent) || (ts.isExpression(parent) && parent.pos === pos);
}

/** Where the text after the `>` of `<T>x` begins. */
export function afterAngles(cast: ts.TypeAssertion): number {
  const { pos } = cast.expression;
  return pos + cast.getSourceFile().text.slice(pos, cast.end).search(/\S/);
}

/** Turns `<T>x` into `x as T` or `x satisfies T`. */
export function moveTypeBehind(draft: Draft, cast: ts.TypeAssertion, keyword: "as" | "satisfies"): void {
  const { text } = cast.getSourceFile();
  const { expression, parent } = cast;
  const type = text.slice(cast.getStart() + 1, expression.pos - 1).trim();
  const start = afterAngles(cast);
  // A comment that ends a line would part a `return` from its value, or swallow the code after the type.
  const breaksLine = /[\r\n]/.test(text.slice(start, expression.getStart()));
  const closing = /\/\/.*$/.test(text.slice(cast.type.end, expression.pos - 1).trim()) ? draft.style(cast).newline : "";
  const isChained = ts.isAssertionExpression(parent);
  const enclosed =
    breaksLine || closing !== "" || isMisreadAt(cast, expression) || !(isChained || takesAnyExpression(cast));
  draft.splice(cast, cast.getStart(), start, enclosed ? "(" : "");
  draft.wrap(cast, "", ` ${keyword} ${type}${closing}${enclosed ? ")" : ""}`);
}
