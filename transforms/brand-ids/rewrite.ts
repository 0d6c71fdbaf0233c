// Writes one connected group of slots as a change.
import type { Project } from "../../src/analysis/project.js";
import { isExported, localUses } from "../../src/analysis/references.js";
import { bare, isConst, isLogical, nameOf, nodeAt, withParentheses } from "../../src/analysis/syntax.js";
import { declarationOf, hasFlags, mayBeAbsent, presentMembersOf } from "../../src/analysis/types.js";
import { groupBy, unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Change } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import type { Brand } from "./brands.js";
import type { Entry } from "./flows.js";
import { namingOf } from "./kinds.js";
import type { Slot } from "./slots.js";

type Wraps = Map<ts.Expression, Entry["shape"]>;

export interface Group {
  readonly brand: Brand;
  readonly slots: readonly Slot[];
  /** Where raw strings enter. */
  readonly entries: readonly Entry[];
  /** Whether a constant that enters several times, or is named as an ID, may be branded where it is made. */
  readonly hoists: boolean;
}

export function expressionAt(project: Project, { file, start, end }: Entry): ts.Expression | undefined {
  const source = project.program.getSourceFile(file);
  const node = source && nodeAt(source, start, end - start);
  return node && ts.isExpression(node) ? node : undefined;
}

export function rewriteGroup(project: Project, { brand, slots, entries, hoists }: Group): Change {
  const draft = new Draft(project);
  for (const { keyword, owner } of slots) {
    if (ts.isTypeAliasDeclaration(owner)) brand.brandAlias(draft, owner);
    else draft.replace(keyword, brand.typeAt(draft, keyword));
  }
  const wraps: Wraps = new Map();
  for (const entry of entries) {
    const expression = expressionAt(project, entry);
    if (expression) wraps.set(expression, entry.shape);
  }
  if (hoists) hoist(project.checker, brand.kind, wraps);
  joinAlternatives(wraps);
  for (const [expression, shape] of wraps) wrap(draft, expression, brand.constructorAt(draft, expression, shape));

  const exposed = slots.filter(({ owner }) => isExported(project.checker, owner) && !ts.findAncestor(owner, isPrivate));
  for (const [file, [first]] of groupBy(exposed, ({ owner }) => owner.getSourceFile().fileName)) {
    if (first && project.isPublished(file))
      draft.mention(
        first.keyword,
        `An exported signature now has ${brand.kind}. Users of this package need its constructor, so export that too.`,
      );
  }
  const topName = ({ owner }: Slot): string[] =>
    [
      nameOf(
        ts.findAncestor(
          owner,
          (node) =>
            ts.isSourceFile(node.parent) ||
            (ts.isVariableDeclaration(node) && ts.isSourceFile(node.parent.parent.parent)),
        ) ?? owner,
      ) ?? [],
    ].flat();
  return draft.finish(
    slots.map(({ keyword }) => keyword),
    { brand: { kind: brand.kind, constructorCalls: wraps.size }, exposes: unique(exposed.flatMap(topName)) },
  );
}

function isPrivate(node: ts.Node): boolean {
  return ts.isClassElement(node) && (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;
}

/** The boundary of `const roomId = params.get("room")` is that line, not each use of the constant. */
function hoist(checker: ts.TypeChecker, kind: string, wraps: Wraps): void {
  const constants = groupBy([...wraps.keys()].filter(ts.isIdentifier), (use) => declarationOf(checker, use));
  for (const [declaration, uses] of constants) {
    if (
      !declaration ||
      !ts.isVariableDeclaration(declaration) ||
      !isConst(declaration) ||
      declaration.type ||
      !declaration.initializer
    )
      continue;
    const { initializer, name } = declaration;
    const namedKind = namingOf(name.getText(), undefined, false)?.kind;
    const isLocal = declaration.getSourceFile() === uses[0]?.getSourceFile() && !isExported(checker, declaration);
    const usedOnlyHere = localUses(checker, declaration).length === uses.length;
    if (!isLocal || !(namedKind === kind || (uses.length > 1 && (namedKind === undefined || usedOnlyHere)))) continue;
    const type = checker.getTypeAtLocation(name);
    const many = uses.every((use) => wraps.get(use) === "many");
    const isText = presentMembersOf(type).every((member) => hasFlags(member, ts.TypeFlags.StringLike));
    if (!(many ? !ts.isArrayLiteralExpression(bare(initializer)) : isText)) continue;
    for (const use of uses) wraps.delete(use);
    wraps.set(initializer, many ? "many" : mayBeAbsent(type) ? "optional" : "one");
  }
}

/** `UserId(a || b)` says what `optionalUserId(a) || UserId(b)` does. */
function joinAlternatives(wraps: Wraps): void {
  for (const [expression, shape] of wraps) {
    const { parent } = withParentheses(expression);
    const sides = ts.isConditionalExpression(parent)
      ? [parent.whenTrue, parent.whenFalse]
      : ts.isBinaryExpression(parent) && isLogical(parent)
        ? [parent.left, parent.right]
        : [];
    const wrapped = sides.map((side) =>
      [...(ts.isParenthesizedExpression(side) ? [side.expression] : [side])].find((one) => wraps.has(one)),
    );
    const [first, second] = wrapped;
    if (
      !first ||
      !second ||
      !ts.isExpression(parent) ||
      wrapped.some((one) => one && (wraps.get(one) === "many") !== (shape === "many"))
    )
      continue;
    const optional =
      wraps.get(second) === "optional" || (ts.isConditionalExpression(parent) && wraps.get(first) === "optional");
    wraps.delete(first);
    wraps.delete(second);
    wraps.set(parent, shape === "many" ? shape : optional ? "optional" : "one");
  }
}

function wrap(draft: Draft, expression: ts.Expression, constructor: string): void {
  const { parent } = expression;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === expression)
    return draft.wrap(expression, `${expression.getText()}: ${constructor}(`, ")");
  if (ts.isJsxAttribute(parent) && ts.isStringLiteral(expression))
    return draft.replace(expression, `{${constructor}(${draft.string(expression, expression.text)})}`);
  const joined = /[\w$]/.test(expression.getSourceFile().text[expression.getStart() - 1] ?? "");
  draft.wrap(expression, `${joined ? " " : ""}${constructor}(`, ")");
}
