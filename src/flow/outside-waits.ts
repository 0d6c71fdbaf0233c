// Calls into code that cannot be read. They are taken to end, as input and output do, unless the way that the project
// uses them shows an event, a queue or a lock.
import type { Project } from "../analysis/project.js";
import { bare, contains, descendants, isAccess, isInlineFunction, rootOf } from "../analysis/syntax.js";
import { hasFlags, isAbsent, isAny } from "../analysis/types.js";
import { isDependency } from "../base/paths.js";
import { ts } from "../compilers/ts.js";
import { isKnownAs } from "../frameworks/known.js";
import { packageNameOf } from "../workspace/manifest.js";
import type { Hindrance } from "./hindrance.js";
import { declarationBehind, holderBehind, referencesOf } from "./holders.js";
import { builtInCalledBy, callOf } from "./library.js";
import { isEventSource, isStream, makersOf, mayBeSame, subjectOfCall } from "./objects.js";
import { isPauseCall, watchesState } from "./polling.js";
import { calledName, calledOn, isThenable, takesTask } from "./promises.js";
import { useOf, type Invocation } from "./uses.js";
import { calleesOf } from "./values.js";
import type { Host, Waiters } from "./waiters.js";

/** What the call itself shows: that it waits for an event of an object which others have, or for a test to pass. */
export function signalAwaitedBy(
  project: Project,
  call: Invocation,
  isPrivate: (value: ts.Expression) => boolean,
): Hindrance | undefined {
  const { checker } = project;
  const given = call.arguments ?? [];
  const result = checker.getAwaitedType(checker.getTypeAtLocation(call));
  const isService = isKnownAs("runsOn", calledName(call)) && given.every(ts.isObjectLiteralExpression);
  if (isService && calledOn(call) && result && (isAbsent(result) || isAny(result)))
    return { kind: "unknown", node: call };
  const isEventName = (value: ts.Expression | undefined): boolean =>
    value !== undefined &&
    hasFlags(checker.getTypeAtLocation(value), ts.TypeFlags.StringLike | ts.TypeFlags.ESSymbolLike);
  const sources = given.filter(
    (one, n) => isEventSource(checker, one) && (isStream(checker, one) || isEventName(given[n + 1])),
  );

  // A stream's reader waits for its writer, and the other way round.
  const isStreaming = builtInCalledBy(project, call)?.owner?.includes("Stream") ?? false;
  const isWaiting = isStreaming || (isNamedAsWaiting(call) && !isPauseCall(project, call));
  const watched = sources.length > 0 ? sources : isWaiting ? [subjectOfCall(call)] : [];
  const isTest = (one: ts.Expression): boolean =>
    isInlineFunction(one) && isPredicate(checker, one) && watchesState(project, one);
  return watched.every(isPrivate) && !given.some(isTest) ? undefined : { kind: "signal", node: call };
}

function isNamedAsWaiting(call: Invocation): boolean {
  const name = calledName(call) ?? "";
  return isKnownAs("awaitsSignal", name) || isKnownAs("awaitsSignal", /^[a-z]+(?=[A-Z])/.exec(name)?.[0]);
}

function isPredicate(checker: ts.TypeChecker, fn: ts.ArrowFunction | ts.FunctionExpression): boolean {
  const result = checker.getSignatureFromDeclaration(fn)?.getReturnType();
  return fn.parameters.length === 0 && result !== undefined && hasFlags(result, ts.TypeFlags.BooleanLike);
}

/** Whether the code that is held up has a slot that the call needs, or is still to set its object going. */
export function conflictOf(project: Project, call: Invocation, waiters: Waiters): Hindrance | undefined {
  const held =
    waiters.hosts.find((host) => isSlotFor(project, host, call))?.call ??
    waiters.earlierCalls().find((earlier) => isLeaseFor(project, earlier, call));
  if (held) return { kind: "slot", node: held };
  if (calledOn(call) === undefined && packageOf(project, call) === undefined) return undefined;
  const signal = waiters.laterCalls().find((later) => mayRelease(project, later, call));
  return signal && { kind: "later", node: signal };
}

/** `limit(task)`, `queue.add(task)` or `database.transaction(task)`, where the task comes back to the same place. */
export function isSlotFor(project: Project, { call: host, task }: Host, call: Invocation): boolean {
  const { checker } = project;

  // A worker that is given once, as in `const queue = makeQueue(worker)`, or two functions that one limiter has wrapped.
  const isAlike = (maker: Invocation): boolean =>
    calledOn(host) !== undefined &&
    takesTask(checker, maker) &&
    mayBeSame(project, subjectOfCall(maker), subjectOfCall(host));
  if (makersOf(project, subjectOfCall(call)).some((maker) => maker === host || isAlike(maker))) return true;
  const result = checker.getTypeAtLocation(host);
  const isQueued = isThenable(checker, result) || isAny(result) || calledName(host) === calledName(call);
  if (!isQueued || !isRelated(project, host, call)) return false;
  return !task.parameters.some((handle) => goesThrough(project, call, handle));
}

/** `const release = await mutex.acquire()` or `await pool.connect()`, whose result is given back by a call. */
function isLeaseFor(project: Project, earlier: ts.CallExpression, call: Invocation): boolean {
  const awaited = useOf(earlier);
  const use = awaited.kind === "awaited" ? useOf(awaited.to) : undefined;
  if (use?.kind !== "initialises" && use?.kind !== "assigned") return false;
  const holder = use.kind === "assigned" ? holderBehind(project.checker, use.assignment.left) : use.holder;
  if (holder === undefined || !isRelated(project, earlier, call)) return false;
  const handles = [holder, ...descendants(holder.name, ts.isBindingElement)];
  const isGivenBack = (reference: ts.Expression): boolean => {
    const next = useOf(reference);
    if (next.kind === "argument" && next.call.arguments?.length === 1)
      return (earlier.arguments.length === 0 || isInFinally(reference)) && isRelated(project, earlier, next.call);
    const giving = callOf(next.kind === "accessed" ? next.access : reference);
    return giving !== undefined && isStatement(giving) && builtInCalledBy(project, giving) === undefined;
  };
  const isScoped = (ts.getCombinedNodeFlags(holder) & ts.NodeFlags.Using) !== 0;
  return (
    (isScoped || handles.some((one) => referencesOf(project, one).some(isGivenBack))) &&
    !handles.some((one) => goesThrough(project, call, one))
  );
}

/** A call that is made only for its effect on the object, as `queue.start()`, `gate.emit("open")` or `lock.release()`. */
function mayRelease(project: Project, later: ts.CallExpression, call: Invocation): boolean {
  const name = calledName(later);
  if (name === calledName(call) || isKnownAs("closes", name) || isKnownAs("listens", name) || isNamedAsWaiting(later))
    return false;
  const isStart = isKnownAs("starts", name);
  if (!isStart && (!isStatement(later) || calledOn(later) === undefined)) return false;
  if (calleesOf(project, later).functions.length > 0) return false;
  if (isStart) return isRelated(project, later, call);
  const isAwaited = useOf(later).kind === "awaited";
  const isRequest =
    later.arguments.length > 0 && (isAwaited || isThenable(project.checker, project.checker.getTypeAtLocation(later)));
  const object = subjectOfCall(later);
  return !isRequest && mayBeSame(project, object, subjectOfCall(call)) && !isLent(project, object);
}

/** What an awaited call has handed out is running already, so what is done with it afterwards gives it back. */
function isLent({ checker }: Project, object: ts.Expression): boolean {
  const holder = holderBehind(checker, object);
  const value = holder && ts.isVariableDeclaration(holder) ? holder.initializer : undefined;
  return value !== undefined && ts.isAwaitExpression(bare(value));
}

function isStatement(call: ts.CallExpression): boolean {
  const use = useOf(call);
  const { kind } = use.kind === "awaited" ? useOf(use.to) : use;
  return kind === "dropped" || (kind === "returned" && call.arguments.length === 0) || isArrowBody(call);
}

function isInFinally(node: ts.Node): boolean {
  return (
    ts.findAncestor(
      node,
      (one) => ts.isBlock(one) && ts.isTryStatement(one.parent) && one.parent.finallyBlock === one,
    ) !== undefined
  );
}

const isArrowBody = ({ parent }: ts.Node): boolean => ts.isArrowFunction(parent);

/** On one object, or into one package: a pool's connections are shared by all of its models. */
function isRelated(project: Project, one: Invocation, other: Invocation): boolean {
  if (mayBeSame(project, subjectOfCall(one), subjectOfCall(other))) return true;
  // Two limiters of one package are two queues.
  if (takesTask(project.checker, one) && takesTask(project.checker, other)) return false;
  const home = packageOf(project, one);
  return home !== undefined && home === packageOf(project, other);
}

function packageOf(project: Project, call: Invocation): string | undefined {
  const file = project.checker.getResolvedSignature(call)?.declaration?.getSourceFile().fileName;
  if (file === undefined || !isDependency(file) || builtInCalledBy(project, call)) return undefined;
  return packageNameOf(file.replace(/^.*\/node_modules\//, ""));
}

/** Whether the call is made on the handle of a transaction or a connection, or is given it. */
function goesThrough(project: Project, call: Invocation, handle: ts.Node): boolean {
  const { checker } = project;
  const type = checker.getTypeAtLocation(handle).getNonNullableType();
  const isHandle = (value: ts.Expression): boolean => {
    const declaration = declarationBehind(checker, value);
    return declaration !== undefined && (contains(handle, declaration) || isSameKind(value));
  };
  const isForeign = type.getSymbol()?.declarations?.some((one) => isDependency(one.getSourceFile().fileName));
  const isSameKind = (value: ts.Expression): boolean =>
    isForeign === true && isParameter(value) && checker.getTypeAtLocation(value).getNonNullableType() === type;
  const isParameter = (value: ts.Expression): boolean => ts.isParameter(declarationBehind(checker, value) ?? value);
  const given = (call.arguments ?? []).flatMap((one) =>
    ts.isObjectLiteralExpression(one) ? descendants(one, ts.isIdentifier) : [one],
  );
  const object = rootOf(call.expression);
  if (ts.isCallExpression(object)) return goesThrough(project, object, handle) || given.some(isHandle);
  return isHandle(object) || (isForeign === true && given.some((one) => !isAccess(one) && isHandle(one)));
}
