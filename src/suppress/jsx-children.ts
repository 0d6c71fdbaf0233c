// The compiler reports an error in an element's third child on the third node among its children, comments included. So
// where a child itself is in error, a `{/* … */}` before it takes the error onto itself.
import { nodeAt } from "../analysis/syntax.js";
import { indentAt, lineStartAt } from "../base/lines.js";
import { ts } from "../compilers/ts.js";
import type { Edit } from "../editing/edits.js";

/** Puts the directive inside the tag or braces that end the line above. `errors` are the positions of all in the file. */
export function placeInTag(
  file: ts.SourceFile,
  position: number,
  errors: ReadonlySet<number>,
  comment: string,
): Edit | undefined | "not-needed" {
  const { text, fileName } = file;
  const first = lineStartAt(text, position) + indentAt(text, position).length;
  const child = ts.findAncestor(nodeAt(file, first), ({ parent }) => parent !== undefined && ts.isJsxElement(parent));
  if (child?.getStart() !== first || !ts.isJsxElement(child.parent)) return "not-needed";
  const children = child.parent.children.filter((one) => !ts.isJsxText(one) || !one.containsOnlyTriviaWhiteSpaces);
  const isShifted = children.some((one) => one.getStart() >= first && errors.has(one.getStart()));
  if (children.length < 2 || !isShifted) return "not-needed";
  const previous = children.findLast(({ end }) => end <= first) ?? child.parent.openingElement;
  if (ts.isJsxText(previous)) return undefined;
  const end = previous.end - (ts.isJsxSelfClosingElement(previous) ? 2 : 1);
  const start = end - (/[ \t]*$/.exec(text.slice(lineStartAt(text, end), end))?.[0].length ?? 0);
  return { file: fileName, start, end: start, text: ` /* ${comment} */` };
}
