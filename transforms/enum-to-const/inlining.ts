// A const enum's values are copied to where they are used. An object must exist when it is read, and be imported.
import { isModuleLink, LoadOrder, type ModuleLink } from "../../src/analysis/load-order.js";
import type { Project } from "../../src/analysis/project.js";
import { bare, contains, enclosingFunction, isAccess, isInType, siblingStatements } from "../../src/analysis/syntax.js";
import { isPresent, unique } from "../../src/base/collections.js";
import { isAtLeast } from "../../src/compilers/installed.js";
import { ts } from "../../src/compilers/ts.js";
import { compilesToCommonJs } from "../../src/editing/specifiers.js";
import { isDereferenced } from "../../src/flow/uses.js";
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

/** Before TypeScript 5, a constant must stand above a type that has one of its members as a key. */
export function isKeyedEarly(project: Project, declaration: ts.EnumDeclaration, uses: Uses): boolean {
  const file = declaration.getSourceFile();
  const isKey = ({ parent }: ts.Node): boolean => ts.isComputedPropertyName(parent) && ts.isTypeElement(parent.parent);
  return (
    !isAtLeast(project.tsconfigOf(file.fileName).compiler, "5.0") &&
    declaration.members.every((member) => project.checker.getConstantValue(member) !== undefined) &&
    uses.memberReads.some((read) => read.getSourceFile() === file && read.pos < declaration.pos && isKey(read))
  );
}

/** An ordinary enum is `undefined` until its declaration has run, and a constant throws. Most uses fail either way. */
export function toleratedEarlyUse(project: Project, declaration: ts.EnumDeclaration, uses: Uses): ts.Node | undefined {
  const order = LoadOrder.of(project);
  const home = declaration.getSourceFile();
  const tolerant = uses.wholeUses.filter((use) => {
    const { parent } = use;
    return !isDereferenced(use) && !(ts.isCallExpression(parent) && parent.expression.getText().startsWith("Object."));
  });
  // Inside a function or a namespace, the compiler emits `let`.
  if (declaration.parent !== home || tolerant.length === 0) return undefined;
  const cycle = compilesToCommonJs(project, home.fileName)
    ? [home]
    : project.files.filter((file) => order.reaches(home, file) && order.reaches(file, home));
  const before = (file: ts.SourceFile): number => (file === home ? declaration.pos : file.end);
  return tolerant.find((use) => cycle.includes(use.getSourceFile()) && order.mayRunOnLoad(use, cycle, before));
}

export interface Hazard {
  readonly detail: string;
  /** The imports and re-exports through which it arises. */
  readonly links: readonly ModuleLink[];
}

/** What would go wrong in other files. */
export function loadHazard(project: Project, declaration: ts.EnumDeclaration, uses: Uses): Hazard | undefined {
  const home = declaration.getSourceFile();
  const order = LoadOrder.of(project);
  const eventual = LoadOrder.withConstEnums(project);
  const isInlinedIn = (node: ts.Node): boolean => {
    const { options } = project.tsconfigOf(node.getSourceFile().fileName);
    return node.getSourceFile() !== home && !options.isolatedModules && !options.verbatimModuleSyntax;
  };
  const reads = uses.memberReads.filter((read) => isInlinedIn(read) && !isInType(read));
  const name = (node: ts.Node): string => project.relative(node.getSourceFile().fileName);
  if (!ts.isExternalModule(home))
    return reads[0] && { detail: `Nothing says that its script loads before ${name(reads[0])}.`, links: [] };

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
  const cycle = project.files.filter((file) => eventual.reaches(home, file) && eventual.reaches(file, home));
  const before = (file: ts.SourceFile): number => (file === home ? declaration.pos : file.end);
  const early = reads.filter((read) => cycle.includes(read.getSourceFile()) && order.mayRunOnLoad(read, cycle, before));
  const loading = unique(links.filter(isPresent)).filter((link) => {
    const module = order.moduleOf(link);
    return (
      module !== undefined && !order.isKept(link) && !eventual.canLoad(link.getSourceFile(), module, link.pos, order)
    );
  });
  const firstLoading = loading[0];
  const firstEarly = early[0];
  const detail = firstLoading
    ? `As an object it would make ${name(firstLoading)} load modules that it does not load now.`
    : firstEarly && `Through an import cycle, ${name(firstEarly)} could read the object before it exists.`;
  const earlyLinks = early.map((read) => linkOf(project.checker, read)).filter(isPresent);
  return detail === undefined ? undefined : { detail, links: unique([...loading, ...earlyLinks]) };
}
