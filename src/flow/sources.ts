// Where a value that may be absent gets its absence from.
import type { Project } from "../analysis/project.js";
import { jumpsIn, neverCompletes, returnedExpressions } from "../analysis/returns.js";
import {
  accessedName,
  bare,
  isAccess,
  isInlineFunction,
  isNullishLiteral,
  referenceKey,
  type FunctionWithBody,
} from "../analysis/syntax.js";
import { hasFlags, mayBeAbsent, presentMembersOf, typeArgumentsOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { holderBehind } from "./holders.js";
import { builtInCalledBy, hasRole } from "./library.js";
import { alternativesOf, useOf } from "./uses.js";
import { calleesOf, valuesOf } from "./values.js";

export interface Source {
  /**
   * A `lookup` can miss. A `literal` is a written null or undefined, or the end of a function.
   * An `argument` or a `member` is declared optional or nullable, and so is the `result` of outside code.
   */
  readonly kind: "lookup" | "literal" | "argument" | "member" | "result";
  /** From the source to the value that was asked about. */
  readonly path: readonly [ts.Node, ...ts.Node[]];
}

/** It goes back through variables, `await` and the results of the project's functions. Nearest first. */
export function sourcesOf(project: Project, value: ts.Expression): readonly Source[] {
  return project.memo.oncePer(sourcesOf, value, () => {
    const sources: Source[] = [];
    const paths = new Map<ts.Node, Source["path"]>([[bare(value), [bare(value)]]]);
    for (const [node, path] of paths) {
      const earlier = stepBack(project, node);
      if (typeof earlier === "string") sources.push({ kind: earlier, path });
      else for (const one of earlier) if (!paths.has(one)) paths.set(one, [one, ...path]);
    }
    return sources;
  });
}

export function comesFromLookup(project: Project, value: ts.Expression): boolean {
  const sources = sourcesOf(project, value);
  return sources.length > 0 && sources.every(({ kind }) => kind === "lookup");
}

function stepBack(project: Project, node: ts.Node): Source["kind"] | readonly ts.Node[] {
  const { checker } = project;
  const absentOnes = (values: readonly ts.Expression[]): ts.Expression[] =>
    values.map(bare).filter((one) => {
      const type = checker.getTypeAtLocation(one);
      return mayBeAbsent(checker.getAwaitedType(type) ?? type);
    });
  if (!ts.isExpression(node) || isInlineFunction(node) || isNullishLiteral(node)) return "literal";
  if (isLookup(project, node)) return "lookup";
  if (ts.isAwaitExpression(node)) return [bare(node.expression)];
  const alternatives = alternativesOf(node).filter((one) => one !== node && useOf(one).kind !== "defaulted");
  if (alternatives.length > 0) return absentOnes(alternatives);
  if (ts.isCallExpression(node)) {
    const { functions, isComplete } = calleesOf(project, node);
    const returned = functions.flatMap((fn) => [
      ...absentOnes(returnedExpressions(fn)),
      ...(mayEndEmpty(fn) ? [fn] : []),
    ]);
    return isComplete && !ts.isOptionalChain(node) && returned.length > 0 ? returned : "result";
  }
  const holder = ts.isIdentifier(node) ? holderBehind(checker, node) : undefined;
  if (holder === undefined || ts.isBindingElement(holder)) return "member";
  if (!ts.isVariableDeclaration(holder)) return "argument";
  const { values, isComplete } = valuesOf(project, holder);
  return isComplete ? [...absentOnes(values), ...(holder.initializer ? [] : [holder])] : "member";
}

function mayEndEmpty({ body }: FunctionWithBody): boolean {
  if (body === undefined || !ts.isBlock(body)) return false;
  return !neverCompletes(body) || jumpsIn(body, "return").some((one) => ts.isReturnStatement(one) && !one.expression);
}

/** An index, a query or a search of a collection, where only a miss gives an absent value. */
export function isLookup(project: Project, node: ts.Node): boolean {
  const { checker } = project;
  const isSure = (held: ts.Type | undefined): boolean => held !== undefined && !mayBeAbsent(held);
  if (ts.isOptionalChain(node)) return false;
  if (isAccess(node)) {
    const object = checker.getApparentType(checker.getTypeAtLocation(node.expression).getNonNullableType());
    const index = checker.getIndexInfosOfType(object);
    return isIndexed(checker, node) && index.every(({ type }) => isSure(type));
  }
  const builtIn = builtInCalledBy(project, node);
  if (hasRole(builtIn, "searches") || (builtIn === undefined && findsObject(checker, node))) return true;
  if (!hasRole(builtIn, "takes") || !ts.isCallExpression(node) || !isAccess(node.expression)) return false;
  const collection = checker.getTypeAtLocation(node.expression.expression).getNonNullableType();
  return isSure(collection.getNumberIndexType() ?? typeArgumentsOf(checker, collection).at(-1));
}

/** As `getRoom(id)` or `findOne(filter)` does. What gives text for a key is a setting or an input, and is often unset. */
function findsObject(checker: ts.TypeChecker, call: ts.Node): boolean {
  if (!ts.isCallExpression(call) || call.arguments.length === 0) return false;
  const name = isAccess(call.expression) ? accessedName(call.expression) : referenceKey(call.expression);
  const type = checker.getTypeAtLocation(call);
  const found = presentMembersOf(checker.getAwaitedType(type) ?? type);
  return (
    /^(get|find|query|lookup)([A-Z]|$)/.test(name ?? "") &&
    found.every((one) => hasFlags(one, ts.TypeFlags.Object | ts.TypeFlags.Intersection))
  );
}

/** Whether the access goes by an index signature and not by a declared property. */
export function isIndexed(checker: ts.TypeChecker, access: ts.Expression): boolean {
  if (!isAccess(access)) return false;
  const key = ts.isElementAccessExpression(access) ? checker.getTypeAtLocation(access.argumentExpression) : undefined;
  const name = key?.isStringLiteral() || key?.isNumberLiteral() ? String(key.value) : accessedName(access);
  const object = checker.getApparentType(checker.getTypeAtLocation(access.expression).getNonNullableType());
  return (
    checker.getIndexInfosOfType(object).length > 0 && (name === undefined || object.getProperty(name) === undefined)
  );
}
