// What, outside the type checker, would see that an enum has become an object and a union.
import type { Project } from "../../src/analysis/project.js";
import { identifiersNamed } from "../../src/analysis/references.js";
import { contains, isInType } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import { placeOf, type Skip } from "../../src/editing/change.js";
import { isInSchema, isReadByFramework } from "../../src/frameworks/read-types.js";
import { isImportable, mustStayCompatible, publicUseOf } from "../../src/surface/public-surface.js";
import { sharedSkip } from "../../src/transform/shared-reasons.js";
import type { Member } from "./members.js";
import { skip } from "./reasons.js";
import type { Uses } from "./uses.js";
import type { Widening } from "./widening.js";

export function schemaObstacle(project: Project, declaration: ts.EnumDeclaration): Skip | undefined {
  return isInSchema(project, declaration) ? skip(declaration, "api-schema") : undefined;
}

/** What the users of a published package could do with the enum, and could not with an object and a union. */
export function publicObstacle(
  project: Project,
  declaration: ts.EnumDeclaration,
  members: readonly Member[],
): Skip | undefined {
  if (!mustStayCompatible(project, declaration)) return undefined;
  const left = (detail: string): Skip => sharedSkip(placeOf(declaration), "public-api", detail);
  const canBeNamed = isImportable(project, declaration);
  if (members.some(({ isNumeric }) => isNumeric) && (canBeNamed || publicUseOf(project, declaration) !== "out"))
    return left("It takes any number, and a union of its members would not");
  return canBeNamed && members.length > 1 && project.config["enum-to-const"]?.memberTypes !== true
    ? left(`${stopsWidening(declaration)} The memberTypes option converts it all the same`)
    : undefined;
}

export function stopsWidening({ name }: ts.EnumDeclaration): string {
  return `In the object form, a user's \`let x = ${name.text}.Member\` takes no other member unless its type is written.`;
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
    (holder) => isReadByFramework(project, holder),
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
