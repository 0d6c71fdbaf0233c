// What runs when modules load, so that a change which makes an import real cannot alter it.
import { cached, closure } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { identifiersIn } from "./node-index.js";
import type { Project } from "./project.js";
import { isNaming } from "./references.js";
import {
  bare,
  hasModifier,
  isAccess,
  isAmbient,
  isAssignment,
  isFunctionWithBody,
  isIncrement,
  isInType,
  isMemberName,
} from "./syntax.js";
import { declarationOf, isExternal, targetOf } from "./types.js";

export type ModuleLink = ts.ImportDeclaration | ts.ExportDeclaration | ts.ImportEqualsDeclaration;

/** A file of the project, or the specifier of a package. */
type Module = ts.SourceFile | string;

const PURE_BUILT_INS =
  /^(Math\.(?!random)\w+|Object\.(freeze|keys|values|entries|create)|Array\.(from|of|isArray)|String\.fromCharCode|Symbol(\.for)?|String|Number|Boolean|BigInt|parseInt|parseFloat|RegExp|(Weak)?(Map|Set)|\w*Array|Text(En|De)coder)$/;

export class LoadOrder {
  private readonly project: Project;
  private readonly constEnumsExist: boolean;
  readonly #loaded = new Map<ts.SourceFile, readonly ModuleLink[]>();
  readonly #reach = new Map<Module, ReadonlySet<Module>>();
  readonly #acts = new Map<ts.SourceFile, boolean>();

  private constructor(project: Project, constEnumsExist: boolean) {
    this.project = project;
    this.constEnumsExist = constEnumsExist;
  }

  static of(project: Project): LoadOrder {
    return project.memo.oncePer(LoadOrder, false, () => new LoadOrder(project, false));
  }

  /** As it would be if no const enum were inlined. Two new imports can close a cycle that neither does alone. */
  static withConstEnums(project: Project): LoadOrder {
    return project.memo.oncePer(LoadOrder, true, () => new LoadOrder(project, true));
  }

  /** Whether the compiler keeps the import or re-export in its output. */
  isKept(link: ModuleLink): boolean {
    return this.#keptLinks(link.getSourceFile()).includes(link);
  }

  moduleOf(link: ModuleLink): Module | undefined {
    const specifier = specifierOf(link);
    if (specifier === undefined) return undefined;
    const file = this.project.checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
    return file && !isExternal(this.project.program, file) && !file.isDeclarationFile ? file : specifier.text;
  }

  /** Whether loading `from` loads `to`. */
  reaches(from: Module, to: Module): boolean {
    return this.#reachOf(from).has(to);
  }

  /**
   * Whether `file` can begin to load `module`, after its imports up to `position`, without anything changing.
   * What is loaded by then is judged by `present`.
   */
  canLoad(file: ts.SourceFile, module: Module, position = file.end, present: LoadOrder = this): boolean {
    const earlier = present.#keptLinks(file).filter(({ end }) => end <= position);
    const loaded = closure<Module>(
      earlier.flatMap((link) => this.moduleOf(link) ?? []),
      (one) => (one === file ? [] : present.#imports(one)),
    );
    if (loaded.has(module)) return true;
    if (this.reaches(module, file)) return false;
    const fresh = [...this.#reachOf(module)].filter((one) => !loaded.has(one));
    // To enter a cycle at another of its modules changes which of them runs first.
    const isInCycle = (one: Module): boolean => this.#imports(one).some((next) => this.reaches(next, one));
    return fresh.every((one) => typeof one !== "string" && !this.actsOnLoad(one) && !isInCycle(one));
  }

  /** Whether loading the file does more than declare things. */
  actsOnLoad(file: ts.SourceFile): boolean {
    return cached(this.#acts, file, () => file.statements.some((statement) => this.acts(statement)));
  }

  /** Whether evaluating the node can run code of the project or change something. */
  acts(node: ts.Node): boolean {
    if (
      isDeferred(node) ||
      (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
      ts.isInterfaceDeclaration(node)
    )
      return false;
    if (ts.isCallOrNewExpression(node)) {
      if (!this.#isPureBuiltIn(node.expression)) return true;
    } else if (ts.isCallLikeExpression(node) || isAssignment(node) || isIncrement(node)) {
      return true;
    }
    if (ts.isIdentifier(node)) return this.#readsHost(node);
    if (ts.isAwaitExpression(node) || ts.isDeleteExpression(node) || ts.isThrowStatement(node)) return true;
    return ts.forEachChild(node, (child) => this.acts(child)) ?? false;
  }

  /**
   * Whether the code at `node` can run while one of `loading` is being loaded: at their top level, or in a function
   * or class that such code names. `before` leaves out the top-level code of a file from that position on.
   */
  mayRunOnLoad(
    node: ts.Node,
    loading: readonly ts.SourceFile[],
    before: (file: ts.SourceFile) => number = (file) => file.end,
  ): boolean {
    const seen = new Set<ts.Node>();
    const isReached = (use: ts.Node): boolean => {
      const file = use.getSourceFile();
      const top = ts.findAncestor(use, (one) => ts.isSourceFile(one.parent));
      if (top === undefined || isInType(use)) return false;
      const runsNow = !ts.findAncestor(use, isDeferred) || this.acts(top);
      if (runsNow && loading.includes(file) && top.pos < before(file)) return true;
      if (seen.has(top)) return false;
      seen.add(top);
      return declaredNames(top).some((name) => this.#usesIn(loading, name).some(isReached));
    };
    return isReached(node);
  }

  /** The uses, in `files`, that could call or hand on what `name` declares. */
  #usesIn(files: readonly ts.SourceFile[], name: ts.Identifier): ts.Identifier[] {
    const { checker } = this.project;
    const symbol = targetOf(checker, name);
    return files.flatMap((file) => {
      const aliases = file.statements.filter(ts.isImportDeclaration).flatMap(boundNames);
      const names = new Set([
        name.text,
        ...aliases.filter((one) => targetOf(checker, one) === symbol).map(({ text }) => text),
      ]);
      const uses = [...names].flatMap((text) => identifiersIn(file, text));
      return uses.filter((use) => !isNaming(use) && targetOf(checker, use) === symbol);
    });
  }

  /** `window` and its like may be missing, or not yet patched, when the module is loaded from somewhere new. */
  #readsHost(name: ts.Identifier): boolean {
    if (isMemberName(name) || isNaming(name) || ts.isTypeOfExpression(name.parent) || name.text === "undefined")
      return false;
    const declaration = this.project.checker.getSymbolAtLocation(name)?.declarations?.[0];
    return (
      declaration !== undefined &&
      isAmbient(declaration) &&
      !/\/lib\.es[^/]*$/.test(declaration.getSourceFile().fileName)
    );
  }

  #isPureBuiltIn(callee: ts.Expression): boolean {
    const node = bare(callee);
    const root = isAccess(node) ? node.expression : node;
    if (!ts.isIdentifier(root) || !PURE_BUILT_INS.test(node.getText())) return false;
    const declaration = declarationOf(this.project.checker, root);
    return declaration !== undefined && isExternal(this.project.program, declaration);
  }

  #reachOf(module: Module): ReadonlySet<Module> {
    return cached(this.#reach, module, () => closure([module], (one) => this.#imports(one)));
  }

  #imports(module: Module): Module[] {
    return typeof module === "string" ? [] : this.#keptLinks(module).flatMap((link) => this.moduleOf(link) ?? []);
  }

  #keptLinks(file: ts.SourceFile): readonly ModuleLink[] {
    return cached(this.#loaded, file, () =>
      file.statements.filter(isModuleLink).filter((link) => this.#survives(link)),
    );
  }

  #survives(link: ModuleLink): boolean {
    const { options } = this.project.tsconfigOf(link.getSourceFile().fileName);
    if (ts.isImportDeclaration(link) ? link.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword : link.isTypeOnly)
      return false;
    if (options.verbatimModuleSyntax || options["importsNotUsedAsValues"]) return true;
    if (ts.isExportDeclaration(link)) {
      const clause = link.exportClause;
      if (clause === undefined || ts.isNamespaceExport(clause)) return true;
      return clause.elements.some(
        (one) => !one.isTypeOnly && existsAtRunTime(this.project, one.name, this.constEnumsExist),
      );
    }
    if (ts.isImportDeclaration(link) && link.importClause === undefined) return true;
    return boundNames(link).some((name) => isUsedAsValue(this.project, name, this.constEnumsExist));
  }
}

export function isModuleLink(node: ts.Node): node is ModuleLink {
  const links = ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isImportEqualsDeclaration(node);
  return links && specifierOf(node) !== undefined;
}

export function specifierOf(link: ModuleLink): ts.StringLiteral | undefined {
  const reference = ts.isImportEqualsDeclaration(link) ? link.moduleReference : link.moduleSpecifier;
  const specifier = reference && ts.isExternalModuleReference(reference) ? reference.expression : reference;
  return specifier && ts.isStringLiteral(specifier) ? specifier : undefined;
}

/** The local names that an import declares. */
export function boundNames(link: ts.ImportDeclaration | ts.ImportEqualsDeclaration): ts.Identifier[] {
  if (ts.isImportEqualsDeclaration(link)) return [link.name];
  const { name, namedBindings } = link.importClause ?? {};
  const named =
    namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : namedBindings ? [namedBindings] : [];
  return [...(name ? [name] : []), ...named.map((one) => one.name)];
}

/** Whether the name stands for a value that the compiler does not inline. An unresolved name is taken to. */
export function existsAtRunTime(project: Project, name: ts.Node, constEnumsExist = false): boolean {
  const symbol = targetOf(project.checker, name);
  if (symbol?.declarations === undefined) return true;
  const { options } = project.tsconfigOf(name.getSourceFile().fileName);
  if (symbol.flags & ts.SymbolFlags.ConstEnum)
    return constEnumsExist || Boolean(options.isolatedModules || options.verbatimModuleSyntax);
  return (symbol.flags & ts.SymbolFlags.Value) !== 0;
}

/** Whether an imported name is used in code that survives compilation. */
export function isUsedAsValue(project: Project, name: ts.Identifier, constEnumsExist = false): boolean {
  const { checker } = project;
  const file = name.getSourceFile();
  if (ts.isTypeOnlyImportDeclaration(name.parent) || !existsAtRunTime(project, name, constEnumsExist)) return false;
  const target = targetOf(checker, name);
  const readsValue = (use: ts.Identifier): boolean => {
    if (use === name || isMemberName(use) || isInType(use) || targetOf(checker, use) !== target) return false;
    const { parent } = use;
    if (ts.isExportSpecifier(parent))
      return !parent.parent.parent.moduleSpecifier && !ts.isTypeOnlyExportDeclaration(parent);
    return (
      !(ts.isNamespaceImport(name.parent) && ts.isPropertyAccessExpression(parent)) ||
      existsAtRunTime(project, parent.name, constEnumsExist)
    );
  };
  return identifiersIn(file, name.text).some(readsValue);
}

/** Code that does not run where it stands: a function, or a field that each instance sets. */
function isDeferred(node: ts.Node): boolean {
  const decorated = ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
  const instanceField = ts.isPropertyDeclaration(node) && !hasModifier(node, ts.SyntaxKind.StaticKeyword);
  const computed = ts.isClassElement(node) && node.name !== undefined && ts.isComputedPropertyName(node.name);
  return !decorated && !computed && (isFunctionWithBody(node) || instanceField);
}

function declaredNames(statement: ts.Node): ts.Identifier[] {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return declarations.flatMap((one) => {
    const { name } = one as { name?: ts.Node };
    return name && ts.isIdentifier(name) ? [name] : [];
  });
}
