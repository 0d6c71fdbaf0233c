// How a name is used, and whether it can be used before it exists.
import { LoadOrder } from "../../src/analysis/load-order.js";
import { identifiersIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { contains, isDecorated, isInType, isMemberName } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";

/** The uses of an imported name or an alias in its own file. */
export function localReferences({ checker }: Project, name: ts.Identifier): ts.Identifier[] {
  const meanings = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
  const isForeign = ({ parent }: ts.Node): boolean =>
    ts.isExportSpecifier(parent) && !!parent.parent.parent.moduleSpecifier;
  return identifiersIn(name.getSourceFile(), name.text)
    .filter((use) => use !== name && !isMemberName(use) && !isForeign(use))
    .filter((use) =>
      checker.resolveName(use.text, use, meanings, false)?.declarations?.includes(name.parent as ts.Declaration),
    );
}

/** Whether the name is looked up among types and namespaces. In `typeof x`, it is not. */
export function isTypeName(name: ts.Identifier): boolean {
  const whole = ts.findAncestor(
    name.parent,
    (node) => !ts.isQualifiedName(node) && !ts.isPropertyAccessExpression(node),
  );
  if (whole === undefined || isMemberName(name)) return false;
  return ts.isTypeReferenceNode(whole) || (ts.isExpressionWithTypeArguments(whole) && isInType(name));
}

/** A class that is named in the type of a decorated member is emitted as a value. An alias of its type is not. */
export function isInMetadata(project: Project, use: ts.Identifier): boolean {
  if (!project.tsconfigOf(use.getSourceFile().fileName).options.emitDecoratorMetadata) return false;
  const holder = ts.findAncestor(use, (node) => ts.isParameter(node) || ts.isClassElement(node) || ts.isBlock(node));
  const type = (holder as { type?: ts.Node } | undefined)?.type;
  return holder !== undefined && type !== undefined && contains(type, use) && isDecorated(holder);
}

/** Whether a use may run before the statement has ended. A `var` is then undefined or half filled, and a `const` throws. */
export function mayRunBefore(project: Project, use: ts.Node, statement: ts.Statement): boolean {
  const home = statement.getSourceFile();
  if (statement.parent !== home) {
    const isHoisted = ts.findAncestor(use, ts.isFunctionDeclaration)?.parent === statement.parent;
    return use.getSourceFile() === home && (use.pos < statement.end || isHoisted);
  }
  const order = LoadOrder.of(project);
  const cycle = project.files.filter((file) => order.reaches(home, file) && order.reaches(file, home));
  const before = (file: ts.SourceFile): number => (file === home ? statement.end : file.end);
  return cycle.includes(use.getSourceFile()) && order.mayRunOnLoad(use, cycle, before);
}
