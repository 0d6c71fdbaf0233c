// A comment that excused an `any`, a `!` or a cast goes with it, since a linter reports one that excuses nothing.
import { nodesIn } from "../analysis/node-index.js";
import type { Overlay } from "../base/overlay.js";
import { isEditableSource } from "../base/paths.js";
import { parseAlone } from "../compilers/parse.js";
import { ts } from "../compilers/ts.js";
import { tracer } from "../editing/apply.js";
import type { Edit } from "../editing/edits.js";
import { exemptionsIn, type Exemption } from "../editing/lint-comments.js";

type Finder = (file: ts.SourceFile) => readonly ts.Node[];

const isAny = (node: ts.Node): node is ts.Node => node.kind === ts.SyntaxKind.AnyKeyword;
const nonNulls: Finder = (file) => nodesIn(file, ts.isNonNullExpression);

/** The code that each kind of rule objects to. The first that matches counts. */
const OBJECTIONS: readonly (readonly [RegExp, Finder])[] = [
  [/(^|\/)(no-explicit-any|noExplicitAny|no-any)$/, (file) => nodesIn(file, isAny)],
  [/non-null-assert|NonNullAssert/, nonNulls],
  [/type-assertion/, (file) => [...nodesIn(file, ts.isAssertionExpression), ...nonNulls(file)]],
  [
    /(^|\/)(no-const-enum|noConstEnum|noEnum|no-enum|prefer-enum-initializers)$/,
    (file) => nodesIn(file, ts.isEnumDeclaration),
  ],
];

export function idleExemptions(before: Overlay, after: Overlay): Edit[] {
  const back = tracer(after, before);
  return after.differences(before).flatMap((file) => {
    const text = after.read(file) ?? "";
    if (!isEditableSource(file) || !/lint[-:]disable|biome-ignore/.test(text)) return [];
    const old = parseAlone(file, before.read(file) ?? "");
    const now = parseAlone(file, text);
    const olds = exemptionsIn(old);
    return exemptionsIn(now).flatMap((exemption) => {
      const position = back({ file, position: exemption.list.pos });
      const was = olds.find(({ pos, end }) => pos <= position && position < end);
      const idle = exemption.rules.filter((rule) => was && excuses(old, was, rule) && !excuses(now, exemption, rule));
      return idle.length === 0 ? [] : exemption.without(idle);
    });
  });
}

function excuses(file: ts.SourceFile, { covers }: Exemption, rule: string): boolean {
  const nodes = OBJECTIONS.find(([pattern]) => pattern.test(rule))?.[1](file) ?? [];
  return nodes.some((node) => covers.pos <= node.end && node.getStart() < covers.end);
}
