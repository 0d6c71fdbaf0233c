import {
  boundNames,
  existsAtRunTime,
  isModuleLink,
  LoadOrder,
  type ModuleLink,
} from "../../src/analysis/load-order.js";
import type { Project } from "../../src/analysis/project.js";
import { entriesOf } from "../../src/base/files.js";
import type { Flag } from "../../src/compilers/flags.js";
import { ts } from "../../src/compilers/ts.js";
import type { Change } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { compilesToCommonJs } from "../../src/editing/specifiers.js";
import { FRAMEWORKS } from "../../src/frameworks/table.js";
import { attempt, barrierAt, defineTransform } from "../../src/transform/transform.js";
import { dependenciesOf, nearestManifest } from "../../src/workspace/manifest.js";
import { exportsOnlyAType, isOnlyAType } from "./elision.js";

export const typeImports = defineTransform({
  name: "type-imports",
  title: "Mark imports and exports of types",
  description:
    "What the compiler erased by looking at types is now marked with `type`, so that each file can be compiled alone. The same modules load as before, in the same order.",
  flags: ["isolatedModules", "verbatimModuleSyntax"],
  reasons: {},
  analyse: (project) =>
    project.siteFiles
      .filter((file) => !file.isDeclarationFile)
      .flatMap((file) => [...file.statements])
      .flatMap((statement) => {
        const outcomes = attempt(statement, () => convert(project, statement) ?? []);
        return outcomes.length === 0 ? [] : (barrierAt(project, statement) ?? outcomes);
      }),
  holdsBack,
});

function convert(project: Project, statement: ts.Statement): Change | undefined {
  const draft = new Draft(project);
  if (ts.isImportDeclaration(statement)) markImport(draft, statement);
  else if (ts.isExportDeclaration(statement)) markExport(draft, statement);
  else if (
    ts.isImportEqualsDeclaration(statement) &&
    isModuleLink(statement) &&
    !statement.isTypeOnly &&
    !statement.modifiers
  ) {
    if (isOnlyAType(project, statement.name)) mark(draft, statement.name);
  } else if (ts.isExportAssignment(statement) && !statement.isExportEquals && ts.isIdentifier(statement.expression)) {
    const { padding } = draft.style(statement);
    const named = `export type {${padding}${statement.expression.text} as default${padding}}`;
    if (!existsAtRunTime(project, statement.expression, true))
      draft.splice(statement, statement.getStart(), statement.expression.end, named);
  }
  return draft.isEmpty ? undefined : draft.finish(statement);
}

function mark(draft: Draft, node: ts.Node): void {
  draft.splice(node, node.getStart(), node.getStart(), "type ");
}

/** Marks the whole list if all of it is types and the statement was erased, and otherwise each type in it. */
function markList(
  draft: Draft,
  whole: ts.Node,
  all: readonly (ts.ImportSpecifier | ts.ExportSpecifier)[],
  types: readonly ts.Node[],
  isErased: boolean,
): void {
  const unmarked = all.filter((one) => !one.isTypeOnly && types.includes(one));
  if (!isErased) return unmarked.forEach((one) => mark(draft, one));
  mark(draft, whole);
  for (const one of all.filter(({ isTypeOnly }) => isTypeOnly))
    draft.splice(one, one.getStart(), (one.propertyName ?? one.name).getStart(), "");
}

/** Under these options a statement loads its module even if it names only types. */
function keepsStatements(project: Project, node: ts.Node): boolean {
  const { options } = project.tsconfigOf(node.getSourceFile().fileName);
  return Boolean(options.verbatimModuleSyntax || options["importsNotUsedAsValues"]);
}

function markImport(draft: Draft, statement: ts.ImportDeclaration): void {
  const { project } = draft;
  const clause = statement.importClause;
  if (clause === undefined || clause.phaseModifier !== undefined || statement.attributes) return;
  const names = boundNames(statement);
  const types = names.filter((name) => isOnlyAType(project, name)).map(({ parent }) => parent);
  const { name, namedBindings: bindings } = clause;
  const named = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
  const keeps = keepsStatements(project, statement);
  const [defaultIsType, restAreTypes] = [
    types.includes(clause),
    bindings !== undefined &&
      (ts.isNamedImports(bindings) ? named.every((one) => types.includes(one)) : types.includes(bindings)),
  ];
  const { semicolon } = draft.style(statement);
  const from = statement.moduleSpecifier.getText();
  if (bindings === undefined || (name === undefined && ts.isNamespaceImport(bindings))) {
    if (types.length === 0) return;
    mark(draft, clause);
    if (keeps) draft.insertBelow(statement, [`import ${from}${semicolon}`]);
    return;
  }
  // `import type` takes a default or a list, but not both.
  if (name && (defaultIsType || (restAreTypes && ts.isNamespaceImport(bindings)))) {
    draft.splice(statement, name.getStart(), bindings.getStart(), "");
    draft.insertBelow(statement, [`import ${defaultIsType ? "type " : ""}${name.text} from ${from}${semicolon}`]);
    return markList(draft, bindings, named, types, restAreTypes && (!keeps || ts.isNamespaceImport(bindings)));
  }
  markList(draft, clause, named, types, name === undefined && restAreTypes && !keeps);
}

function markExport(draft: Draft, statement: ts.ExportDeclaration): void {
  const clause = statement.exportClause;
  if (statement.isTypeOnly || clause === undefined || !ts.isNamedExports(clause)) return;
  // `export {}` makes a file a module.
  if (clause.elements.length === 0 && statement.moduleSpecifier === undefined) return;
  const types = clause.elements.filter((one) => one.isTypeOnly || exportsOnlyAType(draft.project, one));
  markList(
    draft,
    clause,
    clause.elements,
    types,
    types.length === clause.elements.length && !keepsStatements(draft.project, statement),
  );
}

function holdsBack(flag: Flag, project: Project, files: readonly ts.SourceFile[]): string | undefined {
  const sources = files.filter((file) => !file.isDeclarationFile && ts.isExternalModule(file));
  const [order, eventual] = [LoadOrder.of(project), LoadOrder.withConstEnums(project)];
  const links = sources.flatMap((file) => file.statements.filter(isModuleLink));
  const where = (link: ModuleLink): string =>
    `${project.relative(link.getSourceFile().fileName)}:${project.overlay.lines(link.getSourceFile().fileName).lineAt(link.getStart()) + 1}`;
  const inlined = links.find((link) => {
    const module = order.moduleOf(link);
    const file = link.getSourceFile();
    return (
      module !== undefined &&
      !order.isKept(link) &&
      eventual.isKept(link) &&
      !eventual.canLoad(file, module, link.pos, order)
    );
  });
  if (inlined) return `a const enum would stop being inlined, and ${where(inlined)} would load its module.`;
  if (flag !== "verbatimModuleSyntax") return undefined;

  if (sources.some(({ fileName }) => compilesToCommonJs(project, fileName)))
    return "it does not allow import and export in code that is compiled to CommonJS.";
  const { options, folder } = project.tsconfigOf(sources[0]?.fileName ?? "");
  const tool = commonJsTool(folder);
  if (tool) return `${tool} compiles to CommonJS with this tsconfig, where it does not allow import and export.`;
  if (options["importsNotUsedAsValues"] !== undefined || options["preserveValueImports"])
    return "it replaces importsNotUsedAsValues and preserveValueImports. Remove those first.";
  const unmarked = links.find((link) => convert(project, link) !== undefined);
  return unmarked && `${where(unmarked)} is erased today, and would load its module.`;
}

/** A tool that reads the project's tsconfig, but overrides its module format. */
function commonJsTool(folder: string): string | undefined {
  const manifest = nearestManifest(folder);
  const installed = dependenciesOf(manifest);
  const files = entriesOf(manifest?.folder ?? folder).map(({ name }) => name);
  const tools = FRAMEWORKS.flatMap(({ packages, commonJs }) => (commonJs ? { packages, ...commonJs } : []));
  const config = tools.flatMap(({ configs }) => configs).find((name) => files.includes(name));
  if (config !== undefined) return `The loader of ${config}`;
  return manifest?.fields["type"] === "module"
    ? undefined
    : tools.flatMap(({ packages }) => packages).find((name) => installed.includes(name));
}
