// Writes one connected group of slots as a change.
import type { Project } from "../../src/analysis/project.js";
import { isExported } from "../../src/analysis/references.js";
import { nameOf } from "../../src/analysis/syntax.js";
import { unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Change } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { isPublic, sealedEntriesShowing } from "../../src/surface/public-surface.js";
import type { Wraps } from "./boundaries.js";
import type { Brand } from "./brands.js";
import type { Slot } from "./slots.js";

export function rewriteGroup(project: Project, brand: Brand, slots: readonly Slot[], wraps: Wraps): Change {
  const draft = new Draft(project);
  for (const { keyword, owner } of slots) {
    if (ts.isTypeAliasDeclaration(owner)) brand.brandAlias(draft, owner);
    else draft.replace(keyword, brand.typeAt(draft, keyword));
  }
  for (const [expression, shape] of wraps) wrap(draft, expression, brand.constructorAt(draft, expression, shape));

  const exposed = slots.filter(({ owner }) => isExported(project, owner) && !ts.findAncestor(owner, isPrivate));
  const shown = slots.map(({ keyword }) => keyword).filter((keyword) => isPublic(project, keyword));
  const [first] = shown;
  if (first && !brand.isOpen)
    draft.mention(first, `The package's users need the constructor of ${brand.kind}, so export that too.`);
  else if (first)
    for (const entry of sealedEntriesShowing(project, shown)) brand.exportFrom(draft, entry, first.getSourceFile());
  return draft.finish(
    slots.map(({ keyword }) => keyword),
    {
      brand: { kind: brand.kind, constructorCalls: wraps.size },
      exposes: unique(exposed.flatMap(({ owner }) => topLevelNameOf(owner) ?? [])),
    },
  );
}

function topLevelNameOf(node: ts.Node): string | undefined {
  const isTop = ({ parent }: ts.Node): boolean =>
    ts.isSourceFile(ts.isVariableDeclarationList(parent) ? parent.parent.parent : parent);
  return nameOf(ts.findAncestor(node, isTop) ?? node);
}

function isPrivate(node: ts.Node): boolean {
  return ts.isClassElement(node) && (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;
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
