// Who settles a promise that the project makes itself, found by following its `resolve`.
import type { Project } from "../analysis/project.js";
import {
  accessedName,
  bare,
  contains,
  enclosingFunction,
  isAccess,
  isInlineFunction,
  nameOf,
  type FunctionWithBody,
} from "../analysis/syntax.js";
import { isExternal, parameterAt } from "../analysis/types.js";
import { closure } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isKnownAs } from "../frameworks/known.js";
import { callersOf } from "./callers.js";
import { collectionGiven } from "./elements.js";
import type { Hindrance } from "./hindrance.js";
import { holderBehind, referencesOf, type Holder } from "./holders.js";
import { builtInCalledBy, callOf, hasRole, isNamedAs, isWalk } from "./library.js";
import { pollingIn } from "./polling.js";
import { calledName, calledOn, chainedOn } from "./promises.js";
import { useOf, type Invocation } from "./uses.js";
import { calleesOf } from "./values.js";
import { callsGiven, waitersOf } from "./waiters.js";

export type Settler =
  /** It is settled once this promise is, or once this function has run. */
  | { readonly kind: "after"; readonly node: ts.Expression | FunctionWithBody }
  | { readonly kind: "timer"; readonly call: Invocation }
  /** Outside code calls back when it has done what it was asked. */
  | { readonly kind: "request"; readonly call: Invocation }
  | { readonly kind: "event"; readonly source: ts.Expression; readonly node: ts.Node }
  /** `resolve` is put away, for other code to call. */
  | { readonly kind: "stored"; readonly holder: Holder }
  | { readonly kind: "hindered"; readonly hindrance: Hindrance };

/** Every way, since any of them may be the one that is taken. A promise that can only be rejected is a time-out. */
export function settlersOf(project: Project, promise: ts.NewExpression): Settler[] {
  const [executor] = promise.arguments ?? [];
  const unknown = (node: ts.Node): Settler => ({ kind: "hindered", hindrance: { kind: "unknown", node } });
  const parameters = executor && isInlineFunction(executor) ? executor.parameters : [];
  const uses = parameters.map((one) => referencesOf(project, one)).find(({ length }) => length > 0);
  if (uses === undefined) return [unknown(promise)];

  const settlers: Settler[] = [];
  const given = new Set<ts.Node | undefined>([executor]);
  /** The function that the node is in settles the promise too, and so is followed in turn. */
  const around = (node: ts.Node): readonly ts.Expression[] => {
    const fn = enclosingFunction(node);
    if (fn === undefined) return [];
    settlers.push({ kind: "after", node: fn });
    const hindrance = isRepeated(project, fn) ? pollingIn(project, fn, true) : undefined;
    // With no test in it, its first round settles the promise.
    if (hindrance?.kind === "polls") settlers.push({ kind: "hindered", hindrance });
    if (given.has(fn)) return [];
    return isInlineFunction(fn)
      ? [fn]
      : ts.isObjectLiteralExpression(fn.parent)
        ? [fn.parent]
        : referencesOf(project, fn);
  };
  const stored = (target: ts.Expression): [] => {
    const holder = holderBehind(project.checker, target);
    settlers.push(holder ? { kind: "stored", holder } : unknown(promise));
    return [];
  };
  const handedTo = (call: Invocation, index: number, value: ts.Expression): readonly ts.Expression[] => {
    const { functions } = calleesOf(project, call);
    const receivers = functions.flatMap((fn) => parameterAt(fn, index) ?? []);
    for (const fn of functions) given.add(fn);
    if (receivers.some((one) => !ts.isIdentifier(one.name) || ts.isParameterPropertyDeclaration(one, one.parent)))
      settlers.push(unknown(promise));
    if (functions.length === 0) settlers.push(...outsideSettler(project, call, value));
    return [...receivers.flatMap((one) => referencesOf(project, one)), ...around(call)];
  };

  closure(uses, (value): readonly ts.Expression[] => {
    const use = useOf(value);
    const collection = collectionGiven(project, value);
    if (collection) return stored(collection);
    if (use.kind === "argument") return handedTo(use.call, use.index, value);
    if (use.kind === "called" && ts.isCallExpression(use.call)) {
      settlers.push(...use.call.arguments.map((node): Settler => ({ kind: "after", node })));
      return around(use.call);
    }
    if (use.kind === "assigned") {
      const target = bare(use.assignment.left);
      const holder = holderBehind(project.checker, target);
      if (!isAccess(target) || (holder && !isExternal(project.program, holder))) return stored(target);
      settlers.push({ kind: "event", source: target.expression, node: target });
      return around(target);
    }
    if (use.kind === "initialises" && ts.isVariableDeclaration(use.holder)) return referencesOf(project, use.holder);
    if (use.kind === "member" && !ts.isJsxAttribute(use.member)) return [use.member.parent];
    if (use.kind === "element") return [use.list];
    if (use.kind === "passed" || use.kind === "defaulted") return [use.to];
    if (use.kind === "accessed" && accessedName(use.access) === "bind") return [callOf(use.access) ?? use.access];
    if (use.kind === "accessed") return [use.access];
    if (!["tested", "compared", "dropped", "written"].includes(use.kind)) settlers.push(unknown(promise));
    return [];
  });
  return settlers;
}

function isRepeated(project: Project, fn: FunctionWithBody): boolean {
  const calls = [...callersOf(project, fn).calls.map(({ node }) => node), ...callsGiven(project, fn)];
  const timerAround = (node: ts.Node): ts.Node | undefined =>
    ts.findAncestor(node, (one) => ts.isCallExpression(one) && isNamedAs("defers", calledName(one)));
  return calls.some(
    (call) =>
      (ts.isCallExpression(call) && calledName(call) === "setInterval") ||
      (contains(fn, call) && contains(fn, timerAround(call) ?? call.getSourceFile())),
  );
}

function outsideSettler(project: Project, call: Invocation, callback: ts.Expression): Settler[] {
  const builtIn = builtInCalledBy(project, call);
  const name = calledName(call);
  const promise = chainedOn(call);
  if (promise) return [{ kind: "after", node: promise }];
  if (isNamedAs("defers", name)) return [{ kind: "timer", call }];
  if (builtIn && (isWalk(call) || hasRole(builtIn, "tolerates"))) return [];
  const isListener = isKnownAs("listens", name) || ts.isNewExpression(call);
  if (!isListener && isCompletion(project, call, callback, builtIn !== undefined)) return [{ kind: "request", call }];
  return [{ kind: "event", source: calledOn(call) ?? call.expression, node: call }];
}

/** By Node's convention it takes an error first. The standard library also tells a `callback` from a `listener`. */
function isCompletion({ checker }: Project, call: Invocation, callback: ts.Expression, isBuiltIn: boolean): boolean {
  const wanted = checker.getContextualType(callback)?.getNonNullableType().getCallSignatures()[0]?.parameters[0]?.name;
  const written = isInlineFunction(callback) && callback.parameters[0] ? nameOf(callback.parameters[0]) : undefined;
  const parameters = checker.getResolvedSignature(call)?.parameters ?? [];
  return (
    [wanted, written].some((name) => /^_?(e|err|error)$/i.test(name ?? "")) ||
    (isBuiltIn && parameters.some(({ name }) => /callback$/i.test(name)))
  );
}

/**
 * For a lock or a limiter: the functions that wait their turn at the promise, and afterwards let the next one go.
 * Undefined if code that does not queue there itself takes `resolve` out of its holder, as with a gate.
 */
export function turnTakersOf(
  project: Project,
  promise: ts.NewExpression,
  holder: Holder,
): FunctionWithBody[] | undefined {
  const queued = waitersOf(project, [promise]).functions;
  const takers: FunctionWithBody[] = [];
  let isClosed = true;
  closure<ts.Node>(referencesOf(project, holder).filter(takesOut), (node) => {
    const fn = enclosingFunction(node);
    if (fn && queued.has(fn) && !isExecutor(project, fn)) {
      takers.push(fn);
      return [];
    }
    const runners = fn && runnersOf(project, fn);
    isClosed &&= runners !== undefined;
    return runners ?? [];
  });
  return isClosed ? takers : undefined;
}

function takesOut(reference: ts.Expression): boolean {
  const use = useOf(reference);
  if (use.kind !== "accessed") return !["written", "tested", "compared"].includes(use.kind);
  return !isNamedAs("ignores", accessedName(use.access)) && useOf(use.access).kind !== "written";
}

function isExecutor(project: Project, { parent }: FunctionWithBody): boolean {
  return ts.isNewExpression(parent) && builtInCalledBy(project, parent)?.name === "Promise";
}

/** The code that has a function run. Undefined if that is up to an event, or to code out of sight. */
function runnersOf(project: Project, fn: FunctionWithBody): ts.Node[] | undefined {
  const { calls, exits, isComplete } = callersOf(project, fn);
  const runners = exits.map((exit): readonly ts.Node[] | undefined => {
    const use = useOf(exit);
    const isInPlace = use.kind === "argument" && builtInCalledBy(project, use.call) !== undefined;
    if (isInPlace) return isKnownAs("listens", calledName(use.call)) ? undefined : [exit];
    // A `release` that is handed to whoever has the lock.
    const giver = ts.findAncestor(exit.parent, (one) => ts.isFunctionLike(one) && !isInlineFunction(one));
    const owner = use.kind === "returned" ? use.fn : use.kind === "argument" ? giver : undefined;
    return owner && ts.isFunctionLike(owner) ? callersOf(project, owner).calls.map(({ node }) => node) : undefined;
  });
  if (runners.includes(undefined) || (!isComplete && exits.length === 0)) return undefined;
  return [...calls.map(({ node }) => node), ...runners.flatMap((one) => one ?? [])];
}
