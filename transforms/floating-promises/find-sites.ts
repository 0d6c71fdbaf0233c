// The promises that a statement drops with no handler for a rejection. These are the sites of typescript-eslint's
// `no-floating-promises`.
import type { Project } from "../../src/analysis/project.js";
import { hasOperator, isAssignment, isLogical, withoutParentheses } from "../../src/analysis/syntax.js";
import { hasFlags, isReference, membersOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { closure } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { calledName, chainedOn, isPromise } from "../../src/flow/promises.js";

/** Each is a promise or a list of promises. There are several in `a ? f() : g()`. */
export function droppedBy(project: Project, expression: ts.Expression): ts.Expression[] {
  const { checker } = project;
  const node = withoutParentheses(expression);
  if (isAssignment(node) || ts.isVoidExpression(node)) return [];
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].flatMap((one) => droppedBy(project, one));
  if (ts.isBinaryExpression(node) && (isLogical(node) || hasOperator(node, ","))) {
    // On the left of `&&` or `??` a promise is only tested.
    const sides = isLogical(node) ? [node.right] : [node.left, node.right];
    return sides.flatMap((one) => droppedBy(project, one));
  }
  const type = checker.getTypeAtLocation(node);
  if (elementsOf(checker, type).some((one) => promisesIn(project, one).length > 0)) return [node];
  return !ts.isAwaitExpression(node) && promisesIn(project, type).length > 0 && !isHandled(checker, node) ? [node] : [];
}

/** The members of a union that are promises, or of a class derived from `Promise`. */
export function promisesIn(project: Project, type: ts.Type): ts.Type[] {
  const above = (one: ts.Type): readonly ts.Type[] => {
    const declared = isReference(one) ? one.target : one;
    if (declared.isIntersection()) return declared.types;
    return hasFlags(one, ts.TypeFlags.TypeParameter)
      ? [one.getConstraint() ?? []].flat()
      : (declared.getBaseTypes() ?? []);
  };
  const canReject = (one: ts.Type): boolean => isPromise(project, one) && one.getProperty("catch") !== undefined;
  return membersOf(type).filter((member) => [...closure([member], above)].some(canReject));
}

/** Of an array or a tuple. */
export function elementsOf(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  return membersOf(type)
    .map((one) => checker.getApparentType(one))
    .filter((one) => checker.isArrayType(one) || checker.isTupleType(one))
    .flatMap((one) => typeArgumentsOf(checker, one));
}

function isHandled(checker: ts.TypeChecker, promise: ts.Expression): boolean {
  const earlier = ts.isCallExpression(promise) ? chainedOn(promise) : undefined;
  if (earlier === undefined || !ts.isCallExpression(promise)) return false;
  const name = calledName(promise);
  if (name === "finally") return isHandled(checker, earlier);
  const handler = promise.arguments[name === "then" ? 1 : 0];
  return handler !== undefined && checker.getTypeAtLocation(handler).getCallSignatures().length > 0;
}
