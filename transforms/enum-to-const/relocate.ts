// Gives a const enum a module of its own, which anything can import at any time without effect.
import path from "node:path";
import { isModuleLink, type ModuleLink } from "../../src/analysis/load-order.js";
import type { Project } from "../../src/analysis/project.js";
import { hasModifier } from "../../src/analysis/syntax.js";
import { isFolder } from "../../src/base/files.js";
import { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import { licenceHeaderFor } from "../../src/editing/licence.js";
import { firstFree } from "../../src/editing/names.js";
import { specifierFor } from "../../src/editing/specifiers.js";
import { isLoadedUnasked } from "../../src/flow/loaded-folders.js";
import type { Uses } from "./uses.js";

type Specifier = ts.ImportSpecifier | ts.ExportSpecifier;

export interface Relocation {
  readonly file: string;
  /** The imports and re-exports that must lead to the new module. */
  readonly specifiers: readonly Specifier[];
}

/** Undefined if one of the links does not name the enum by itself, or comes from another package, or if the folder is loaded whole. */
export function planRelocation(
  project: Project,
  declaration: ts.EnumDeclaration,
  uses: Uses,
  links: readonly ModuleLink[],
): Relocation | undefined {
  const home = declaration.getSourceFile();
  if (
    declaration.parent !== home ||
    !ts.isExternalModule(home) ||
    !hasModifier(declaration, ts.SyntaxKind.ExportKeyword)
  )
    return undefined;
  const named = new Set(uses.references.map(({ parent }) => parent).filter(ts.isImportOrExportSpecifier));
  const specifiers = links.map((link) => [...named].filter((one) => ts.findAncestor(one, isModuleLink) === link));
  const isNear = (link: ModuleLink): boolean =>
    project.tsconfigOf(link.getSourceFile().fileName) === project.tsconfigOf(home.fileName);
  if (specifiers.some(({ length }) => length === 0) || !links.every(isNear)) return undefined;

  const { text } = declaration.name;
  const model = path.basename(home.fileName);
  const words = text.replace(/(?<=[a-z\d])(?=[A-Z])/g, model.includes("_") ? "_" : "-").toLowerCase();
  const stem = /^[A-Z]/.test(model) ? text : /[A-Z]/.test(model) ? text.charAt(0).toLowerCase() + text.slice(1) : words;
  const fileOf = (name: string): string =>
    `${path.dirname(home.fileName)}/${name}${/\.[cm]ts$/.exec(model)?.[0] ?? ".ts"}`;
  const isFree = (name: string): boolean =>
    ["", "x"].every((x) => project.overlay.read(fileOf(name) + x) === undefined) &&
    !isFolder(fileOf(name).replace(/\.\w+$/, ""));
  const file = fileOf(firstFree([stem], isFree));
  return isLoadedUnasked(project, file) ? undefined : { file, specifiers: specifiers.flat() };
}

/** `code` is the rewritten declaration, which has been cut from `at` in its old file. */
export function relocate(
  draft: Draft,
  declaration: ts.EnumDeclaration,
  { file, specifiers }: Relocation,
  uses: Uses,
  code: string,
  at: number,
): void {
  const { project } = draft;
  const name = declaration.name.text;
  const exportFrom = (node: ts.Node, list: string): string => {
    const { padding, semicolon } = draft.style(node);
    return `export {${padding}${list}${padding}} from ${draft.string(node, specifierFor(project, node.getSourceFile(), file))}${semicolon}`;
  };
  const licence = licenceHeaderFor(project, declaration.getSourceFile().fileName);
  draft.create(file, licence.replaceAll("\n", draft.style(declaration).newline) + code);
  draft.splice(declaration, at, at, exportFrom(declaration, name) + draft.style(declaration).newline);
  const home = declaration.getSourceFile();
  if (
    uses.references.some(
      (use) => use.getSourceFile() === home && (use.pos < declaration.pos || use.end > declaration.end),
    )
  ) {
    draft.importAs(
      declaration,
      { file },
      name,
      name,
      uses.memberReads.some((read) => read.getSourceFile() === home) ? "value" : "type",
    );
  }
  for (const specifier of specifiers) {
    const statement = ts.findAncestor(specifier, isModuleLink) as ts.ImportDeclaration | ts.ExportDeclaration;
    const siblings: readonly Specifier[] = specifier.parent.elements;
    const listed = specifier.name.text === name ? name : `${name} as ${specifier.name.text}`;
    if (
      siblings.length === 1 &&
      !(ts.isImportDeclaration(statement) && statement.importClause?.name) &&
      statement.moduleSpecifier
    ) {
      draft.replace(specifier, listed);
      draft.replace(
        statement.moduleSpecifier,
        draft.string(statement, specifierFor(project, statement.getSourceFile(), file)),
      );
      continue;
    }
    const index = siblings.indexOf(specifier);
    const previous = siblings[index - 1];
    const next = siblings[index + 1];
    draft.splice(
      specifier,
      next || !previous ? specifier.getStart() : previous.end,
      next ? next.getStart() : specifier.end,
      "",
    );
    if (ts.isImportSpecifier(specifier)) draft.importAs(specifier, { file }, name, specifier.name.text, "value");
    else draft.insertBelow(statement, [exportFrom(statement, listed)]);
  }
  draft.mention(declaration, `${name} moved to ${project.relative(file)}, so that to import it loads nothing else.`);
}
