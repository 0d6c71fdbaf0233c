// Whether an export is handed on though no reference to it shows that.
import { identifiersIn, nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { identifiersNamed, isNaming } from "../analysis/references.js";
import { accessedName, isAccess, isInType, isMemberName } from "../analysis/syntax.js";
import { followAlias, targetOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";

/** It goes inside its module or namespace, or is taken from an untyped value. */
export function escapesUnnamed(project: Project, text: string, symbol: ts.Symbol): boolean {
  const { checker } = project;
  const unresolved = identifiersNamed(project, text).some(
    (name) =>
      ts.isBindingElement(name.parent) ||
      (ts.isPropertyAccessExpression(name.parent) && targetOf(checker, name) === undefined),
  );
  return (
    unresolved || project.memo.once(exportsOfEscapingNamespaces, () => exportsOfEscapingNamespaces(project)).has(symbol)
  );
}

function exportsOfEscapingNamespaces({ files, checker }: Project): Set<ts.Symbol> {
  const isHandedOn = (use: ts.Identifier): boolean => {
    const { parent } = use;
    const isRead = isAccess(parent) && parent.expression === use && accessedName(parent) !== undefined;
    return !isRead && !isNaming(use) && !isMemberName(use) && !isInType(use) && !ts.isQualifiedName(parent);
  };
  const escaped = files.flatMap((file) => {
    const holders = [
      ...nodesIn(file, ts.isNamespaceImport),
      ...nodesIn(file, ts.isImportEqualsDeclaration),
      ...nodesIn(file, ts.isModuleDeclaration),
    ];
    const handedOn = holders.filter(
      ({ name }) => ts.isIdentifier(name) && identifiersIn(file, name.text).some(isHandedOn),
    );
    return handedOn.flatMap(({ name }) => targetOf(checker, name) ?? []);
  });
  const modules = escaped.filter(({ flags }) => flags & ts.SymbolFlags.Module);
  return new Set(
    modules.flatMap((module) => checker.getExportsOfModule(module)).map((one) => followAlias(checker, one)),
  );
}
