// Follows outside data to where a cast or an annotation claims a type for it.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { neverCompletes, returnedExpressions } from "../../src/analysis/returns.js";
import {
  accessedName,
  contains,
  descendants,
  isAccess,
  isFunctionWithBody,
  isInlineFunction,
  isWritten,
  withParentheses,
} from "../../src/analysis/syntax.js";
import { isAnyOrUnknown, isExternal, typeArgumentsOf } from "../../src/analysis/types.js";
import { uniqueBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { referencesOf, type Holder } from "../../src/flow/holders.js";
import { callOf } from "../../src/flow/library.js";
import { calledName, chainedOn, isPromise } from "../../src/flow/promises.js";
import { receiversOf } from "../../src/flow/receivers.js";
import { alternativesOf, useOf } from "../../src/flow/uses.js";
import { valuesOf } from "../../src/flow/values.js";
import { findSites } from "../../src/transform/transform.js";
import { findSources, givesPromise, isMessage, type Source } from "./sources.js";

export interface Claim {
  readonly source: Source;
  /** The data, as it is just before it gets its type. */
  readonly value: ts.Expression;
  readonly isPromised: boolean;
  /** False for a member of what arrived. */
  readonly isWhole: boolean;
  /** What the value is where nothing has arrived, as the `[]` of `JSON.parse(text) ?? []`. */
  readonly fallbacks: readonly ts.Expression[];
  /** True if it has been in a variable that may still have been empty. */
  readonly mayBeUnset?: boolean;
  readonly type: ts.Type;
  /** The type as the code has it. */
  readonly written: ts.TypeNode | undefined;
  /** What makes the claim: a cast, a declaration, or a type argument as in `response.json<User>()`. */
  readonly by: ts.Node;
}

interface Carried extends Pick<Claim, "source" | "value" | "isPromised" | "isWhole" | "fallbacks" | "mayBeUnset"> {
  /** The same before it met other values in a `? :`. An annotation's check need only cover that. */
  readonly branch?: Carried | undefined;
  /** True once it has been in a variable. */
  readonly isHeld: boolean;
}

export function findClaims(project: Project): Claim[] {
  const claims = findSources(project).flatMap((source) => {
    const isPromised = givesPromise(project, source.node);
    return follow(project, { source, value: source.node, isPromised, isWhole: true, isHeld: false, fallbacks: [] });
  });
  return uniqueBy([...claims, ...messageClaims(project)], ({ value }) => value).filter(
    ({ type }) => !isAnyOrUnknown(type),
  );
}

/** A handler that takes a `MessageEvent<Order>`. The site is its first read of the data. */
function messageClaims(project: Project): Claim[] {
  return findSites(project, ts.isParameter).flatMap((by): Claim[] => {
    const [written] = by.type && ts.isTypeReferenceNode(by.type) ? (by.type.typeArguments ?? []) : [];
    if (!written || !isFunctionWithBody(by.parent) || !isMessage(project, project.checker.getTypeAtLocation(by)))
      return [];
    const taken = nodesIn(by.getSourceFile(), ts.isBindingElement).filter(
      (one) => one.parent === by.name && (one.propertyName ?? one.name).getText() === "data",
    );
    const [value] = [
      ...taken.flatMap((one) => referencesOf(project, one)),
      ...referencesOf(project, by).flatMap(({ parent }) =>
        isAccess(parent) && accessedName(parent) === "data" ? parent : [],
      ),
    ];
    if (value === undefined || isGivenToCheck(project, value)) return [];
    const type = project.checker.getTypeFromTypeNode(written);
    return [
      {
        source: { kind: "message", node: value },
        value,
        isPromised: false,
        isWhole: true,
        fallbacks: [],
        type,
        written,
        by,
      },
    ];
  });
}

/** As an argument that is taken for `unknown`, together with something else. */
function isGivenToCheck(project: Project, value: ts.Expression): boolean {
  const use = useOf(value);
  const isUnknown = (one: ts.Node): boolean => ts.isParameter(one) && one.type?.kind === ts.SyntaxKind.UnknownKeyword;
  return (
    use.kind === "argument" &&
    use.index === 0 &&
    use.call.arguments?.length === 2 &&
    receiversOf(project, value).some(isUnknown)
  );
}

function follow(project: Project, carried: Carried): Claim[] {
  const { checker } = project;
  const value = withParentheses(carried.value);
  const { parent } = value;
  const on = (next: ts.Expression, changes: Partial<Carried> = {}): Claim[] =>
    follow(project, { ...carried, value: next, branch: undefined, ...changes });
  const [argument] =
    carried.value === carried.source.node && ts.isCallExpression(carried.value)
      ? (carried.value.typeArguments ?? [])
      : [];
  if (argument && argument.kind !== ts.SyntaxKind.UnknownKeyword)
    return [{ ...carried, type: checker.getTypeFromTypeNode(argument), written: argument, by: argument }];
  if (ts.isAssertionExpression(parent)) {
    const claim = claimBy(project, carried, parent, parent.type);
    return claim && !isAnyOrUnknown(claim.type) ? [claim] : on(parent);
  }
  if (ts.isNonNullExpression(parent) || ts.isSatisfiesExpression(parent)) return on(parent);
  const use = useOf(value);
  if (use.kind === "awaited") return on(use.to, { isPromised: false });
  if (use.kind === "passed" || use.kind === "defaulted") {
    const others = alternativesOf(use.to).filter((one) => useOf(one).kind === "passed" && !contains(value, one));
    const branch = use.kind === "passed" ? (carried.branch ?? carried) : undefined;
    return on(use.to, { fallbacks: [...carried.fallbacks, ...others], branch });
  }
  if (use.kind === "accessed") {
    const call = callOf(use.access);
    if (carried.isPromised) return call && chainedOn(call) ? followChain(project, carried, call) : [];
    const isMember = !call && !isWritten(use.access) && isAnyOrUnknown(checker.getTypeAtLocation(use.access));
    return isMember ? on(use.access, { isWhole: false, fallbacks: [] }) : [];
  }
  const handled = use.kind === "returned" && !use.fn.type && isInlineFunction(use.fn) ? useOf(use.fn) : undefined;
  if (handled?.kind === "argument" && ts.isCallExpression(handled.call) && chainedOn(handled.call))
    return on(handled.call, { isPromised: true });
  // A member, or a variable, is handed on in many places that claim nothing about where it came from.
  const isPlain = carried.isWhole && (!carried.isHeld || use.kind === "returned");
  if (use.kind !== "initialises" && !isPlain) return [];
  return receiversOf(project, value)
    .slice(0, 1)
    .flatMap((receiver) => {
      if (isExternal(project.program, receiver) || ts.isBindingElement(receiver)) return [];
      const claim = receiver.type && claimBy(project, carried.branch ?? carried, receiver, receiver.type);
      if (claim && !isAnyOrUnknown(claim.type)) return use.kind === "argument" && isGeneric(receiver) ? [] : [claim];
      return ts.isVariableDeclaration(receiver) ? followHolder(project, carried, receiver) : [];
    });
}

/** The type of such a parameter is inferred from its argument, and so claims nothing. */
function isGeneric({ parent }: ts.Node): boolean {
  const owner = ts.isConstructorDeclaration(parent) ? parent.parent : parent;
  return (ts.isFunctionLike(owner) || ts.isClassLike(owner)) && owner.typeParameters !== undefined;
}

function followChain(project: Project, carried: Carried, call: ts.CallExpression): Claim[] {
  const [handler] = call.arguments;
  if (calledName(call) !== "then") {
    const others =
      calledName(call) === "catch" && handler && isInlineFunction(handler) ? returnedExpressions(handler) : [];
    return follow(project, { ...carried, value: call, fallbacks: [...carried.fallbacks, ...others] });
  }
  const [signature] = handler ? project.checker.getTypeAtLocation(handler).getCallSignatures() : [];
  const parameter = signature?.parameters[0]?.valueDeclaration;
  if (parameter === undefined || !ts.isParameter(parameter) || isExternal(project.program, parameter)) return [];
  const { type: written } = parameter;
  const type = written && project.checker.getTypeFromTypeNode(written);
  if (type && !isAnyOrUnknown(type)) return [{ ...carried, type, written, by: parameter }];
  return handler && contains(handler, parameter)
    ? followHolder(project, { ...carried, isPromised: false }, parameter)
    : [];
}

function followHolder(project: Project, carried: Carried, holder: Exclude<Holder, ts.PropertySignature>): Claim[] {
  if (!ts.isIdentifier(holder.name)) {
    const parts = descendants(holder.name, ts.isBindingElement, () => false).filter(({ initializer }) => !initializer);
    return parts.flatMap((part) => followHolder(project, { ...carried, isWhole: false, fallbacks: [] }, part));
  }
  const { value: given } = carried;
  const others = ts.isVariableDeclaration(holder)
    ? valuesOf(project, holder).values.filter((one) => !contains(one, given))
    : [];
  const isChanged = referencesOf(project, holder).some(({ parent }) => isAccess(parent) && isWritten(parent));
  const source: Source = isChanged ? { ...carried.source, kind: "revived" } : carried.source;
  const isAssigned = ts.isVariableDeclaration(holder) && holder.initializer === undefined;
  return referencesOf(project, holder)
    .filter((one) => one.getSourceFile() === given.getSourceFile() && one.pos >= given.end && !isWritten(one))
    .flatMap((value) =>
      follow(project, {
        ...carried,
        source,
        value,
        branch: undefined,
        isHeld: true,
        fallbacks: [...carried.fallbacks, ...others],
        mayBeUnset: carried.mayBeUnset === true || (isAssigned && others.length === 0 && !comesFirst(given, value)),
      }),
    );
}

/** Whether the read cannot be reached unless the value has been worked out, as after a `try` whose `catch` returns. */
function comesFirst(value: ts.Node, read: ts.Node): boolean {
  const { parent } = value;
  if (contains(parent, read)) return ts.isBlock(parent) || ts.isSourceFile(parent);
  if (ts.isTryStatement(parent))
    return value === parent.tryBlock && neverCompletes(parent.catchClause?.block) && comesFirst(parent, read);
  return (
    (ts.isExpression(parent) || ts.isExpressionStatement(parent) || ts.isBlock(parent)) &&
    !ts.isFunctionLike(parent) &&
    comesFirst(parent, read)
  );
}

/** The claim is about what a promise gives, where the written type is that of a promise. */
function claimBy(project: Project, carried: Carried, by: ts.Node, node: ts.TypeNode): Claim | undefined {
  const { checker } = project;
  if (ts.isConstTypeReference(node) || ts.isTypePredicateNode(node)) return undefined;
  const stated = checker.getTypeFromTypeNode(node);
  const [given] = isPromise(project, stated) ? typeArgumentsOf(checker, stated) : [];
  if (given === undefined && carried.isPromised) return undefined;
  const isOptional = (by as { questionToken?: ts.Node }).questionToken !== undefined;
  const type = given ?? (isOptional ? checker.getTypeAtLocation(by) : stated);
  const written =
    given === undefined
      ? node
      : ts.isTypeReferenceNode(node) && node.typeName.getText() === "Promise"
        ? node.typeArguments?.[0]
        : undefined;
  const held = checker.getTypeAtLocation(carried.value);
  const actual = checker.getAwaitedType(held) ?? held;
  // Text from storage is known to be text, and data that the code has narrowed is known to be what it is.
  const isKnown =
    !isAnyOrUnknown(actual) &&
    !isAnyOrUnknown(type) &&
    !checker.isArrayType(actual) &&
    checker.isTypeAssignableTo(actual.getNonNullableType(), type);
  return isKnown ? undefined : { ...carried, type, written: isOptional ? undefined : written, by };
}
