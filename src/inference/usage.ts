// What the code does with a value whose type is not known.
import type { Project } from "../analysis/project.js";
import {
  accessedName,
  dressed,
  hasOperator,
  isCondition,
  isNullishLiteral,
  isTestedForAbsence,
  isWritten,
  type Access,
} from "../analysis/syntax.js";
import {
  hasFlags,
  isAny,
  isAnyOrUnknown,
  isExternal,
  membersOf,
  presentMembersOf,
  typeArgumentsOf,
} from "../analysis/types.js";
import { append, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { elementsAt } from "../flow/elements.js";
import { bindingsOf, isHolder, memberName, referencesOf, type Holder } from "../flow/holders.js";
import { builtInCalledBy, isNamedAs } from "../flow/library.js";
import { receiversOf } from "../flow/receivers.js";
import { useOf } from "../flow/uses.js";
import { widenedTypeOf } from "./widened.js";

export interface Usage {
  /** The value must be of each of these types. Those of the places that store it come first. */
  readonly demands: ts.Type[];
  /** How many of the first demands are of such places. */
  stored: number;
  /** Those of them that a built-in function takes besides what is meant, as `string | number | boolean`. */
  readonly allowances: Set<ts.Type>;
  /** Types that it is compared with, or that suit the operators on it. */
  readonly hints: ts.Type[];
  /** The plain types that `typeof` looks for. */
  readonly expected: ts.Type[];
  /** The reads of each of its members. */
  readonly members: Map<string, ts.Expression[]>;
  readonly calls: ts.CallExpression[];
  /** The reads of its elements, by index or in a loop. */
  readonly elements: ts.Expression[];
  /** The types without an index signature that it is a key of. */
  readonly indexed: ts.Type[];
  /** The untyped declarations that it has been followed through. */
  readonly holders: Set<Holder>;
  isTestedForAbsence: boolean;
  isTestedForType: boolean;
  /** True once its `typeof` is kept in a variable. The uses after that are each for one of its types. */
  isToldApartByHand: boolean;
  isCondition: boolean;
  /** True if it becomes part of a text. */
  isShown: boolean;
  /** True if something that is none of the above would fail on `unknown`. */
  needsType: boolean;
  /** True if it is passed to a call of an `any` or to an untyped component, which hides what becomes of it. */
  isLostSightOf: boolean;
}

export function usageOf(project: Project, uses: readonly ts.Expression[]): Usage {
  const usage = noUsage();
  for (const use of uses) if (!isWritten(use)) note(project, usage, use, true);
  return usage;
}

export function usageOfHolder(project: Project, holder: Holder): Usage {
  const usage = noUsage();
  noteHolder(project, usage, holder, true);
  return usage;
}

/** Whether any value at all would do. */
export function takesAnything({ demands, members, calls, elements, needsType }: Usage): boolean {
  return demands.length + members.size + calls.length + elements.length === 0 && !needsType;
}

function noUsage(): Usage {
  const lists = { demands: [], hints: [], expected: [], members: new Map(), calls: [], elements: [], indexed: [] };
  return {
    ...lists,
    holders: new Set(),
    allowances: new Set(),
    stored: 0,
    isTestedForAbsence: false,
    isTestedForType: false,
    isToldApartByHand: false,
    isCondition: false,
    isShown: false,
    needsType: false,
    isLostSightOf: false,
  };
}

/** `isOwn` is false once the value has been handed on, since the tests of others are not about this one alone. */
function noteHolder(project: Project, usage: Usage, holder: Holder, isOwn: boolean): void {
  const { name } = holder;
  if (usage.holders.has(holder)) return;
  usage.holders.add(holder);
  if (ts.isObjectBindingPattern(name)) {
    for (const element of name.elements.filter(({ dotDotDotToken }) => !dotDotDotToken))
      usage.members.set(memberName(element), [...referencesOf(project, element)]);
  }
  if (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) usage.needsType = true;
  else for (const use of referencesOf(project, holder)) if (!isWritten(use)) note(project, usage, use, isOwn);
  for (const binding of bindingsOf(project, holder)) noteHolder(project, usage, binding, isOwn);
}

function note(project: Project, usage: Usage, read: ts.Expression, isOwn: boolean): void {
  const { checker } = project;
  // Where the code has narrowed the value, it has said nothing of the whole.
  if (ts.isIdentifier(read) && usage.isTestedForType && !isAny(checker.getTypeAtLocation(read))) return;
  if (usage.isToldApartByHand) return void (usage.needsType = true);
  const node = dressed(read);
  const { parent } = node;
  if (node !== read && ts.findAncestor(read, ts.isAssertionExpression)?.end === node.end) return;
  if (ts.isTypeOfExpression(parent)) {
    if (isOwn) usage.expected.push(...typeTestedBy(checker, parent));
    usage.isToldApartByHand = ts.isVariableDeclaration(parent.parent);
    return void (usage.isTestedForType = true);
  }
  if (isOwn && isTestedForAbsence(node)) usage.isTestedForAbsence = true;
  if (isCondition(node)) return void (usage.isCondition = true);

  const use = useOf(node);
  switch (use.kind) {
    case "tested":
      return void (usage.isCondition = true);
    case "passed":
    case "defaulted":
    case "awaited":
      return noteChoice(project, usage, node, use.to);
    case "compared":
      return use.others.forEach((other) => hint(checker, usage, other));
    case "accessed":
      return noteAccess(project, usage, use.access);
    case "key":
      return noteKey(checker, usage, use.of);
    case "operand":
      return noteOperand(checker, usage, node, use.of);
    case "called":
      if (ts.isCallExpression(use.call)) return void usage.calls.push(use.call);
      return void (usage.needsType = true);
    case "iterated":
    case "copied":
      usage.elements.push(...elementReadsAt(project, node));
      return void (usage.needsType = true);
    default:
      usage.isShown ||= ts.isTemplateSpan(parent);
      return noteHandedOn(project, usage, node, isOwn);
  }
}

function hint(checker: ts.TypeChecker, usage: Usage, other: ts.Expression): void {
  const type = isNullishLiteral(other) ? undefined : widenedTypeOf(checker, other);
  if (type && !isAnyOrUnknown(type)) usage.hints.push(type.getNonNullableType());
}

function noteChoice(project: Project, usage: Usage, node: ts.Expression, whole: ts.Expression): void {
  if (ts.isBinaryExpression(whole) && hasOperator(whole, "||", "??")) {
    const other = whole.left === node ? whole.right : whole.left;
    // `error || new Fallback()` says nothing of the error.
    const isMade = ts.isObjectLiteralExpression(other) || ts.isArrayLiteralExpression(other);
    if (!isMade && !ts.isThrowStatement(dressed(whole).parent)) hint(project.checker, usage, other);
  }
  note(project, usage, whole, false);
}

function noteHandedOn(project: Project, usage: Usage, node: ts.Expression, isOwn: boolean): void {
  const { checker } = project;
  const use = useOf(node);
  if (use.kind === "argument") {
    const isTypeTest = builtInCalledBy(project, use.call)?.name === "isArray";
    usage.isTestedForType ||= isTypeTest;
    usage.isLostSightOf ||= isAny(checker.getTypeAtLocation(use.call.expression));
  }
  if (use.kind === "member" && ts.isJsxAttribute(use.member))
    usage.isLostSightOf ||= isAnyOrUnknown(checker.getContextualType(node) ?? checker.getAnyType());
  const isBuiltIn = use.kind === "argument" && builtInCalledBy(project, use.call) !== undefined;
  const choices = wantedByOverloads(checker, node);
  if (choices.length > 1) {
    usage.hints.push(...choices.filter((one) => !isBuiltIn || !isOfSeveralKinds(checker, one)));
    return void (usage.needsType = true);
  }
  const [receiver] = (use.kind === "member" ? [] : receiversOf(project, node))
    .filter(isHolder)
    .filter((one) => !isExternal(project.program, one) && !ts.isBindingElement(one));
  const wanted = receiver && isAny(checker.getTypeAtLocation(receiver)) ? undefined : checker.getContextualType(node);
  // What an untyped variable happens to start with says little of what else it may hold, unless that is a primitive.
  const isUnstated =
    receiver !== undefined &&
    ts.isVariableDeclaration(receiver) &&
    !receiver.type &&
    (use.kind === "initialises" || (wanted !== undefined && hasFlags(wanted, ts.TypeFlags.Object)));
  if (wanted && !isAnyOrUnknown(wanted) && !hasFlags(wanted, ts.TypeFlags.Never) && !isUnstated) {
    if (use.kind === "assigned" && isOwn) usage.demands.splice(usage.stored++, 0, wanted);
    else usage.demands.push(withoutPromise(checker, wanted));
    if (isBuiltIn && isOfSeveralKinds(checker, wanted) && isAllowance(project, node)) {
      usage.allowances.add(wanted);
      usage.isShown ||= presentMembersOf(wanted).every((one) => !hasFlags(one, ts.TypeFlags.Object));
    }
  } else if (receiver) {
    noteHolder(project, usage, receiver, false);
  }
}

function isOfSeveralKinds(checker: ts.TypeChecker, type: ts.Type): boolean {
  return (
    unique(
      presentMembersOf(type).map((one) =>
        hasFlags(one, ts.TypeFlags.BooleanLike) ? "boolean" : checker.getBaseTypeOfLiteralType(one),
      ),
    ).length > 1
  );
}

/** The union in `list.push(x)` is the list's own. One that the function spells out is what it puts up with. */
function isAllowance(project: Project, argument: ts.Expression): boolean {
  const [parameter] = receiversOf(project, argument);
  return (
    parameter !== undefined &&
    ts.isParameter(parameter) &&
    parameter.type !== undefined &&
    ts.isUnionTypeNode(parameter.type)
  );
}

/** The `T` of the `T | PromiseLike<T>` that `resolve` takes, and that an async function may return. */
function withoutPromise(checker: ts.TypeChecker, wanted: ts.Type): ts.Type {
  const promise = membersOf(wanted).find((one) => one.getSymbol()?.name === "PromiseLike");
  return (promise && wanted.isUnion() ? typeArgumentsOf(checker, promise)[0] : undefined) ?? wanted;
}

/** For an `any` the compiler takes the first overload, which says nothing of the one that is meant. */
function wantedByOverloads(checker: ts.TypeChecker, argument: ts.Expression): ts.Type[] {
  const call = argument.parent;
  if (!ts.isCallExpression(call)) return [];
  const index = call.arguments.indexOf(argument);
  const overloads = checker
    .getTypeAtLocation(call.expression)
    .getCallSignatures()
    .filter(({ parameters }) => parameters.length >= call.arguments.length);
  if (index < 0 || overloads.some(({ typeParameters }) => typeParameters)) return [];
  const wanted = unique(overloads.map((one) => one.getTypeParameterAtPosition(index)));
  return wanted.some(isAnyOrUnknown) ? [] : wanted;
}

function typeTestedBy(checker: ts.TypeChecker, { parent }: ts.TypeOfExpression): ts.Type[] {
  const name = ts.isBinaryExpression(parent) && hasOperator(parent, "===", "==") ? parent.right : undefined;
  const types = new Map([
    ["string", checker.getStringType()],
    ["number", checker.getNumberType()],
    ["boolean", checker.getBooleanType()],
    ["undefined", checker.getUndefinedType()],
  ]);
  return [(name && ts.isStringLiteralLike(name) ? types.get(name.text) : undefined) ?? []].flat();
}

function noteKey(
  checker: ts.TypeChecker,
  usage: Usage,
  access: ts.ElementAccessExpression | ts.ComputedPropertyName,
): void {
  if (ts.isComputedPropertyName(access)) return;
  const indexed = checker.getTypeAtLocation(access.expression).getNonNullableType();
  const [index] = checker.getIndexInfosOfType(indexed);
  if (index) usage.hints.push(index.keyType);
  else usage.indexed.push(indexed);
  usage.needsType = true;
}

function noteAccess(project: Project, usage: Usage, access: Access): void {
  const { checker } = project;
  const name = accessedName(access);
  if (name === undefined) return void usage.elements.push(access);
  append(usage.members, name, access);
  if (isNamedAs("ofText", name)) usage.hints.unshift(checker.getStringType());
  if (isNamedAs("ofNumbers", name)) usage.hints.unshift(checker.getNumberType());
  if (isNamedAs("visits", name)) usage.elements.push(...elementReadsAt(project, access.expression));
}

function elementReadsAt(project: Project, collection: ts.Expression): ts.Expression[] {
  return (elementsAt(collection)?.taken ?? []).flatMap((one) => (isHolder(one) ? referencesOf(project, one) : []));
}

function noteOperand(checker: ts.TypeChecker, usage: Usage, node: ts.Expression, operation: ts.Expression): void {
  if (!ts.isBinaryExpression(operation)) return void usage.hints.push(checker.getNumberType());
  const other = operation.left === node ? operation.right : operation.left;
  if (hasOperator(operation, "instanceof")) return void (usage.isTestedForType = true);
  if (hasOperator(operation, "+", "+=") && hasFlags(checker.getTypeAtLocation(other), ts.TypeFlags.StringLike))
    return void (usage.isShown = true);
  usage.needsType = true;
  if (hasOperator(operation, "<", ">", "<=", ">=", "+", "+=")) hint(checker, usage, other);
  else if (!hasOperator(operation, "in")) usage.hints.unshift(checker.getNumberType());
}
