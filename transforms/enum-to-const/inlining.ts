// A const enum's values are copied to where they are used. An object must exist when it is read, and be imported.
import { isModuleLink, LoadOrder, type ModuleLink } from "../../src/analysis/load-order.js";
import type { Project } from "../../src/analysis/project.js";
import { bare, contains, enclosingFunction, isAccess, isInType, siblingStatements } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import type { Uses } from "./uses.js";

/** The import through which a name reaches its file. */
export function linkOf(checker: ts.TypeChecker, expression: ts.Expression): ModuleLink | undefined {
  let root = bare(expression);
  while (isAccess(root)) root = bare(root.expression);
  return ts.findAncestor(checker.getSymbolAtLocation(root)?.declarations?.[0], isModuleLink);
}

/** Whether code in the enum's own file may read it before its declaration has run. */
export function isReadEarly(project: Project, declaration: ts.EnumDeclaration, uses: Uses): boolean {
  const order = LoadOrder.of(project);
  const file = declaration.getSourceFile();
  const reads = uses.memberReads.filter((read) => read.getSourceFile() === file && !contains(declaration, read));
  if (ts.isSourceFile(declaration.parent))
    return reads.some((read) => order.mayRunOnLoad(read, [file], () => declaration.pos));
  const earlier = (siblingStatements(declaration) ?? []).filter(({ end }) => end <= declaration.pos);
  const runsBefore = earlier.some((statement) => order.acts(statement) || ts.isReturnStatement(statement));
  return reads.some(
    (read) => read.pos < declaration.pos || (runsBefore && enclosingFunction(read) !== enclosingFunction(declaration)),
  );
}

/** What would go wrong in another file, in a sentence. */
export function loadHazard(project: Project, declaration: ts.EnumDeclaration, uses: Uses): string | undefined {
  const home = declaration.getSourceFile();
  const [order, eventual] = [LoadOrder.of(project), LoadOrder.withConstEnums(project)];
  const isInlinedIn = (node: ts.Node): boolean => {
    const { options } = project.tsconfigOf(node.getSourceFile().fileName);
    return node.getSourceFile() !== home && !options.isolatedModules && !options.verbatimModuleSyntax;
  };
  const reads = uses.memberReads.filter((read) => isInlinedIn(read) && !isInType(read));
  const name = (node: ts.Node): string => project.relative(node.getSourceFile().fileName);
  if (!ts.isExternalModule(home)) return reads[0] && `Nothing says that its script loads before ${name(reads[0])}.`;

  const reExports = uses.references.flatMap(({ parent }) =>
    ts.isExportSpecifier(parent) && !ts.isTypeOnlyExportDeclaration(parent) ? parent : [],
  );
  const links = [
    ...reads.map((read) => linkOf(project.checker, read)),
    ...reExports.filter(isInlinedIn).map((one) => {
      const local = project.checker.getExportSpecifierLocalTargetSymbol(one)?.declarations?.[0];
      return ts.findAncestor(one, isModuleLink) ?? ts.findAncestor(local, isModuleLink);
    }),
  ];
  for (const link of new Set(links)) {
    const module = link && order.moduleOf(link);
    if (link === undefined || module === undefined || order.isKept(link)) continue;
    const file = link.getSourceFile();
    if (!eventual.canLoad(file, module, link.pos, order))
      return `As an object it would make ${name(link)} load modules that it does not load now.`;
  }
  const cycle = project.files.filter((file) => eventual.reaches(home, file) && eventual.reaches(file, home));
  const early = reads.find(
    (read) =>
      cycle.includes(read.getSourceFile()) &&
      order.mayRunOnLoad(read, cycle, (file) => (file === home ? declaration.pos : file.end)),
  );
  return early && `Through an import cycle, ${name(early)} could read the object before it exists.`;
}
