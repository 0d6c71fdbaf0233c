import { returnerOf } from "../../src/analysis/returns.js";
import { isInlineFunction } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";

/** The type that the place of an expression wants, unless the expression itself has a say in it. */
export function declaredContextOf(checker: ts.TypeChecker, expression: ts.Expression): ts.Type | undefined {
  return isDeclared(checker, expression) ? checker.getContextualType(expression) : undefined;
}

function isDeclared(checker: ts.TypeChecker, node: ts.Node): boolean {
  const { parent } = node;
  const fn = ts.isExpression(node) ? returnerOf(node) : undefined;
  if (fn)
    return fn.type !== undefined || ((isInlineFunction(fn) || ts.isMethodDeclaration(fn)) && isDeclared(checker, fn));
  if (ts.isCallOrNewExpression(parent) || ts.isJsxOpeningLikeElement(parent)) {
    const callee = checker.getTypeAtLocation(ts.isCallOrNewExpression(parent) ? parent.expression : parent.tagName);
    const callable = callee.getNonNullableType();
    const signatures = [...callable.getCallSignatures(), ...callable.getConstructSignatures()];
    return parent.typeArguments !== undefined || signatures.every(({ typeParameters }) => !typeParameters?.length);
  }
  // A cast around the literal checks it only if the two fit.
  if (ts.isAssertionExpression(parent) && !ts.isConstTypeReference(parent.type))
    return checker.isTypeAssignableTo(checker.getTypeAtLocation(node), checker.getTypeAtLocation(parent));
  if (ts.isSatisfiesExpression(parent) || (parent as { type?: ts.Node }).type) return !ts.isAsExpression(parent);
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken) return true;
  return !ts.isStatement(parent) && !ts.isClassLike(parent) && isDeclared(checker, parent);
}
