// What, outside the type checker, would see that an enum has become an object and a union.
import type { Project } from "../../src/analysis/project.js";
import { identifiersNamed } from "../../src/analysis/references.js";
import { contains, isDecorated, isInType } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import type { Skip } from "../../src/editing/change.js";
import { schemaTypesIn } from "../../src/frameworks/nest-plugins.js";
import { skip } from "./reasons.js";
import type { Uses } from "./uses.js";
import type { Widening } from "./widening.js";

export function schemaObstacle(project: Project, declaration: ts.EnumDeclaration): Skip | undefined {
  const file = project.memo.once(enumsInSchemas, () => enumsInSchemas(project)).get(declaration);
  return file === undefined ? undefined : skip(declaration, "api-schema", `It is used in ${project.relative(file)}.`);
}

/** Each enum that an API's schema is written from, with a file where that happens. */
function enumsInSchemas(project: Project): Map<ts.Node | undefined, string> {
  return new Map(
    project.files.flatMap((file) =>
      schemaTypesIn(project, project.checker, file).map(({ type }) => [
        ts.findAncestor(type.getSymbol()?.valueDeclaration, ts.isEnumDeclaration),
        file.fileName,
      ]),
    ),
  );
}

export function metadataObstacle(
  project: Project,
  declaration: ts.EnumDeclaration,
  uses: Uses,
  widenings: readonly Widening[],
): Skip | undefined {
  const annotated = uses.references.filter(isInType).flatMap((use) => {
    const holder = ts.findAncestor(use, (node) => ts.isParameter(node) || ts.isClassElement(node) || ts.isBlock(node));
    const type = holder && (holder as { type?: ts.Node }).type;
    const nested = ts.findAncestor(
      use.parent.parent,
      (node) =>
        node === holder ||
        ts.isArrayTypeNode(node) ||
        (ts.isTypeReferenceNode(node) && node.typeArguments !== undefined),
    );
    return holder && type && contains(type, use) && nested === holder ? [holder] : [];
  });
  const decorated = [...annotated, ...widenings.filter(({ always }) => always).map(({ holder }) => holder)].find(
    (holder) =>
      project.tsconfigOf(holder.getSourceFile().fileName).options.emitDecoratorMetadata && isDecorated(holder),
  );
  return (
    decorated &&
    skip(
      declaration,
      "decorator-metadata",
      `It types a decorated member in ${project.relative(decorated.getSourceFile().fileName)}.`,
    )
  );
}

/** In a global script an enum is a `var`, and so a property of `window`. */
export function globalObstacle(project: Project, declaration: ts.EnumDeclaration): Skip | undefined {
  if (!ts.isSourceFile(declaration.parent) || ts.isExternalModule(declaration.parent)) return undefined;
  const { text } = declaration.name;
  const asProperty = identifiersNamed(project, text).some(
    (name) => ts.isPropertyAccessExpression(name.parent) && name.parent.name === name,
  );
  const asKey = project.files.some((file) =>
    new RegExp(`\\[["']${text.replaceAll("$", "\\$")}["']\\]`).test(file.text),
  );
  return asProperty || asKey ? skip(declaration, "global-property") : undefined;
}
