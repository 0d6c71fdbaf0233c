import type { Project } from "../../src/analysis/project.js";
import { isExported } from "../../src/analysis/references.js";
import { contains, dressed, isAmbient, nodeAt } from "../../src/analysis/syntax.js";
import { targetOf } from "../../src/analysis/types.js";
import { unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { BREAKING_CHANGE, placeOf, type Change, type Fault, type Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { originsOf, subjectOf } from "../../src/flow/origins.js";
import { isImportable, mustStayCompatible } from "../../src/surface/public-surface.js";
import { attempt, defineTransform, eachSite, findSites } from "../../src/transform/transform.js";
import { isKeyedEarly, isReadEarly, loadHazard, toleratedEarlyUse } from "./inlining.js";
import { collectionSearchedAt } from "./lookups.js";
import { isBitwise, looksLikeFlags, membersOf } from "./members.js";
import { globalObstacle, metadataObstacle, publicObstacle, schemaObstacle, stopsWidening } from "./obstacles.js";
import { reasons, skip } from "./reasons.js";
import { planRelocation } from "./relocate.js";
import { rewriteEnum, type Shape } from "./rewrite.js";
import { isOpenToOthers, usesOf } from "./uses.js";
import { findWidenings, keepWide, numberLookup, type Widening } from "./widening.js";

export const enumToConst = defineTransform({
  name: "enum-to-const",
  title: "Replace enums with as-const objects",
  description:
    "Each enum becomes an `as const` object and a union type of the same name. The values at run time are the same, and the code no longer needs a TypeScript-only feature to run.",
  flags: ["noImplicitThis"],
  reasons,
  sitePattern: /\benum\s+[\w$]+\s*\{/g,
  analyse: (project) => eachSite(project, findSites(project, ts.isEnumDeclaration), (site) => convert(project, site)),
});

function convert(project: Project, declaration: ts.EnumDeclaration): Outcome {
  const symbol = targetOf(project.checker, declaration.name);
  if (symbol === undefined || isAmbient(declaration)) return skip(declaration, "ambient");
  const parts = symbol.declarations ?? [];
  if (parts.filter(ts.isEnumDeclaration).length > 1 || symbol.flags & ts.SymbolFlags.ValueModule)
    return skip(declaration, "merged");
  if (declaration.members.length === 0) return skip(declaration, "empty");

  const uses = usesOf(project, declaration, symbol);
  const isInlined = (symbol.flags & ts.SymbolFlags.ConstEnum) !== 0;
  const early = isInlined ? undefined : toleratedEarlyUse(project, declaration, uses);
  if (early) return skip(declaration, "used-early", `See ${project.relative(early.getSourceFile().fileName)}.`);
  const hazard = isInlined ? loadHazard(project, declaration, uses) : undefined;
  const relocation = hazard && planRelocation(project, declaration, uses, hazard.links);
  if (hazard && !relocation) return skip(declaration, "load-order", hazard.detail);
  const moves =
    relocation !== undefined ||
    (isInlined && isReadEarly(project, declaration, uses)) ||
    isKeyedEarly(project, declaration, uses);
  const isFlags = looksLikeFlags(declaration) || uses.memberReads.some((read) => isBitwise(dressed(read).parent));
  const members = membersOf(project, declaration, { isFlags, moves });
  if (members === undefined) return skip(declaration, "computed-member");

  const enumType = project.checker.getDeclaredTypeOfSymbol(symbol);
  const widenings =
    members.length > 1
      ? findWidenings(
          project,
          enumType,
          uses.memberReads.filter((read) => !contains(declaration, read)),
        )
      : [];
  const obstacle =
    schemaObstacle(project, declaration) ??
    metadataObstacle(project, declaration, uses, widenings) ??
    publicObstacle(project, declaration, members) ??
    globalObstacle(project, declaration);
  if (obstacle) return obstacle;
  const usedElsewhere = uses.memberTypes.some(
    (type) => project.protectionOf(type.getSourceFile().fileName) !== undefined,
  );
  const wanted =
    project.config["enum-to-const"]?.memberTypes ??
    (project.singleFile !== undefined && isOpenToOthers(project, declaration));
  const isBound = mustStayCompatible(project, declaration) && isImportable(project, declaration);
  const memberTypes = usedElsewhere || isBound || (wanted && isExported(project, declaration));
  const shape: Shape = {
    declaration,
    members,
    uses,
    moves,
    relocation,
    memberTypes,
    anyNumber: isFlags && members.every(({ isNumeric }) => isNumeric),
  };
  return change(
    project,
    shape,
    enumType,
    widenings,
    widenings.filter(({ always }) => always),
    false,
  );
}

/** Starts with the least annotation, and adds more as errors show where the code relied on an enum's looser typing. */
function change(
  project: Project,
  shape: Shape,
  enumType: ts.Type,
  all: readonly Widening[],
  chosen: readonly Widening[],
  loosened: boolean,
): Change {
  const { declaration, members } = shape;
  const name = declaration.name.text;
  const draft = new Draft(project);
  rewriteEnum(draft, shape);
  for (const widening of chosen) keepWide(draft, widening, enumType);
  if (loosened)
    draft.mention(
      declaration,
      `The type ${name} is \`number\`, because the code puts other numbers than its members there.`,
    );
  const exported = isExported(project, declaration);
  const retry = (faults: readonly Fault[]): Outcome[] | undefined => {
    const isOpen = (holder: ts.Node): boolean => !chosen.some((one) => one.holder === holder);
    const searched = unique(faults.flatMap((fault) => collectionSearchedAt(project, fault) ?? [])).filter(isOpen);
    if (searched.length > 0 && !shape.anyNumber)
      return attempt(declaration, () =>
        change(project, shape, enumType, all, [...chosen, ...searched.map(numberLookup)], loosened),
      );
    const open = all.filter(({ holder }) => isOpen(holder));
    const takesNumbers =
      !shape.anyNumber &&
      members.every(({ isNumeric }) => isNumeric) &&
      faults.some(({ message }) => /type '(number|-?\d+)(\[\])?'/i.test(message));
    const openWhere = (test: (holder: ts.Node, fault: Fault) => boolean): Widening[] =>
      open.filter(({ holder, applies }) => faults.some((fault) => test(holder, fault)) && (applies?.() ?? true));
    const near = openWhere((holder, fault) => behind(project, fault).some((node) => contains(node, holder)));
    const more = near.length > 0 ? near : openWhere((holder, { file }) => file === holder.getSourceFile().fileName);
    // A literal in the message may be a member, which a place that was inferred too narrowly rejects.
    const isAboutNumber = faults.some(({ message }) => /type 'number(\[\])?'/i.test(message));
    if (near.length === 0 && takesNumbers && (isAboutNumber || more.length === 0)) {
      const needed = chosen.filter(({ forNumbers }) => !forNumbers);
      return attempt(declaration, () => change(project, { ...shape, anyNumber: true }, enumType, all, needed, true));
    }
    return more.length > 0
      ? attempt(declaration, () => change(project, shape, enumType, all, [...chosen, ...more], loosened))
      : undefined;
  };
  const explains = (fault: Fault): boolean =>
    fault.message.includes(`'${name}'`) || behind(project, fault).includes(declaration);
  // A const enum's values, and any enum's within another, were written out wherever they were used.
  const rewrites = shape.uses.references.map((use) => use.getSourceFile().fileName);
  const whole = draft.finish(declaration, { retry, explains, rewrites, exposes: exported ? [name] : [] });
  if (members.length === 1 || !isImportable(project, declaration)) return whole;
  const entry = { ...placeOf(declaration), message: stopsWidening(declaration), changesBehaviour: false };
  return { ...whole, review: [...whole.review, { ...entry, kind: BREAKING_CHANGE }] };
}

/** The code that an error is about, and the declarations that its types are inferred from. */
function behind(project: Project, fault: Fault): readonly ts.Node[] {
  return project.memo.oncePer(behind, fault, () => {
    const file = project.program.getSourceFile(fault.file);
    if (file === undefined) return [];
    const subject = subjectOf(nodeAt(file, fault.position));
    const inferred = originsOf(project, subject).filter(
      (one) => !ts.isClassLike(one) && !ts.isModuleDeclaration(one) && !ts.isSourceFile(one),
    );
    return [subject, ...inferred.filter((one) => !(one as { type?: ts.Node }).type)];
  });
}
