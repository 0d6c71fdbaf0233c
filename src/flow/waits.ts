// Whether some work can be awaited: it must not wait, in turn, for anything that the await would hold up.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { returnedExpressions } from "../analysis/returns.js";
import {
  bare,
  contains,
  descendants,
  enclosingFunction,
  isAccess,
  isFunctionWithBody,
  isOutsideFunctions,
  type FunctionWithBody,
} from "../analysis/syntax.js";
import { isAny, isExternal } from "../analysis/types.js";
import { append, cached, lazy } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isCallOf } from "../frameworks/known.js";
import { insertedInto, walkedBy } from "./elements.js";
import type { Hindrance } from "./hindrance.js";
import { isHolder, referencesOf, type Holder } from "./holders.js";
import { builtInCalledBy, hasRole, isNamedAs } from "./library.js";
import { isPrivateTo } from "./objects.js";
import { conflictOf, isSlotFor, signalAwaitedBy } from "./outside-waits.js";
import { isRestart, pollingIn, roundsOf } from "./polling.js";
import {
  calledName,
  calledOn,
  chainedOn,
  isAwaitedPromise,
  isCallable,
  isThenable,
  mayHoldPromise,
  takesTask,
} from "./promises.js";
import { settlersOf, turnTakersOf } from "./settlers.js";
import type { Invocation } from "./uses.js";
import { calleesOf, standsFor } from "./values.js";
import { argumentsFor, callsBack, isOfLanguage, isOutside, namesakesOf, partsOf, wholeOf } from "./wait-steps.js";
import { waitersOf, type Waiters } from "./waiters.js";

const MOST_STEPS = 20_000;
const MOST_CALLS = 3;

/** How a value is waited for. */
interface Wait {
  /** The calls that are made of it, and of their results, before that. Undefined is a call by outside code. */
  readonly calls: readonly (Invocation | undefined)[];
  /** True behind a promise that was put away, or a queue: that is work which others have started. */
  readonly isShared: boolean;
}

/**
 * Undefined if the work is shown to end without the code after the await, its callers, and any slot that they hold.
 * `work` is a promise or a function that gives one, and `awaited` has the expressions that are to get an `await`.
 */
export function hindranceTo(
  project: Project,
  work: ts.Expression,
  awaited: readonly ts.Expression[],
): Hindrance | undefined {
  return new Search(project, work, awaited).run();
}

class Search {
  readonly #project: Project;
  readonly #work: ts.Expression;
  readonly #waiters: () => Waiters;
  readonly #steps: { readonly node: ts.Node; readonly wait: Wait }[] = [];
  readonly #seen = new Map<ts.Node, Wait[]>();
  /** The functions that the work runs, each with the calls by which it does. */
  readonly #entered = new Map<ts.Node, (Invocation | undefined)[]>();
  readonly #calls = new Set<Invocation>();
  /** Questions that need all of the above, or the code that is held up. */
  readonly #doubts: (() => Hindrance | undefined)[] = [];
  #found: Hindrance | undefined;

  constructor(project: Project, work: ts.Expression, awaited: readonly ts.Expression[]) {
    this.#project = project;
    this.#work = work;
    this.#waiters = lazy(() => waitersOf(project, awaited));
  }

  run(): Hindrance | undefined {
    this.#argument(this.#work, { calls: [], isShared: false });
    for (const [index, { node, wait }] of this.#steps.entries()) {
      if (index > MOST_STEPS) this.#hinder("unknown", this.#work);
      if (this.#found) break;
      this.#step(node, wait);
    }
    for (const doubt of this.#doubts) this.#found ??= doubt();
    return this.#found;
  }

  #hinder(kind: Hindrance["kind"], node: ts.Node): void {
    this.#found ??= { kind, node };
  }

  #follow(node: ts.Node, wait: Wait): void {
    const { checker } = this.#project;
    const isSame = ({ calls, isShared }: Wait): boolean =>
      isShared === wait.isShared &&
      calls.length === wait.calls.length &&
      calls.every((one, n) => one === wait.calls[n]);
    const seen = cached(this.#seen, node, () => []);
    if (seen.some(isSame)) return;
    seen.push(wait);
    if (wait.calls.length > 0 || !ts.isExpression(node) || mayHoldPromise(checker, checker.getTypeAtLocation(node)))
      this.#steps.push({ node, wait });
  }

  /** What outside code is given, it may call or wait for. */
  #argument(value: ts.Expression, { isShared }: Wait): void {
    this.#follow(value, { calls: isCallable(this.#project.checker, value) ? [undefined] : [], isShared });
  }

  #isInWork = (node: ts.Node): boolean =>
    contains(this.#work, node) || ts.findAncestor(node, (one) => this.#entered.has(one)) !== undefined;

  #isPrivate = (value: ts.Expression): boolean => isPrivateTo(this.#project, this.#isInWork, value);

  #step(node: ts.Node, wait: Wait): void {
    const project = this.#project;
    if (isOutside(project, node)) return;
    if (ts.isCallOrNewExpression(node)) return this.#invocation(node, wait);
    if (ts.isGetAccessor(node)) return this.#function(node, { ...wait, calls: [undefined, ...wait.calls] });
    if (isFunctionWithBody(node) && node.body && wait.calls.length > 0) this.#function(node, wait);
    if (isHolder(node)) return this.#holder(node, wait);
    const parts = partsOf(node) ?? standsFor(project, node)?.nodes ?? namesakesOf(project, node);
    for (const part of parts) this.#follow(part, wait);
    const isRead = isAccess(node) || ts.isIdentifier(node);
    const isLost = parts.every((one) => isOutside(project, one));
    if (!isRead || !isLost) return;
    if (ts.isElementAccessExpression(node)) this.#follow(node.expression, wait);
    else if (wait.calls.length === 0 && isAwaitedPromise(project.checker, node) && !this.#isPrivate(node))
      this.#hinder("unknown", node);
  }

  #function(fn: FunctionWithBody, { calls: [call, ...calls], isShared }: Wait): void {
    const project = this.#project;
    for (const result of returnedExpressions(fn)) this.#follow(result, { calls, isShared });
    // The function that a factory makes is waited for, and not the factory.
    if (calls.length > 0) return;
    if (isShared && this.#waiters().functions.has(fn)) this.#hinder("itself", fn.name ?? fn);
    // The work starts the very function that is to await it.
    if (call && fn === enclosingFunction(this.#work) && isRestart(project, call, fn))
      this.#found ??= pollingIn(project, fn);
    append(this.#entered, fn, call);
    for (const parameter of fn.parameters) {
      for (const wait of this.#seen.get(parameter) ?? []) this.#steps.push({ node: parameter, wait });
    }
    const within = <T extends ts.Node>(test: (node: ts.Node) => node is T): T[] =>
      descendants(fn, test, isOutsideFunctions);
    const wait = { calls: [], isShared };
    for (const { expression } of within(ts.isAwaitExpression)) this.#follow(expression, wait);
    for (const { expression } of within(ts.isYieldExpression)) if (expression) this.#follow(expression, wait);
    for (const loop of within(ts.isForOfStatement)) if (loop.awaitModifier) this.#stream(bare(loop.expression), wait);
    this.#found ??= project.memo.oncePer(
      Search,
      fn,
      () => roundsOf(project, fn).flatMap((one) => pollingIn(project, one) ?? [])[0],
    );
  }

  #stream(source: ts.Expression, wait: Wait): void {
    const { checker } = this.#project;
    if (ts.isCallExpression(source) || checker.isArrayLikeType(checker.getTypeAtLocation(source)))
      this.#steps.push({ node: source, wait });
    else this.#doubts.push(() => (this.#isPrivate(source) ? undefined : { kind: "signal", node: source }));
  }

  #holder(holder: Holder, wait: Wait): void {
    const project = this.#project;
    const home = enclosingFunction(holder);
    const isPromised = wait.calls.length === 0;
    const isShared = wait.isShared || (isPromised && !(home && this.#entered.has(home)));
    const calls =
      ts.isParameter(holder) && !ts.isConstructorDeclaration(holder.parent) ? this.#entered.get(holder.parent) : [];
    const passed = (calls ?? []).flatMap((call) => (call ? argumentsFor(call, holder) : []));
    const known = standsFor(project, holder);
    const isBound = !isShared && calls !== undefined && calls.length > 0 && !calls.includes(undefined);
    const all = (known?.nodes ?? []).filter((one) => !isBound || (home && contains(home, one)));
    const collection = walkedBy(holder) ?? (ts.isBindingElement(holder) ? wholeOf(holder) : undefined);
    const values = [
      ...passed,
      ...all,
      ...insertedInto(referencesOf(project, holder)),
      ...(collection ? [collection] : []),
    ];
    for (const value of values) this.#follow(value, { ...wait, isShared });
    if (isShared && !isPromised && ts.isParameter(holder)) this.#doubts.push(this.#heldSlot);
    // A function from out of sight is an ordinary one. A promise from there is already waiting for something.
    const isLost =
      values.every((one) => isOutside(project, one)) ||
      (ts.isParameter(holder) && !isBound && !collection && !known?.isComplete);
    const isAwaited = referencesOf(project, holder).some((one) => isAwaitedPromise(project.checker, one));
    if (isPromised && isLost && isAwaited && !isBound) this.#hinder("unknown", holder.name);
  }

  #invocation(call: Invocation, wait: Wait): void {
    const project = this.#project;
    const { checker } = project;
    if (wait.calls.length >= MOST_CALLS) return this.#hinder("unknown", call);
    const builtIn = builtInCalledBy(project, call);
    const object = calledOn(call);
    const given = call.arguments ?? [];
    if (
      ts.isNewExpression(call) &&
      (builtIn?.name === "Promise" || isThenable(checker, checker.getTypeAtLocation(call)))
    )
      return builtIn || isCallable(checker, given[0] ?? call)
        ? this.#promise(call, wait)
        : this.#hinder("unknown", call);
    if (wait.calls.length > 0 && object && calledName(call) === "bind") return this.#follow(object, wait);
    if (object && ["call", "apply"].includes(builtIn?.name ?? ""))
      return this.#follow(object, { ...wait, calls: [undefined, ...wait.calls] });

    const isPlumbing = chainedOn(call) !== undefined || (builtIn !== undefined && isOfLanguage(builtIn.declaration));
    if (!isPlumbing && !builtIn) this.#follow(call.expression, { ...wait, calls: [call, ...wait.calls] });
    if (!isPlumbing) this.#calls.add(call);
    const { functions, isComplete } = calleesOf(project, call);
    if (!isPlumbing && (isComplete || (functions.length > 0 && !this.#isForeign(call)))) return;
    if (isPlumbing && object && !hasRole(builtIn, "visits")) this.#follow(object, wait);
    if (object && (hasRole(builtIn, "keeps") || hasRole(builtIn, "takes"))) this.#follow(object, wait);
    for (const value of given) {
      if (isPlumbing && wait.calls.length > 0) this.#follow(value, wait);
      else if (isPlumbing || !isAny(checker.getTypeAtLocation(value))) this.#argument(value, wait);
    }
    if (!isPlumbing && wait.calls.length > 0 && given.some((one) => callsBack(project, one)))
      this.#hinder("unknown", call);
    if (isPlumbing || wait.calls.length > 0) return;
    if (object && ts.isCallExpression(object)) this.#steps.push({ node: object, wait });
    if (isNamedAs("defers", calledName(call))) return this.#timer(call);
    this.#doubts.push(() => signalAwaitedBy(project, call, this.#isPrivate));
    this.#request(call);
  }

  #isForeign(call: Invocation): boolean {
    const declaration = this.#project.checker.getResolvedSignature(call)?.declaration;
    return declaration !== undefined && isExternal(this.#project.program, declaration);
  }

  #request(call: Invocation): void {
    const isStandard = builtInCalledBy(this.#project, call) !== undefined;
    if (!isStandard || takesTask(this.#project.checker, call))
      this.#doubts.push(() => conflictOf(this.#project, call, this.#waiters()));
  }

  #timer(call: Invocation): void {
    const { checker } = this.#project;
    const file = this.#work.getSourceFile();
    if (nodesIn(file, ts.isCallExpression).some((one) => isCallOf(checker, "stopsClock", one)))
      this.#hinder("signal", call);
  }

  #promise(promise: ts.NewExpression, wait: Wait): void {
    for (const settler of settlersOf(this.#project, promise)) {
      if (settler.kind === "hindered") this.#found ??= settler.hindrance;
      else if (settler.kind === "timer") this.#timer(settler.call);
      else if (settler.kind === "request") this.#request(settler.call);
      else if (settler.kind === "stored") this.#queue(promise, settler.holder);
      else if (settler.kind === "event")
        this.#doubts.push(() => (this.#isPrivate(settler.source) ? undefined : { kind: "signal", node: settler.node }));
      else this.#follow(settler.node, { ...wait, calls: isFunctionWithBody(settler.node) ? [undefined] : [] });
    }
  }

  /** A turn comes once those who are ahead have had theirs, so the work waits for all of them. */
  #queue(promise: ts.NewExpression, holder: Holder): void {
    const { checker } = this.#project;
    const takers = turnTakersOf(this.#project, promise, holder) ?? [];
    const tasksOf = (fn: FunctionWithBody): ts.Node[] => fn.parameters.filter((one) => isCallable(checker, one));
    // One that runs no task may be waiting for others to arrive, as at a barrier.
    const isMeeting = (fn: FunctionWithBody): boolean =>
      tasksOf(fn).length === 0 &&
      (contains(fn, promise) ||
        this.#waiters()
          .laterCalls()
          .some((call) => calleesOf(this.#project, call).functions.includes(fn)));
    if (!takers.some((fn) => this.#entered.has(fn)) || takers.some(isMeeting)) return this.#hinder("signal", promise);
    this.#doubts.push(this.#heldSlot);
    for (const node of takers.flatMap((fn) => [fn, ...tasksOf(fn)]))
      this.#follow(node, { calls: [undefined], isShared: true });
  }

  /** A queue that a factory makes has callers that cannot be followed, but the calls themselves show it. */
  #heldSlot = lazy((): Hindrance | undefined => {
    const host = this.#waiters().hosts.find((one) =>
      [...this.#calls].some((call) => isSlotFor(this.#project, one, call)),
    );
    return host && { kind: "slot", node: host.call };
  });
}
