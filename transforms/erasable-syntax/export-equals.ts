// `export = x` becomes a default export together with its importers or, where it has none, `module.exports = x`.
import type { ModuleLink } from "../../src/analysis/load-order.js";
import type { Project } from "../../src/analysis/project.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { compilesToCommonJs } from "../../src/editing/specifiers.js";
import { barrierAt } from "../../src/transform/transform.js";
import { writeImport } from "./import-text.js";
import { followsCode, hasGlobal, importersOf, isImported, staysModule } from "./importers.js";
import { skip } from "./reasons.js";
import { isMarkedExport, isOnlyTypes } from "./sites.js";

export function convertExport(project: Project, site: ts.ExportAssignment): Outcome {
  const draft = new Draft(project);
  const file = site.getSourceFile();
  const importers = defaultImporters(project, site);
  if (importers) {
    draft.splice(site, site.getStart(), site.expression.pos, "export default");
    if (site.expression.pos === site.expression.getStart()) draft.wrap(site.expression, " ", "");
    const requires = importers.filter(ts.isImportEqualsDeclaration);
    for (const link of requires) writeImport(draft, link, "default", link.isTypeOnly);
    draft.mention(site, "Code that loads this module by a computed name must now read its `default`.");
    return draft.finish([site, ...requires]);
  }
  const { module, declaration, composite } = project.tsconfigOf(file.fileName).options;
  // `module.exports` has no type that other files could import.
  if (isImported(project, file) || declaration || composite || project.isPublished(file.fileName))
    return skip(site, "unseen-importers");
  const isCommonJs =
    compilesToCommonJs(project, file.fileName) &&
    (module === ts.ModuleKind.CommonJS || (module ?? 0) >= ts.ModuleKind.Node16);
  if (!isCommonJs || !isLast(site) || !hasGlobal(project, "module", site) || !staysModule(project, file))
    return skip(site, "module-format");
  draft.splice(site, site.getStart(), site.expression.pos, "module.exports =");
  return draft.finish(site);
}

/** Whether the import is converted as part of the change to the module that it loads. */
export function goesWithExport(project: Project, specifier: ts.StringLiteral): boolean {
  const file = project.checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
  const site = file?.statements.find(ts.isExportAssignment);
  return site?.isExportEquals === true && defaultImporters(project, site) !== undefined;
}

/** All who load the module, if each of them can take a default export in its place. */
function defaultImporters(project: Project, site: ts.ExportAssignment): ModuleLink[] | undefined {
  const allowsImports = ({ fileName }: ts.SourceFile): boolean =>
    compilesToCommonJs(project, fileName) &&
    !fileName.endsWith(".cts") &&
    !project.tsconfigOf(fileName).options.verbatimModuleSyntax;
  const takesDefault = (link: ModuleLink): boolean => {
    if (!allowsImports(link.getSourceFile()) || ts.isExportDeclaration(link)) return false;
    if (ts.isImportEqualsDeclaration(link)) return !isMarkedExport(link) && !followsCode(project, link);
    return link.importClause?.namedBindings === undefined;
  };
  return project.memo.oncePer(defaultImporters, site, () => {
    const file = site.getSourceFile();
    const isOpen = project.siteFiles.includes(file) && !file.isDeclarationFile && !barrierAt(project, site);
    const importers = isOpen && allowsImports(file) && isLast(site) ? importersOf(project, file) : undefined;
    // A module that nothing imports is an entry point, and whatever starts it reads `module.exports`.
    return importers?.length && importers.every(takesDefault) ? importers : undefined;
  });
}

/** The compiler emits `export =` at the end of the file, wherever it stands. */
function isLast(site: ts.ExportAssignment): boolean {
  return site
    .getSourceFile()
    .statements.every((one) => one.pos <= site.pos || isOnlyTypes(one) || ts.isFunctionDeclaration(one));
}
