// A namespace that is all that its file exports becomes the file's own exports, and `import * as` keeps its name.
import type { Project } from "../../src/analysis/project.js";
import { referencesTo } from "../../src/analysis/references.js";
import { dressed, isWritten } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import { Draft } from "../../src/editing/draft.js";
import { namedImportsOf } from "../../src/editing/imports.js";
import { importersOf } from "./importers.js";
import { headingOf, indentOf, unwrap } from "./namespace-layout.js";
import { clashIn, type Namespace } from "./namespace-parts.js";
import { isMarkedExport } from "./sites.js";

/** Undefined unless every user of the namespace can be seen, and only reads its members. */
export function asModule(project: Project, namespace: Namespace): Draft | undefined {
  const { last: block, symbol } = namespace;
  const file = block.getSourceFile();
  const module = project.checker.getSymbolAtLocation(file);
  const isAlone =
    symbol.declarations?.length === 1 && module && project.checker.getExportsOfModule(module).length === 1;
  if (!isAlone || block.parent !== file || !isMarkedExport(block) || namespace.members.length === 0) return undefined;
  if (clashIn(project, namespace, namespace.statements) !== undefined) return undefined;

  const references = referencesTo(project, symbol).filter(
    (use) => use !== block.name && !ts.isImportSpecifier(use.parent),
  );
  const namesMember = (use: ts.Identifier): boolean => {
    const { parent } = dressed(use);
    if (ts.isQualifiedName(parent)) return parent.left === use && !ts.findAncestor(use, ts.isImportEqualsDeclaration);
    return ts.isPropertyAccessExpression(parent) && parent.expression === use && !isWritten(parent);
  };
  if (!references.every((use) => namesMember(use) && use.getSourceFile() !== file)) return undefined;
  const lists = importersOf(project, file)?.map((link) =>
    ts.isImportDeclaration(link) ? namedImportsOf(link) : undefined,
  );
  if (!lists?.length) return undefined;

  const draft = new Draft(project);
  for (const list of lists) {
    const [only, ...others] = list?.elements ?? [];
    if (list === undefined || only === undefined || only.isTypeOnly || others.length > 0) return undefined;
    draft.replace(list, `* as ${only.name.text}`);
  }
  const { comments, start } = headingOf(block);
  const { newline } = draft.style(block);
  // The blank line keeps them from describing the first statement.
  if (comments.length > 0)
    draft.splice(block, start, start, comments.join(newline + indentOf(block)) + newline + newline);
  unwrap(draft, block, start, [], "");
  return draft;
}
