// What the code around a dropped promise shows: whether it was meant to be awaited, and where a rejection goes today.
import type { Project } from "../../src/analysis/project.js";
import { jumpsIn } from "../../src/analysis/returns.js";
import {
  contains,
  isFunctionWithBody,
  nameOf,
  nextStatement,
  type FunctionWithBody,
} from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import { calledName, chainedOn, isCallable, tryAround } from "../../src/flow/promises.js";
import { calleesOf } from "../../src/flow/values.js";

/** Whether nothing of its function runs after the statement. */
export function isLast(statement: ts.Node): boolean {
  const { parent } = statement;
  const next = nextStatement(statement);
  if (next && ts.isReturnStatement(next)) return next.expression === undefined && !isBeforeFinally(next);
  if (next && ts.isBreakStatement(next) && next.label === undefined) {
    const left = ts.findAncestor(next, (one) => ts.isSwitchStatement(one) || ts.isIterationStatement(one, false));
    return left !== undefined && isLast(left);
  }
  if (next) return (ts.isFunctionDeclaration(next) || ts.isEmptyStatement(next)) && isLast(next);
  if (isFunctionWithBody(parent)) return true;
  if (ts.isCaseOrDefaultClause(parent)) return parent.parent.clauses.at(-1) === parent && isLast(parent.parent.parent);
  if (ts.isTryStatement(parent)) return (parent.finallyBlock ?? statement) === statement && isLast(parent);
  return (ts.isBlock(parent) || ts.isIfStatement(parent) || ts.isCatchClause(parent)) && isLast(parent);
}

function isBeforeFinally(node: ts.Node): boolean {
  const isFollowed = (one: ts.Node): boolean =>
    ts.isTryStatement(one) && one.finallyBlock !== undefined && !contains(one.finallyBlock, node);
  return ts.findAncestor(node, (one) => (isFunctionWithBody(one) ? "quit" : isFollowed(one))) !== undefined;
}

/** A chain with a `.catch` along the way was not written for the `try` around it. */
export function hasOwnCatch(promise: ts.Expression): boolean {
  const earlier = ts.isCallExpression(promise) ? chainedOn(promise) : undefined;
  return (
    earlier !== undefined && ts.isCallExpression(promise) && (calledName(promise) === "catch" || hasOwnCatch(earlier))
  );
}

/** As `stream(url, { onMessage, onError })` does. Whoever called it has said there what is to follow. */
export function reportsByCallback({ checker }: Project, promise: ts.Expression): boolean {
  const options = ts.isCallExpression(promise) ? promise.arguments.filter(ts.isObjectLiteralExpression) : [];
  return options
    .flatMap(({ properties }) => [...properties])
    .some(
      (one) =>
        /^on(error|fail|finish|close|end|complete|done|success)/i.test(nameOf(one) ?? "") && isCallable(checker, one),
    );
}

export function isInLoop(node: ts.Node): boolean {
  return (
    ts.findAncestor(node, (one) => (isFunctionWithBody(one) ? "quit" : ts.isIterationStatement(one, false))) !==
    undefined
  );
}

/** As a sentence. */
export function fateOfRejection(project: Project, promise: ts.Expression): string {
  const callees = ts.isCallExpression(promise) ? calleesOf(project, promise) : undefined;
  if (callees?.isComplete && callees.functions.every(catchesAll))
    return "The function catches its own errors, so only a failure of its `catch` would go unhandled.";
  const missed = tryAround(promise)?.catchClause ? " miss the `catch` around it, and" : "";
  return `A rejection would${missed} go unhandled, which ends a Node.js process and is only logged in a browser.`;
}

function catchesAll({ body }: FunctionWithBody): boolean {
  const [only, other] = body && ts.isBlock(body) ? body.statements : [];
  if (only === undefined || other !== undefined || !ts.isTryStatement(only) || !only.catchClause) return false;
  // A promise that is returned from the `try` gets past the `catch`.
  const gives = (jump: ts.Statement): boolean =>
    !ts.isReturnStatement(jump) || (jump.expression !== undefined && ts.isCallOrNewExpression(jump.expression));
  return ![...jumpsIn(only.catchClause, "throw", "return"), ...jumpsIn(only.tryBlock, "return")].some(gives);
}
