// Carries errors over an edit of comments and layout, which is much quicker than to have the compiler find them again.
import { groupBy } from "../base/collections.js";
import type { Lines } from "../base/lines.js";
import type { Overlay } from "../base/overlay.js";
import { isTypeScript } from "../base/paths.js";
import { parseAlone } from "./parse.js";
import type { ProjectResult, RawDiagnostic } from "./protocol.js";
import { syntaxErrorsOf, ts } from "./ts.js";

/** Codes below this are about grammar, where a line break can matter. */
const FIRST_TYPE_ERROR = 2000;

/** Gives undefined for an error that only the compiler can place. */
type Carry = (error: RawDiagnostic) => RawDiagnostic | undefined;

/** The results of `before` as they are in `after`. `recheck` is asked about the files where that is in doubt. */
export async function carriedOver(
  results: readonly ProjectResult[],
  before: Overlay,
  after: Overlay,
  recheck: (files: readonly string[]) => Promise<readonly ProjectResult[]>,
): Promise<ProjectResult[]> {
  const errorsIn = groupBy(
    results.flatMap(({ diagnostics }) => diagnostics),
    ({ file }) => file,
  );
  const moved = new Map<RawDiagnostic, RawDiagnostic | undefined>();
  const doubtful = new Set<string>();
  for (const file of after.differences(before)) {
    const carry = errorCarrier(file, before.lines(file), after.lines(file));
    const errors = errorsIn.get(file) ?? [];
    for (const error of errors) moved.set(error, carry?.(error));
    if (carry === undefined || !errors.every((error) => moved.get(error))) doubtful.add(file);
  }
  const fresh = doubtful.size === 0 ? [] : await recheck([...doubtful]);
  return results.map(({ files, diagnostics }, index) => ({
    files,
    diagnostics: [
      ...diagnostics.filter(({ file }) => !doubtful.has(file)).map((error) => moved.get(error) ?? error),
      ...(fresh[index]?.diagnostics.filter(({ file }) => doubtful.has(file)) ?? []),
    ],
  }));
}

/** Undefined unless both texts parse to the same tree. In JavaScript, comments hold types. */
function errorCarrier(file: string, before: Lines, after: Lines): Carry | undefined {
  if (!isTypeScript(file)) return undefined;
  const parse = ({ text }: Lines): ts.SourceFile => parseAlone(file, text, { parents: false });
  const [old, now] = [parse(before), parse(after)];
  if (syntaxErrorsOf(old).length + syntaxErrorsOf(now).length > 0) return undefined;
  const [starts, ends] = [new Map<number, number>(), new Map<number, number>()];
  const pending: [ts.Node, ts.Node][] = [[old, now]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    const [aParts, bParts] = [partsOf(a), partsOf(b)];
    if (a.kind !== b.kind || aParts.length !== bParts.length || contentOf(a, old) !== contentOf(b, now))
      return undefined;
    // An error about JSX text begins with the white space before it.
    if (ts.isJsxText(a)) continue;
    starts.set(a.getStart(old), b.getStart(now));
    ends.set(a.end, b.end);
    aParts.forEach((part, index) => pending.push([part, bParts[index] as ts.Node]));
  }
  return (error) => {
    const from = before.startOf(error.line) + error.column;
    const start = starts.get(from);
    if (start === undefined || error.code < FIRST_TYPE_ERROR) return undefined;
    const isIntact = after.text.startsWith(before.text.slice(from, from + error.length), start);
    const end = isIntact ? start + error.length : ends.get(from + error.length);
    const line = after.lineAt(start);
    return end === undefined ? undefined : { ...error, line, column: start - after.startOf(line), length: end - start };
  };
}

/** Without the children of a JSX element that the compiler does not count. */
function partsOf(node: ts.Node): ts.Node[] {
  const parts: ts.Node[] = [];
  ts.forEachChild(node, (child) => {
    const isBlank = ts.isJsxText(child)
      ? child.containsOnlyTriviaWhiteSpaces
      : ts.isJsxExpression(child) && !child.expression;
    if (!isBlank) parts.push(child);
  });
  return parts;
}

function contentOf(node: ts.Node, file: ts.SourceFile): string {
  return ts.isToken(node) ? node.getText(file).trim() : "";
}
