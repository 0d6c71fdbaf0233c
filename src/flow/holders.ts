// The declarations that hold values, and the code that refers to them.
import { memoOf, nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { asExpression, isExported, isNaming, localUses, referencesTo } from "../analysis/references.js";
import {
  accessedName,
  bare,
  hasModifier,
  isAccess,
  isAmbient,
  isDecorated,
  isInType,
  nameOf,
  type Access,
} from "../analysis/syntax.js";
import { declarationOf, isExternal, presentMembersOf, targetOf } from "../analysis/types.js";
import { groupBy } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isLoadableByUsers } from "../surface/public-surface.js";
import { ownerOf } from "./members.js";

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

/** The declaration that `a`, `b.a` or `b["a"]` stands for. */
export function declarationBehind(checker: ts.TypeChecker, reference: ts.Expression): ts.Declaration | undefined {
  const node = bare(reference);
  if (ts.isElementAccessExpression(node))
    return accessedName(node) === undefined ? undefined : declarationOf(checker, node.argumentExpression);
  return declarationOf(checker, ts.isPropertyAccessExpression(node) ? node.name : node);
}

export function holderBehind(checker: ts.TypeChecker, reference: ts.Expression): Holder | undefined {
  const declaration = declarationBehind(checker, reference);
  return declaration && isHolder(declaration) ? declaration : undefined;
}

/** The reads and writes of a holder, a function or a method. A parameter property has them under two names. */
export function referencesOf(project: Project, declaration: ts.Node): readonly ts.Expression[] {
  return project.memo.oncePer(referencesOf, declaration, () => {
    const members = isMember(declaration) ? mentionsOf(project, declaration).filter(isAccess) : [];
    return [...namesOf(project, declaration), ...members].filter((reference) => !isInType(reference));
  });
}

/** The elements of the patterns that take a member out of its object, as in `const { member } = object`. */
export function bindingsOf(project: Project, declaration: ts.Node): ts.BindingElement[] {
  return isMember(declaration) ? mentionsOf(project, declaration).filter(ts.isBindingElement) : [];
}

export function memberName({ propertyName, name }: ts.BindingElement): string {
  return propertyName && ts.isStringLiteral(propertyName) ? propertyName.text : (propertyName ?? name).getText();
}

/** Whether code that the analysis does not see may use the declaration: a package's users, or a framework. */
export function isOpenToOutside(project: Project, declaration: ts.Node): boolean {
  if (isExternal(project.program, declaration) || isAmbient(declaration)) return true;
  const isLocal = ts.isBindingElement(declaration) || (ts.isParameter(declaration) && !isMember(declaration));
  if (isLocal || hasModifier(declaration, ts.SyntaxKind.PrivateKeyword)) return false;
  const owner = ownerOf(declaration);
  if (owner && (isDecorated(declaration) || isDecorated(owner))) return true;
  if (isLoadableByUsers(project, declaration)) return true;
  const name = isExported(project, declaration) ? nameOf(declaration) : undefined;
  return name !== undefined && project.outsideFiles().some(({ mentions }) => mentions(name));
}

function isMember(node: ts.Node): boolean {
  return ownerOf(node) !== undefined || ts.isObjectLiteralExpression(node.parent);
}

function namesOf(project: Project, declaration: ts.Node): ts.Expression[] {
  const { checker } = project;
  if (ts.isParameter(declaration)) return localUses(checker, declaration);
  if (isMember(declaration)) return [];
  const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  if (isVariable && ts.findAncestor(declaration, (one) => ts.isBlock(one) || ts.isParameter(one)))
    return localUses(checker, declaration);
  const { name } = declaration as ts.NamedDeclaration;
  const isDefault = ts.isExportAssignment(declaration) || hasModifier(declaration, ts.SyntaxKind.DefaultKeyword);
  const module = isDefault ? checker.getSymbolAtLocation(declaration.getSourceFile()) : undefined;
  const exported = module && checker.tryGetMemberInModuleExports("default", module);
  const symbol = name && ts.isIdentifier(name) ? targetOf(checker, name) : exported;
  return (symbol ? referencesTo(project, symbol) : []).filter((use) => !isNaming(use)).map(asExpression);
}

/** Each `a.member`, `a["member"]` and `{ member } = a`, through whatever type `a` has the member. */
function mentionsOf(project: Project, member: ts.Node): readonly (Access | ts.BindingElement)[] {
  return project.memo.oncePer(mentionsOf, member, () => {
    const { checker } = project;
    const name = nameOf(member) ?? "";
    const isIn = (object: ts.Node): boolean =>
      presentMembersOf(checker.getTypeAtLocation(object)).some((type) =>
        checker
          .getApparentType(type)
          .getProperty(name)
          ?.declarations?.some((one) => one === member),
      );
    const isHidden = name.startsWith("#") || hasModifier(member, ts.SyntaxKind.PrivateKeyword);
    return (isHidden ? [member.getSourceFile()] : project.files)
      .flatMap(
        (file) =>
          memoOf(file)
            .once(mentionsIn, () => mentionsIn(file))
            .get(name) ?? [],
      )
      .filter((one) => {
        if (ts.isBindingElement(one)) return isIn(one.parent);
        return name.startsWith("#") ? declarationBehind(checker, one) === member : isIn(one.expression);
      });
  });
}

function mentionsIn(file: ts.SourceFile): Map<string | undefined, (Access | ts.BindingElement)[]> {
  const elements = nodesIn(file, ts.isBindingElement).filter(
    ({ parent, dotDotDotToken }) => ts.isObjectBindingPattern(parent) && !dotDotDotToken,
  );
  return groupBy([...nodesIn(file, isAccess), ...elements], (one) =>
    ts.isBindingElement(one) ? memberName(one) : accessedName(one),
  );
}
