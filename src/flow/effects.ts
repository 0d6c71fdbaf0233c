// Whether evaluating some code can be told from not evaluating it, by anything outside the function that it is in.
import type { Project } from "../analysis/project.js";
import {
  bare,
  enclosingFunction,
  isAssignment,
  isFunctionWithBody,
  isIncrement,
  isInlineFunction,
  type FunctionWithBody,
} from "../analysis/syntax.js";
import { ts } from "../compilers/ts.js";
import { declarationBehind, holderBehind, referencesOf } from "./holders.js";
import { builtInCalledBy, changesNothing } from "./library.js";
import type { Invocation } from "./uses.js";
import { calleesOf } from "./values.js";

/** Of the node itself, once its operands have been evaluated. */
export function acts(project: Project, node: ts.Node): boolean {
  const { checker } = project;
  if (ts.isCallOrNewExpression(node)) return !isPureCall(project, node);
  if (isAssignment(node)) return !isOwnLocal(project, node.left);
  if (isIncrement(node)) return !isOwnLocal(project, (node as ts.PostfixUnaryExpression).operand);
  if (ts.isPropertyAccessExpression(node)) {
    const getter = declarationBehind(checker, node);
    return getter !== undefined && ts.isGetAccessor(getter) && getter.body !== undefined && !isPure(project, getter);
  }
  return (
    ts.isTaggedTemplateExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node) ||
    ts.isDeleteExpression(node) ||
    ts.isThrowStatement(node) ||
    ts.isClassLike(node) ||
    (ts.isForOfStatement(node) && node.awaitModifier !== undefined)
  );
}

/** Of the node and all that is evaluated within it. */
export function mayAct(project: Project, node: ts.Node): boolean {
  if (isFunctionWithBody(node) || ts.isTypeNode(node)) return false;
  return acts(project, node) || (ts.forEachChild(node, (child) => mayAct(project, child)) ?? false);
}

function isPureCall(project: Project, call: Invocation): boolean {
  const builtIn = builtInCalledBy(project, call);
  if (builtIn === undefined) {
    const { functions, isComplete } = calleesOf(project, call);
    return isComplete && ts.isCallExpression(call) && functions.every((fn) => isPure(project, fn));
  }
  const callbacks = (call.arguments ?? []).filter(
    (one) => project.checker.getTypeAtLocation(one).getCallSignatures().length > 0,
  );
  return changesNothing(builtIn) && callbacks.every((one) => isInlineFunction(one) && isPure(project, one));
}

function isPure(project: Project, fn: FunctionWithBody): boolean {
  const known = project.memo.once(isPure, () => new Map<ts.Node, boolean>());
  if (!known.has(fn)) {
    // A function that calls itself is not shown to be pure.
    known.set(fn, false);
    known.set(fn, !fn.asteriskToken && ![...fn.parameters, fn.body].some((part) => part && mayAct(project, part)));
  }
  return known.get(fn) ?? false;
}

/** A variable that dies with the call: no closure has it, and no `catch` or `finally` of its function could read it. */
function isOwnLocal(project: Project, target: ts.Expression): boolean {
  const holder = ts.isIdentifier(bare(target)) ? holderBehind(project.checker, target) : undefined;
  const fn = enclosingFunction(target);
  if (holder === undefined || fn === undefined || enclosingFunction(holder) !== fn || isInTry(target)) return false;
  return referencesOf(project, holder).every((one) => enclosingFunction(one) === fn);
}

/** Of its own function. */
export function isInTry(node: ts.Node): boolean {
  return ts.findAncestor(node, (one) => (isFunctionWithBody(one) ? "quit" : ts.isTryStatement(one))) !== undefined;
}
