import { nodesIn } from "../analysis/node-index.js";
import { lineEndAt, nextLineAt } from "../base/lines.js";
import { ts } from "../compilers/ts.js";
import type { Draft } from "./draft.js";

const isText = (node: ts.Node): node is ts.Node => ts.isTemplateLiteralToken(node) || ts.isStringLiteral(node);

/**
 * Makes each line that begins within the range start with `to` where it starts with `from`. Blank lines stay, and so
 * do lines that begin inside a string, whose white space is part of a value.
 */
export function reindent(draft: Draft, file: ts.SourceFile, range: ts.TextRange, from: string, to: string): void {
  const { text } = file;
  if (from === to) return;
  const strings = nodesIn(file, isText).filter(({ pos, end }) => pos < range.end && range.pos < end);
  const first = /[\r\n]/.test(text[range.pos - 1] ?? "") ? range.pos : nextLineAt(text, range.pos);
  for (let start = first; start < range.end; start = nextLineAt(text, start)) {
    const line = text.slice(start, lineEndAt(text, start));
    const isInString = strings.some((string) => string.getStart() < start && start < string.end);
    if (line.trim() !== "" && line.startsWith(from) && !isInString && start + from.length <= range.end)
      draft.splice(file, start, start + from.length, to);
  }
}
