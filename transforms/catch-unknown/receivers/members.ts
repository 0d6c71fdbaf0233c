// Members of the same name in related classes and interfaces.
import type { Project } from "../../../src/analysis/project.js";
import { identifiersNamed, isNaming } from "../../../src/analysis/references.js";
import { nameOf } from "../../../src/analysis/syntax.js";
import { declarationOf } from "../../../src/analysis/types.js";
import { closure } from "../../../src/base/collections.js";
import { ts } from "../../../src/compilers/ts.js";

type Owner = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode;

/** The class or type that the declaration is a member of. */
export function ownerOf(node: ts.Node): Owner | undefined {
  const isProperty = ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent);
  const { parent } = isProperty ? node.parent : node;
  return ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent) || ts.isTypeLiteralNode(parent)
    ? parent
    : undefined;
}

/** The members that override or implement this one. A class implements an interface even without saying so. */
export function membersBelow(project: Project, member: ts.Node): ts.Node[] {
  const { checker } = project;
  const base = ownerOf(member);
  if (base === undefined) return [];
  const typeOf = (node: ts.Node): ts.Type => checker.getTypeAtLocation(node);
  // The compiler checks fields itself, but lets a method with a narrower parameter pass.
  const isMethodOfType = !ts.isClassLike(base) && typeOf(member).getNonNullableType().getCallSignatures().length > 0;
  const isBelow = (owner: Owner): boolean =>
    closure<ts.Node>([owner], (one) => basesOf(checker, one)).has(base) ||
    (isMethodOfType && ts.isClassLike(owner) && checker.isTypeAssignableTo(typeOf(owner), typeOf(base)));
  return identifiersNamed(project, nameOf(member) ?? "").flatMap((name) => {
    const owner = isNaming(name) ? ownerOf(name.parent) : undefined;
    return owner && owner !== base && isBelow(owner) ? name.parent : [];
  });
}

function basesOf(checker: ts.TypeChecker, owner: ts.Node): ts.Node[] {
  if (ts.isTypeAliasDeclaration(owner)) return [owner.type];
  if (ts.isIntersectionTypeNode(owner)) return [...owner.types];
  if (!ts.isClassLike(owner) && !ts.isInterfaceDeclaration(owner)) return [];
  const bases = (owner.heritageClauses ?? []).flatMap(({ types }) => [...types]);
  return bases.flatMap(({ expression }) => declarationOf(checker, expression) ?? []);
}
