// How a function or a statement ends.
import { ts } from "../compilers/ts.js";
import {
  descendants,
  enclosingFunction,
  isOutsideFunctions,
  withoutParentheses,
  type FunctionWithBody,
} from "./syntax.js";

const JUMPS = {
  return: ts.SyntaxKind.ReturnStatement,
  throw: ts.SyntaxKind.ThrowStatement,
  break: ts.SyntaxKind.BreakStatement,
  continue: ts.SyntaxKind.ContinueStatement,
};

function returnStatementsOf(fn: FunctionWithBody): ts.ReturnStatement[] {
  return fn.body ? descendants(fn.body, ts.isReturnStatement, isOutsideFunctions) : [];
}

export function returnedExpressions(fn: FunctionWithBody): ts.Expression[] {
  if (fn.body && !ts.isBlock(fn.body)) return [fn.body];
  return returnStatementsOf(fn).flatMap(({ expression }) => expression ?? []);
}

/** The same, with each `a ? b : c` taken apart into its branches. */
export function returnedAlternatives(fn: FunctionWithBody): ts.Expression[] {
  return returnedExpressions(fn).flatMap(branchesOf);
}

function branchesOf(value: ts.Expression): ts.Expression[] {
  const inner = withoutParentheses(value);
  return ts.isConditionalExpression(inner) ? [inner.whenTrue, inner.whenFalse].flatMap(branchesOf) : [inner];
}

/** The function whose result `expression` is. */
export function returnerOf(expression: ts.Expression): FunctionWithBody | undefined {
  const { parent } = expression;
  if (ts.isArrowFunction(parent)) return parent.body === expression ? parent : undefined;
  return ts.isReturnStatement(parent) ? enclosingFunction(parent) : undefined;
}

/** The statements in `node` by which control can jump out of its course, less those of inner functions. */
export function jumpsIn(node: ts.Node, ...kinds: readonly (keyof typeof JUMPS)[]): ts.Statement[] {
  const isJump = (one: ts.Node): one is ts.Statement => kinds.some((kind) => one.kind === JUMPS[kind]);
  return descendants(node, isJump, isOutsideFunctions);
}

/** Whether control never runs on past the statement. */
export function neverCompletes(statement: ts.Statement | undefined): boolean {
  if (statement === undefined) return false;
  if (ts.isBlock(statement)) return neverCompletes(statement.statements.at(-1));
  if (ts.isIfStatement(statement))
    return neverCompletes(statement.thenStatement) && neverCompletes(statement.elseStatement);
  if (ts.isTryStatement(statement))
    return (
      neverCompletes(statement.tryBlock) && (!statement.catchClause || neverCompletes(statement.catchClause.block))
    );
  return ts.isReturnStatement(statement) || ts.isThrowStatement(statement) || ts.isBreakOrContinueStatement(statement);
}
