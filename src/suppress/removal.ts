import { nodeAt } from "../analysis/syntax.js";
import { lineEndAt, lineStartAt, nextLineAt, opensLine } from "../base/lines.js";
import type { Directive } from "../compilers/directives.js";
import { ts } from "../compilers/ts.js";
import type { Edit } from "../editing/edits.js";

/** A lint exemption that is there for the directive alone. */
const EXEMPTION =
  /^\s*\/\/\s*eslint-disable-next-line\s+@typescript-eslint\/(ban-ts-comment|ban-ts-ignore|prefer-ts-expect-error)\s*$/;

/** Removes a directive's comment, with its line if nothing else is on it. */
export function removeDirective(file: ts.SourceFile, directive: Directive): Edit {
  const { text, fileName } = file;
  const cut = (start: number, end: number, inserted = ""): Edit => ({ file: fileName, start, end, text: inserted });
  let { start, end } = directive;
  // The last line of a longer comment: the rest of it is somebody's explanation.
  if (!/^\/[/*]/.test(text.slice(start, end))) return cut(text.indexOf("@ts-", start), end - 2);

  // A second comment on the same line is not about the directive.
  const second = /^\/\/\s*@ts-[\w-]+\s*(?=\/\/)/.exec(text.slice(start, end));
  if (second) return cut(start, start + second[0].length);

  const holder = nodeAt(file, start);
  if (
    ts.isJsxExpression(holder) &&
    text.slice(holder.getStart() + 1, holder.end - 1).trim() === text.slice(start, end).trim()
  ) {
    if (separatesTexts(holder)) return cut(start, end);
    start = holder.getStart();
    end = holder.end;
    if (!opensLine(text, start) || text.slice(end, lineEndAt(text, end)).trim() !== "") {
      // The break after it was made for it. Without both, a space before it counts as it did.
      return cut(
        start,
        end + (/^\s*\n\s*(?=[<{])/.exec(text.slice(end, nextLineAt(text, end) + 200))?.[0].length ?? 0),
      );
    }
  }
  if (!opensLine(text, start))
    return cut(start - (/[ \t]*$/.exec(text.slice(lineStartAt(text, start), start))?.[0].length ?? 0), end);
  const rest = text.slice(end, lineEndAt(text, end));
  if (rest.trim() !== "") return cut(start, end + rest.length - rest.trimStart().length);
  const lineStart = lineStartAt(text, start);
  const previous = lineStartAt(text, Math.max(0, lineStart - (text.startsWith("\r\n", lineStart - 2) ? 2 : 1)));
  return cut(EXEMPTION.test(text.slice(previous, lineStart)) ? previous : lineStart, nextLineAt(text, end));
}

/** Without the braces, the texts on both sides would join, and JSX would treat their white space differently. */
function separatesTexts(holder: ts.JsxExpression): boolean {
  const siblings =
    ts.isJsxElement(holder.parent) || ts.isJsxFragment(holder.parent) ? holder.parent.children : undefined;
  const index = siblings?.indexOf(holder) ?? -1;
  const isText = (node: ts.Node | undefined): boolean =>
    node !== undefined && ts.isJsxText(node) && !node.containsOnlyTriviaWhiteSpaces;
  const { text } = holder.getSourceFile();
  const ownLine =
    opensLine(text, holder.getStart()) && text.slice(holder.end, lineEndAt(text, holder.end)).trim() === "";
  return isText(siblings?.[index + 1]) && (isText(siblings?.[index - 1]) || !ownLine);
}
