// The type and the constructors of each kind: generated, or at an alias that the project has.
import { LoadOrder } from "../../src/analysis/load-order.js";
import { identifiersIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { identifiersNamed, isExported } from "../../src/analysis/references.js";
import { returnedExpressions } from "../../src/analysis/returns.js";
import { bare, isAmbient } from "../../src/analysis/syntax.js";
import { hasFlags, targetOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import { canExportMore, canImport, helperHomeFor } from "../../src/editing/helper-homes.js";
import { isHelperModule, type Helper } from "../../src/editing/helper-modules.js";
import { specifierFor } from "../../src/editing/specifiers.js";
import { restyled } from "../../src/editing/style.js";
import { typeName } from "../../src/editing/type-text.js";
import { isCutOffFromImports } from "../../src/flow/isolation.js";
import { isOpenBrand } from "../../src/surface/compatibility.js";
import { namingOf } from "./kinds.js";
import type { Entry } from "./relations.js";

const brandOf = (kind: string): string => `string & { readonly __brand: "${kind}" }`;
const openBrandOf = (kind: string): string => `string & { readonly __kind?: "${kind}" }`;
const constructorOf = (name: string, kind: string): string =>
  `function ${name}(value: string): ${kind} {\n  return value as ${kind};\n}`;

function openHelperFor(kind: string): Helper {
  const source = `/** A plain string will do for ${kind}, but no other kind of ID. */\nexport type ${kind} = ${openBrandOf(kind)};`;
  return { module: "ids", name: kind, source };
}

function helperFor(kind: string, shape: Entry["shape"]): Helper {
  const one: Helper = {
    module: "ids",
    name: kind,
    otherName: `to${kind}`,
    type: `export type ${kind} = ${brandOf(kind)};`,
    source: `/** Marks a raw string as ${kind}. Call it only where one enters the program. */\nexport ${constructorOf(kind, kind)}`,
  };
  if (shape === "one") return one;
  const absent = "<Absent extends null | undefined = never>";
  if (shape === "optional") {
    const source = `/** As ${kind}, for a value that may be absent. */
export function optional${kind}${absent}(value: string | Absent): ${kind} | Absent {
  return typeof value === "string" ? ${kind}(value) : value;
}`;
    return { module: "ids", name: `optional${kind}`, uses: [one], source };
  }
  const source = `/** As ${kind}, for each string in an array. It returns the same array. */
export function ${kind}s(values: string[]): ${kind}[];
export function ${kind}s(values: readonly string[]): readonly ${kind}[];
export function ${kind}s${absent}(values: string[] | Absent): ${kind}[] | Absent;
export function ${kind}s(values: unknown): unknown {
  return values;
}`;
  return { module: "ids", name: `${kind}s`, otherName: `to${kind}s`, uses: [one], source };
}

export function configuredKinds({ config }: Project): string[] {
  const { add = {}, rename = {}, merge = {} } = config["brand-ids"] ?? {};
  return [...Object.keys(add), ...Object.keys(merge), ...Object.values(rename)];
}

/** The aliases that are brands of `string` already. */
export function existingBrands(project: Project): ts.TypeAliasDeclaration[] {
  const configured = new Set(configuredKinds(project));
  return project.files
    .flatMap((file) => file.statements.filter(ts.isTypeAliasDeclaration))
    .filter(
      ({ name, type }) =>
        type.kind !== ts.SyntaxKind.StringKeyword &&
        (configured.has(name.text) || namingOf(name.text, undefined, false)?.kind !== undefined),
    )
    .filter(({ name }) => {
      const type = project.checker.getTypeAtLocation(name);
      return type.isIntersection() && type.types.some((part) => hasFlags(part, ts.TypeFlags.String));
    });
}

export class Brand {
  private readonly project: Project;
  readonly kind: string;
  /** A published package's users have only plain strings, so there a brand takes those too, and needs no constructor. */
  readonly isOpen: boolean;

  /** Brands of our own shape are one type wherever they are declared, so the generated module can stand in. */
  readonly #hasOurShape: boolean;
  readonly #aliases: readonly ts.TypeAliasDeclaration[];

  constructor(project: Project, kind: string, aliases: readonly ts.TypeAliasDeclaration[], isOffered: boolean) {
    this.project = project;
    this.kind = kind;
    const branded = aliases.filter(({ type }) => type.kind !== ts.SyntaxKind.StringKeyword);
    this.isOpen =
      branded.length > 0
        ? branded.every(({ name }) => isOpenBrand(project.checker.getTypeAtLocation(name)))
        : isOffered;
    this.#aliases = aliases.filter((alias) => !isHelperModule(alias.getSourceFile()));
    const shapeOf = (text: string): string => text.replace(/[\s;]/g, "").replaceAll("'", '"');
    this.#hasOurShape = this.#aliases.every(({ type }) =>
      ["string", shapeOf(this.#text)].includes(shapeOf(type.getText())),
    );
  }

  get #text(): string {
    return (this.isOpen ? openBrandOf : brandOf)(this.kind);
  }

  canName(file: ts.SourceFile): boolean {
    return this.#hasOurShape || this.#aliasFor(file) !== undefined;
  }

  /** Whether a constructor call can go around the expression. */
  canWrap(expression: ts.Expression, shape: Entry["shape"]): boolean {
    if (this.isOpen) return true;
    const file = expression.getSourceFile();
    if (this.project.protectionOf(file.fileName) !== undefined || isCutOffFromImports(this.project, expression))
      return false;
    // JSX decodes entities in an attribute's text, and a string literal would not.
    if (ts.isJsxAttribute(expression.parent) && /[&\n]/.test(expression.getText())) return false;
    return this.#hasOurShape || (shape === "one" && this.#constructorHome(file) !== undefined);
  }

  typeAt(draft: Draft, node: ts.Node): string {
    const alias = this.#aliasFor(node.getSourceFile());
    const symbol = alias && targetOf(this.project.checker, alias.name);
    const helper = this.isOpen ? openHelperFor(this.kind) : helperFor(this.kind, "one");
    return (symbol && typeName(draft, symbol, node)) ?? draft.helper(node, helper, "type");
  }

  constructorAt(draft: Draft, node: ts.Node, shape: Entry["shape"]): string {
    const alias = shape === "one" ? this.#constructorHome(node.getSourceFile()) : undefined;
    if (alias === undefined) return draft.helper(node, helperFor(this.kind, shape));
    const name = this.#identityBeside(alias) ?? this.#declareConstructor(draft, alias);
    const home = alias.getSourceFile();
    return home === node.getSourceFile()
      ? name
      : draft.import(node, { file: home.fileName }, name, "value", [name, `to${this.kind}`]);
  }

  /** Exports the type, as code in `user` knows it, from an entry point of the package. */
  exportFrom(draft: Draft, entry: ts.SourceFile, user: ts.SourceFile): void {
    const { project } = this;
    const alias = this.#aliasFor(user);
    const home = alias ? alias.getSourceFile().fileName : helperHomeFor(project, user, "ids").module;
    const module = project.checker.getSymbolAtLocation(entry);
    const isTaken = !module || project.checker.getExportsOfModule(module).some(({ name }) => name === this.kind);
    if (home === undefined || isTaken || (alias && !isExported(project, alias))) return;
    const { newline, padding, semicolon } = draft.style(entry);
    const from = draft.string(entry, specifierFor(project, entry, home));
    const line = `export type {${padding}${this.kind}${padding}} from ${from}${semicolon}`;
    const { length } = entry.text;
    draft.splice(entry, length, length, /[\r\n]$/.test(entry.text) ? line + newline : newline + line);
  }

  /** Brands `type UserId = string` where it stands. */
  brandAlias(draft: Draft, alias: ts.TypeAliasDeclaration): void {
    draft.replace(alias.type, restyled(draft.style(alias), this.#text));
    if (!this.isOpen && isExported(this.project, alias) && this.#constructorHome(alias.getSourceFile()) === alias)
      this.constructorAt(draft, alias, "one");
  }

  #aliasFor(file: ts.SourceFile): ts.TypeAliasDeclaration | undefined {
    const { tsconfigOf } = this.project;
    const isShared = (alias: ts.TypeAliasDeclaration): boolean =>
      ts.isSourceFile(alias.parent) &&
      isExported(this.project, alias) &&
      (identifiersIn(file, this.kind).length > 0 ||
        (canImport(this.project, file) && tsconfigOf(alias.getSourceFile().fileName) === tsconfigOf(file.fileName)));
    return this.#aliases.find((alias) => alias.parent === file) ?? this.#aliases.find(isShared);
  }

  /** The alias beside which a constructor is or can be, if `file` can call it without loading anything that matters. */
  #constructorHome(file: ts.SourceFile): ts.TypeAliasDeclaration | undefined {
    const { project } = this;
    const alias = this.#aliasFor(file);
    if (alias === undefined || isAmbient(alias)) return undefined;
    const home = alias.getSourceFile();
    const order = LoadOrder.of(project);
    if (this.#identityBeside(alias) === undefined) {
      // A re-export of the name is erased today, and would become an import.
      const reExporters = identifiersNamed(project, this.kind).filter(
        ({ parent }) =>
          ts.isExportSpecifier(parent) && !ts.isTypeOnlyExportDeclaration(parent) && parent.getSourceFile() !== home,
      );
      if (
        project.protectionOf(home.fileName) !== undefined ||
        (isExported(project, alias) &&
          !project.memo.oncePer(canExportMore, home, () => canExportMore(project, home))) ||
        reExporters.some((name) => !order.canLoad(name.getSourceFile(), home, name.pos))
      )
        return undefined;
    }
    const sameProject = project.tsconfigOf(home.fileName) === project.tsconfigOf(file.fileName);
    return home === file ||
      (sameProject &&
        ts.isExternalModule(home) &&
        canImport(project, file) &&
        order.canLoad(file, home, 0) &&
        !order.reaches(home, file))
      ? alias
      : undefined;
  }

  /** A constructor that validates could throw, so only one that returns its argument will do. */
  #identityBeside(alias: ts.TypeAliasDeclaration): string | undefined {
    const isIdentity = (fn: ts.Node | undefined): boolean => {
      if (fn === undefined || !(ts.isFunctionDeclaration(fn) || ts.isArrowFunction(fn)) || fn.parameters.length !== 1)
        return false;
      const [result] = returnedExpressions(fn);
      const alone = fn.body !== undefined && (!ts.isBlock(fn.body) || fn.body.statements.length === 1);
      return (
        alone &&
        result !== undefined &&
        ts.isAssertionExpression(result) &&
        result.type.getText() === this.kind &&
        bare(result).getText() === fn.parameters[0]?.name.getText()
      );
    };
    const declarations = alias
      .getSourceFile()
      .statements.flatMap((one): readonly ts.Node[] =>
        ts.isVariableStatement(one) ? one.declarationList.declarations : [one],
      );
    const found = declarations.find(
      (one) =>
        isIdentity(ts.isVariableDeclaration(one) ? one.initializer : one) &&
        isExported(this.project, one) === isExported(this.project, alias),
    );
    return (found as ts.NamedDeclaration | undefined)?.name?.getText();
  }

  #declareConstructor(draft: Draft, alias: ts.TypeAliasDeclaration): string {
    const isFree = (name: string): boolean =>
      this.project.checker.resolveName(name, alias, ts.SymbolFlags.Value, false) === undefined;
    const name = [this.kind, `to${this.kind}`].find(isFree) ?? `unchecked${this.kind}`;
    const prefix =
      ts.getCombinedModifierFlags(alias) & ts.ModifierFlags.Export ||
      (name !== this.kind && isExported(this.project, alias))
        ? "export "
        : "";
    const style = draft.style(alias);
    draft.insertBelow(alias, restyled(style, prefix + constructorOf(name, this.kind)).split(style.newline));
    return name;
  }
}
