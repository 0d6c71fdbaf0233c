import { cached } from "../base/collections.js";
import { Lines } from "../base/lines.js";
import { isEditableSource, isVue } from "../base/paths.js";
import { parseOrBorrow } from "./parse.js";
import { commentDirectivesOf, noCheckCommentOf } from "./ts.js";
import { elementsOf, readComponent, TEMPLATE_COMMENT, type TemplateNode } from "./vue.js";

/** A comment that the compiler obeys. */
export interface Directive {
  readonly kind: "expect-error" | "ignore" | "nocheck";
  readonly file: string;
  /** Zero-based. */
  readonly line: number;
  /** The comment or, if it has several lines, its last line. */
  readonly start: number;
  readonly end: number;
  /** What follows the directive's name. */
  readonly description: string;
  /** For one in a Vue template: the lines of the tag or text that it stands before. Zero-based, both included. */
  readonly covers?: { readonly first: number; readonly last: number };
}

const known = new Map<string, { readonly text: string; readonly directives: readonly Directive[] }>();

export function directivesIn(file: string, text: string): readonly Directive[] {
  if (!/@(ts|vue)-(expect-error|ignore|nocheck)/.test(text)) return [];
  if (known.get(file)?.text !== text) known.delete(file);
  return cached(known, file, () => ({ text, directives: findDirectives(file, text) })).directives;
}

function findDirectives(file: string, text: string): Directive[] {
  const source = parseOrBorrow(file, text);
  const lines = new Lines(text);
  const describe = (kind: Directive["kind"], start: number, end: number): Directive => {
    const description = text.slice(start, end).replace(/^[^]*?@ts-[a-z-]+:?|\*\/$/g, "");
    return { kind, file, line: lines.lineAt(end), start, end, description: description.trim() };
  };
  // The parser can pass a comment twice when it looks ahead.
  const ranges = new Map(commentDirectivesOf(source).map(({ range, type }) => [range.end, { range, type }]));
  const found = [
    ...[...ranges.values()].map(({ range, type }) =>
      describe(type === 0 ? "expect-error" : "ignore", range.pos, range.end),
    ),
    ...(isVue(file) ? templateDirectives(file, lines) : []),
  ];
  const noCheck = isEditableSource(file) ? noCheckCommentOf(source) : undefined;
  if (noCheck === undefined) return found;
  return [describe("nocheck", noCheck, noCheck + (/.*/.exec(text.slice(noCheck))?.[0].length ?? 0)), ...found];
}

function templateDirectives(file: string, lines: Lines): Directive[] {
  const { template } = readComponent(file, lines.text);
  const siblings = (template ? [template, ...elementsOf(template)] : []).map(({ children = [] }) => children);
  const isContent = ({ type, content }: TemplateNode): boolean => type !== TEMPLATE_COMMENT && content !== " ";
  const following = new Map(
    siblings.flatMap((nodes) =>
      nodes.map((node, index) => [node.loc.start.offset, nodes.slice(index).find(isContent)]),
    ),
  );
  return [...lines.text.matchAll(/<!--\s*@vue-(expect-error|ignore)\b([^]*?)-->/g)].map((match) => {
    const [comment, kind, description = ""] = match;
    const start = match.index;
    const end = start + comment.length;
    const next = following.get(start);
    const first = lines.lineAt(next?.loc.start.offset ?? end);
    // It covers an element's attributes, and not its children.
    const last = lines.lineAt((next?.tag === undefined ? next : next.props?.at(-1))?.loc.end.offset ?? 0);
    return {
      kind: kind === "ignore" ? "ignore" : "expect-error",
      file,
      line: lines.lineAt(start),
      start,
      end,
      description: description.replace(/^:/, "").trim(),
      covers: { first, last: Math.max(first, last) },
    };
  });
}

/** Finds the directive that hides an error on a line, by the compiler's rule. */
export function directiveFinder(
  directives: readonly Directive[],
  lines: Lines,
): (line: number) => Directive | undefined {
  const noCheck = directives.find(({ kind }) => kind === "nocheck");
  const byLine = new Map(directives.filter(({ covers }) => !covers).map((directive) => [directive.line, directive]));
  const inTemplate = directives.filter(({ covers }) => covers);
  return (line) => {
    if (noCheck) return noCheck;
    const covering = inTemplate.findLast(({ covers }) => covers && covers.first <= line && line <= covers.last);
    if (covering) return covering;
    for (let above = line - 1; above >= 0; above--) {
      if (byLine.has(above)) return byLine.get(above);
      if (!/^\s*(\/\/|$)/.test(lines.textOf(above))) return undefined;
    }
    return undefined;
  };
}
