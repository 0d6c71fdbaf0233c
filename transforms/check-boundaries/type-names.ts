// Which types have a name that a check can go by, and how the module of checks can import it.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { nameOf } from "../../src/analysis/syntax.js";
import { isInTest } from "../../src/analysis/test-code.js";
import { followAlias, hasFlags, isExternal, typeArgumentsOf } from "../../src/analysis/types.js";
import { isPresent } from "../../src/base/collections.js";
import { isTypeScript } from "../../src/base/paths.js";
import { capitalise } from "../../src/base/words.js";
import { ts } from "../../src/compilers/ts.js";
import type { ImportNeed } from "../../src/editing/change.js";

const { TypeFlags, SymbolFlags } = ts;

export interface TypeName {
  /** `PageOfUser` for `Page<User>`. */
  readonly label: string;
  /** The declared types that it is written with. */
  readonly symbols: readonly ts.Symbol[];
  readonly text: (nameFor: (symbol: ts.Symbol) => string) => string;
}

/** Undefined for a type that is better spelled out: a literal, an array, a `Record`. */
export function typeNameOf(project: Project, type: ts.Type): TypeName | undefined {
  const { checker, program } = project;
  const own = type.getSymbol();
  const symbol = type.aliasSymbol ?? (own && own.flags & (SymbolFlags.Interface | SymbolFlags.Enum) ? own : undefined);
  const file = symbol?.declarations?.[0]?.getSourceFile();
  if (symbol === undefined || file === undefined || symbol.flags & SymbolFlags.Class) return undefined;
  const isStandard = program.isSourceFileDefaultLibrary(file);
  if (isStandard && (type.aliasSymbol === undefined || symbol.name === "Record")) return undefined;
  const parts = (type.aliasSymbol ? (type.aliasTypeArguments ?? []) : typeArgumentsOf(checker, type)).map((one) =>
    argumentName(project, one),
  );
  if (!parts.every(isPresent)) return undefined;
  const labels = parts.map(({ label }) => label).join("And");
  return {
    label: capitalise(declaredName(symbol)) + (labels === "" || isStandard ? "" : "Of") + labels,
    symbols: [symbol, ...parts.flatMap(({ symbols }) => symbols)],
    text: (nameFor) =>
      nameFor(symbol) + (parts.length > 0 ? `<${parts.map(({ text }) => text(nameFor)).join(", ")}>` : ""),
  };
}

function argumentName(project: Project, type: ts.Type): TypeName | undefined {
  const { checker } = project;
  if (hasFlags(type, TypeFlags.String | TypeFlags.Number | TypeFlags.Boolean | TypeFlags.Unknown)) {
    const keyword = checker.typeToString(type);
    return { label: capitalise(keyword), symbols: [], text: () => keyword };
  }
  const [element] =
    checker.isArrayType(type) && !type.aliasSymbol && type.symbol.name === "Array"
      ? typeArgumentsOf(checker, type)
      : [];
  const name = element ? argumentName(project, element) : typeNameOf(project, type);
  return element && name ? { ...name, label: `${name.label}List`, text: (nameFor) => `${name.text(nameFor)}[]` } : name;
}

export function declaredName(symbol: ts.Symbol): string {
  return symbol.declarations?.map(nameOf).find(isPresent) ?? symbol.name;
}

export interface Export {
  /** Undefined for a global. */
  readonly from: ImportNeed["from"] | undefined;
  /** What is imported, which is a namespace if there is a `qualifier`. */
  readonly name: string;
  readonly local: string;
  readonly qualifier: string;
}

/** How a module in the source folder of `user` can get at the type. It never imports from a test. */
export function exportOf(project: Project, symbol: ts.Symbol, user: ts.SourceFile): Export | undefined {
  const { checker } = project;
  const [declaration] = symbol.declarations ?? [];
  if (declaration === undefined) return undefined;
  const file = declaration.getSourceFile();
  const isForeign = isExternal(project.program, declaration);
  if (!isForeign && (isInTest(project, file) || !isTypeScript(file.fileName))) return undefined;
  const local = declaredName(symbol);
  if (checker.resolveName(local, undefined, SymbolFlags.Type | SymbolFlags.Namespace, false) === symbol)
    return { from: undefined, name: local, local, qualifier: "" };
  const nameIn = (module: ts.Symbol | undefined): string | undefined =>
    module && checker.getExportsOfModule(module).find((one) => followAlias(checker, one) === symbol)?.name;
  const isNear = !isForeign && project.tsconfigOf(file.fileName) === project.tsconfigOf(user.fileName);
  const own = isNear ? nameIn(checker.getSymbolAtLocation(file)) : undefined;
  if (own !== undefined) return { from: { file: file.fileName }, name: own, local, qualifier: "" };
  for (const { moduleSpecifier } of isNear ? [] : nodesIn(user, ts.isImportDeclaration)) {
    const specifier = ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : ".";
    const name = specifier.startsWith(".") ? undefined : nameIn(checker.getSymbolAtLocation(moduleSpecifier));
    if (name !== undefined) return { from: { specifier }, name, local, qualifier: "" };
  }
  const holder = ts.isModuleBlock(declaration.parent) ? declaration.parent.parent.name : undefined;
  const namespace = holder && ts.isIdentifier(holder) ? checker.getSymbolAtLocation(holder) : undefined;
  const outer =
    namespace && nameIn(namespace) === local ? exportOf(project, followAlias(checker, namespace), user) : undefined;
  return outer && { ...outer, qualifier: `${outer.qualifier}.${local}` };
}
