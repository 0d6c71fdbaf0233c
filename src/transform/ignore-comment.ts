import { memoOf } from "../analysis/node-index.js";
import { nodeAt } from "../analysis/syntax.js";
import { lineEndAt, lineStartAt, opensLine } from "../base/lines.js";
import { ts } from "../compilers/ts.js";

const COMMENT = /\/\/\s*ts-tighten-ignore\b.*|\/\*+\s*ts-tighten-ignore\b[^]*?\*\/\}?/g;
const TRIVIA = /(?:\s|\/\/.*|\{?\/\*[^]*?\*\/\}?)*/y;

/**
 * Whether a `ts-tighten-ignore` comment covers the site. It covers the next line of code, or its own line if it ends
 * one. A statement that begins on that line is covered whole, apart from the blocks inside it.
 */
export function isIgnored(site: ts.Node): boolean {
  const file = site.getSourceFile();
  const lines = memoOf(file).once(coveredLines, () => coveredLines(file));
  if (lines.length === 0) return false;
  const statement = ts.findAncestor(
    site,
    (node) => (ts.isStatement(node) && !ts.isBlock(node)) || ts.isClassElement(node) || ts.isTypeElement(node),
  );
  const starts = [site.getStart(), statement?.getStart() ?? -1, ts.isNonNullExpression(site) ? site.end : -1];
  return lines.some(({ pos, end }) => starts.some((start) => pos <= start && start <= end));
}

function coveredLines(file: ts.SourceFile): ts.TextRange[] {
  const { text } = file;
  return [...text.matchAll(COMMENT)].flatMap(({ index, 0: comment }) => {
    const holder = nodeAt(file, index);
    if (
      holder.getStart() < index &&
      (ts.isStringLiteralLike(holder) || ts.isTemplateLiteralToken(holder) || ts.isJsxText(holder))
    )
      return [];
    TRIVIA.lastIndex = index + comment.length;
    const next = index + comment.length + (TRIVIA.exec(text)?.[0].length ?? 0);
    const endsCode =
      !opensLine(text, text[index - 1] === "{" ? index - 1 : index) &&
      next > lineEndAt(text, index) &&
      !/[{(]\s*$/.test(text.slice(lineStartAt(text, index), index));
    return [endsCode ? { pos: lineStartAt(text, index), end: index } : { pos: next, end: lineEndAt(text, next) }];
  });
}
