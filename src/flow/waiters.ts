// The code that is held up while something is awaited: the rest of its function, and whoever waits for that function.
import type { Project } from "../analysis/project.js";
import {
  contains,
  descendants,
  dressed,
  enclosingFunction,
  isInlineFunction,
  type FunctionWithBody,
} from "../analysis/syntax.js";
import { isAny } from "../analysis/types.js";
import { closure, lazy, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isCallOf } from "../frameworks/known.js";
import { callersOf } from "./callers.js";
import { referencesOf } from "./holders.js";
import { builtInCalledBy, isWalk } from "./library.js";
import { endOfChain, isAsync, isThenable } from "./promises.js";
import { useOf, type Invocation } from "./uses.js";
import { calleesOf } from "./values.js";

/** A call that is given a function which is held up. It may keep a slot for as long as that function runs. */
export interface Host {
  readonly call: Invocation;
  readonly task: FunctionWithBody;
}

export interface Waiters {
  readonly functions: ReadonlySet<ts.Node>;
  readonly hosts: readonly Host[];
  /** The calls that these functions have made by the time that they are held up. */
  readonly earlierCalls: () => readonly ts.CallExpression[];
  /** The calls that they make afterwards, themselves or through other functions. */
  readonly laterCalls: () => readonly ts.CallExpression[];
}

/** A promise that is dropped today counts as awaited wherever a phase may come to await it. */
export function waitersOf(project: Project, awaited: readonly ts.Expression[]): Waiters {
  const functions = new Set<ts.Node>();
  const hosts: Host[] = [];
  const chained: ts.Expression[] = [];
  const points = closure(awaited, (point) => {
    const fn = enclosingFunction(point);
    if (fn === undefined || functions.has(fn)) return [];
    functions.add(fn);
    const given = callsGiven(project, fn);
    hosts.push(...given.map((call) => ({ call, task: fn })));
    const calls = callersOf(project, fn).calls.map(({ node }) => node);
    const results = [...calls.filter((one) => !ts.isJsxChild(one)), ...given.filter((one) => mayWait(project, one))];
    chained.push(...results);
    return results.filter((one) => isWalk(one) || !isAsync(fn) || !isLetGo(one));
  });
  const laterCalls = lazy(() => {
    const own = [...points].flatMap((point) => callsAround(point).filter((call) => comesAfter(call, point)));
    const handlers = chained.flatMap((one) => callsIn(endOfChain(one)).filter(({ pos }) => pos >= one.end));
    const reached = closure(unique([...own, ...handlers]), (call) => callsMadeBy(project, call));
    return [...reached].filter((call) => !awaited.some((one) => contains(one, call)));
  });
  const earlierCalls = lazy(() =>
    [...points].flatMap((point) => callsAround(point).filter(({ end }) => end <= point.pos)),
  );
  return { functions, hosts, earlierCalls, laterCalls };
}

/** The calls that have the function as an argument, by itself or as a member of one. */
export function callsGiven(project: Project, fn: FunctionWithBody): Invocation[] {
  const names = isInlineFunction(fn) ? [fn, ...namesHolding(project, fn)] : referencesOf(project, fn);
  return unique([...names, ...callersOf(project, fn).exits].flatMap((one) => callGiven(one) ?? []));
}

function namesHolding(project: Project, fn: ts.Expression): readonly ts.Expression[] {
  const use = useOf(fn);
  return use.kind === "initialises" ? referencesOf(project, use.holder) : [];
}

function callGiven(value: ts.Expression): Invocation | undefined {
  const use = useOf(value);
  if (use.kind === "member" && !ts.isJsxAttribute(use.member)) return callGiven(use.member.parent);
  return use.kind === "argument" ? use.call : undefined;
}

/** Whether the call's result may stand for the end of a callback that it is given. */
function mayWait(project: Project, call: Invocation): boolean {
  const { checker } = project;
  const type = checker.getTypeAtLocation(call);
  if (isCallOf(checker, "listens", call)) return false;
  return isWalk(call) || isThenable(checker, type) || isAny(type) || builtInCalledBy(project, call)?.name === "from";
}

function isLetGo(promise: ts.Expression): boolean {
  const whole = endOfChain(promise);
  const isVoided = ts.isVoidExpression(dressed(whole).parent);
  return useOf(whole).kind === "dropped" && (isVoided || !isAsync(enclosingFunction(whole)));
}

function callsAround(point: ts.Node): ts.CallExpression[] {
  const scope = enclosingFunction(point) ?? ts.findAncestor(point, ts.isPropertyDeclaration) ?? point.getSourceFile();
  return callsIn(scope, ts.isSourceFile(scope));
}

/** In a loop, what stands above the point comes after it too. */
function comesAfter(call: ts.Node, point: ts.Node): boolean {
  const isSharedLoop = (one: ts.Node): boolean | "quit" =>
    ts.isFunctionLike(one) ? "quit" : ts.isIterationStatement(one, false) && contains(one, call);
  return call.pos >= point.end || (!contains(call, point) && ts.findAncestor(point, isSharedLoop) !== undefined);
}

/** Those of its callbacks too. A file's functions and classes run only where they are called. */
function callsIn(scope: ts.Node, isFile = false): ts.CallExpression[] {
  const runs = (node: ts.Node): boolean =>
    !isFile || !(ts.isClassLike(node) || (ts.isFunctionLike(node) && !ts.isCallOrNewExpression(node.parent)));
  return descendants(scope, ts.isCallExpression, runs);
}

function callsMadeBy(project: Project, call: ts.CallExpression): readonly ts.CallExpression[] {
  return calleesOf(project, call).functions.flatMap((fn) => project.memo.oncePer(callsMadeBy, fn, () => callsIn(fn)));
}
