// Fields that a framework fills, and what their decorators say of them.
import type { Project } from "../analysis/project.js";
import { isNaming, referencesTo } from "../analysis/references.js";
import { hasModifier, isInType, nameOf } from "../analysis/syntax.js";
import { isInTest } from "../analysis/test-code.js";
import { targetOf, type Absence } from "../analysis/types.js";
import { closure } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { argumentsOf, decoratorNamesOf, decoratorsOf, optionOf } from "./decorators.js";
import { hasRole, identityOf, isNamedFor } from "./identity.js";
import { isInSchema } from "./read-types.js";

const { FalseKeyword, TrueKeyword } = ts.SyntaxKind;

/** Whether a framework, and no constructor, gives the field its value. */
export function isFilledByFramework(project: Project, field: ts.PropertyDeclaration): boolean {
  if (decoratorsOf(field).length > 0) return hasFillingDecorator(project.checker, field);
  return isReactContext(field) || isOnlyBuiltByFramework(project, field.parent);
}

function hasFillingDecorator(checker: ts.TypeChecker, field: ts.PropertyDeclaration): boolean {
  return decoratorNamesOf(checker, field).some((one) => !hasRole(one, "neverFills"));
}

function isReactContext(field: ts.PropertyDeclaration): boolean {
  const namesContext = (member: ts.ClassElement): boolean =>
    nameOf(member) === "contextType" && hasModifier(member, ts.SyntaxKind.StaticKeyword);
  return nameOf(field) === "context" && field.parent.members.some(namesContext);
}

/** How the field's decorators, by their names or their options, say that its value may be absent. */
export function statedAbsence(checker: ts.TypeChecker, field: ts.PropertyDeclaration): Absence {
  const says = (role: "nullable" | "optional", options: Readonly<Record<string, ts.SyntaxKind>>): boolean =>
    decoratorsOf(field).some(
      (one) =>
        (isNamedFor(identityOf(checker, one.expression), role) && argumentsOf(one)[0]?.kind !== FalseKeyword) ||
        Object.entries(options).some(([name, value]) => optionOf(checker, one, name)?.kind === value),
    );
  return {
    null: says("nullable", { nullable: TrueKeyword, allowNull: TrueKeyword }),
    undefined: says("optional", { optional: TrueKeyword, required: FalseKeyword }),
  };
}

/** Swagger takes the decorator's word over its plugin's, so a `?` changes no schema. GraphQL's plugin would read it. */
export function isDocumentedAsOptional(checker: ts.TypeChecker, field: ts.Node): boolean {
  return (
    decoratorNamesOf(checker, field).some((one) => isNamedFor(one, "documentsOptional")) &&
    !decoratorNamesOf(checker, field.parent).some((one) => isNamedFor(one, "schemaClasses"))
  );
}

/** A class of data that no code of the project constructs, and that a decorator or a framework's plugin knows of. */
function isOnlyBuiltByFramework(project: Project, owner: ts.ClassLikeDeclaration): boolean {
  return project.memo.oncePer(isOnlyBuiltByFramework, owner, () => {
    const usesOf = ({ name }: ts.ClassLikeDeclaration): ts.Identifier[] => {
      const symbol = name && targetOf(project.checker, name);
      return symbol ? referencesTo(project, symbol).filter((use) => !isNaming(use)) : [];
    };
    const heirsOf = (base: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] =>
      usesOf(base).flatMap((use) =>
        ts.isExpressionWithTypeArguments(use.parent) && ts.isClassLike(use.parent.parent.parent)
          ? use.parent.parent.parent
          : [],
      );
    const family = [...closure([owner], heirsOf)];
    const uses = family.flatMap(usesOf);
    const isData =
      owner.members.every((member) => !ts.isConstructorDeclaration(member)) &&
      !decoratorNamesOf(project.checker, owner).some((one) => isNamedFor(one, "injects"));
    const isConstructed = uses.some((use) => ts.isNewExpression(use.parent) && !isInTest(project, use));
    const isKnown = (use: ts.Identifier): boolean => {
      if (ts.findAncestor(use, ts.isDecorator)) return true;
      const holder = isInType(use)
        ? ts.findAncestor(use, (node) => ts.isParameter(node) || ts.isPropertyDeclaration(node) || ts.isBlock(node))
        : undefined;
      return holder !== undefined && decoratorsOf(holder).length > 0;
    };
    const hasDecoratedField = family
      .flatMap(({ members }) => [...members])
      .some((one) => ts.isPropertyDeclaration(one) && hasFillingDecorator(project.checker, one));
    return (
      isData &&
      !isConstructed &&
      (uses.some(isKnown) || hasDecoratedField || owner.members.some((one) => isInSchema(project, one)))
    );
  });
}
