// Tests that the code has already made by the time it reads a value.
import { neverCompletes } from "../../src/analysis/returns.js";
import { bare, hasOperator, isEquality, isNullishLiteral, referenceKey } from "../../src/analysis/syntax.js";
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
  return knownAt(read).some((known) => typeNameIn(known, read) === type);
}

/** Whether the value is known to be an object and not null. Before 4.8, a truth test counts only after the `typeof`. */
export function isKnownObject(use: ts.Expression, inAnyOrder: boolean): boolean {
  const known = knownAt(use);
  const isUse = (node: ts.Expression): boolean => referenceKey(node) === referenceKey(use);
  const typeTest = known.find((one) => typeNameIn(one, use) === "object")?.test;
  if (typeTest === undefined) return false;
  return known.some(({ test, holds }) => {
    const counts = inAnyOrder || test.pos > typeTest.pos;
    if (!ts.isBinaryExpression(test)) return counts && holds && isUse(test);
    if (!isEquality(test) || !isUse(test.left) || !isNullishLiteral(test.right)) return false;
    if (hasOperator(test, holds ? "!=" : "==")) return counts;
    return hasOperator(test, holds ? "!==" : "===") && test.right.kind === ts.SyntaxKind.NullKeyword;
  });
}

/** Whether a test by which every compiler gives `unknown` a type is known to hold: a class, a primitive or a guard. */
export function isKnownToBeTyped(checker: ts.TypeChecker, use: ts.Expression): boolean {
  const isUse = (node: ts.Expression | undefined): boolean =>
    node !== undefined && referenceKey(node) === referenceKey(use);
  const proves = (known: Known): boolean => {
    const { test, holds } = known;
    if ((typeNameIn(known, use) ?? "object") !== "object") return true;
    if (ts.isCallExpression(test)) {
      const written = checker.getResolvedSignature(test)?.declaration?.type;
      return holds && written !== undefined && ts.isTypePredicateNode(written) && isUse(test.arguments[0]);
    }
    if (!ts.isBinaryExpression(test)) return false;
    if (hasOperator(test, holds ? "||" : "&&"))
      return [test.left, test.right].every((side) => split({ test: side, holds }).some(proves));
    return holds && hasOperator(test, "instanceof") && isUse(test.left) && test.right.getText() !== "Object";
  };
  return referenceKey(use) !== undefined && knownAt(use).some(proves);
}

/** What `typeof value` is, if that is what the test tells. */
function typeNameIn({ test, holds }: Known, value: ts.Expression): string | undefined {
  if (!ts.isBinaryExpression(test) || !hasOperator(test, ...(holds ? ["===", "=="] : ["!==", "!="]))) return undefined;
  const sides = [test.left, test.right];
  const asked = sides.find(ts.isTypeOfExpression)?.expression;
  return asked && referenceKey(asked) === referenceKey(value) ? sides.find(ts.isStringLiteralLike)?.text : undefined;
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
