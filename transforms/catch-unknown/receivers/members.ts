// Members of the same name in related classes and interfaces.
import type { Project } from "../../../src/analysis/project.js";
import { identifiersNamed } from "../../../src/analysis/references.js";
import { nameOf } from "../../../src/analysis/syntax.js";
import { closure } from "../../../src/base/collections.js";
import { declarationOf } from "../../../src/analysis/types.js";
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
export function membersBelow(project: Project, member: ts.Node): ts.NamedDeclaration[] {
  const { checker } = project;
  const base = ownerOf(member);
  if (base === undefined) return [];
  const typeOf = (owner: Owner): ts.Type => checker.getTypeAtLocation(owner);
  const isBelow = (owner: Owner): boolean =>
    closure<ts.Node>([owner], (one) => basesOf(checker, one)).has(base) ||
    (!ts.isClassLike(base) &&
      ts.isClassLike(owner) &&
      isCalled &&
      checker.isTypeAssignableTo(typeOf(owner), typeOf(base)));
  // The compiler checks fields itself, but lets a method with a narrower parameter pass.
  const isCalled = checker.getNonNullableType(checker.getTypeAtLocation(member)).getCallSignatures().length > 0;
  return identifiersNamed(project, nameOf(member) ?? "").flatMap((name) => {
    const other: ts.NamedDeclaration = name.parent as ts.NamedDeclaration;
    const owner = other.name === name ? ownerOf(other) : undefined;
    return owner && owner !== base && isBelow(owner) ? other : [];
  });
}

function basesOf(checker: ts.TypeChecker, owner: ts.Node): ts.Node[] {
  if (ts.isTypeAliasDeclaration(owner)) return [owner.type];
  if (ts.isIntersectionTypeNode(owner)) return [...owner.types];
  if (!ts.isClassLike(owner) && !ts.isInterfaceDeclaration(owner)) return [];
  const bases = (owner.heritageClauses ?? []).flatMap(({ types }) => [...types]);
  return bases.flatMap(({ expression }) => declarationOf(checker, expression) ?? []);
}
