import type { Project } from "../analysis/project.js";
import { asExpression, localUses, referencesTo } from "../analysis/references.js";
import { targetOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";

/** A declaration that holds a value. */
export type Holder =
  ts.ParameterDeclaration | ts.VariableDeclaration | ts.PropertyDeclaration | ts.PropertySignature | ts.BindingElement;

export function isHolder(node: ts.Node): node is Holder {
  return (
    ts.isParameter(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignature(node) ||
    ts.isBindingElement(node)
  );
}

/** The reads and writes of a holder. A parameter property has them under two names. */
export function usesOf(project: Project, holder: Holder): ts.Expression[] {
  const { checker } = project;
  const isField = ts.isPropertyDeclaration(holder) || ts.isPropertySignature(holder);
  const isLocal =
    !isField &&
    (ts.isParameter(holder) || ts.findAncestor(holder, (one) => ts.isBlock(one) || ts.isParameter(one)) !== undefined);
  const symbol =
    ts.isParameter(holder) && ts.isParameterPropertyDeclaration(holder, holder.parent)
      ? checker.getSymbolsOfParameterPropertyDeclaration(holder, holder.name.getText())[1]
      : isLocal || !ts.isMemberName(holder.name)
        ? undefined
        : targetOf(checker, holder.name);
  const names = [
    ...(isLocal && !isField ? localUses(checker, holder) : []),
    ...(symbol ? referencesTo(project, symbol) : []),
  ];
  const isUse = ({ parent }: ts.Node): boolean => !ts.isImportSpecifier(parent) && !ts.isExportSpecifier(parent);
  return [...new Set(names)].filter((name) => name !== holder.name && isUse(name)).map(asExpression);
}
