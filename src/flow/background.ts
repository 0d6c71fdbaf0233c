// Signs that the author means some work not to be waited for.
import { ts } from "../compilers/ts.js";

const SAYS_SO =
  /fire[- ](and|n|&)[- ]forget|in the background|non-?blocking|not awaited|no-floating-promises|\b(don'?t|do not|never|no need to|not|without)\b[^\n.]{0,30}\b(a?wait|block)/i;

/** Whether a comment above the statement that the node is in, or at the end of its line, says not to wait. */
export function isLeftRunning(node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isStatement) ?? node;
  const { text } = node.getSourceFile();
  const comments = [ts.getLeadingCommentRanges(text, statement.pos), ts.getTrailingCommentRanges(text, statement.end)];
  return comments.flatMap((some) => some ?? []).some(({ pos, end }) => SAYS_SO.test(text.slice(pos, end)));
}
