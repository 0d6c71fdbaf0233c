// One step of an absent value: from an expression to whatever has it next, and from a declaration to its reads.
import type { Project } from "../analysis/project.js";
import {
  accessedName,
  bare,
  dressed,
  hasModifier,
  hasOperator,
  isAmbient,
  isInlineFunction,
  isNullishLiteral,
  isWritten,
  nameOf,
} from "../analysis/syntax.js";
import {
  absenceOf,
  calleeOf,
  hasFlags,
  isAny,
  isAnyOrUnknown,
  isExternal,
  membersOf,
  parameterAt,
  presentMembersOf,
} from "../analysis/types.js";
import { unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { takesAnyType } from "./accepted.js";
import { callersOf, parametersLike } from "./callers.js";
import type { Absent } from "./conditions.js";
import { reachesRead } from "./control.js";
import { collectionGiven, elementsAt } from "./elements.js";
import {
  bindingsOf,
  holderBehind,
  isHolder,
  isOpenToOutside,
  memberName,
  referencesOf,
  type Holder,
} from "./holders.js";
import { builtInCalledBy, callOf, hasRole, type BuiltIn } from "./library.js";
import { membersAbove, membersBelow, ownerOf } from "./members.js";
import { receiversOf, type Receiver } from "./receivers.js";
import { throwingPath } from "./throwing.js";
import { isDereferenced, useOf, type Invocation, type Use } from "./uses.js";
import { calleesOf } from "./values.js";

/** What is around the absent value, outermost first: a promise, a collection, or an object that has it as `.name`. */
export type Layer = "promise" | "element" | `.${string}`;

export interface Carried {
  readonly absent: Absent;
  readonly within: readonly Layer[];
}

export interface AtValue extends Carried {
  readonly kind: "value";
  readonly at: ts.Expression;
}

export interface AtHolder extends Carried {
  readonly kind: "holder";
  readonly at: Receiver;
  /** The declaration or the target of the assignment that puts it there. */
  readonly put?: ts.Node;
  /** For a parameter: the call that passes it. */
  readonly call?: Invocation;
}

export interface End {
  readonly kind: "copes" | "throws" | "unknown";
  readonly at: ts.Node;
  /** Completes "the value …". */
  readonly what: string;
  /** True if the compiler would reject an absent value there. */
  readonly isRejected: boolean;
  /** True for a test or a default, by which the authors show that they expect it. */
  readonly isMeant?: true;
}

/** Where the value is next, or how it ends. */
export type Move = AtValue | AtHolder | End;

/** Deeper than this, a value is as good as lost. It also ends the walk of a recursive structure. */
const MOST_LAYERS = 3;

const copes = (at: ts.Node, what: string, isRejected = false): End => ({ kind: "copes", at, what, isRejected });
const expects = (at: ts.Node, what: string): End => ({ ...copes(at, what), isMeant: true });
const unknown = (at: ts.Node, what: string, isRejected = false): End => ({ kind: "unknown", at, what, isRejected });

const GIVES_NAN = "is computed with";

/** Whether the program goes wrong there, loudly or not. */
export function isHarm({ kind, what }: End): boolean {
  return kind === "throws" || what === GIVES_NAN;
}

export function stepsFrom(project: Project, from: AtValue | AtHolder): Move[] {
  if (from.within.length > MOST_LAYERS) return [unknown(from.at, "is nested too deeply to be followed")];
  if (from.kind === "holder") return outOfHolder(project, from);
  if (from.within.length === 0 && throwingPath(project, from.at, from.absent)) {
    const what = isDereferenced(from.at) ? "is dereferenced" : "is needed";
    return [{ kind: "throws", at: from.at, what, isRejected: true }];
  }
  const use = useOf(from.at);
  return handedOn(project, from, use) ?? (from.within.length > 0 ? unwrapped(from, use) : usedUp(project, from, use));
}

const valueAt = (at: ts.Expression, { absent, within }: Carried): AtValue => ({ kind: "value", at, absent, within });
const holderAt = (at: Receiver, { absent, within }: Carried): AtHolder => ({ kind: "holder", at, absent, within });
const wrapped = (layer: Layer, { absent, within }: Carried): Carried => ({ absent, within: [layer, ...within] });
const inner = ({ absent, within }: Carried): Carried => ({ absent, within: within.slice(1) });

/** The uses that are the same whatever is around the value. */
function handedOn(project: Project, from: AtValue, use: Use): Move[] | undefined {
  const { at } = from;
  const collection = collectionGiven(project, at);
  if (collection) {
    const holder = holderBehind(project.checker, collection);
    const onward = holder ? [holderAt(holder, wrapped("element", from))] : [];
    return [unknown(at, "is put in a collection", isRejectedAt(project, from)), ...onward];
  }
  const receivers = (): Move[] => receiversOf(project, at).flatMap((one) => intoReceiver(project, from, one));
  switch (use.kind) {
    case "passed":
      return [valueAt(use.to, from)];
    case "awaited":
      return [valueAt(use.to, from.within[0] === "promise" ? inner(from) : from)];
    case "element":
      return [
        unknown(at, "is put in a list", isRejectedAt(project, from)),
        valueAt(use.list, wrapped("element", from)),
      ];
    case "initialises":
      return [{ ...holderAt(use.holder, from), ...(!isInParameter(use.holder) && { put: use.holder }) }];
    case "assigned": {
      const put = bare(use.assignment.left);
      const steps = receivers().map((one) => (one.kind === "holder" ? { ...one, put } : one));
      const result = useOf(use.assignment).kind === "dropped" ? [] : [valueAt(use.assignment, from)];
      return steps.length > 0 ? [...steps, ...result] : undefined;
    }
    case "member": {
      const steps = receivers();
      if (steps.length > 0) return steps;
      const name = nameOf(use.member);
      const isFollowed = name !== undefined && !ts.isJsxAttribute(use.member);
      return [isFollowed ? valueAt(use.member.parent, wrapped(`.${name}`, from)) : outside(project, from)];
    }
    case "returned":
      return use.fn.asteriskToken ? undefined : receivers();
    case "argument":
      return intoCall(project, from, use.call, use.index);
    default:
      return undefined;
  }
}

function isInParameter(holder: Holder): boolean {
  return ts.isParameter(ts.isBindingElement(holder) ? ts.walkUpBindingElementsAndPatterns(holder) : holder);
}

function intoReceiver(project: Project, from: AtValue, receiver: Receiver): Move[] {
  if (isExternal(project.program, receiver) || isAmbient(receiver)) return [outside(project, from)];
  const isResult = ts.isFunctionLike(receiver);
  const relatives = [...membersAbove(project, receiver), ...(isResult ? [] : membersBelow(project, receiver))];
  const own = relatives.filter((one) => !isExternal(project.program, one));
  // An async function that returns a promise gives what that promises.
  const isFlattened = isResult && hasModifier(receiver, ts.SyntaxKind.AsyncKeyword) && from.within[0] === "promise";
  const carried =
    isResult && hasModifier(receiver, ts.SyntaxKind.AsyncKeyword) && !isFlattened ? wrapped("promise", from) : from;
  const signature = isInlineFunction(receiver) ? declaredSignatureOf(project, receiver) : undefined;
  return [receiver, ...own, ...(signature ? [signature] : [])]
    .filter((one) => isHolder(one) || ts.isFunctionLike(one))
    .filter((one) => ts.isFunctionLike(one) === isResult)
    .map((one) => holderAt(one, carried));
}

/** The project's own type for a callback. */
function declaredSignatureOf({ checker, program }: Project, fn: ts.Expression): ts.SignatureDeclaration | undefined {
  const [signature] = checker.getContextualType(fn)?.getNonNullableType().getCallSignatures() ?? [];
  const declaration = signature?.declaration;
  return declaration && ts.isFunctionLike(declaration) && !isExternal(program, declaration) ? declaration : undefined;
}

function intoCall(project: Project, from: AtValue, call: Invocation, index: number): Move[] {
  const [declared] = receiversOf(project, from.at);
  if (declared && ts.isBindingElement(declared)) return [holderAt(declared, from)];
  const builtIn = builtInCalledBy(project, call);
  if (builtIn) return intoBuiltIn(project, from, call, builtIn, index);
  if (call.arguments?.slice(0, index).some(ts.isSpreadElement)) return [outside(project, from)];
  const { functions, isComplete } = calleesOf(project, call);
  const isOwn = declared && ts.isParameter(declared) && !isExternal(project.program, declared) && !isAmbient(declared);
  const parameters = unique([
    ...(isOwn ? parametersLike(project, declared) : []),
    ...functions.flatMap((fn) => parameterAt(fn, index) ?? []),
  ]);
  const steps = parameters.flatMap((one): Move[] => {
    if (!one.dotDotDotToken) return [{ ...holderAt(one, from), call }];
    const end = unknown(from.at, "is put in a list", isRejectedAt(project, from));
    return [end, { ...holderAt(one, wrapped("element", from)), call }];
  });
  if (isComplete) return steps;
  return [...steps, isOwn ? unknown(from.at, "may go to code outside the project") : outside(project, from)];
}

function intoBuiltIn(project: Project, from: AtValue, call: Invocation, builtIn: BuiltIn, index: number): Move[] {
  const { at, absent, within } = from;
  const { name, owner, declaration } = builtIn;
  const isRejected = isRejectedAt(project, from);
  const goes = `goes to \`${name}\``;
  if (owner === "PromiseConstructor" && name === "resolve") return [valueAt(call, wrapped("promise", from))];
  if (owner === "Console" || name === "stringify") return [copes(at, goes)];
  if (within.length > 0) return [unknown(at, goes, isRejected)];

  if (index === 0 && hasRole(builtIn, "takes") && name === "get") return missing(at, call);
  if (hasRole(builtIn, "parses") && !(name === "parse" && absent === "null")) return [unknown(at, goes, isRejected)];
  if (hasRole(builtIn, "tolerates")) return [copes(at, goes, isRejected)];
  const written = parameterAt(declaration, index)?.type;
  const wanted = written && project.checker.getTypeFromTypeNode(written);
  const taken = wanted && (project.checker.isArrayType(wanted) ? (wanted.getNumberIndexType() ?? wanted) : wanted);
  // The language and the DOM convert what should be a primitive. Node.js throws instead.
  const converts =
    taken !== undefined &&
    project.program.isSourceFileDefaultLibrary(declaration.getSourceFile()) &&
    (isAny(taken)
      ? owner?.endsWith("Constructor") && owner !== "ObjectConstructor"
      : membersOf(taken).some(isPrimitive));
  return converts ? [copes(at, goes, isRejected)] : [outside(project, from)];
}

function isPrimitive(type: ts.Type): boolean {
  return hasFlags(type, ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BooleanLike);
}

/** A lookup by an absent key most likely misses, and what then becomes of its result tells what the code expects. */
function missing(key: ts.Expression, lookup: ts.Expression): Move[] {
  return [unknown(key, "is used as a key", true), valueAt(lookup, { absent: "undefined", within: [] })];
}

/** Outside code is taken at its word where its type admits the absent value. `any` says nothing. */
function outside(project: Project, from: AtValue): End {
  const { at, absent, within } = from;
  const stated = statedTypeAt(project, at);
  const takesAll = (type: ts.Type): boolean =>
    hasFlags(type, ts.TypeFlags.Unknown) || (type.isTypeParameter() && !type.getConstraint());
  const admits = stated !== undefined && (takesAll(stated) || (within.length === 0 && absenceOf(stated)[absent]));
  const isRejected = isRejectedAt(project, from);
  return admits && !isRejected
    ? copes(at, "goes to code that is declared to take an absent one")
    : unknown(at, "goes to code outside the project", isRejected);
}

/** As it is declared, before any type parameter is filled in. */
function statedTypeAt(project: Project, value: ts.Expression): ts.Type | undefined {
  const { checker } = project;
  const use = useOf(value);
  const callee = use.kind === "argument" ? calleeOf(checker, use.call) : undefined;
  const [receiver] = callee && use.kind === "argument" ? [parameterAt(callee, use.index)] : receiversOf(project, value);
  const type = receiver && !ts.isFunctionLike(receiver) ? checker.getTypeAtLocation(receiver) : undefined;
  return receiver && ts.isParameter(receiver) && receiver.dotDotDotToken ? type?.getNumberIndexType() : type;
}

/** Whether the place that the value is handed to has a type that does not admit it. */
function isRejectedAt({ checker }: Project, { at, absent, within }: AtValue): boolean {
  const node = dressed(at);
  const wanted = ts.isAssertionExpression(node) ? undefined : checker.getContextualType(node);
  if (wanted === undefined || membersOf(wanted).some(isAnyOrUnknown) || takesAnyType(checker, node)) return false;
  return within.length > 0 || !absenceOf(wanted)[absent];
}

/** The uses of the absent value itself. */
function usedUp(project: Project, from: AtValue, use: Use): Move[] {
  const { at } = from;
  if (isDereferenced(at)) return [{ kind: "throws", at, what: "is dereferenced", isRejected: true }];
  switch (use.kind) {
    case "accessed":
      return [expects(at, "is read with `?.`"), valueAt(chainAround(use.access), { absent: "undefined", within: [] })];
    case "called":
      return ts.isCallExpression(use.call)
        ? [expects(at, "is called with `?.`"), valueAt(chainAround(use.call), { absent: "undefined", within: [] })]
        : [unknown(at, "is rendered as a component", true)];
    case "tested":
      return [expects(at, "is tested"), ...(use.to ? [valueAt(use.to, from)] : [])];
    case "defaulted":
      return [expects(at, "has a default")];
    case "compared":
      return [{ ...copes(at, "is compared"), ...(use.others.some(isNullishLiteral) && { isMeant: true }) }];
    case "copied":
      return [copes(at, "is spread", ts.isForInStatement(use.by) && from.absent === "null")];
    case "shown":
      return [copes(at, "is shown as text")];
    case "dropped":
      return [copes(at, "is not used")];
    case "key":
      return ts.isElementAccessExpression(use.of) && !isWritten(use.of)
        ? missing(at, use.of)
        : [unknown(at, "is used as a key", true)];
    case "operand":
      return [asOperand(project.checker, from, use.of)];
    default:
      return [unknown(at, "goes where it cannot be followed", isRejectedAt(project, from))];
  }
}

function asOperand(checker: ts.TypeChecker, { at, absent }: AtValue, operation: ts.Expression): End {
  const result = checker.getTypeAtLocation(operation);
  if (hasFlags(result, ts.TypeFlags.BigIntLike)) return unknown(at, "is computed with as a bigint", true);
  if (hasFlags(result, ts.TypeFlags.StringLike)) return copes(at, "is shown as text");
  if (!hasFlags(result, ts.TypeFlags.BooleanLike))
    return copes(at, absent === "null" ? "is counted as 0" : GIVES_NAN, !isAny(result));
  return copes(at, "is compared", !(ts.isBinaryExpression(operation) && hasOperator(operation, "instanceof")));
}

function chainAround(link: ts.Expression): ts.Expression {
  const { parent } = link;
  return ts.isOptionalChain(parent) && parent.expression === link ? chainAround(parent) : link;
}

/** The uses of a promise, a collection or an object that has the absent value in it. */
function unwrapped(from: AtValue, use: Use): Move[] {
  const { at, within } = from;
  const [layer] = within;
  const lost = [unknown(at, "goes, within another, where it cannot be followed")];
  if (use.kind === "defaulted") return [valueAt(use.to, from)];
  if (use.kind === "tested" || use.kind === "compared" || use.kind === "dropped") return [];
  if (layer === "element") {
    const elements = elementsAt(at);
    const taken = elements?.taken.map((one) => (isHolder(one) ? filled(one, inner(from)) : valueAt(one, inner(from))));
    return elements && taken ? [...taken, ...elements.kept.map((one) => valueAt(one, from))] : lost;
  }
  if (use.kind === "copied") return ts.isSpreadAssignment(use.by) ? [valueAt(use.by.parent, from)] : lost;
  if (use.kind !== "accessed") return lost;
  const name = accessedName(use.access);
  const call = callOf(use.access);
  if (layer === `.${name}`) return isWritten(use.access) ? [] : [valueAt(use.access, inner(from))];
  if (layer !== "promise") return name === undefined || call ? lost : [];
  if (call && (name === "catch" || name === "finally")) return [valueAt(call, from)];
  const [callback] = call && name === "then" ? call.arguments : [];
  return callback && isInlineFunction(callback)
    ? callback.parameters.slice(0, 1).map((one) => filled(one, inner(from)))
    : lost;
}

/** For a holder that is filled where it is declared. */
function filled(holder: Holder, carried: Carried): AtHolder {
  return { ...holderAt(holder, carried), ...(!isInParameter(holder) && { put: holder }) };
}

function outOfHolder(project: Project, from: AtHolder): Move[] {
  const { at, absent, within, put } = from;
  if (ts.isFunctionLike(at)) return outOfFunction(project, from, at);
  if (!isHolder(at)) return [unknown(at, "goes to a listener")];
  const hasDefault =
    (ts.isParameter(at) || ts.isBindingElement(at)) && at.initializer && !isNullishLiteral(at.initializer);
  const isEntering = put === undefined || put === at;
  if (hasDefault && isEntering && absent === "undefined" && within.length === 0) return [expects(at, "has a default")];
  if (ts.isObjectBindingPattern(at.name) || ts.isArrayBindingPattern(at.name)) return intoPattern(from, at.name);

  const [layer] = within;
  const declared = layer?.startsWith(".") && "type" in at && at.type ? membersNamed(project, at, layer.slice(1)) : [];
  if (declared.length > 0) return declared.map((one) => holderAt(one, inner(from)));
  const reads = referencesOf(project, at).filter((one) => useOf(one).kind !== "written");
  const bindings = bindingsOf(project, at);
  const isUnread = ownerOf(at) !== undefined && reads.length + bindings.length === 0;
  return [
    ...reads
      .filter((one) => within.length > 0 || reachesRead(project, one, absent, put))
      .map((one) => valueAt(one, from)),
    ...bindings.map((one) => filled(one, from)),
    ...(isUnread || isOpenToOutside(project, at) ? [unknown(at, "may be read by code outside the project")] : []),
  ];
}

function membersNamed({ checker, program }: Project, holder: Holder, name: string): Holder[] {
  return presentMembersOf(checker.getTypeAtLocation(holder))
    .flatMap((type) => type.getProperty(name)?.declarations ?? [])
    .filter(isHolder)
    .filter((one) => !isExternal(program, one));
}

function intoPattern(from: AtHolder, pattern: ts.BindingPattern): Move[] {
  const [layer] = from.within;
  if (layer === undefined) return [{ kind: "throws", at: pattern, what: "is taken apart", isRejected: true }];
  return [...pattern.elements].filter(ts.isBindingElement).flatMap((element): Move[] => {
    if (element.dotDotDotToken) return [filled(element, from)];
    const fits = ts.isArrayBindingPattern(pattern) ? layer === "element" : layer === `.${memberName(element)}`;
    return fits ? [filled(element, inner(from))] : [];
  });
}

function outOfFunction(project: Project, from: AtHolder, fn: ts.SignatureDeclaration): Move[] {
  const { calls, exits, isComplete } = callersOf(project, fn);
  const results = calls.map(({ node }) => valueAt(node, from));
  const ends = exits.flatMap((exit) => resultOfCallback(project, from, exit));
  // A function that nothing here calls is called from somewhere else.
  const isOpen = exits.length === 0 && (!isComplete || calls.length === 0);
  return [...results, ...ends, ...(isOpen ? [unknown(fn, "is returned to code outside the project")] : [])];
}

function resultOfCallback(project: Project, from: AtHolder, callback: ts.Expression): Move[] {
  const call = dressed(callback).parent;
  const builtIn = builtInCalledBy(project, call);
  const [signature] = project.checker.getContextualType(callback)?.getNonNullableType().getCallSignatures() ?? [];
  const wanted = signature?.getReturnType();
  if (builtIn && ts.isCallExpression(call)) {
    if (builtIn.name === "then") return [valueAt(call, from.within[0] === "promise" ? from : wrapped("promise", from))];
    if (builtIn.name === "map" || builtIn.name === "flatMap")
      return [unknown(callback, "is put in a list"), valueAt(call, wrapped("element", from))];
    if (hasRole(builtIn, "visits")) return [copes(callback, "is tested")];
  }
  const isRejected = wanted !== undefined && !isAnyOrUnknown(wanted) && !absenceOf(wanted)[from.absent];
  return [unknown(callback, "is returned to code outside the project", isRejected)];
}
