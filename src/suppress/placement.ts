// Finds the place for a directive where it covers a line and changes nothing that the program does.
import { nodeAt } from "../analysis/syntax.js";
import { indentAt, lineEndAt, lineStartAt, opensLine } from "../base/lines.js";
import { ts } from "../compilers/ts.js";
import type { Edit } from "../editing/edits.js";

const { SyntaxKind } = ts;

/** Comments that apply to the line or node after them. */
const POINTS_AHEAD =
  /(eslint|oxlint|tslint|stylelint)[-:]disable-next-line|prettier-ignore|biome-ignore|deno-lint-ignore|(istanbul|c8|v8) ignore|ts-tighten-ignore/;
/** A line break before one of these ends the statement or is an error. */
const STAYS_ON_LINE = /^(as|satisfies|is|extends|=>|!|\+\+|--|\[)$/;

/** The edit that puts `comment` above the error at `position`, or undefined if there is no such place. */
export function placeDirective(
  file: ts.SourceFile,
  position: number,
  comment: string,
  newline: string,
): Edit | undefined {
  const { text, fileName } = file;
  const lineStart = lineStartAt(text, position);
  const indent = indentAt(text, position);
  const first = lineStart + indent.length;
  const insert = (at: number, inserted: string, end = at): Edit => ({ file: fileName, start: at, end, text: inserted });
  const lineForm = `// ${comment}`;
  const jsxForm = `{/* ${comment} */}`;

  const above = (form: string): Edit => {
    let start = lineStart;
    while (start > 0) {
      const previous = lineStartAt(text, start - (text.startsWith("\r\n", start - 2) ? 2 : 1));
      const line = text.slice(previous, lineEndAt(text, previous)).trimEnd();
      const [, plain, block] = /^\s*(\/\/)|(\*\/\s*\}?)$/.exec(line) ?? [];
      if (!POINTS_AHEAD.test(line) || !(plain ?? block)) break;
      // The compiler looks past `//` lines for a directive, but not past other comments, so it joins those.
      if (block) return insert(previous + line.lastIndexOf("*/") + 2, ` /* ${comment} */`);
      if (form === jsxForm) break;
      start = previous;
    }
    return insert(start, indent + form + newline);
  };

  const token = tokenAt(file, first);
  if (isBetweenChildren(token, first)) {
    if (!splitsText(token, lineStart)) return above(jsxForm);
  } else if (token.getStart() >= first && !isInComment(token, first)) {
    return above(lineForm);
  }

  // The line begins inside a literal, a comment or JSX text, so it is broken at the first safe token.
  for (let next = token; ; next = tokenAt(file, next.end)) {
    const start = next.getStart();
    if (start > position || next.kind === SyntaxKind.EndOfFileToken) return undefined;
    if (start <= first || ts.isJsxText(next)) continue;
    if (isBetweenChildren(next, start)) return insert(start, jsxForm + newline + indent);
    if (ts.isTemplateMiddleOrTemplateTail(next) || (STAYS_ON_LINE.test(next.getText()) && !startsExpression(next)))
      continue;
    const gap = /[ \t]*$/.exec(text.slice(Math.max(next.pos, lineStart), start))?.[0].length ?? 0;
    const broken = opensLine(text, start) ? "" : newline;
    return insert(start - gap, broken + indent + lineForm + newline + indent, start);
  }
}

/** The token at `position`, or the one after it. */
function tokenAt(file: ts.SourceFile, position: number): ts.Node {
  let node = nodeAt(file, position);
  if (ts.isSourceFile(node)) return file.endOfFileToken;
  while (!ts.isToken(node)) {
    const child = node.getChildren().find((one) => !ts.isJSDoc(one) && one.end > position);
    if (child === undefined) break;
    node = child;
  }
  return node;
}

function isInComment(token: ts.Node, position: number): boolean {
  const { text } = token.getSourceFile();
  const comments = [
    ...(ts.getLeadingCommentRanges(text, token.pos) ?? []),
    ...(ts.getTrailingCommentRanges(text, token.pos) ?? []),
  ];
  return comments.some(({ pos, end }) => pos < position && position < end);
}

function startsExpression(token: ts.Node): boolean {
  return token.parent.getStart() === token.getStart();
}

/** Whether `position`, at or in `token`, lies among a JSX element's children, where `//` would be text. */
function isBetweenChildren(token: ts.Node, position: number): boolean {
  if (ts.isJsxText(token)) return true;
  const isChild = (node: ts.Node): boolean =>
    (ts.isJsxElement(node.parent) || ts.isJsxFragment(node.parent)) &&
    !ts.isJsxOpeningElement(node) &&
    !ts.isJsxOpeningFragment(node);
  for (let node = token; !ts.isSourceFile(node) && node.getStart() === position; node = node.parent) {
    if (isChild(node)) return true;
  }
  return false;
}

/** Whether a comment at `position` would cut one run of JSX text in two, and lose the space between them. */
function splitsText(token: ts.Node, position: number): boolean {
  if (!ts.isJsxText(token)) return false;
  const { text } = token.getSourceFile();
  return /[^ \t\r\n]/.test(text.slice(token.pos, position)) && /[^ \t\r\n]/.test(text.slice(position, token.end));
}
