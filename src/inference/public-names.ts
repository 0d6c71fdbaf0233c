// A library's type under the name that its users write, where the compiler's own spelling of it is long or has `any`.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { followAlias, isExternal } from "../analysis/types.js";
import { uniqueBy } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { typeName } from "../editing/type-text.js";
import type { Candidate } from "./candidates.js";

/** Express's `Request`, for the `Request<ParamsDictionary, any, any, ParsedQs>` that a handler is given. */
export function publicNamesOf(project: Project, type: ts.Type): Candidate[] {
  const { checker, program } = project;
  const symbol = type.aliasSymbol ?? type.getSymbol();
  const home = symbol?.declarations?.[0];
  if (!symbol || !home || !isExternal(program, home)) return [];
  return project.memo
    .once(importedPackages, () => importedPackages(project))
    .flatMap((module) => checker.tryGetMemberInModuleExports(symbol.name, module) ?? [])
    .map((exported) => followAlias(checker, exported))
    .filter((named) => needsNoArguments(named) && isSameOrExtends(checker, named, symbol))
    .map((named) => ({ types: [], text: (draft, at) => typeName(draft, named, at) }));
}

function importedPackages({ files, checker }: Project): ts.Symbol[] {
  const specifiers = files
    .flatMap((file) => nodesIn(file, ts.isImportDeclaration))
    .map(({ moduleSpecifier }) => moduleSpecifier)
    .filter((specifier) => ts.isStringLiteral(specifier) && !specifier.text.startsWith("."));
  return uniqueBy(specifiers, (one) => one.getText()).flatMap((one) => checker.getSymbolAtLocation(one) ?? []);
}

function needsNoArguments({ declarations = [] }: ts.Symbol): boolean {
  return declarations.every((one) =>
    ts.getEffectiveTypeParameterDeclarations(one as ts.DeclarationWithTypeParameters).every((part) => part.default),
  );
}

/** An heir that adds nothing is only another name. */
function isSameOrExtends(checker: ts.TypeChecker, named: ts.Symbol, symbol: ts.Symbol): boolean {
  const declared = checker.getDeclaredTypeOfSymbol(named);
  const addsNothing = named.declarations?.every((one) => ts.isInterfaceDeclaration(one) && one.members.length === 0);
  const bases = addsNothing && declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
  return named === symbol || bases.some((base) => base.getSymbol() === symbol);
}
