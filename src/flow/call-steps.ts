// The step of an absent value into a call, or to code outside the project.
import type { Project } from "../analysis/project.js";
import { dressed, isAmbient } from "../analysis/syntax.js";
import {
  absenceOf,
  calleeOf,
  hasFlags,
  isAny,
  isAnyOrUnknown,
  isExternal,
  membersOf,
  parameterAt,
} from "../analysis/types.js";
import { unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { takesAnyType } from "./accepted.js";
import { parametersLike } from "./callers.js";
import { builtInCalledBy, hasRole, type BuiltIn } from "./library.js";
import { copes, holderAt, lost, unknown, valueAt, wrapped, type AtValue, type End, type Move } from "./moves.js";
import { receiversOf } from "./receivers.js";
import { useOf, type Invocation } from "./uses.js";
import { calleesOf } from "./values.js";

export function intoCall(project: Project, from: AtValue, call: Invocation, index: number): Move[] {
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
  return [...steps, isOwn ? lost(from.at, "goes to a function that cannot be followed") : outside(project, from)];
}

function intoBuiltIn(project: Project, from: AtValue, call: Invocation, builtIn: BuiltIn, index: number): Move[] {
  const { at, absent, within } = from;
  const { name, owner, declaration } = builtIn;
  const isRejected = isRejectedAt(project, from);
  const goes = `goes to \`${name}\``;
  if (owner === "PromiseConstructor" && name === "resolve") return [valueAt(call, wrapped("promise", from))];
  if (owner === "Console" || name === "stringify") return [copes(at, goes)];
  if (within.length > 0) return [lost(at, goes, isRejected)];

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
export function missing(key: ts.Expression, lookup: ts.Expression): Move[] {
  return [unknown(key, "is used as a key", true), valueAt(lookup, { absent: "undefined", within: [] })];
}

/** Outside code is taken at its word where its type admits the absent value. `any` says nothing. */
export function outside(project: Project, from: AtValue): End {
  const { at, absent, within } = from;
  const stated = statedTypeAt(project, at);
  const takesAll = (type: ts.Type): boolean =>
    hasFlags(type, ts.TypeFlags.Unknown) || (type.isTypeParameter() && !type.getConstraint());
  const admits = stated !== undefined && (takesAll(stated) || (within.length === 0 && absenceOf(stated)[absent]));
  const isRejected = isRejectedAt(project, from);
  if (admits && !isRejected) return copes(at, "goes to code that is declared to take an absent one");
  // What takes a value of any type may keep it and hand it back, as `resolve` and `emit` do.
  const isOpen = (type: ts.Type): boolean => isAnyOrUnknown(type) || hasFlags(type, ts.TypeFlags.Instantiable);
  const isRefused = within.length === 0 && stated !== undefined && !membersOf(stated).some(isOpen);
  return (isRefused ? unknown : lost)(at, "goes to code outside the project", isRejected);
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
export function isRejectedAt({ checker }: Project, { at, absent, within }: AtValue): boolean {
  const node = dressed(at);
  const wanted = ts.isAssertionExpression(node) ? undefined : checker.getContextualType(node);
  if (wanted === undefined || membersOf(wanted).some(isAnyOrUnknown) || takesAnyType(checker, node)) return false;
  return within.length > 0 || !absenceOf(wanted)[absent];
}
