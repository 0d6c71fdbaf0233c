// Which values are promises, and how one follows on from another.
import type { Project } from "../analysis/project.js";
import { accessedName, bare, contains, hasModifier, isAccess, isFunctionWithBody } from "../analysis/syntax.js";
import { isAny, isAnyOrUnknown, isExternal, presentMembersOf, typeArgumentsOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { isKnownAs } from "../frameworks/known.js";
import { callOf, isNamedAs } from "./library.js";
import { useOf, type Invocation } from "./uses.js";

/** A promise whose work has started. Another thenable, such as a query builder, may start only when it is awaited. */
export function isPromise({ program }: Project, type: ts.Type): boolean {
  const symbol = type.getSymbol();
  const isStandard = symbol?.name === "Promise" || symbol?.name === "PromiseLike";
  const isBorrowed = symbol?.declarations?.some((one) => isExternal(program, one)) ?? false;
  return (isStandard && isBorrowed) || isKnownAs("promises", symbol?.name);
}

/** Whether `await` may wait for a value of the type. */
export function isThenable(checker: ts.TypeChecker, type: ts.Type): boolean {
  return hasMember(checker, type, (name) => name === "then");
}

export function hasMember(checker: ts.TypeChecker, type: ts.Type, test: (name: string) => boolean): boolean {
  return presentMembersOf(type).some((one) =>
    checker
      .getApparentType(one)
      .getProperties()
      .some(({ name }) => test(name)),
  );
}

export function isCallable(checker: ts.TypeChecker, value: ts.Node): boolean {
  return presentMembersOf(checker.getTypeAtLocation(value)).some((one) => one.getCallSignatures().length > 0);
}

export function takesTask(checker: ts.TypeChecker, call: Invocation): boolean {
  return call.arguments?.some((one) => isCallable(checker, one)) ?? false;
}

/** The `b` of `a.b()` or `b()`. */
export function calledName({ expression }: Invocation): string | undefined {
  const callee = bare(expression);
  return isAccess(callee) ? accessedName(callee) : ts.isIdentifier(callee) ? callee.text : undefined;
}

/** The `a` of `a.b()`. */
export function calledOn({ expression }: Invocation): ts.Expression | undefined {
  const callee = bare(expression);
  return isAccess(callee) ? bare(callee.expression) : undefined;
}

/** The `a` of `a.then(…)`, `a.catch(…)` or `a.finally(…)`. */
export function chainedOn(call: Invocation): ts.Expression | undefined {
  return isNamedAs("chains", calledName(call)) ? calledOn(call) : undefined;
}

/** The whole of `promise.then(…).catch(…)`. */
export function endOfChain(promise: ts.Expression): ts.Expression {
  const use = useOf(promise);
  const next = use.kind === "accessed" ? callOf(use.access) : undefined;
  return next && chainedOn(next) ? endOfChain(next) : promise;
}

export function isAsync(fn: ts.Node | undefined): boolean {
  return fn !== undefined && hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
}

/** The function in whose body the node stands. None in a parameter's default, a field's value or a static block. */
export function bodyOwner(node: ts.Node): ts.FunctionLikeDeclaration | undefined {
  const owner = ts.findAncestor(
    node.parent,
    (one) => isFunctionWithBody(one) || ts.isParameter(one) || ts.isClassElement(one),
  );
  return owner && isFunctionWithBody(owner) ? owner : undefined;
}

export function mayHoldPromise(checker: ts.TypeChecker, type: ts.Type, depth = 2): boolean {
  if (isAnyOrUnknown(type) || isThenable(checker, type)) return true;
  return presentMembersOf(type).some((one) => {
    const held = [...typeArgumentsOf(checker, one), ...checker.getIndexInfosOfType(one).map((info) => info.type)];
    return one.isTypeParameter() || (depth > 0 && held.some((part) => mayHoldPromise(checker, part, depth - 1)));
  });
}

/** A value of no known type is taken for a promise where the code awaits it. */
export function isAwaitedPromise(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(value);
  const held = [type, ...typeArgumentsOf(checker, type)];
  return isAny(type) ? useOf(value).kind === "awaited" : held.some((one) => isThenable(checker, one));
}

/** The nearest `try` of the same function whose own block has the node. */
export function tryAround(node: ts.Node): ts.TryStatement | undefined {
  const found = ts.findAncestor(node, (one) =>
    isFunctionWithBody(one) ? "quit" : ts.isTryStatement(one) && contains(one.tryBlock, node),
  );
  return found && ts.isTryStatement(found) ? found : undefined;
}
