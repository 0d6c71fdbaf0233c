// Writes a type as a person would: by names that exist at that place or can be imported, and never with `any`.
import { nodesIn } from "../analysis/node-index.js";
import { asInOwnLibs } from "../analysis/own-libs.js";
import type { Project } from "../analysis/project.js";
import { isIdentifierName, nameOf } from "../analysis/syntax.js";
import { isInTest } from "../analysis/test-code.js";
import {
  followAlias,
  hasFlags,
  isExternal,
  isReference,
  regularOf,
  targetOf,
  typeArgumentsOf,
} from "../analysis/types.js";
import { isPresent, unique } from "../base/collections.js";
import { accessibleChain, ts } from "../compilers/ts.js";
import type { ImportNeed } from "./change.js";
import { Draft } from "./draft.js";
import { canImport } from "./helper-homes.js";

const { TypeFlags, SymbolFlags } = ts;
const KEYWORDS =
  TypeFlags.String |
  TypeFlags.Number |
  TypeFlags.Boolean |
  TypeFlags.BooleanLiteral |
  TypeFlags.BigInt |
  TypeFlags.ESSymbol |
  TypeFlags.Void |
  TypeFlags.Undefined |
  TypeFlags.Null |
  TypeFlags.Unknown |
  TypeFlags.NonPrimitive;
const DEEPEST = 4;
const LONGEST_TYPE = 90;

/** The text for `type` at `node`, with its imports added to the draft. Undefined if it has no short, honest name. */
export function typeText(draft: Draft, type: ts.Type, node: ts.Node): string | undefined {
  return unionText(draft, [type], node);
}

export function unionText(draft: Draft, types: readonly ts.Type[], node: ts.Node): string | undefined {
  const trial = new Draft(draft.project);
  const text = new TypeWriter(trial, node).union(types, 0);
  if (text === undefined || text.length > LONGEST_TYPE) return undefined;
  draft.adopt(trial);
  return text;
}

/** The name of a declared type at `node`, imported if need be. */
export function typeName(draft: Draft, symbol: ts.Symbol, node: ts.Node): string | undefined {
  const { project } = draft;
  const home = symbol.declarations?.[0];
  // Source never takes its type from a test's mock.
  if (home && !isExternal(project.program, home) && isInTest(project, home) && !isInTest(project, node))
    return undefined;
  const chain = accessibleChain(project.checker, symbol, node, SymbolFlags.Type);
  const names = chain?.map((link, index) => (index === 0 && link.name === "default" ? declaredName(link) : link.name));
  if (names?.every((name) => name !== undefined && isIdentifierName(name))) return names.join(".");
  const holder = symbol.declarations?.[0]?.parent;
  if (holder && ts.isModuleBlock(holder) && ts.isIdentifier(holder.parent.name)) {
    const namespace = targetOf(project.checker, holder.parent.name);
    const prefix = namespace && accessibleChain(project.checker, namespace, node, SymbolFlags.Namespace);
    if (prefix && namespace.exports?.has(symbol.escapedName))
      return [...prefix.map(({ name }) => name), symbol.name].join(".");
  }
  const [source, local] = [sourceOf(project, symbol, node.getSourceFile()), declaredName(symbol)];
  if (source === undefined || local === undefined || !canImport(project, node.getSourceFile())) return undefined;
  return draft.import(node, source.from, source.name, "type", [local, `${local}Type`]);
}

function declaredName(symbol: ts.Symbol): string | undefined {
  return symbol.declarations?.map(nameOf).find(isPresent);
}

type Source = Pick<ImportNeed, "from" | "name">;

/** Where to import a symbol from: a module that the file imports, its own file, or a package in use elsewhere. */
function sourceOf(project: Project, symbol: ts.Symbol, file: ts.SourceFile): Source | undefined {
  const { checker } = project;
  const exportName = (module: ts.Symbol | undefined): string | undefined =>
    [symbol.name, declaredName(symbol) ?? "", "default"].find((name) => {
      const exported = module && checker.tryGetMemberInModuleExports(name, module);
      return exported && followAlias(checker, exported) === symbol;
    });
  const fromModules = (modules: Iterable<readonly [string, ts.Symbol]>): Source | undefined => {
    for (const [specifier, module] of modules) {
      const name = exportName(module);
      if (name !== undefined) return { from: { specifier }, name };
    }
    return undefined;
  };
  const home = symbol.declarations?.[0]?.getSourceFile();
  const ownProject =
    home &&
    !isExternal(project.program, home) &&
    project.tsconfigOf(home.fileName) === project.tsconfigOf(file.fileName);
  const ownName = ownProject ? exportName(checker.getSymbolAtLocation(home)) : undefined;
  const packages = (): Map<string, ts.Symbol> =>
    project.memo.once(
      importedModules,
      () =>
        new Map(
          project.files.flatMap((one) => importedModules(project, one)).filter(([name]) => !name.startsWith(".")),
        ),
    );
  return (
    fromModules(importedModules(project, file)) ??
    (home && ownName ? { from: { file: home.fileName }, name: ownName } : fromModules(packages()))
  );
}

function importedModules(project: Project, file: ts.SourceFile): (readonly [string, ts.Symbol])[] {
  return nodesIn(file, ts.isImportDeclaration).flatMap(({ moduleSpecifier }) => {
    const module = project.checker.getSymbolAtLocation(moduleSpecifier);
    return module && ts.isStringLiteral(moduleSpecifier) ? [[moduleSpecifier.text, module] as const] : [];
  });
}

class TypeWriter {
  private readonly draft: Draft;
  private readonly at: ts.Node;
  readonly #checker: ts.TypeChecker;

  constructor(draft: Draft, at: ts.Node) {
    this.draft = draft;
    this.at = at;
    this.#checker = draft.project.checker;
  }

  union(types: readonly ts.Type[], depth: number): string | undefined {
    const parts = types.flatMap((type) => this.#unionParts(type));
    const whole = parts.filter(
      (part) => !parts.some((other) => other !== part && other.isUnion() && other.types.includes(part)),
    );
    const rank = (type: ts.Type): number =>
      hasFlags(type, TypeFlags.Undefined) ? 2 : hasFlags(type, TypeFlags.Null) ? 1 : 0;
    const texts = all(
      unique(whole)
        .sort((a, b) => rank(a) - rank(b))
        .map((type) => this.#single(type, depth)),
    );
    const distinct = texts && unique(texts);
    return distinct?.map((text) => (distinct.length > 1 ? operand(text, true) : text)).join(" | ");
  }

  /** The members of a union, with those that together make up a named type or `boolean` kept as one. */
  #unionParts(type: ts.Type): readonly ts.Type[] {
    if (!type.isUnion() || type.aliasSymbol || hasFlags(type, TypeFlags.EnumLike | TypeFlags.Boolean)) return [type];
    const written = (type as { origin?: ts.Type }).origin;
    const members = written?.isUnion() ? written.types : type.types;
    return members.flatMap((member) => {
      if (member.isUnion()) return this.#unionParts(member);
      const base = this.#checker.getBaseTypeOfLiteralType(member);
      const covered = (one: ts.Type): boolean => members.some((other) => regularOf(other) === regularOf(one));
      return [base.isUnion() && base.types.every(covered) ? base : member];
    });
  }

  #single(type: ts.Type, depth: number): string | undefined {
    const checker = this.#checker;
    if (depth > DEEPEST || hasFlags(type, TypeFlags.Any | TypeFlags.Never)) return undefined;
    const aliased = type.aliasSymbol && this.#named(type.aliasSymbol, type.aliasTypeArguments ?? [], depth);
    if (aliased !== undefined) return aliased;
    if (hasFlags(type, TypeFlags.EnumLike)) return this.#enum(type);
    if (hasFlags(type, KEYWORDS) || type.isNumberLiteral()) return checker.typeToString(type);
    if (type.isStringLiteral()) return this.draft.string(this.at, type.value);
    if (hasFlags(type, TypeFlags.TypeParameter)) {
      const visible = checker.resolveName(type.symbol.name, this.at, SymbolFlags.Type, false) === type.symbol;
      return visible ? this.#named(type.symbol, [], depth) : undefined;
    }
    if (type.isUnion()) return type.types.length > 4 ? undefined : this.union(type.types, depth + 1);
    if (type.isIntersection())
      return all(type.types.map((one) => this.#single(one, depth + 1)))
        ?.map((text) => operand(text))
        .join(" & ");
    return hasFlags(type, TypeFlags.Object) ? this.#object(type, depth) : undefined;
  }

  #enum(type: ts.Type): string | undefined {
    const member = type.symbol.valueDeclaration;
    if (!member || !ts.isEnumMember(member)) return typeName(this.draft, type.symbol, this.at);
    // The whole enum, as the name of one member stops being a type once the enum is an object.
    const owner = targetOf(this.#checker, member.parent.name);
    return owner && typeName(this.draft, owner, this.at);
  }

  #object(type: ts.Type, depth: number): string | undefined {
    const checker = this.#checker;
    const parts = typeArgumentsOf(checker, type);
    if (checker.isArrayType(type)) {
      const element = this.union(parts, depth + 1);
      return element && `${type.symbol.name === "ReadonlyArray" ? "readonly " : ""}${operand(element)}[]`;
    }
    if (checker.isTupleType(type) && isReference(type)) {
      const { elementFlags, readonly } = type.target as ts.TupleType;
      const elements = all(parts.map((one) => this.union([one], depth + 1)));
      const plain = elementFlags.every((flags) => flags === ts.ElementFlags.Required);
      return elements && plain ? `${readonly ? "readonly " : ""}[${elements.join(", ")}]` : undefined;
    }
    const symbol = type.getSymbol();
    if (
      symbol &&
      symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum | SymbolFlags.ValueModule)
    ) {
      return isReference(type) || type.isClassOrInterface() ? this.#named(symbol, parts, depth) : undefined;
    }
    const [signature, ...overloads] = type.getCallSignatures();
    if (type.getConstructSignatures().length > 0 || overloads.length > 0) return undefined;
    return signature ? this.#function(signature, depth) : this.#members(type, depth);
  }

  #named(symbol: ts.Symbol, parts: readonly ts.Type[], depth: number): string | undefined {
    const declared = ts.getEffectiveTypeParameterDeclarations(
      (symbol.declarations?.find((one) => "typeParameters" in one) ?? {}) as ts.DeclarationWithTypeParameters,
    );
    const isDefault = (part: ts.Type, index: number): boolean => {
      const fallback = declared[index]?.default;
      // Any argument will do in the place of an `any`.
      return (
        fallback !== undefined &&
        (hasFlags(part, TypeFlags.Any) || this.#checker.getTypeFromTypeNode(fallback) === part)
      );
    };
    const own = asInOwnLibs(this.draft.project, symbol, this.at.getSourceFile().fileName);
    if (own === "missing") return undefined;
    const stated =
      own === "plain" ? [] : parts.slice(0, parts.findLastIndex((part, index) => !isDefault(part, index)) + 1);
    const texts = all(stated.map((part) => this.union([part], depth + 1)));
    const name = texts && typeName(this.draft, symbol, this.at);
    return name && (texts.length > 0 ? `${name}<${texts.join(", ")}>` : name);
  }

  #function(signature: ts.Signature, depth: number): string | undefined {
    if (signature.typeParameters) return undefined;
    const parameters = all(
      signature.parameters.map((parameter) => {
        const declaration = parameter.valueDeclaration;
        if (!declaration || !ts.isParameter(declaration) || !ts.isIdentifier(declaration.name)) return undefined;
        return this.#field(
          `${declaration.dotDotDotToken ? "..." : ""}${parameter.name}`,
          parameter,
          this.#checker.isOptionalParameter(declaration),
          depth,
        );
      }),
    );
    const result = this.union([signature.getReturnType()], depth + 1);
    return parameters && result && `(${parameters.join(", ")}) => ${result}`;
  }

  #members(type: ts.Type, depth: number): string | undefined {
    const [index, ...moreIndexes] = this.#checker.getIndexInfosOfType(type);
    const properties = type.getProperties();
    if (index) {
      const texts = all([index.keyType, index.type].map((one) => this.union([one], depth + 1)));
      return texts && properties.length + moreIndexes.length === 0 ? `Record<${texts.join(", ")}>` : undefined;
    }
    if (properties.length === 0 || properties.length > 6 || properties.some(({ name }) => name.startsWith("__")))
      return undefined;
    const fields = all(
      properties.map((property) => {
        const name = isIdentifierName(property.name) ? property.name : this.draft.string(this.at, property.name);
        return this.#field(name, property, (property.flags & SymbolFlags.Optional) !== 0, depth);
      }),
    );
    const { padding } = this.draft.style(this.at);
    return fields && `{${padding}${fields.join("; ")}${padding}}`;
  }

  #field(name: string, symbol: ts.Symbol, optional: boolean, depth: number): string | undefined {
    const text = this.union([this.#checker.getTypeOfSymbol(symbol)], depth + 1);
    return text && (optional ? `${name}?: ${text.replace(/ \| undefined$/, "")}` : `${name}: ${text}`);
  }
}

function all(texts: readonly (string | undefined)[]): string[] | undefined {
  return texts.every(isPresent) ? [...texts] : undefined;
}

/** Parenthesises a type for use inside another. */
export function operand(text: string, inUnion = false): string {
  let outer = text;
  for (let last = ""; last !== outer;)
    [last, outer] = [outer, outer.replace(/\([^()]*\)|\{[^{}]*\}|<[^<>]*(?:=>[^<>]*)*(?<!=)>|\[[^[\]]*\]/g, "")];
  return (inUnion ? /=>/ : /=>|[|&]|^(readonly|typeof|keyof) /).test(outer) ? `(${text})` : text;
}
