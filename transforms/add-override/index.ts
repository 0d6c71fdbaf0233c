import type { Project } from "../../src/analysis/project.js";
import { hasModifier, isAmbient } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import type { Change } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { defineTransform, eachSite, findSites } from "../../src/transform/transform.js";

const { SyntaxKind } = ts;

type Member = ts.MethodDeclaration | ts.PropertyDeclaration | ts.AccessorDeclaration | ts.ParameterDeclaration;

/** The modifiers that must come after `override`. */
const LATER = new Set([SyntaxKind.ReadonlyKeyword, SyntaxKind.AsyncKeyword, SyntaxKind.AccessorKeyword]);

export const addOverride = defineTransform({
  name: "add-override",
  title: "Mark overriding members with override",
  description:
    "A member that replaces one of its base class now says so. If the base member is renamed or removed, the compiler objects. The emitted code is the same.",
  flags: ["noImplicitOverride"],
  reasons: {},
  analyse: (project) => {
    const sites = findSites(project, ts.isClassLike).flatMap((owner) => unmarkedOverrides(project.checker, owner));
    return eachSite(project, sites, (member) => mark(project, member));
  },
});

function unmarkedOverrides(checker: ts.TypeChecker, owner: ts.ClassLikeDeclaration): Member[] {
  const base = owner.heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword)?.types[0];
  if (base === undefined || isAmbient(owner)) return [];
  const members = owner.members.flatMap((member): Member[] => {
    if (ts.isConstructorDeclaration(member))
      return member.parameters.filter((one) => ts.isParameterPropertyDeclaration(one, member));
    return ts.isMethodDeclaration(member) || ts.isPropertyDeclaration(member) || ts.isAccessor(member) ? [member] : [];
  });
  const instance = checker.getTypeAtLocation(base);
  const statics = checker.getTypeAtLocation(base.expression);
  return members.filter((member) => {
    if (hasModifier(member, SyntaxKind.OverrideKeyword) || hasModifier(member, SyntaxKind.DeclareKeyword)) return false;
    const side = hasModifier(member, SyntaxKind.StaticKeyword) ? statics : instance;
    const inherited = inheritedBy(checker, member, side)?.declarations ?? [];
    const isAbstract = (node: ts.Node): boolean => hasModifier(node, SyntaxKind.AbstractKeyword);
    // To implement an abstract member is not to override it.
    return inherited.length > 0 && (!inherited.some(isAbstract) || isAbstract(member));
  });
}

function inheritedBy(checker: ts.TypeChecker, member: Member, base: ts.Type): ts.Symbol | undefined {
  const own = checker.getSymbolAtLocation(member.name);
  if (own === undefined) return undefined;
  // The list has the members that are keyed by a symbol. The lookup has those of `Object` and `Function` too.
  const listed = base.getProperties().find(({ escapedName }) => escapedName === own.escapedName);
  return listed ?? checker.getPropertyOfType(base, own.name);
}

function mark(project: Project, member: Member): Change {
  const draft = new Draft(project);
  const afterModifiers = member
    .getChildren()
    .find((child) => child.pos >= (member.modifiers?.end ?? member.pos) && !ts.isJSDoc(child) && child.getWidth() > 0);
  const at = (member.modifiers?.find(({ kind }) => LATER.has(kind)) ?? afterModifiers ?? member.name).getStart();
  draft.splice(member, at, at, "override ");
  return draft.finish(member);
}
