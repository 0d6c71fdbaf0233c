// `import Short = Long.Name` becomes a constant for its value, and a type alias or the full name for its types.
import type { Project } from "../../src/analysis/project.js";
import { isInType } from "../../src/analysis/syntax.js";
import { targetOf } from "../../src/analysis/types.js";
import { indentAt, lineEndAt, lineStartAt, nextLineAt, opensLine } from "../../src/base/lines.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { isInMetadata, isTypeName, localReferences } from "./names.js";
import { skip } from "./reasons.js";
import { isMarkedExport } from "./sites.js";

const { SymbolFlags } = ts;

export function convertAlias(project: Project, site: ts.ImportEqualsDeclaration, reference: ts.EntityName): Outcome {
  const { checker } = project;
  const target = targetOf(checker, site.name);
  if (target?.declarations === undefined) return skip(site, "alias");
  const uses = localReferences(project, site.name);
  const file = site.getSourceFile();
  const isShared =
    isMarkedExport(site) ||
    (site.parent === file && !ts.isExternalModule(file)) ||
    uses.some(({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent));
  // A const enum has no object to hold on to.
  const isInlined = (target.flags & SymbolFlags.ConstEnum) !== 0;
  const isRead = (use: ts.Identifier): boolean => !isInType(use) && !isInAlias(use);
  const needsValue = (target.flags & SymbolFlags.Value) !== 0 && !isInlined && (isShared || uses.some(isRead));
  const isGeneric = target.declarations.some(
    (one) => (one as { typeParameters?: unknown }).typeParameters && !ts.isFunctionLike(one),
  );
  const hasType = (target.flags & SymbolFlags.Type) !== 0;
  const holdsTypes =
    (target.flags & SymbolFlags.Namespace) !== 0 &&
    checker
      .getExportsOfModule(target)
      .some(({ flags }) => flags & (SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias));
  if (isShared && (isGeneric || holdsTypes || isInlined)) return skip(site, "alias");

  const takesTypeAlias = (use: ts.Identifier): boolean =>
    isTypeName(use) &&
    !isGeneric &&
    !ts.isQualifiedName(use.parent) &&
    !ts.isPropertyAccessExpression(use.parent) &&
    !isInMetadata(project, use);
  const spelledOut = uses.filter((use) => (isTypeName(use) ? !takesTypeAlias(use) : !needsValue || isInAlias(use)));
  // The other alias is converted first, and then needs this one only as a value or a type.
  if (
    spelledOut.some(
      (use) => isInAlias(use) || ts.isShorthandPropertyAssignment(use.parent) || isShadowed(project, reference, use),
    )
  )
    return skip(site, "alias");

  const draft = new Draft(project);
  const full = reference.getText();
  for (const use of spelledOut)
    if (!ts.isExportSpecifier(use.parent) && !ts.isExportAssignment(use.parent)) draft.replace(use, full);
  const keywords = [
    ...(needsValue ? ["const"] : []),
    ...(hasType && (isShared || uses.some(takesTypeAlias)) ? ["type"] : []),
  ];
  const lead = isMarkedExport(site) ? "export " : "";
  replaceStatement(
    draft,
    site,
    keywords.map((keyword) => `${lead}${keyword} ${site.name.text} = ${full}`),
  );
  return draft.finish(site);
}

function isInAlias(use: ts.Identifier): boolean {
  return ts.findAncestor(use, ts.isImportEqualsDeclaration) !== undefined;
}

function isShadowed({ checker }: Project, reference: ts.EntityName, use: ts.Node): boolean {
  let root = reference;
  while (ts.isQualifiedName(root)) root = root.left;
  const meaningAt = (place: ts.Node): ts.Symbol | undefined =>
    checker.resolveName(root.getText(), place, SymbolFlags.Value | SymbolFlags.Namespace | SymbolFlags.Alias, false);
  return meaningAt(use) !== meaningAt(reference);
}

function replaceStatement(draft: Draft, site: ts.ImportEqualsDeclaration, lines: readonly string[]): void {
  const { text } = site.getSourceFile();
  const { newline, semicolon } = draft.style(site);
  const start = site.getStart();
  const separator = opensLine(text, start) ? semicolon + newline + indentAt(text, start) : "; ";
  if (lines.length > 0) return draft.splice(site, start, site.moduleReference.end, lines.join(separator));
  const ownsLine = opensLine(text, start) && text.slice(site.end, lineEndAt(text, site.end)).trim() === "";
  if (ownsLine) return draft.splice(site, lineStartAt(text, start), nextLineAt(text, site.end), "");
  return draft.splice(site, start, opensLine(text, site.end - 1) ? site.moduleReference.end : site.end, "");
}
