// Directives in a Vue template, where one covers the tag or the interpolation that it stands before.
import { groupBy } from "../base/collections.js";
import { indentAt, lineEndAt, lineStartAt, nextLineAt, opensLine } from "../base/lines.js";
import type { Diagnostic } from "../checking/check.js";
import type { Directive } from "../compilers/directives.js";
import { readComponent, TEMPLATE_ELEMENT, type TemplateNode } from "../compilers/vue.js";
import type { Edit } from "../editing/edits.js";
import { rootShapeOf } from "../verify/emit/templates.js";
import { describeErrors } from "./description.js";

export function placeInTemplate(
  file: string,
  text: string,
  errors: readonly Diagnostic[],
  positionOf: (error: Diagnostic) => number,
  newline: string,
): Edit[] {
  const byNode = groupBy(errors, (error) => holderOf(readComponent(file, text).template, positionOf(error)));
  return [...byNode].flatMap(([node, own]) => {
    if (node === undefined) return [];
    const { offset } = node.loc.start;
    const comment = `<!-- @vue-expect-error ${describeErrors(own)} -->`;
    const insert = (inserted: string): Edit => ({ file, start: offset, end: offset, text: inserted });
    if (opensLine(text, offset) && !/<pre\b(?![^]*<\/pre>)/.test(text.slice(0, offset)))
      return insert(comment + newline + indentAt(text, offset));
    // Vue drops a space between an element and a comment, and keeps one between two elements.
    const losesSpace = node.type === TEMPLATE_ELEMENT && />[ \t]+$/.test(text.slice(lineStartAt(text, offset), offset));
    return losesSpace ? [] : insert(comment);
  });
}

export function removeFromTemplate(text: string, { file, start, end }: Directive): Edit {
  const hasOwnLine = opensLine(text, start) && text.slice(end, lineEndAt(text, end)).trim() === "";
  return hasOwnLine
    ? { file, start: lineStartAt(text, start), end: nextLineAt(text, end), text: "" }
    : { file, start, end, text: "" };
}

/** Whether a directive for an error there would stand beside the only root, which has no comment beside it yet. */
export function isOnOnlyRoot(file: string, text: string, position: number): boolean {
  const { template } = readComponent(file, text);
  const holder = holderOf(template, position);
  return rootShapeOf(template) === "element" && (template?.children?.some((node) => node === holder) ?? false);
}

function holderOf(node: TemplateNode | undefined, position: number): TemplateNode | undefined {
  const child = node?.children?.find(({ loc }) => loc.start.offset <= position && position < loc.end.offset);
  return child && (holderOf(child, position) ?? child);
}
