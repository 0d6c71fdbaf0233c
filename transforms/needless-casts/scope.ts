// How far the type of a cast can be felt.
import type { Project } from "../../src/analysis/project.js";
import { isExported } from "../../src/analysis/references.js";
import { returnedExpressions } from "../../src/analysis/returns.js";
import {
  contains,
  enclosingFunction,
  hasModifier,
  isFunctionWithBody,
  type FunctionWithBody,
} from "../../src/analysis/syntax.js";
import { followAlias } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";

/** Whether code that a trial does not look at can see the declaration's type, which must then stay as it is. */
export function isOutward(project: Project, declaration: ts.Node): boolean {
  if (ts.isExportAssignment(declaration) || ts.isExpressionWithTypeArguments(declaration)) return true;
  if (ts.isBindingElement(declaration) || ts.isParameter(declaration)) {
    const holder = ts.isParameter(declaration) ? declaration.parent : declaration.parent.parent;
    return isOutward(project, holder);
  }
  if (ts.isClassElement(declaration) && ts.isClassLike(declaration.parent)) {
    const isHidden = declaration.name !== undefined && ts.isPrivateIdentifier(declaration.name);
    return !isHidden && !hasModifier(declaration, ts.SyntaxKind.PrivateKeyword);
  }
  if (!ts.isVariableDeclaration(declaration) && !ts.isFunctionDeclaration(declaration)) return false;
  if (enclosingFunction(declaration)) return false;
  const { checker } = project;
  const module = checker.getSymbolAtLocation(declaration.getSourceFile());
  // `isExported` does not see into a destructuring pattern.
  const isBoundHere = (symbol: ts.Symbol): boolean =>
    followAlias(checker, symbol).declarations?.some((one) => contains(declaration, one)) ?? false;
  return (
    isExported(project, declaration) || (module !== undefined && checker.getExportsOfModule(module).some(isBoundHere))
  );
}

/** The function, class or file outside of which no type changes with that of `node`, as long as no outward one does. */
export function scopeOf(project: Project, node: ts.Node): ts.Node {
  const fn = enclosingFunction(node);
  if (fn === undefined) return node.getSourceFile();
  // A field without a type or a value takes its type from the constructor.
  if (ts.isConstructorDeclaration(fn) && fn.parent.members.some(isBareField)) return fn.parent;
  const isInBody = fn.body !== undefined && fn.body.pos <= node.pos;
  const isSealed = isInBody && (isOutward(project, fn) || !infersResult(fn));
  return isSealed ? fn : scopeOf(project, fn);
}

function isBareField(member: ts.ClassElement): boolean {
  return ts.isPropertyDeclaration(member) && !member.type && !member.initializer;
}

function infersResult(fn: FunctionWithBody): boolean {
  return fn.type === undefined && (fn.asteriskToken !== undefined || returnedExpressions(fn).length > 0);
}

/** Whether the expression is part of the code that the type of an outward declaration is inferred from. */
export function feedsOutwardType(project: Project, expression: ts.Node): boolean {
  const holder = ts.findAncestor(
    expression.parent,
    (node) =>
      isFunctionWithBody(node) ||
      ts.isVariableDeclaration(node) ||
      ts.isPropertyDeclaration(node) ||
      ts.isParameter(node) ||
      ts.isExportAssignment(node) ||
      (ts.isStatement(node) && !ts.isReturnStatement(node) && !ts.isBlock(node)),
  );
  const returns = ts.findAncestor(expression, (node) => (node === holder ? "quit" : ts.isReturnStatement(node)));
  const source = returns ? enclosingFunction(returns) : holder;
  if (source === undefined || (source as { type?: ts.Node }).type) return false;
  if (isOutward(project, source)) return true;
  return (isFunctionWithBody(source) || ts.isParameter(source)) && feedsOutwardType(project, source);
}
