// Which export of which package a name stands for.
import { bare, nameOf } from "../analysis/syntax.js";
import { followAlias } from "../analysis/types.js";
import { isDependency } from "../base/paths.js";
import { ts } from "../compilers/ts.js";
import { packageNameOf } from "../workspace/manifest.js";
import type { Framework } from "./framework.js";
import type { Role } from "./known.js";
import { FRAMEWORKS } from "./table.js";

export interface Identity {
  /** Undefined for what the project declares itself. */
  readonly from: string | undefined;
  readonly name: string;
}

/** Of `json.stringify`, that is `json`. Renamed imports, namespace imports and the project's barrels are seen through. */
export function identityOf(checker: ts.TypeChecker, callee: ts.Expression): Identity {
  let root = bare(callee);
  let member: string | undefined;
  while (ts.isPropertyAccessExpression(root) || ts.isCallExpression(root)) {
    member = ts.isPropertyAccessExpression(root) ? root.name.text : member;
    root = bare(root.expression);
  }
  const local = ts.isIdentifier(root) ? root.text : "";
  const first = checker.getSymbolAtLocation(root);
  for (let symbol = first; symbol && symbol.flags & ts.SymbolFlags.Alias;) {
    const [link] = symbol.declarations ?? [];
    const from = link && packageLinkedBy(checker, link);
    if (link && from !== undefined) {
      const isNamed = ts.isImportSpecifier(link) || ts.isExportSpecifier(link);
      return { from, name: isNamed ? (link.propertyName ?? link.name).text : (member ?? local) };
    }
    symbol = checker.getImmediateAliasedSymbol(symbol);
  }
  const [declaration] = (first && followAlias(checker, first).declarations) ?? [];
  const file = declaration?.getSourceFile().fileName ?? "";
  return {
    from: isDependency(file) ? packageNameOf(file.replace(/^.*\/node_modules\//, "")) : undefined,
    name: (declaration && nameOf(declaration)) ?? local,
  };
}

/** The package that an import or a re-export names, unless that is a path to the project's own code. */
function packageLinkedBy(checker: ts.TypeChecker, link: ts.Node): string | undefined {
  const statement = ts.findAncestor(link, (one) => ts.isImportDeclaration(one) || ts.isExportDeclaration(one));
  const required = ts.isImportEqualsDeclaration(link) && ts.isExternalModuleReference(link.moduleReference);
  const specifier = required ? link.moduleReference.expression : statement?.moduleSpecifier;
  if (specifier === undefined || !ts.isStringLiteral(specifier) || specifier.text.startsWith(".")) return undefined;
  const module = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
  return module && ts.isSourceFile(module) && !module.isDeclarationFile && !isDependency(module.fileName)
    ? undefined
    : packageNameOf(specifier.text);
}

export function rowsOf(name: string | undefined): Framework[] {
  return FRAMEWORKS.filter(({ packages }) => name !== undefined && packages.includes(name));
}

/** Whether it is that very export of a package which has the role. */
export function hasRole({ from, name }: Identity, role: Role): boolean {
  return rowsOf(from).some((row) => row[role]?.some((one) => one === name || one === "*"));
}

/** Whether its name is one that has the role, as that of a project's own wrapper often is. */
export function isNamedFor({ name }: Identity, role: Role): boolean {
  return FRAMEWORKS.some((row) => row[role]?.some((one) => one.toLowerCase() === name.toLowerCase()));
}
