// The types that the code shows for a declaration that has none, or has `any`. `--fix` and `explicit-any` share it.
import type { Project } from "../analysis/project.js";
import { isExported } from "../analysis/references.js";
import { returnedExpressions } from "../analysis/returns.js";
import { bare, isFunctionWithBody, isInlineFunction, isNullishLiteral, nameOf } from "../analysis/syntax.js";
import { isInTest } from "../analysis/test-code.js";
import {
  declarationOf,
  isAbsent,
  isAny,
  isAnyOrUnknown,
  isExternal,
  membersOf,
  presentMembersOf,
} from "../analysis/types.js";
import { unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isHolder, type Holder } from "../flow/holders.js";
import { isWalk } from "../flow/library.js";
import { isFromOutside, unseenFillers } from "../flow/unseen.js";
import { valuesOf } from "../flow/values.js";
import { isAnonymous, unionOf, withoutAbsence, type Candidate } from "./candidates.js";
import { contractOf, overridersOf } from "./evidence.js";
import { fitsUsage, takesAnyObject, withoutUpdater } from "./fit.js";
import { typesDeclaring, typesNamedLike } from "./namesakes.js";
import { publicNamesOf } from "./public-names.js";
import { openRecordFrom, shapesFrom } from "./shapes.js";
import { isTable, keysOf, tableOf, withoutAny } from "./tables.js";
import { takesAnything, usageOfHolder, type Usage } from "./usage.js";
import { widenedTypeOf } from "./widened.js";

/** What is known of the values that reach a place. */
export interface Given {
  /** As a declaration would have them, and as they are. */
  readonly widened: readonly ts.Type[];
  readonly exact: readonly ts.Type[];
  /** The values of type `any` that no declaration of the project's accounts for. */
  readonly unchecked: readonly ts.Expression[];
  /** True if a value is `any` only because another declaration has no type yet. */
  readonly isPending: boolean;
  /** True if a type is taken from what another declaration is likely to get. */
  readonly isDerived: boolean;
  readonly isFromTests: boolean;
}

export interface Evidence {
  readonly name: string;
  readonly values: readonly ts.Expression[];
  readonly usage: Usage;
}

export interface Inferred {
  /** Likeliest first. `unknown` is not among them. */
  readonly candidates: readonly Candidate[];
  readonly given: Given;
  readonly usage: Usage;
  /** Whether `unknown` is worth a try, once the candidates have failed. */
  readonly mayBeUnknown: boolean;
}

const SAYS_NOTHING = /^_*(value|val|data|obj|object|thing|arg|x|input|item|payload|err|error|e|reason|a|b)$/;
/** Every module has its own. */
const NAMES_A_BAG = /^_*(props|options|opts|params|state|context|result|args)$/;
const NAMES_A_FLAG =
  /^_*((is|has|can|should|was|use|with|no|skip|force|allow|show|hide|include|enable|disable)([A-Z_]|$)|\w+(ed|able|ible|Only)$)/;

export function infer(project: Project, holder: Holder): Inferred | undefined {
  const results = project.memo.once(infer, () => new Map<ts.Node, Inferred | undefined>());
  if (!results.has(holder)) {
    // While it is being worked out, a cycle that leads back here finds nothing.
    results.set(holder, undefined);
    const { values } = valuesOf(project, holder);
    results.set(
      holder,
      inferFrom(project, holder, { name: nameOf(holder) ?? "", values, usage: usageOfHolder(project, holder) }),
    );
  }
  return results.get(holder);
}

/** Source never takes its type from what a test passes, unless nothing else calls it. */
export function givenBy(project: Project, values: readonly ts.Expression[], at: ts.Node): Given {
  const shipped = isInTest(project, at) ? values : values.filter((value) => !isInTest(project, value));
  const all = (shipped.length > 0 ? shipped : values).map((value) => typesOfValue(project, value));
  return {
    widened: all.flatMap(({ widened }) => widened),
    exact: all.flatMap(({ exact }) => exact),
    unchecked: all.flatMap(({ unchecked }) => unchecked),
    isPending: all.some(({ isPending }) => isPending),
    isDerived: all.some(({ isDerived }) => isDerived),
    isFromTests: shipped.length === 0 && values.length > 0,
  };
}

function typesOfValue(project: Project, value: ts.Expression): Given {
  const { checker } = project;
  const of = (widened: readonly ts.Type[], exact = widened): Given => ({
    widened,
    exact,
    unchecked: [],
    isPending: false,
    isDerived: false,
    isFromTests: false,
  });
  if (ts.isSpreadElement(value)) {
    const list = typesOfValue(project, value.expression);
    const elements = list.widened.flatMap((type) => type.getNumberIndexType() ?? []);
    return elements.some(isAny) ? { ...of([]), isPending: true } : { ...list, widened: elements, exact: elements };
  }
  const type = checker.getTypeAtLocation(value);
  if (!isAny(type)) return of([widenedTypeOf(checker, value)], [type]);

  const node = ts.isAssertionExpression(value) ? value : bare(value);
  const declaration = declarationOf(checker, ts.isPropertyAccessExpression(node) ? node.name : node);
  if (
    declaration &&
    isHolder(declaration) &&
    !isExternal(project.program, declaration) &&
    !ts.isCatchClause(declaration.parent)
  ) {
    const inferred = infer(project, declaration);
    const types = inferred?.candidates[0]?.types ?? [];
    // A loop's variable or a destructured one is `any` because the whole is.
    const isPart = ts.isBindingElement(declaration) || ts.isForOfStatement(declaration.parent.parent);
    const unchecked = isPart && types.length === 0 ? [value] : (inferred?.given.unchecked ?? []);
    return { ...of(types), unchecked, isDerived: true, isPending: types.length === 0 && unchecked.length === 0 };
  }
  if (ts.isCallExpression(node) && hasResultToCome(project, node)) return { ...of([]), isPending: true };
  const base =
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isCallExpression(node) ||
    ts.isAwaitExpression(node)
      ? node.expression
      : undefined;
  if (base === undefined || !isAny(checker.getTypeAtLocation(base))) return { ...of([]), unchecked: [value] };
  const whole = typesOfValue(project, base);
  const part = (one: ts.Type): ts.Type | undefined => {
    if (ts.isCallExpression(node)) return one.getCallSignatures()[0]?.getReturnType();
    if (!ts.isPropertyAccessExpression(node))
      return ts.isAwaitExpression(node) ? checker.getAwaitedType(one) : one.getNumberIndexType();
    const member = one.getProperty(node.name.text);
    return member && checker.getTypeOfSymbol(member);
  };
  const parts = whole.widened
    .flatMap(presentMembersOf)
    .flatMap((one) => part(one) ?? [])
    .filter((one) => !isAny(one));
  return { ...whole, widened: parts, exact: parts, isPending: parts.length === 0 && whole.unchecked.length === 0 };
}

/** A call of a function of the project's whose `any` result may yet get a type from what it returns. */
function hasResultToCome(project: Project, call: ts.CallExpression): boolean {
  const { checker, program } = project;
  const callee = checker.getResolvedSignature(call)?.getDeclaration();
  if (!callee || !isFunctionWithBody(callee) || !callee.type || isExternal(program, callee)) return false;
  const returned = returnedExpressions(callee);
  return returned.length > 0 && !returned.some((one) => isFromOutside(project, one));
}

/** `holder` is the declaration or, for a member that has none, a node that stands where it would. */
export function inferFrom(project: Project, holder: ts.Node, { name, values, usage }: Evidence): Inferred {
  const { checker } = project;
  const seen = givenBy(project, values, holder);
  // The few values that can be seen say little of what else outside code puts there.
  const unseen = values.length > 0 ? unseenFillers(project, holder) : [];
  const given = { ...seen, unchecked: [...seen.unchecked, ...unseen] };
  const parameter = ts.isParameter(holder) ? holder : undefined;
  const contract = parameter && !parameter.dotDotDotToken ? contractOf(project, parameter) : [];
  const documented = ts.getJSDocType(holder);
  const absent = [...given.exact, ...contract].flatMap(membersOf).filter(isAbsent);
  const isEmptyLiteral = (type: ts.Type): boolean =>
    (isAnonymous(type) && type.getProperties().length + type.getCallSignatures().length === 0) ||
    /^(never|undefined)\[\]$/.test(checker.isArrayType(type) ? checker.typeToString(type) : "");
  const present = given.widened.filter((type) => !membersOf(type).every(isAbsent) && !isEmptyLiteral(type));
  const fromGiven = unionOf(checker, [...present, ...contract]);

  const isGeneric = takesAnything(usage) && usage.hints.length === 0 && !usage.isCondition && contract.length === 0;
  const isOpenToAll =
    SAYS_NOTHING.test(name) && !usage.isShown && parameter !== undefined && isExported(project, parameter);
  const hasOneKind = fromGiven.some(({ types }) => types.filter((type) => !isAbsent(type)).length === 1);
  if (parameter?.dotDotDotToken) return { candidates: fromGiven, given, usage, mayBeUnknown: true };
  const mayBeAnything = given.unchecked.length > 0;
  const takesAll = isGeneric && present.length > 0 && (isOpenToAll || !hasOneKind || mayBeAnything) && !given.isPending;
  if (
    parameter &&
    (takesAll ||
      isToldOf(parameter) ||
      (usage.isToldApartByHand && (mayBeAnything || given.isPending || given.isDerived)))
  )
    return { candidates: [], given, usage, mayBeUnknown: true };

  const fits = (type: ts.Type): boolean =>
    fitsUsage(checker, type, usage) &&
    given.exact.flatMap(presentMembersOf).every((one) => checker.isTypeAssignableTo(one, type));
  const single = (types: readonly ts.Type[]): Candidate[] =>
    unique(types.map(withoutAbsence))
      .filter((type) => !isAnyOrUnknown(type) && fits(type))
      .flatMap((type) => unionOf(checker, [type, ...usage.expected, ...absent]));
  const telling = [...usage.members.keys()].filter((member) => !(member in Object.prototype));
  const hasEvidence =
    telling.some((member) => member !== "length" || !SAYS_NOTHING.test(name)) ||
    present.length > 0 ||
    usage.demands.some((demand) => !takesAnyObject(checker, demand));
  // Two things called `data` have nothing in common, unless they are neighbours.
  const isOnlyNear = SAYS_NOTHING.test(name) || name.length === 1 || (NAMES_A_BAG.test(name) && telling.length < 2);
  const namesakes = hasEvidence ? typesNamedLike(project, name, holder, isOnlyNear) : [];
  // A table has every member, so reads by name are no sign that it is the same thing.
  const named = single(namesakes.filter((type) => telling.length === 0 || !isTable(type)));
  // Nothing shows what an untyped library passes to its callback, so the members that it reads prove no type.
  const isCalledBlind =
    parameter !== undefined &&
    isInlineFunction(parameter.parent) &&
    ts.isCallOrNewExpression(parameter.parent.parent) &&
    !isWalk(parameter.parent.parent) &&
    values.length + contract.length === 0 &&
    (/^(err|error|e)$/.test(name) || telling.some((member) => /^(body|query|params|headers)$/.test(member)));
  const declaring =
    telling.length > 0 && !isCalledBlind
      ? single(typesDeclaring(project, telling).filter((type) => telling.every((member) => type.getProperty(member))))
      : [];
  const direct = fromGiven
    .filter(({ types }) => types.every((type) => isAbsent(type) || fitsUsage(checker, type, usage)))
    .flatMap(({ types }) => unionOf(checker, [...types, ...usage.expected, ...absent]));
  // An object is tested for truth as often as a flag is.
  const isFlag =
    usage.isCondition &&
    takesAnything(usage) &&
    !usage.isTestedForType &&
    (NAMES_A_FLAG.test(name) ||
      (!usage.isLostSightOf &&
        values.every(isNullishLiteral) &&
        !SAYS_NOTHING.test(name) &&
        !isInlineFunction(holder.parent)));
  const isText =
    usage.isShown &&
    !ts.isCallOrNewExpression(holder.parent.parent) &&
    !SAYS_NOTHING.test(name) &&
    !usage.isTestedForType &&
    !usage.isLostSightOf &&
    !usage.needsType &&
    !mayBeAnything &&
    !given.isPending;
  const isNameless = present.some(isAnonymous);
  const isTakenApart = parameter !== undefined && ts.isObjectBindingPattern(parameter.name);
  const isUnchecked =
    values.length > 0 && values.every((one) => isAny(checker.getTypeAtLocation(one))) && !given.isPending;
  // A variable that holds a known function has that one's parameters, whatever its calls suggest.
  const isShapeOpen = present.every(
    (type) => isAnonymous(type) && !(ts.isVariableDeclaration(holder) && type.getCallSignatures().length > 0),
  );
  const candidates = [
    ...(contract.length > 0 ? direct : []),
    ...contract.flatMap((type) => publicNamesOf(project, type)),
    ...single(parameter ? overridersOf(project, parameter) : []),
    ...(given.exact.every((type) => type.isStringLiteral()) ? keysOf(checker, usage.indexed) : []),
    ...(isNameless ? [] : direct),
    ...single(usage.demands.slice(0, usage.stored)),
    // Code that asks for the type of a value expects several, and a comparison shows only one.
    ...single(usage.isTestedForType && present.length === 0 ? [] : usage.hints),
    ...named.filter(({ types }) => usage.demands.length > 0 && types.every((type) => !isAnonymous(type))).slice(0, 1),
    ...single(usage.demands.flatMap(withoutUpdater)),
    ...single(usage.demands.filter((one) => !usage.allowances.has(one))),
    ...single(documented ? [checker.getTypeFromTypeNode(documented)] : []),
    ...named.slice(0, 2),
    ...(declaring.length === 1 && (usage.members.size > 1 || present.length > 0) ? declaring : []),
    ...(usage.elements.length > 0 ? tableOf(checker, [...present, ...absent]) : []),
    ...direct,
    ...(isFlag ? single([checker.getBooleanType()]) : []),
    ...(isText ? single([checker.getStringType()]) : []),
    ...(!isCalledBlind && isShapeOpen ? shapesFrom(project, usage) : []),
    ...(isTakenApart || isUnchecked || (usage.elements.length > 0 && present.length === 0 && !given.isPending)
      ? openRecordFrom(project, usage)
      : []),
    ...withoutAny(checker, [...present, ...usage.demands]),
  ];
  const isAlwaysAbsent = values.length > 0 && values.every(isNullishLiteral);
  const isOpen = takesAnything(usage) || usage.isTestedForType || given.exact.some(isAnyOrUnknown);
  return { candidates, given, usage, mayBeUnknown: isOpen && !isAlwaysAbsent };
}

/** The parameter of a type guard is there to be given anything. */
function isToldOf({ name, parent: { type } }: ts.ParameterDeclaration): boolean {
  return type !== undefined && ts.isTypePredicateNode(type) && type.parameterName.getText() === name.getText();
}
