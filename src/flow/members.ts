// Members of one name in related classes and interfaces, which hold the same values.
import type { Project } from "../analysis/project.js";
import { identifiersNamed, isNaming } from "../analysis/references.js";
import { isAccess, nameOf } from "../analysis/syntax.js";
import { absenceOf, declarationOf, inheritedMembers, presentMembersOf } from "../analysis/types.js";
import { closure, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isCallOf } from "../frameworks/known.js";

type Owner = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode;

/** The class or type that the declaration is a member of. */
export function ownerOf(node: ts.Node): Owner | undefined {
  const isProperty = ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent);
  const { parent } = isProperty ? node.parent : node;
  return ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent) || ts.isTypeLiteralNode(parent)
    ? parent
    : undefined;
}

/** The members that this one overrides or implements, however far up. */
export function membersAbove(project: Project, member: ts.Node): readonly ts.Node[] {
  return project.memo.oncePer(membersAbove, member, () => {
    const next = (one: ts.Node): ts.Node[] =>
      ownerOf(one) === undefined
        ? []
        : inheritedMembers(project.checker, one as ts.ClassElement).flatMap(({ declarations }) => declarations ?? []);
    const unsaid = namesakesOf(project, member).filter((other) => fitsUnsaid(project.checker, member, other));
    return [...closure([member, ...unsaid], next)].slice(1);
  });
}

/** The members that override or implement this one. */
export function membersBelow(project: Project, member: ts.Node): readonly ts.Node[] {
  return project.memo.oncePer(membersBelow, member, () =>
    namesakesOf(project, member).filter(
      (other) =>
        closure<ts.Node>([ownerOf(other) ?? other], (one) => basesOf(project.checker, one)).has(
          ownerOf(member) ?? member,
        ) || fitsUnsaid(project.checker, other, member),
    ),
  );
}

/** The members of other types that admit the absent value, and as which this one can be read: types are structural. */
export function membersAlike(project: Project, member: ts.Node, absent: "null" | "undefined"): ts.Node[] {
  const { checker } = project;
  const owner = ownerOf(member);
  if (owner === undefined) return [];
  const own = checker.getTypeAtLocation(owner);
  return namesakesOf(project, member).filter((other) => {
    const wanted = checker.getTypeAtLocation(other.parent);
    return (
      ts.isPropertySignature(other) &&
      absenceOf(checker.getTypeAtLocation(other))[absent] &&
      wanted.getProperties().every(({ name }) => own.getProperty(name)) &&
      checker.isTypeAssignableTo(own, wanted)
    );
  });
}

/** The declarations of the property that a member of an object literal, or a JSX attribute, gives a value to. */
export function propertiesSetBy(
  checker: ts.TypeChecker,
  member: ts.ObjectLiteralElement | ts.JsxAttribute,
): ts.Declaration[] {
  const holder = member.parent;
  if (!ts.isObjectLiteralExpression(holder) && !ts.isJsxAttributes(holder)) return [];
  const wanted = stateSetBy(checker, holder.parent) ?? checker.getContextualType(holder);
  const owners = wanted ? presentMembersOf(wanted) : [];
  const declarations = owners.flatMap((owner) => owner.getProperty(nameOf(member) ?? "")?.declarations ?? []);
  // A type that is inferred from the literal has the member itself.
  return unique(declarations).filter((one) => one !== member);
}

/** The type of `this.state`, for a call of `this.setState`. A class that initialises it has a type of its own there. */
function stateSetBy(checker: ts.TypeChecker, call: ts.Node): ts.Type | undefined {
  if (!isCallOf(checker, "setsState", call) || !isAccess(call.expression)) return undefined;
  const state = checker.getApparentType(checker.getTypeAtLocation(call.expression.expression)).getProperty("state");
  const isLiteral = state?.declarations?.some((one) => ts.isPropertyDeclaration(one) && !one.type && one.initializer);
  return state && isLiteral ? checker.getTypeOfSymbol(state) : undefined;
}

function namesakesOf(project: Project, member: ts.Node): ts.Node[] {
  const own = ownerOf(member);
  if (own === undefined) return [];
  return identifiersNamed(project, nameOf(member) ?? "")
    .filter((name) => isNaming(name) && (ownerOf(name.parent) ?? own) !== own)
    .map(({ parent }) => parent);
}

/** A class implements an interface even without saying so. The compiler compares fields itself, but methods loosely. */
function fitsUnsaid(checker: ts.TypeChecker, member: ts.Node, declared: ts.Node): boolean {
  const owner = ownerOf(member);
  const type = ownerOf(declared);
  if (!owner || !type || !ts.isClassLike(owner) || ts.isClassLike(type)) return false;
  return (
    checker.getTypeAtLocation(declared).getNonNullableType().getCallSignatures().length > 0 &&
    checker.isTypeAssignableTo(checker.getTypeAtLocation(owner), checker.getTypeAtLocation(type))
  );
}

function basesOf(checker: ts.TypeChecker, owner: ts.Node): ts.Node[] {
  if (ts.isTypeAliasDeclaration(owner)) return [owner.type];
  if (ts.isIntersectionTypeNode(owner)) return [...owner.types];
  if (!ts.isClassLike(owner) && !ts.isInterfaceDeclaration(owner)) return [];
  const bases = (owner.heritageClauses ?? []).flatMap(({ types }) => [...types]);
  return bases.flatMap(({ expression }) => declarationOf(checker, expression) ?? []);
}
