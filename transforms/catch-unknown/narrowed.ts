// Tests that the code has already made by the time it reads a value.
import { hasOperator, isEquality, isNullishLiteral, referenceKey } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import { partsOfTest, testsBefore, type Tested } from "../../src/flow/conditions.js";

/** Whether `"name" in e` is known to hold at `use`. */
export function isKnownToHave(use: ts.Expression, name: string): boolean {
  return testsBefore(use).some(({ test, holds }) => {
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
  return testsBefore(read).some((known) => typeNameIn(known, read) === type);
}

/** Whether the value is known to be an object and not null. Before 4.8, a truth test counts only after the `typeof`. */
export function isKnownObject(use: ts.Expression, inAnyOrder: boolean): boolean {
  const known = testsBefore(use);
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
  const proves = (known: Tested): boolean => {
    const { test, holds } = known;
    if ((typeNameIn(known, use) ?? "object") !== "object") return true;
    if (ts.isCallExpression(test)) {
      const written = checker.getResolvedSignature(test)?.declaration?.type;
      return holds && written !== undefined && ts.isTypePredicateNode(written) && isUse(test.arguments[0]);
    }
    if (!ts.isBinaryExpression(test)) return false;
    if (hasOperator(test, holds ? "||" : "&&"))
      return [test.left, test.right].every((side) => partsOfTest({ test: side, holds }).some(proves));
    return holds && hasOperator(test, "instanceof") && isUse(test.left) && test.right.getText() !== "Object";
  };
  return referenceKey(use) !== undefined && testsBefore(use).some(proves);
}

/** What `typeof value` is, if that is what the test tells. */
function typeNameIn({ test, holds }: Tested, value: ts.Expression): string | undefined {
  if (!ts.isBinaryExpression(test) || !hasOperator(test, ...(holds ? ["===", "=="] : ["!==", "!="]))) return undefined;
  const sides = [test.left, test.right];
  const asked = sides.find(ts.isTypeOfExpression)?.expression;
  return asked && referenceKey(asked) === referenceKey(value) ? sides.find(ts.isStringLiteralLike)?.text : undefined;
}
