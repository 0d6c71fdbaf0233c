// The text edits that take a namespace's braces away, and that move its types out.
import { indentAt, lineEndAt, lineStartAt, nextLineAt, opensLine } from "../../src/base/lines.js";
import { ts } from "../../src/compilers/ts.js";
import { Draft } from "../../src/editing/draft.js";
import { startWithComments } from "../../src/editing/imports.js";
import { reindent } from "../../src/editing/indentation.js";
import type { Block } from "./namespace-parts.js";

const ONLY_COMMENT = /^\s*(\/\/.*|\/\*.*\*\/\s*)?$/;
const LINT_COMMENT = /-next-line\s+\S*no-namespace\s*(--.*|\*\/)?$|biome-ignore \S*noNamespace\b/;

export function indentOf(node: ts.Node): string {
  return indentAt(node.getSourceFile().text, node.getStart());
}

export function innerIndentOf(draft: Draft, block: Block): string {
  const [first] = block.body.statements;
  const ownsLine = first !== undefined && opensLine(block.getSourceFile().text, first.getStart());
  return ownsLine ? indentOf(first) : indentOf(block) + draft.style(block).indent;
}

export function removeExport(draft: Draft, statement: ts.Statement): void {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  const keyword = modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  const gap = keyword && statement.getSourceFile().text.slice(keyword.end, statement.end).search(/\S/);
  if (keyword) draft.splice(statement, keyword.getStart(), keyword.end + (gap ?? 0), "");
}

/** The text that goes with each statement that leaves the block: its lines, its comments and the gap above them. */
export function rangesOf(block: Block, leaving: readonly ts.Statement[]): ts.TextRange[] {
  const { text } = block.getSourceFile();
  const firstLine = nextLineAt(text, block.body.getStart());
  let isFirst = true;
  let reach = firstLine;
  return block.body.statements.flatMap((statement) => {
    isFirst &&= leaving.includes(statement);
    if (!leaving.includes(statement)) return [];
    const rest = text.slice(statement.end, lineEndAt(text, statement.end));
    if (!opensLine(text, statement.getStart()) || !ONLY_COMMENT.test(rest))
      return [{ pos: statement.getStart(), end: statement.end + Math.max(0, rest.search(/\S/)) }];
    const above = text.slice(0, startWithComments(statement)).trimEnd().length;
    const below = statement.end + rest.length;
    const pos = Math.max(reach, nextLineAt(text, above));
    // What stays must not begin with a blank line.
    reach = isFirst ? lineStartAt(text, below + text.slice(below, block.end).search(/\S/)) : nextLineAt(text, below);
    return [{ pos, end: reach }];
  });
}

/** Removes the ranges, and gives their text as lines of a block with the same indent. `edit` may change them first. */
export function takeRanges(
  draft: Draft,
  block: Block,
  ranges: readonly ts.TextRange[],
  edit: (moved: Draft, range: ts.TextRange) => void,
): string {
  const { text } = block.getSourceFile();
  const { newline } = draft.style(block);
  const pieces = ranges.map((range) => {
    const moved = new Draft(draft.project);
    edit(moved, range);
    draft.splice(block, range.pos, range.end, "");
    const piece = moved.render(block, range.pos, range.end);
    return lineStartAt(text, range.pos) === range.pos ? piece : innerIndentOf(draft, block) + piece.trim() + newline;
  });
  // Each piece may bring the same gap with it.
  const joined = pieces.reduce(
    (all, piece) => all + (/(^|\n\s*\n)$/.test(all) ? piece.replace(/^\s*\n/, "") : piece),
    "",
  );
  return joined.trimEnd();
}

export interface Heading {
  /** The comments above the namespace, one to an entry. */
  readonly comments: readonly string[];
  /** Those that let a linter accept a namespace. */
  readonly permits: readonly string[];
  readonly start: number;
}

export function headingOf(block: Block): Heading {
  const { text } = block.getSourceFile();
  const from = startWithComments(block);
  const ranges = (ts.getLeadingCommentRanges(text, block.pos) ?? []).filter(({ pos }) => pos >= from);
  const all = ranges.map(({ pos, end }) => text.slice(pos, end));
  return {
    comments: all.filter((one) => !LINT_COMMENT.test(one)),
    permits: all.filter((one) => LINT_COMMENT.test(one)),
    start: ranges[0]?.pos ?? block.getStart(),
  };
}

/**
 * Takes away the heading from `start` on and the braces, and moves the lines out by one step. The lines within `gone`
 * are removed by the caller. `after` follows the last statement.
 */
export function unwrap(draft: Draft, block: Block, start: number, gone: readonly ts.TextRange[], after: string): void {
  const file = block.getSourceFile();
  const { text } = file;
  const open = block.body.getStart() + 1;
  const close = block.end - 1;
  const ownsLine = opensLine(text, start) && text.slice(open, lineEndAt(text, open)).trim() === "";
  const first = ownsLine ? nextLineAt(text, open) : open + text.slice(open, block.end).search(/\S/);
  // Blank lines that open the block go with its heading.
  const code = Math.min(
    ownsLine ? lineStartAt(text, first + text.slice(first, block.end).search(/\S/)) : first,
    ...gone.map(({ pos }) => pos),
  );
  draft.splice(block, ownsLine ? lineStartAt(text, start) : start, code, "");
  // The brace kept a statement that opens with a bracket from continuing the one above.
  const [opener] = block.body.statements;
  if (opener && /^[([`]/.test(opener.getText()) && !/^$|;$/.test(text.slice(0, block.pos).slice(-1)))
    draft.wrap(opener, ";", "");

  const end = endOfCode(text, code, close, gone);
  let pos = code;
  for (const range of [...gone.filter((one) => one.pos < end), { pos: end, end }]) {
    reindent(draft, file, { pos, end: range.pos }, innerIndentOf(draft, block), indentOf(block));
    pos = range.end;
  }
  closeWith(draft, block, end, gone, after);
}

/** Where the last text that stays in the block ends. */
export function endOfCode(text: string, start: number, close: number, gone: readonly ts.TextRange[]): number {
  let end = close;
  for (const range of [...gone.toReversed(), undefined]) {
    end = start + text.slice(start, end).trimEnd().length;
    if (range === undefined || end <= range.pos || end > range.end) continue;
    end = range.pos;
  }
  return end;
}

/** Replaces all from `end` to the closing brace, apart from the ranges that the caller removes. */
export function closeWith(draft: Draft, block: Block, end: number, gone: readonly ts.TextRange[], after: string): void {
  let pos = end;
  for (const range of gone.filter((one) => one.pos >= end)) {
    if (pos < range.pos) draft.splice(block, pos, range.pos, "");
    pos = range.end;
  }
  draft.splice(block, pos, block.end, after);
}
