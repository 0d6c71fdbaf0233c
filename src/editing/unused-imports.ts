// Removes the imports that only the replaced types used.
import { identifiersIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { contains, descendants, isMemberName } from "../analysis/syntax.js";
import { unique } from "../base/collections.js";
import { lineEndAt, lineStartAt, nextLineAt, opensLine } from "../base/lines.js";
import { ts } from "../compilers/ts.js";
import type { Draft } from "./draft.js";
import { namedImportsOf } from "./imports.js";

/** The names of the types that a written type refers to. */
export function namesIn(type: ts.TypeNode): ts.Identifier[] {
  return descendants(type, ts.isIdentifier).filter(
    ({ parent }) => ts.isTypeReferenceNode(parent) || ts.isQualifiedName(parent),
  );
}

export function importsUsedBy({ checker }: Project, type: ts.TypeNode | undefined): ts.ImportDeclaration[] {
  const declarations = (type ? namesIn(type) : []).flatMap(
    (name) => checker.getSymbolAtLocation(name)?.declarations ?? [],
  );
  return declarations.flatMap((one) => ts.findAncestor(one, ts.isImportDeclaration) ?? []);
}

export function removeUnusedImports(draft: Draft, types: readonly ts.TypeNode[]): void {
  for (const statement of unique(types.flatMap((type) => importsUsedBy(draft.project, type)))) {
    const isUnused = (name: ts.Identifier): boolean => {
      const others = identifiersIn(name.getSourceFile(), name.text).filter(
        (use) => !contains(statement, use) && !isMemberName(use),
      );
      return others.length > 0 && others.every((use) => types.some((type) => contains(type, use)));
    };
    const clause = statement.importClause;
    const list = namedImportsOf(statement);
    const bindings = clause?.namedBindings;
    const others = [clause?.name, bindings && ts.isNamespaceImport(bindings) ? bindings.name : undefined].flatMap(
      (one) => one ?? [],
    );
    const names = [...others, ...(list?.elements ?? []).map(({ name }) => name)];
    if (names.every(isUnused)) {
      if (isErased(draft.project, statement)) removeStatement(draft, statement);
    } else if (list && clause?.name && list.elements.every(({ name }) => isUnused(name))) {
      draft.splice(list, clause.name.end, list.end, "");
    } else if (list && clause?.name && isUnused(clause.name)) {
      draft.splice(list, clause.name.getStart(), list.getStart(), "");
    }
    if (list?.elements.some(({ name }) => !isUnused(name))) removeSpecifiers(draft, list, isUnused);
  }
}

/** Whether the statement neither loads a module nor is all that makes its file one. */
function isErased(project: Project, statement: ts.ImportDeclaration): boolean {
  const file = statement.getSourceFile();
  const { options } = project.tsconfigOf(file.fileName);
  const keepsImports =
    options.verbatimModuleSyntax || options["preserveValueImports"] || options["importsNotUsedAsValues"];
  const staysModule = /^\s*(import|export)\b/m.test(file.text.slice(0, statement.pos) + file.text.slice(statement.end));
  return staysModule && (!keepsImports || statement.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword);
}

function removeStatement(draft: Draft, statement: ts.ImportDeclaration): void {
  const { text, statements } = statement.getSourceFile();
  const start = statement.getStart();
  const end = lineEndAt(text, statement.end);
  if (!opensLine(text, start) || text.slice(statement.end, end).trim() !== "") return draft.replace(statement, "");
  const lineStart = lineStartAt(text, start);
  const next = statements[statements.indexOf(statement) + 1];
  if (next && ts.isImportDeclaration(next)) return draft.splice(statement, lineStart, nextLineAt(text, end), "");
  // A new import goes at the end of the last one's line, so that is the line break to keep.
  const above = text.slice(0, lineStart).replace(/\r?\n$/, "").length;
  draft.splice(statement, above, end, "");
}

function removeSpecifiers(
  draft: Draft,
  { elements }: ts.NamedImports,
  isUnused: (name: ts.Identifier) => boolean,
): void {
  const lastKept = elements.findLastIndex(({ name }) => !isUnused(name));
  for (const [index, element] of elements.entries()) {
    if (!isUnused(element.name)) continue;
    const { text } = element.getSourceFile();
    const start = element.getStart();
    const rest = text.slice(element.end, lineEndAt(text, element.end));
    if (opensLine(text, start) && /^\s*,?\s*(\/\/.*)?$/.test(rest))
      draft.splice(element, lineStartAt(text, start), nextLineAt(text, element.end), "");
    else if (index < lastKept) draft.splice(element, start, elements[index + 1]?.getStart() ?? element.end, "");
    else draft.splice(element, elements[index - 1]?.end ?? element.pos, element.end, "");
  }
}
