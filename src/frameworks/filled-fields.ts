// Fields that a framework fills, and declarations whose types a framework reads.
import type { Project } from "../analysis/project.js";
import { isNaming, referencesTo } from "../analysis/references.js";
import { hasModifier, isDecorated, isInType, nameOf } from "../analysis/syntax.js";
import { targetOf } from "../analysis/types.js";
import { closure } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { decoratorsOf, identityOf, optionOf } from "./decorators.js";
import { schemaDeclarationsIn } from "./nest-plugins.js";

/** Decorators that watch a field or describe it for output, and never give it a value. */
const NEVER_FILLS = /^(mobx \w+|@angular\/core (Output|HostBinding)|@angular\/core HostListener)(\.\w+)?$/;

/** Whether a framework, and no constructor, gives the field its value. */
export function isFilledByFramework(project: Project, field: ts.PropertyDeclaration): boolean {
  const decorators = decoratorsOf(field);
  if (decorators.length > 0) return decorators.some((one) => !NEVER_FILLS.test(identityOf(one)));
  return isReactContext(field) || isOnlyBuiltByFramework(project, field.parent);
}

function isReactContext(field: ts.PropertyDeclaration): boolean {
  const namesContext = (member: ts.ClassElement): boolean =>
    nameOf(member) === "contextType" && hasModifier(member, ts.SyntaxKind.StaticKeyword);
  return nameOf(field) === "context" && field.parent.members.some(namesContext);
}

/** How a decorator says that the value may be absent, if one does. */
export function statedAbsence(field: ts.PropertyDeclaration): "null" | "missing" | undefined {
  const decorators = decoratorsOf(field);
  const says = (name: string, kind: ts.SyntaxKind): boolean =>
    decorators.some((one) => optionOf(one, name)?.kind === kind);
  if (decorators.some((one) => /\s(IsOptional|ValidateIf|Optional|ApiPropertyOptional)$/.test(identityOf(one))))
    return "missing";
  if (says("nullable", ts.SyntaxKind.TrueKeyword)) return "null";
  return says("required", ts.SyntaxKind.FalseKeyword) ? "missing" : undefined;
}

/** Swagger takes the decorator's word over its plugin's, so a `?` changes no schema. GraphQL's plugin would read it. */
export function isDocumentedAsOptional(field: ts.PropertyDeclaration): boolean {
  const isCalled = (node: ts.Node, name: RegExp): boolean =>
    decoratorsOf(node).some((one) => name.test(identityOf(one)));
  return isCalled(field, /\sApiPropertyOptional$/) && !isCalled(field.parent, /\s(Object|Input|Args|Interface)Type$/);
}

/** Whether a change of the declaration's type may change what a framework does or documents. */
export function isReadByFramework(project: Project, declaration: ts.Node): boolean {
  const { options, components } = project.tsconfigOf(declaration.getSourceFile().fileName);
  const isInjected =
    components?.name === "ngc" && ts.isParameter(declaration) && ts.isConstructorDeclaration(declaration.parent);
  return (
    (isDecorated(declaration) && (options.emitDecoratorMetadata === true || isInjected)) ||
    isDocumented(project, declaration)
  );
}

/** Whether one of Nest's plugins writes a schema from the declaration's type. */
export function isDocumented(project: Project, declaration: ts.Node): boolean {
  return schemaDeclarationsIn(project, declaration.getSourceFile()).includes(declaration);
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
      !decoratorsOf(owner).some((one) => /\s(Component|Directive|Injectable|Controller|Pipe)$/.test(identityOf(one)));
    const isConstructed = uses.some(
      (use) => ts.isNewExpression(use.parent) && !/\.(test|spec)\./.test(use.getSourceFile().fileName),
    );
    const isKnown = (use: ts.Identifier): boolean => {
      if (ts.findAncestor(use, ts.isDecorator)) return true;
      const holder = isInType(use)
        ? ts.findAncestor(use, (node) => ts.isParameter(node) || ts.isPropertyDeclaration(node) || ts.isBlock(node))
        : undefined;
      return holder !== undefined && decoratorsOf(holder).length > 0;
    };
    const hasDecoratedField = family
      .flatMap(({ members }) => [...members])
      .some((one) => ts.isPropertyDeclaration(one) && decoratorsOf(one).some((d) => !NEVER_FILLS.test(identityOf(d))));
    return (
      isData &&
      !isConstructed &&
      (uses.some(isKnown) || hasDecoratedField || owner.members.some((one) => isDocumented(project, one)))
    );
  });
}
