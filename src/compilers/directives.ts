import { cached } from "../base/collections.js";
import { Lines } from "../base/lines.js";
import { isTypeScript } from "../base/paths.js";
import { parseAlone } from "./parse.js";
import { commentDirectivesOf, noCheckCommentOf } from "./ts.js";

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
}

const known = new Map<string, { readonly text: string; readonly directives: readonly Directive[] }>();

export function directivesIn(file: string, text: string): readonly Directive[] {
  if (!/@ts-(expect-error|ignore|nocheck)/.test(text)) return [];
  if (known.get(file)?.text !== text) known.delete(file);
  return cached(known, file, () => ({ text, directives: findDirectives(file, text) })).directives;
}

function findDirectives(file: string, text: string): Directive[] {
  const source = parseAlone(file, text, { parents: false });
  const lines = new Lines(text);
  const describe = (kind: Directive["kind"], start: number, end: number): Directive => {
    const description = text.slice(start, end).replace(/^[^]*?@ts-[a-z-]+:?|\*\/$/g, "");
    return { kind, file, line: lines.lineAt(end), start, end, description: description.trim() };
  };
  // The parser can pass a comment twice when it looks ahead.
  const ranges = new Map(commentDirectivesOf(source).map(({ range, type }) => [range.end, { range, type }]));
  const found = [...ranges.values()].map(({ range, type }) =>
    describe(type === 0 ? "expect-error" : "ignore", range.pos, range.end),
  );
  const noCheck = isTypeScript(file) ? noCheckCommentOf(source) : undefined;
  if (noCheck === undefined) return found;
  return [describe("nocheck", noCheck, noCheck + (/.*/.exec(text.slice(noCheck))?.[0].length ?? 0)), ...found];
}

/** Finds the directive that hides an error on a line, by the compiler's rule. */
export function directiveFinder(
  directives: readonly Directive[],
  lines: Lines,
): (line: number) => Directive | undefined {
  const noCheck = directives.find(({ kind }) => kind === "nocheck");
  const byLine = new Map(directives.map((directive) => [directive.line, directive]));
  return (line) => {
    if (noCheck) return noCheck;
    for (let above = line - 1; above >= 0; above--) {
      if (byLine.has(above)) return byLine.get(above);
      if (!/^\s*(\/\/|$)/.test(lines.textOf(above))) return undefined;
    }
    return undefined;
  };
}
