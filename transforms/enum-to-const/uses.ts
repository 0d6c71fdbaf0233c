// Sorts the uses of an enum by what they ask of its new form.
import { identifiersIn, nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { asExpression, identifiersNamed, isExported, isNaming, referencesTo } from "../../src/analysis/references.js";
import { accessedName, dressed, isAccess, isInType, isMemberName, nameOf } from "../../src/analysis/syntax.js";
import { followAlias, hasFlags, membersOf, targetOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { isLoadableByUsers } from "../../src/surface/public-surface.js";

export interface Uses {
  readonly references: readonly ts.Identifier[];
  /** `E.A` as a type. */
  readonly memberTypes: readonly (ts.TypeReferenceNode | ts.ImportTypeNode)[];
  /** `keyof typeof E`. */
  readonly keyTypes: readonly ts.TypeOperatorNode[];
  /** `E.A` as a value. */
  readonly memberReads: readonly ts.Expression[];
  /** `E` itself as a value. */
  readonly wholeUses: readonly ts.Expression[];
  /** Whether reverse entries are looked up by number, can merely be seen, or neither. */
  readonly reverse: "looked-up" | "seen" | "unseen";
}

export function usesOf(project: Project, declaration: ts.EnumDeclaration, symbol: ts.Symbol): Uses {
  const references = referencesTo(project, symbol);
  const names = new Set(declaration.members.map(nameOf));
  const [memberTypes, keyTypes, memberReads]: [Uses["memberTypes"][number][], ts.TypeOperatorNode[], ts.Expression[]] =
    [[], [], []];
  const wholeUses: ts.Expression[] = [];
  for (const reference of references.filter((one) => !isNaming(one))) {
    if (isInType(reference) && !ts.isPropertyAccessExpression(reference.parent)) {
      const entity =
        ts.isQualifiedName(reference.parent) && reference.parent.right === reference ? reference.parent : reference;
      const holder = ts.isQualifiedName(entity.parent) ? entity.parent.parent : undefined;
      if (holder && (ts.isTypeReferenceNode(holder) || (ts.isImportTypeNode(holder) && !holder.isTypeOf)))
        memberTypes.push(holder);
      const operator = holder
        ? undefined
        : ts.findAncestor(entity.parent.parent, (node) => !ts.isParenthesizedTypeNode(node));
      const isQuery =
        ts.isTypeQueryNode(entity.parent) || (ts.isImportTypeNode(entity.parent) && entity.parent.isTypeOf);
      if (isQuery && operator && ts.isTypeOperatorNode(operator) && operator.operator === ts.SyntaxKind.KeyOfKeyword)
        keyTypes.push(operator);
    } else if (!ts.isQualifiedName(reference.parent)) {
      const whole = dressed(asExpression(reference));
      const { parent } = whole;
      if (isAccess(parent) && parent.expression === whole && names.has(accessedName(parent))) memberReads.push(parent);
      else wholeUses.push(whole);
    }
  }
  const sights = new Set(wholeUses.map((use) => sightOf(project.checker, use, names)));
  const reverse = (): Uses["reverse"] => {
    if (sights.has("looked-up") || isOpenToOthers(project, declaration)) return "looked-up";
    return sights.has("seen") || escapesUnnamed(project, declaration, symbol) ? "seen" : "unseen";
  };
  const hasNumbers = declaration.members.some((member) => typeof project.checker.getConstantValue(member) !== "string");
  const exists = !(symbol.flags & ts.SymbolFlags.ConstEnum);
  return {
    references,
    memberTypes,
    keyTypes,
    memberReads,
    wholeUses,
    reverse: hasNumbers && exists ? reverse() : "unseen",
  };
}

function sightOf(checker: ts.TypeChecker, use: ts.Expression, names: ReadonlySet<string | undefined>): Uses["reverse"] {
  const { parent } = use;
  if (ts.isElementAccessExpression(parent) && parent.expression === use) {
    const key = checker.getTypeAtLocation(parent.argumentExpression);
    const keys = membersOf(checker.getBaseConstraintOfType(key) ?? key);
    if (keys.every((one) => one.isStringLiteral() && names.has(one.value))) return "unseen";
    return keys.some((one) => hasFlags(one, ts.TypeFlags.NumberLike | ts.TypeFlags.Any)) ? "looked-up" : "seen";
  }
  if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
    const picks = parent.name.elements.every(
      (one) => !one.dotDotDotToken && names.has((one.propertyName ?? one.name).getText()),
    );
    if (picks) return "unseen";
  }
  // What these hand back is typed by the number index, as is a variable that holds the enum.
  const listsValues = ts.isCallExpression(parent) && /^Object\.(values|entries)$/.test(parent.expression.getText());
  return listsValues || (ts.isVariableDeclaration(parent) && !parent.type) ? "looked-up" : "seen";
}

/** Whether code that the analysis cannot see may use the enum. */
export function isOpenToOthers(project: Project, declaration: ts.EnumDeclaration): boolean {
  if (!isExported(project, declaration)) return false;
  return (
    isLoadableByUsers(project, declaration) ||
    project.outsideFiles().some(({ mentions }) => mentions(declaration.name.text))
  );
}

/** Whether the object is handed on without being named: inside its module or namespace, or through an untyped value. */
function escapesUnnamed(project: Project, declaration: ts.EnumDeclaration, symbol: ts.Symbol): boolean {
  const { checker } = project;
  const unresolved = identifiersNamed(project, declaration.name.text).some(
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
