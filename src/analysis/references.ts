// Finds the uses of a declaration across the workspace.
import { append } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { identifiersIn, identifiersWithin, nodesIn } from "./node-index.js";
import type { Project } from "./project.js";
import { isMemberName, nodeAt } from "./syntax.js";
import { followAlias, targetOf } from "./types.js";

/** Every identifier that stands for the symbol, also under the names that imports and exports give it. */
export function referencesTo(project: Project, symbol: ts.Symbol): ts.Identifier[] {
  const { checker } = project;
  const declared = (symbol.declarations ?? []).flatMap((one) => ts.getNameOfDeclaration(one) ?? []);
  const names = new Set(declared.filter(ts.isIdentifier).map(({ text }) => text));
  const found: ts.Identifier[] = [];
  const isDefaultExport = (node: ts.Node): boolean => ts.isExportAssignment(node.parent);
  if (symbol.name === "default") names.add("default");
  for (const name of names) {
    if (name === "default") for (const local of defaultImports(project).get(symbol) ?? []) names.add(local);
    for (const identifier of identifiersNamed(project, name)) {
      if (targetOf(checker, identifier) !== symbol) continue;
      found.push(identifier);
      const { parent } = identifier;
      if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) names.add(parent.name.text);
      if (isDefaultExport(identifier)) names.add("default");
      const alias = ts.isQualifiedName(parent) ? parent.parent : parent;
      if (ts.isImportEqualsDeclaration(alias)) names.add(alias.name.text);
    }
  }
  return found;
}

export function identifiersNamed({ files }: Pick<Project, "files">, name: string): ts.Identifier[] {
  return files.flatMap((file) => identifiersIn(file, name));
}

/** The uses of a parameter or local variable. Its own name is not among them. */
export function localUses(
  checker: ts.TypeChecker,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
): ts.Identifier[] {
  const { name } = declaration;
  if (!ts.isIdentifier(name)) return [];
  const symbol = targetOf(checker, name);
  const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  const blockScoped = ts.getCombinedNodeFlags(root) & ts.NodeFlags.BlockScoped || ts.isCatchClause(root.parent);
  const isScope = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) || (Boolean(blockScoped) && (ts.isBlock(node) || ts.isCatchClause(node)));
  const scope = ts.findAncestor(root, isScope) ?? declaration.getSourceFile();
  const refersToIt = (use: ts.Identifier): boolean =>
    targetOf(checker, use) === symbol ||
    // A parameter property declares two symbols with one name.
    (ts.isParameter(declaration) && targetOf(checker, use)?.valueDeclaration === declaration);
  return identifiersWithin(scope, name.text).filter((use) => use !== name && !isMemberName(use) && refersToIt(use));
}

/** Whether the identifier only declares, imports or exports the thing that it names. */
export function isNaming(identifier: ts.Identifier): boolean {
  const { parent } = identifier;
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent)) return true;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAccessExpression(parent)) return false;
  return (parent as { name?: ts.Node }).name === identifier;
}

/** `api.Kind` for the `Kind` in it. */
export function asExpression(identifier: ts.Identifier): ts.Expression {
  const { parent } = identifier;
  return ts.isPropertyAccessExpression(parent) && parent.name === identifier ? parent : identifier;
}

/** The call or `new` of which the identifier names the callee. */
export function callThrough(identifier: ts.Identifier): ts.CallExpression | ts.NewExpression | undefined {
  const callee = asExpression(identifier);
  const { parent } = callee;
  return ts.isCallOrNewExpression(parent) && parent.expression === callee ? parent : undefined;
}

/** The name by which callers reach a function: its own, or that of the variable, field or class that holds it. */
export function callableName(fn: ts.SignatureDeclaration): ts.Identifier | undefined {
  const held = ts.isVariableDeclaration(fn.parent) || ts.isPropertyDeclaration(fn.parent);
  const name = ts.isConstructorDeclaration(fn) || held ? (fn.parent as ts.NamedDeclaration).name : fn.name;
  return name && ts.isIdentifier(name) ? name : undefined;
}

/** Whether other files can name the top-level declaration that `node` stands in. */
export function isExported({ checker, memo }: Project, node: ts.Node): boolean {
  const top = ts.findAncestor(node, (one) => ts.isSourceFile(one.parent) || ts.isBlock(one));
  if (top === undefined || ts.isBlock(top)) return false;
  const module = checker.getSymbolAtLocation(top.getSourceFile());
  if (module === undefined) return true;
  const declared = ts.isVariableStatement(top) ? top.declarationList.declarations : [top];
  const exported = memo.oncePer(isExported, module, () => {
    const symbols = checker.getExportsOfModule(module).map((one) => followAlias(checker, one));
    return new Set<ts.Node>(symbols.flatMap((one) => one.declarations ?? []));
  });
  return declared.some((one) => exported.has(one));
}

/** Whether the code at a position is part of an export, and outside every function's body. */
export function isVisibleToImporters(project: Project, file: string, position: number): boolean {
  const source = project.program.getSourceFile(file);
  const node = source && nodeAt(source, position);
  return node !== undefined && node !== source && isExported(project, node);
}

function defaultImports(project: Project): Map<ts.Symbol | undefined, string[]> {
  return project.memo.once(defaultImports, () => {
    const names = new Map<ts.Symbol | undefined, string[]>();
    for (const file of project.files) {
      for (const { name } of [...nodesIn(file, ts.isImportClause), ...nodesIn(file, ts.isImportEqualsDeclaration)]) {
        if (name) append(names, targetOf(project.checker, name), name.text);
      }
    }
    return names;
  });
}
