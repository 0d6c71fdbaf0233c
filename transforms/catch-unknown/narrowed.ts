// Tests that the code has already made by the time it reads a field.
import { bare, hasOperator, neverCompletes, referenceKey } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";

interface Known {
  readonly test: ts.Expression;
  readonly holds: boolean;
}

/** Whether `"name" in e` is known to hold at `use`. */
export function isKnownToHave(use: ts.Expression, name: string): boolean {
  return knownAt(use).some(({ test, holds }) => {
    const asks =
      ts.isBinaryExpression(test) &&
      hasOperator(test, "in") &&
      ts.isStringLiteralLike(test.left) &&
      test.left.text === name;
    return holds && asks && referenceKey(test.right) === referenceKey(use);
  });
}

/** Whether `typeof e.field === "type"` is known to hold at `read`. */
export function isKnownToBe(read: ts.Expression, type: string): boolean {
  return knownAt(read).some(({ test, holds }) => {
    if (!ts.isBinaryExpression(test) || !hasOperator(test, ...(holds ? ["===", "=="] : ["!==", "!="]))) return false;
    const { left, right } = test;
    return (
      ts.isTypeOfExpression(left) &&
      ts.isStringLiteralLike(right) &&
      right.text === type &&
      referenceKey(left.expression) === referenceKey(read)
    );
  });
}

function knownAt(node: ts.Node): Known[] {
  const { parent } = node;
  if (ts.isSourceFile(parent) || ts.isCatchClause(parent) || ts.isFunctionLike(parent)) return [];
  return [...testsAbove(node, parent).flatMap(split), ...knownAt(parent)];
}

function testsAbove(node: ts.Node, parent: ts.Node): Known[] {
  if (ts.isIfStatement(parent) && parent.expression !== node)
    return [{ test: parent.expression, holds: parent.thenStatement === node }];
  if (ts.isConditionalExpression(parent) && parent.condition !== node)
    return [{ test: parent.condition, holds: parent.whenTrue === node }];
  if (ts.isBinaryExpression(parent) && parent.right === node && hasOperator(parent, "&&", "||"))
    return [{ test: parent.left, holds: hasOperator(parent, "&&") }];
  if (!ts.isBlock(parent)) return [];
  const exits = parent.statements
    .filter(ts.isIfStatement)
    .filter(({ end, thenStatement }) => end <= node.pos && neverCompletes(thenStatement));
  return exits.map(({ expression }) => ({ test: expression, holds: false }));
}

function split({ test, holds }: Known): Known[] {
  const node = bare(test);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return split({ test: node.operand, holds: !holds });
  if (ts.isBinaryExpression(node) && hasOperator(node, holds ? "&&" : "||"))
    return [node.left, node.right].flatMap((side) => split({ test: side, holds }));
  return [{ test: node, holds }];
}
