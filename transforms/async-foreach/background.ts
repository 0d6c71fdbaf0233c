// Signs that nobody is meant to wait for the callbacks of a forEach.
import type { Project } from "../../src/analysis/project.js";
import { jumpsIn } from "../../src/analysis/returns.js";
import {
  bare,
  contains,
  descendants,
  isFunctionWithBody,
  isOutsideFunctions,
  isWritten,
} from "../../src/analysis/syntax.js";
import { declarationOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { ForEach } from "./collect.js";

const SAYS_SO =
  /fire[- ](and|n|&)[- ]forget|in the background|non-?blocking|\b(don'?t|do not|never|no need to|without)\b[^\n.]{0,30}\b(a?wait|block)/i;

/** As a sentence. */
export function signOfBackground({ checker }: Project, call: ForEach): string | undefined {
  const statement = ts.findAncestor(call, ts.isStatement) ?? call;
  const { text } = call.getSourceFile();
  const comments = ts.getLeadingCommentRanges(text, statement.pos) ?? [];
  if (comments.some(({ pos, end }) => SAYS_SO.test(text.slice(pos, end)))) return "The comment above says not to wait.";
  const [callback] = call.arguments;
  const body = callback && isFunctionWithBody(callback) ? callback.body : undefined;
  const loops = body ? descendants(body, (node) => ts.isIterationStatement(node, false), isOutsideFunctions) : [];
  return body && loops.some((loop) => endsFromOutside(checker, loop, body))
    ? "The callback loops until other code stops it."
    : undefined;
}

/** A loop that waits in every round, and that has no way out but a flag which the callback does not own. */
function endsFromOutside(checker: ts.TypeChecker, loop: ts.IterationStatement, body: ts.Node): boolean {
  if (ts.isForOfStatement(loop) || ts.isForInStatement(loop)) return false;
  if (descendants(loop, ts.isAwaitExpression, isOutsideFunctions).length === 0) return false;
  const condition = ts.isForStatement(loop) ? loop.condition : (loop as ts.WhileStatement).expression;
  if (condition === undefined || bare(condition).kind === ts.SyntaxKind.TrueKeyword)
    return jumpsIn(loop, "break", "return").length === 0;
  const flag = bare(ts.isPrefixUnaryExpression(condition) ? condition.operand : condition);
  const name = ts.isPropertyAccessExpression(flag) ? flag.name : flag;
  const declaration = declarationOf(checker, name);
  const isSet = descendants(body, ts.isExpression).some((one) => one.getText() === flag.getText() && isWritten(one));
  return (
    declaration !== undefined &&
    !contains(body, declaration) &&
    !isSet &&
    name.getText() !== "length" &&
    name.getText() !== "size"
  );
}
