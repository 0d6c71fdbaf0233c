// One step of an absent value, from an expression to whatever has it next.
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
import { hasFlags, isAny, isExternal } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { intoCall, isRejectedAt, missing, outside } from "./call-steps.js";
import { collectionGiven, elementsAt } from "./elements.js";
import { outOfHolder } from "./holder-steps.js";
import { holderBehind, isHolder, type Holder } from "./holders.js";
import { callOf } from "./library.js";
import { membersAbove, membersBelow } from "./members.js";
import {
  copes,
  expects,
  filled,
  GIVES_NAN,
  holderAt,
  inner,
  isInParameter,
  lost,
  unknown,
  valueAt,
  wrapped,
  type AtHolder,
  type AtValue,
  type End,
  type Move,
} from "./moves.js";
import { receiversOf, type Receiver } from "./receivers.js";
import { throwingPath } from "./throwing.js";
import { isDereferenced, useOf, type Use } from "./uses.js";
import { valuesOf } from "./values.js";

/** Deeper than this, a value is as good as lost. It also ends the walk of a recursive structure. */
const MOST_LAYERS = 3;

export function stepsFrom(project: Project, from: AtValue | AtHolder): Move[] {
  if (from.within.length > MOST_LAYERS) return [lost(from.at, "is nested too deeply to be followed")];
  if (from.kind === "holder") return outOfHolder(project, from);
  if (from.within.length === 0 && throwingPath(project, from.at, from.absent)) {
    const what = isDereferenced(from.at) ? "is dereferenced" : "is needed";
    return [{ kind: "throws", at: from.at, what, isRejected: true }];
  }
  const use = useOf(from.at);
  return handedOn(project, from, use) ?? (from.within.length > 0 ? unwrapped(from, use) : usedUp(project, from, use));
}

/** The uses that are the same whatever is around the value. */
function handedOn(project: Project, from: AtValue, use: Use): Move[] | undefined {
  const { at } = from;
  const collection = collectionGiven(project, at);
  if (collection) {
    const holder = holderBehind(project.checker, collection);
    const onward = holder ? [holderAt(holder, wrapped("element", from))] : [];
    const end = holder && isMadeIn(project, holder) ? unknown : lost;
    return [end(at, "is put in a collection", isRejectedAt(project, from)), ...onward];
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

/** Whether the collection is made where it is stored. One that comes from elsewhere has other names too. */
function isMadeIn(project: Project, holder: Holder): boolean {
  const isFresh = (value: ts.Expression): boolean =>
    ts.isNewExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    isNullishLiteral(value);
  const { values } = valuesOf(project, holder);
  return values.length > 0 && values.map(bare).every(isFresh);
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
      return [
        { ...expects(at, "is tested"), asksTruthOnly: !ts.isTypeOfExpression(dressed(at).parent) },
        ...(use.to ? [valueAt(use.to, from)] : []),
      ];
    case "defaulted":
      return [{ ...expects(at, "has a default"), asksTruthOnly: hasOperator(use.to, "||") }];
    case "compared":
      return [{ ...copes(at, "is compared"), ...(use.others.some(isNullishLiteral) && { isMeant: true }) }];
    case "copied":
      return [copes(at, "is spread", ts.isForInStatement(use.by) && from.absent === "null")];
    case "shown":
      return [copes(at, "is shown as text")];
    case "dropped":
      return [{ ...copes(at, "is not used"), asksTruthOnly: true }];
    case "key":
      return ts.isElementAccessExpression(use.of) && !isWritten(use.of)
        ? missing(at, use.of)
        : [unknown(at, "is used as a key", true)];
    case "operand":
      return [asOperand(project.checker, from, use.of)];
    default:
      return [lost(at, "goes where it cannot be followed", isRejectedAt(project, from))];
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
  const gone = [lost(at, "goes, within another, where it cannot be followed")];
  if (use.kind === "defaulted") return [valueAt(use.to, from)];
  if (use.kind === "tested" || use.kind === "compared" || use.kind === "dropped") return [];
  if (layer === "element") {
    const elements = elementsAt(at);
    const taken = elements?.taken.map((one) => (isHolder(one) ? filled(one, inner(from)) : valueAt(one, inner(from))));
    return elements && taken ? [...taken, ...elements.kept.map((one) => valueAt(one, from))] : gone;
  }
  if (use.kind === "copied") return ts.isSpreadAssignment(use.by) ? [valueAt(use.by.parent, from)] : gone;
  if (use.kind !== "accessed") return gone;
  const name = accessedName(use.access);
  const call = callOf(use.access);
  if (layer === `.${name}`) return isWritten(use.access) ? [] : [valueAt(use.access, inner(from))];
  if (layer !== "promise") return name === undefined || call ? gone : [];
  if (call && (name === "catch" || name === "finally")) return [valueAt(call, from)];
  const [callback] = call && name === "then" ? call.arguments : [];
  return callback && isInlineFunction(callback)
    ? callback.parameters.slice(0, 1).map((one) => filled(one, inner(from)))
    : gone;
}
