// What is evaluated before an expression, within its statement.
import { ts } from "../compilers/ts.js";
import { contains, hasEffects, hasOperator, isFunctionWithBody, siblingStatements } from "./syntax.js";

/**
 * The statement that always evaluates `expression`, exactly once and before anything that has an effect. A test just
 * above that statement sees what the expression would.
 */
export function leadingStatement(expression: ts.Expression): ts.Statement | undefined {
  const statement = ts.findAncestor(expression.parent, ts.isStatement);
  return statement && siblingStatements(statement) && leads(expression, statement) ? statement : undefined;
}

/** Whether `whole`, a statement or an expression, evaluates `expression` in that way. */
export function leads(expression: ts.Expression, whole: ts.Node): boolean {
  for (let node: ts.Node = expression; node !== whole; node = node.parent) {
    const { parent } = node;
    if (ts.isStatement(node) || !isAlwaysEvaluated(node, parent)) return false;
    const affected = ts.forEachChild(
      parent,
      (sibling) => sibling.end <= node.pos && !contains(sibling, node) && hasEffects(sibling),
    );
    if (affected) return false;
  }
  return true;
}

function isAlwaysEvaluated(node: ts.Node, parent: ts.Node): boolean {
  if (
    isFunctionWithBody(parent) ||
    ts.isClassLike(parent) ||
    ts.isBindingElement(parent) ||
    ts.isCaseClause(parent) ||
    ts.isEnumMember(parent)
  )
    return false;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isBinaryExpression(parent))
    return parent.left === node || !hasOperator(parent, "&&", "||", "??", "&&=", "||=", "??=");
  if (ts.isOptionalChain(parent)) return parent.expression === node;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.expression === node;
  // A test above the statement would run before the names that it declares exist.
  if (ts.isVariableDeclarationList(parent)) return parent.declarations[0] === node;
  return !ts.isIterationStatement(parent, false);
}
