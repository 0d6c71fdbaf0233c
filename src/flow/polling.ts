// Whether code that goes round and round, waiting each time, comes to an end by itself.
import type { Project } from "../analysis/project.js";
import { callableName } from "../analysis/references.js";
import { jumpsIn, returnedExpressions } from "../analysis/returns.js";
import {
  bare,
  childrenOf,
  contains,
  descendants,
  enclosingFunction,
  hasOperator,
  isAccess,
  isAssignment,
  isFunctionWithBody,
  isIncrement,
  isOutsideFunctions,
  isWritten,
  rootOf,
  type FunctionWithBody,
} from "../analysis/syntax.js";
import { calleeOf, hasFlags, isAbsent, isAnyOrUnknown, isExternal, valueParameters } from "../analysis/types.js";
import { closure } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Hindrance } from "./hindrance.js";
import { declarationBehind, holderBehind, isHolder, referencesOf, type Holder } from "./holders.js";
import { builtInCalledBy, callOf, changesNothing, hasRole, isNamedAs } from "./library.js";
import { calledName, calledOn, endOfChain } from "./promises.js";
import { assignedTo, useOf, type Invocation } from "./uses.js";
import { calleesOf } from "./values.js";

/**
 * A test can read what each round `steps` on, what is `fresh` from outside code, and what is `shared` with other code.
 * What is `refilled` is stepped on, but other code changes it too, as it does a mailbox.
 */
type Input = "steps" | "fresh" | "shared" | "refilled";

/** `round` is a loop, or a function that is run again and again. */
export function pollingIn(project: Project, round: ts.Node, isTimed = sleeps(project, round)): Hindrance | undefined {
  const exits = exitsOf(project, round);
  if (exits.length === 0) return { kind: "endless", node: round };
  const tests = exits.flat().flatMap(atomsOf);
  const reading = (input: Input): ts.Expression[] => tests.filter((one) => inputsOf(project, one, round).has(input));
  const stepping = reading("steps");
  const [shared] = [...reading("shared").filter((one) => !stepping.includes(one)), ...reading("refilled")];
  const ends = stepping.length > 0 || exits.some(({ length }) => length === 0);
  // A loop that sleeps is there to wait, so a limit on its rounds only turns a hang into a time-out.
  const isSound = isTimed ? ends && shared === undefined : ends || reading("fresh").length > 0;
  return isSound ? undefined : { kind: "polls", node: shared ?? tests[0] ?? round };
}

/** Whether a function's result goes by state that other code changes. */
export function watchesState(project: Project, fn: ts.FunctionLikeDeclaration): boolean {
  return returnedExpressions(fn).some((one) => inputsOf(project, one, fn).has("shared"));
}

/** For each way out, the tests that lead to it. */
function exitsOf(project: Project, round: ts.Node): ts.Expression[][] {
  if (!ts.isIterationStatement(round, false)) {
    const tests = descendants(round, ts.isExpression).filter(isTest);
    return tests.length > 0 ? [tests] : [];
  }
  const condition = ts.isForStatement(round) ? round.condition : (round as ts.WhileStatement).expression;
  const isConstant = condition === undefined || project.checker.getTypeAtLocation(condition).isNumberLiteral();
  const own = isConstant || bare(condition).kind === ts.SyntaxKind.TrueKeyword ? [] : [[condition]];
  const jumps = jumpsIn(round, "break", "return", "throw").filter((jump) => leaves(jump, round));
  return [...own, ...jumps.map((jump) => testsAbove(jump, round))];
}

function isTest(node: ts.Node): boolean {
  const { parent } = node;
  return ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === node);
}

/** A failure is no end to count on. */
function leaves(jump: ts.Statement, loop: ts.Node): boolean {
  if (ts.isThrowStatement(jump)) return testsAbove(jump, loop).length > 0;
  if (!ts.isBreakStatement(jump) || jump.label) return true;
  return ts.findAncestor(jump, (one) => ts.isIterationStatement(one, false) || ts.isSwitchStatement(one)) === loop;
}

/** The tests of the branches that the jump is in, and of those before it that go on to the next round. */
function testsAbove(jump: ts.Node, loop: ts.Node): ts.Expression[] {
  const isBranch = (node: ts.Node): node is ts.IfStatement | ts.SwitchStatement =>
    ts.isIfStatement(node) || ts.isSwitchStatement(node);
  return descendants(loop, isBranch, isOutsideFunctions)
    .filter((one) => contains(one, jump) || (one.end <= jump.pos && jumpsIn(one, "continue").length > 0))
    .map(({ expression }) => expression);
}

function atomsOf(test: ts.Expression): ts.Expression[] {
  const node = bare(test);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return atomsOf(node.operand);
  return ts.isBinaryExpression(node) && hasOperator(node, "&&", "||")
    ? [node.left, node.right].flatMap(atomsOf)
    : [node];
}

/** Outside code that is given nothing but a time, as `delay(100)` is. */
export function isPauseCall(project: Project, call: Invocation): boolean {
  const { checker } = project;
  const [time, other] = call.arguments ?? [];
  const isTime = time !== undefined && hasFlags(checker.getTypeAtLocation(time), ts.TypeFlags.NumberLike);
  const result = checker.getAwaitedType(checker.getTypeAtLocation(call));
  const isEmpty = result !== undefined && (isAbsent(result) || isAnyOrUnknown(result));
  return isTime && other === undefined && isEmpty && calleesOf(project, call).functions.length === 0;
}

/** Whether a round waits for something only to let time pass. */
function sleeps(project: Project, round: ts.Node): boolean {
  const isTimer = (call: ts.CallExpression): boolean =>
    isNamedAs("defers", calledName(call)) || isPauseCall(project, call);
  const isPause = (value: ts.Node, depth: number): boolean => {
    const calls = [value, ...descendants(value, ts.isCallExpression)].filter(ts.isCallExpression);
    const bodies = depth > 0 ? calls.flatMap((call) => calleesOf(project, call).functions) : [];
    return calls.some(isTimer) || bodies.some((fn) => isBrief(fn) && isPause(fn, depth - 1));
  };
  const isBrief = ({ body }: ts.FunctionLikeDeclaration): boolean =>
    body !== undefined && (!ts.isBlock(body) || body.statements.length <= 2);
  return descendants(round, ts.isAwaitExpression, isOutsideFunctions).some(
    (one) => useOf(one).kind === "dropped" && isPause(one.expression, 2),
  );
}

function inputsOf(project: Project, test: ts.Expression, round: ts.Node): ReadonlySet<Input> {
  const inputs = new Set<Input>();
  const visit = (node: ts.Node): readonly ts.Node[] => {
    if (isFunctionWithBody(node) || ts.isTypeNode(node)) return [];
    if (ts.isCallOrNewExpression(node)) return behindCall(project, node, round, inputs);
    if (!ts.isIdentifier(node) && !isAccess(node)) return childrenOf(node);
    const declaration = declarationBehind(project.checker, node);
    if (declaration && ts.isGetAccessor(declaration) && declaration.body) return returnedExpressions(declaration);
    const isOwn = declaration !== undefined && isHolder(declaration) && !isExternal(project.program, declaration);
    const earlier = isOwn ? behindHolder(project, declaration, round, inputs) : [];
    if (!isAccess(node)) return earlier;
    // A member of something that comes from another time, such as `socket.readyState`, is changed by whoever has it.
    if (!isOwn && !isMadeIn(project, node, round)) inputs.add("shared");
    return [...earlier, ...(ts.isElementAccessExpression(node) ? [node.argumentExpression] : []), node.expression];
  };
  closure<ts.Node>([test], visit);
  return inputs;
}

function behindCall(
  project: Project,
  call: ts.CallExpression | ts.NewExpression,
  round: ts.Node,
  inputs: Set<Input>,
): ts.Node[] {
  const builtIn = builtInCalledBy(project, call);
  const given = call.arguments ?? [];
  const object = calledOn(call);
  if (builtIn?.name === "now" || builtIn?.name === "Date") inputs.add("steps");
  if (builtIn && (changesNothing(builtIn) || hasRole(builtIn, "takes"))) return [...given, ...(object ? [object] : [])];
  const { functions } = calleesOf(project, call);
  if (functions.length === 0) inputs.add("fresh");
  const stepped = [...given, ...(object ? [object] : [])].flatMap((one) => [one, ...descendants(one, ts.isIdentifier)]);
  if (stepped.some((one) => isStepped(project, holderBehind(project.checker, one), round))) inputs.add("steps");
  return functions.flatMap(returnedExpressions);
}

function behindHolder(project: Project, holder: Holder, round: ts.Node, inputs: Set<Input>): ts.Node[] {
  const changes = referencesOf(project, holder).filter((one) => isChanged(project, one));
  const own = changes.filter((one) => isRunBy(project, one, round));
  const isForeign = (one: ts.Node): boolean => {
    const fn = enclosingFunction(one);
    const isSetUp = fn !== undefined && (ts.isConstructorDeclaration(fn) || fn === enclosingFunction(holder));
    return !own.some((change) => change === one) && !(isSetUp && (!isLocal(holder) || fn === homeOf(round)));
  };
  const steps = isStepped(project, holder, round);
  if (steps) inputs.add("steps");
  if (changes.some(isForeign) && !contains(round, holder)) inputs.add(steps ? "refilled" : "shared");
  const root = ts.isBindingElement(holder) ? ts.walkUpBindingElementsAndPatterns(holder) : holder;
  const isWorkedOut = ts.isVariableDeclaration(root) && (contains(round, root) || !isLocalTo(root, homeOf(round)));
  const first = isWorkedOut && isLocal(root) && root.initializer ? [root.initializer] : [];
  return [...first, ...own.flatMap(assignedTo)];
}

/** Whether each round takes it further: a count, a cursor that is given anew, or a list that is used up. */
function isStepped(project: Project, holder: Holder | undefined, round: ts.Node): boolean {
  if (holder === undefined || isExternal(project.program, holder)) return false;
  if (ts.isParameter(holder) && holder.parent === round) {
    const index = valueParameters(holder.parent).indexOf(holder);
    const handed = callsItself(project, holder.parent).flatMap((call) => call.arguments[index] ?? []);
    if (handed.some((one) => holderBehind(project.checker, one) !== holder)) return true;
  }
  const isAfresh = contains(round, holder) && !ts.isForStatement(holder.parent.parent);
  return referencesOf(project, holder).some((one) => {
    if (isAfresh || !isRunBy(project, one, round) || !isChanged(project, one)) return false;
    const { parent } = one;
    if (!isWritten(one) || isIncrement(parent) || (isAssignment(parent) && hasOperator(parent, "+=", "-=")))
      return true;
    return assignedTo(one).some((value) => isMadeFrom(project, value, holder, round));
  });
}

/** As a cursor is that comes with the page which the old one fetched. */
function isMadeFrom({ checker }: Project, value: ts.Expression, holder: Holder, round: ts.Node): boolean {
  const parts = closure<ts.Node>([value], (node) => {
    const named = ts.isIdentifier(node) ? holderBehind(checker, node) : undefined;
    if (named === undefined) return childrenOf(node);
    const root = ts.isBindingElement(named) ? ts.walkUpBindingElementsAndPatterns(named) : named;
    return contains(round, root) && ts.isVariableDeclaration(root) && root.initializer ? [root.initializer] : [];
  });
  return [...parts].some((one) => ts.isIdentifier(one) && holderBehind(checker, one) === holder);
}

function isChanged(project: Project, reference: ts.Expression): boolean {
  const use = useOf(reference);
  if (use.kind !== "accessed") return isWritten(reference);
  const call = callOf(use.access);
  if (call === undefined) return ts.isElementAccessExpression(use.access) && isWritten(use.access);
  const builtIn = builtInCalledBy(project, call);
  return /^(Array|Set|Map)$/.test(builtIn?.owner ?? "") && builtIn !== undefined && !changesNothing(builtIn);
}

/** In the round, or in a function that the round calls. */
function isRunBy(project: Project, node: ts.Node, round: ts.Node): boolean {
  const called = project.memo.oncePer(isRunBy, round, () =>
    descendants(round, ts.isCallExpression).flatMap((call) => calleesOf(project, call).functions),
  );
  return contains(round, node) || called.some((fn) => fn === enclosingFunction(node));
}

/** Whether the object is one that the round, or a function that it calls, has just been given. */
function isMadeIn(project: Project, access: ts.AccessExpression, round: ts.Node): boolean {
  const root = rootOf(access);
  const holder = holderBehind(project.checker, root);
  if (holder === undefined) return root.kind !== ts.SyntaxKind.ThisKeyword;
  const isRenewed = referencesOf(project, holder).some((one) => isWritten(one) && contains(round, one));
  const isElsewhere = isLocal(holder) && !contains(round, access) && isLocalTo(holder, enclosingFunction(access));
  return contains(round, holder) || isRenewed || isElsewhere;
}

const homeOf = (round: ts.Node): ts.Node | undefined => (isFunctionWithBody(round) ? round : enclosingFunction(round));
const isLocal = (holder: ts.Node): boolean => enclosingFunction(holder) !== undefined;
const isLocalTo = (holder: ts.Node, fn: ts.Node | undefined): boolean => enclosingFunction(holder) === fn;

/** The loops that wait in each round, and the function itself if it calls itself only to go round again. */
export function roundsOf(project: Project, fn: FunctionWithBody): ts.Node[] {
  const isOpenLoop = (node: ts.Node): node is ts.IterationStatement =>
    ts.isWhileStatement(node) || ts.isDoStatement(node) || ts.isForStatement(node);
  const loops = descendants(fn, isOpenLoop, isOutsideFunctions).filter(
    (loop) => descendants(loop, ts.isAwaitExpression, isOutsideFunctions).length > 0,
  );
  const isWaitedFor = (call: ts.CallExpression): boolean => useOf(endOfChain(call)).kind !== "dropped";
  const goesRound = callsItself(project, fn).some(
    (call) => isWaitedFor(call) && (isRestart(project, call, fn) || sleeps(project, fn)),
  );
  return goesRound ? [...loops, fn] : loops;
}

function callsItself(project: Project, fn: ts.SignatureDeclaration): ts.CallExpression[] {
  const name = callableName(fn)?.text;
  return descendants(fn, ts.isCallExpression).filter(
    (call) => calledName(call) === name && isOnSameObject(call) && calleeOf(project.checker, call) === fn,
  );
}

/** `child.close()` within `close` goes down a tree, and not round. */
function isOnSameObject(call: Invocation): boolean {
  const object = calledOn(call);
  return object === undefined || object.kind === ts.SyntaxKind.ThisKeyword;
}

/** A call of the function that hands on nothing but what that was given, and so gets no further by its arguments. */
export function isRestart({ checker }: Project, call: Invocation, fn: ts.Node): boolean {
  const isAsGiven = (value: ts.Expression): boolean =>
    ts.isLiteralExpression(value) || holderBehind(checker, value)?.parent === fn;
  return isOnSameObject(call) && (call.arguments ?? []).every(isAsGiven);
}
