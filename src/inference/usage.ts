// What the code does with a value whose type is not known.
import type { Project } from "../analysis/project.js";
import {
  accessedName,
  dressed,
  hasOperator,
  isAccess,
  isCondition,
  isEquality,
  isLogical,
  isNullishLiteral,
  isTestedForAbsence,
  isWritten,
} from "../analysis/syntax.js";
import {
  calleeOf,
  declarationOf,
  hasFlags,
  isAny,
  isAnyOrUnknown,
  isExternal,
  parameterAt,
} from "../analysis/types.js";
import { append, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isHolder, usesOf, type Holder } from "./holders.js";
import { widenedTypeOf } from "./widened.js";

export interface Usage {
  /** The value must be of each of these types. Those of the places that store it come first. */
  readonly demands: ts.Type[];
  /** How many of the first demands are of such places. */
  stored: number;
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
  isTestedForAbsence: boolean;
  isTestedForType: boolean;
  /** True once its `typeof` is kept in a variable. The uses after that are each for one of its types. */
  isToldApartByHand: boolean;
  isCondition: boolean;
  /** True if something that is none of the above would fail on `unknown`. */
  needsType: boolean;
  /** True if it is passed to a call of an `any` or to an untyped component, which hides what becomes of it. */
  isLostSightOf: boolean;
}

const STRING_ONLY =
  /^(startsWith|endsWith|split|replace(All)?|trim(Start|End)?|to(Locale)?(Lower|Upper)Case|charAt|charCodeAt|substr(ing)?|match|pad(Start|End)|localeCompare)$/;
const NUMBER_ONLY = /^(toFixed|toPrecision|toExponential)$/;
export const WALKS = /^(forEach|map|flatMap|filter|some|every|find|findIndex)$/;
/** How many untyped parameters and variables a value is followed through. */
const MOST_STEPS = 3;

/** A call such as `items.map(…)`, whose callback is given each element. */
export function isWalk(node: ts.Node): node is ts.CallExpression & { readonly expression: ts.AccessExpression } {
  return ts.isCallExpression(node) && isAccess(node.expression) && WALKS.test(accessedName(node.expression) ?? "");
}

export function usageOf(project: Project, uses: readonly ts.Expression[]): Usage {
  const usage = noUsage();
  for (const use of uses) if (!isWritten(use)) note(project, usage, use, 0);
  return usage;
}

export function usageOfHolder(project: Project, holder: Holder): Usage {
  const usage = noUsage();
  noteBinding(project, usage, holder, 0);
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
    stored: 0,
    isTestedForAbsence: false,
    isTestedForType: false,
    isToldApartByHand: false,
    isCondition: false,
    needsType: false,
    isLostSightOf: false,
  };
}

function noteBinding(project: Project, usage: Usage, holder: Holder, steps: number): void {
  const { name } = holder;
  if (ts.isObjectBindingPattern(name)) {
    for (const element of name.elements.filter(({ dotDotDotToken }) => !dotDotDotToken))
      usage.members.set((element.propertyName ?? element.name).getText(), usesOf(project, element));
    usage.needsType = true;
  } else if (ts.isArrayBindingPattern(name)) {
    usage.needsType = true;
  } else {
    for (const use of usesOf(project, holder)) if (!isWritten(use)) note(project, usage, use, steps);
  }
}

function note(project: Project, usage: Usage, use: ts.Expression, steps: number): void {
  const { checker } = project;
  // Where the code has narrowed the value, it has said nothing of the whole.
  if (ts.isIdentifier(use) && usage.isTestedForType && !isAny(checker.getTypeAtLocation(use))) return;
  if (usage.isToldApartByHand) return void (usage.needsType = true);
  const node = dressed(use);
  const { parent } = node;
  if (node !== use && ts.findAncestor(use, ts.isAssertionExpression)?.end === node.end) return;
  if (ts.isTypeOfExpression(parent)) {
    if (steps === 0) usage.expected.push(...typeTestedBy(checker, parent));
    usage.isToldApartByHand = ts.isVariableDeclaration(parent.parent);
    return void (usage.isTestedForType = true);
  }
  if (isTestedForAbsence(node) && steps === 0) usage.isTestedForAbsence = true;
  if (isCondition(node)) return void (usage.isCondition = true);
  if (isAccess(parent)) return noteAccess(project, usage, node, parent);
  if (ts.isCallExpression(parent) && parent.expression === node) return void usage.calls.push(parent);
  if (ts.isBinaryExpression(parent) && !hasOperator(parent, "="))
    return noteOperand(project, usage, node, parent, steps);
  if (ts.isConditionalExpression(parent) || ts.isAwaitExpression(parent))
    return note(project, usage, parent, steps + 1);
  if (ts.isSwitchStatement(parent)) {
    const cases = parent.caseBlock.clauses.filter(ts.isCaseClause);
    return void usage.hints.push(...cases.map(({ expression }) => widenedTypeOf(checker, expression)));
  }
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
    usage.elements.push(...parent.initializer.declarations.flatMap((one) => usesOf(project, one)));
  const isUsedUp =
    (ts.isNewExpression(parent) && parent.expression === node) ||
    ts.isForOfStatement(parent) ||
    ts.isForInStatement(parent);
  if (isUsedUp || ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent))
    return void (usage.needsType = true);
  if (ts.isPrefixUnaryExpression(parent)) return void usage.hints.push(checker.getNumberType());
  if (ts.isCallExpression(parent) && /^Array\.isArray$/.test(parent.expression.getText())) usage.isTestedForType = true;
  if (ts.isCallOrNewExpression(parent) && isAny(checker.getTypeAtLocation(parent.expression)))
    usage.isLostSightOf = true;
  const isProp = ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent);
  if (isProp && isAnyOrUnknown(checker.getContextualType(node) ?? checker.getAnyType())) usage.isLostSightOf = true;

  const choices = wantedByOverloads(checker, node);
  if (choices.length > 1) {
    usage.hints.push(...choices);
    return void (usage.needsType = true);
  }
  const receiver = receiverOf(project, node);
  const wanted = receiver && isAny(checker.getTypeAtLocation(receiver)) ? undefined : checker.getContextualType(node);
  // What an untyped variable happens to start with says little of what else it may hold, unless that is a primitive.
  const isUnstated = receiver !== undefined && ts.isVariableDeclaration(receiver) && !receiver.type;
  if (
    wanted &&
    !isAnyOrUnknown(wanted) &&
    !hasFlags(wanted, ts.TypeFlags.Never) &&
    !(isUnstated && (receiver === parent || hasFlags(wanted, ts.TypeFlags.Object)))
  ) {
    if (ts.isBinaryExpression(parent) && steps === 0) usage.demands.splice(usage.stored++, 0, wanted);
    else usage.demands.push(wanted);
  } else if (receiver && steps < MOST_STEPS && !(ts.isParameter(receiver) && receiver.dotDotDotToken)) {
    noteBinding(project, usage, receiver, steps + 1);
  }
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
  const name =
    ts.isBinaryExpression(parent) && hasOperator(parent, "===", "==") ? parent.right.getText().slice(1, -1) : "";
  const types = new Map([
    ["string", checker.getStringType()],
    ["number", checker.getNumberType()],
    ["boolean", checker.getBooleanType()],
    ["undefined", checker.getUndefinedType()],
  ]);
  return [types.get(name) ?? []].flat();
}

function noteAccess(
  project: Project,
  usage: Usage,
  node: ts.Expression,
  access: ts.PropertyAccessExpression | ts.ElementAccessExpression,
): void {
  const { checker } = project;
  if (access.expression !== node) {
    const indexed = checker.getTypeAtLocation(access.expression);
    const [index] = checker.getIndexInfosOfType(indexed.getNonNullableType());
    if (index) usage.hints.push(index.keyType);
    else usage.indexed.push(indexed.getNonNullableType());
    return void (usage.needsType = true);
  }
  const name = accessedName(access);
  if (name === undefined) return void usage.elements.push(access);
  append(usage.members, name, access);
  if (STRING_ONLY.test(name)) usage.hints.unshift(checker.getStringType());
  if (NUMBER_ONLY.test(name)) usage.hints.unshift(checker.getNumberType());
  const [callback] = ts.isCallExpression(access.parent) && WALKS.test(name) ? access.parent.arguments : [];
  const [element] = callback && ts.isArrowFunction(callback) ? callback.parameters : [];
  if (element) usage.elements.push(...usesOf(project, element));
}

function noteOperand(
  project: Project,
  usage: Usage,
  node: ts.Expression,
  operation: ts.BinaryExpression,
  steps: number,
): void {
  const { checker } = project;
  const other = operation.left === node ? operation.right : operation.left;
  const hint = (): void => {
    const type = isNullishLiteral(other) ? undefined : widenedTypeOf(checker, other);
    if (type && !isAnyOrUnknown(type)) usage.hints.push(type.getNonNullableType());
  };
  if (hasOperator(operation, "instanceof")) return void (usage.isTestedForType = true);
  if (isEquality(operation)) return hint();
  if (isLogical(operation)) {
    if (operation.left === node && hasOperator(operation, "&&")) return void (usage.isCondition = true);
    // `error || new Fallback()` says nothing of the error.
    const isMade = ts.isObjectLiteralExpression(other) || ts.isArrayLiteralExpression(other);
    if (!hasOperator(operation, "&&") && !isMade && !ts.isThrowStatement(dressed(operation).parent)) hint();
    return note(project, usage, operation, steps + 1);
  }
  if (hasOperator(operation, ",")) return undefined;
  const isText =
    hasOperator(operation, "+", "+=") && hasFlags(checker.getTypeAtLocation(other), ts.TypeFlags.StringLike);
  if (isText) return undefined;
  usage.needsType = true;
  if (hasOperator(operation, "<", ">", "<=", ">=", "+", "+=")) return hint();
  if (!hasOperator(operation, "in", "||=", "??=", "&&=")) usage.hints.unshift(checker.getNumberType());
}

/** The project's own parameter, variable or field that the value is handed to. */
function receiverOf({ checker, program }: Project, node: ts.Expression): Holder | undefined {
  const { parent } = node;
  const target = ts.isBinaryExpression(parent) ? parent.left : undefined;
  const callee = ts.isCallOrNewExpression(parent) ? calleeOf(checker, parent) : undefined;
  const receiver = ts.isVariableDeclaration(parent)
    ? parent
    : target
      ? declarationOf(checker, ts.isPropertyAccessExpression(target) ? target.name : target)
      : callee && ts.isCallOrNewExpression(parent) && parameterAt(callee, parent.arguments?.indexOf(node) ?? -1);
  return receiver && isHolder(receiver) && !isExternal(program, receiver) ? receiver : undefined;
}
