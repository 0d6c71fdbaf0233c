// How far the project's own compiler narrows `unknown`. The analysis has a newer one, and always has strictNullChecks.
import type { Project } from "../../src/analysis/project.js";
import {
  accessedName,
  descendants,
  enclosingFunction,
  isConst,
  isEquality,
  referenceKey,
  type Access,
} from "../../src/analysis/syntax.js";
import { declarationOf, hasFlags, isAny, isAnyOrUnknown, presentMembersOf } from "../../src/analysis/types.js";
import { isOn } from "../../src/compilers/flags.js";
import { isAtLeast } from "../../src/compilers/installed.js";
import { ts } from "../../src/compilers/ts.js";
import type { Value } from "./attempt.js";
import { OBJECT_METHODS } from "./fields.js";
import { isKnownObject, isKnownToBeTyped, isKnownToHave } from "./narrowed.js";

export function checksNull(project: Project, node: ts.Node): boolean {
  return isOn(project.tsconfigOf(node.getSourceFile().fileName).options, "strictNullChecks");
}

function compilesWith(project: Project, node: ts.Node, version: string): boolean {
  return isAtLeast(project.tsconfigOf(node.getSourceFile().fileName).compiler, version);
}

/** `unknown` and `any`, and what truth tests, `typeof x === "object"` and `in` make of `unknown`. */
export function isLoose(type: ts.Type): boolean {
  const saysLittle = (part: ts.Type): boolean => {
    if (isAnyOrUnknown(part) || hasFlags(part, ts.TypeFlags.NonPrimitive)) return true;
    if (part.isIntersection()) return part.types.every((one) => saysLittle(one) || one.aliasSymbol?.name === "Record");
    return hasFlags(part, ts.TypeFlags.Object) && part.getSymbol()?.declarations === undefined;
  };
  return presentMembersOf(type).some(saysLittle);
}

/** Whether the use will have a real type, and so needs nothing. */
export function isTyped(project: Project, use: ts.Expression, { isDeclared }: Value): boolean {
  const { checker } = project;
  if (isDeclared) return isKnownToBeTyped(checker, use);
  if (isLoose(checker.getTypeAtLocation(use))) return false;
  return !mayBeNarrowedLess(project, use) || isKnownToBeTyped(checker, use);
}

/** Whether the use will be known to be an object, as `in` and a spread require. */
export function isObject(project: Project, use: ts.Expression): boolean {
  const type = project.checker.getTypeAtLocation(use);
  const isNarrowed = isLoose(type) && hasFlags(type, ts.TypeFlags.NonPrimitive | ts.TypeFlags.Intersection);
  return isKnownObject(use, compilesWith(project, use, "4.8")) || (isNarrowed && agreesOnLoose(project, use));
}

/** Whether the project's compiler gives the use the loose type that the analysis does, such as `{}`. */
export function agreesOnLoose(project: Project, use: ts.Expression): boolean {
  const type = project.checker.getTypeAtLocation(use);
  if (isAnyOrUnknown(type) || !isLoose(type)) return false;
  if (isKnownObject(use, compilesWith(project, use, "4.8"))) return true;
  const hasTypeTest = presentMembersOf(type).every((one) => !hasFlags(one, ts.TypeFlags.Object));
  const narrows = hasTypeTest || (compilesWith(project, use, "4.8") && checksNull(project, use));
  return (
    narrows && !mayBeNarrowedLess(project, use) && (compilesWith(project, use, "4.8") || !checksNull(project, use))
  );
}

/** Whether the steps from `root` will compile as they stand, thanks to the tests before them. */
export function isReadable(project: Project, root: ts.Expression, steps: readonly Access[]): boolean {
  const [first] = steps;
  const name = (first && accessedName(first)) ?? "";
  const narrowsByIn = compilesWith(project, root, "4.9");
  if (steps.length === 1 && isObject(project, root) && narrowsByIn && isKnownToHave(root, name)) return true;
  const isBuiltIn = OBJECT_METHODS.has(name) || name === "constructor";
  if (isBuiltIn && isObject(project, root)) return true;
  const resolves = steps.every((step) => !isAny(project.checker.getTypeAtLocation(step)));
  return resolves && agreesOnLoose(project, root) && (isBuiltIn || narrowsByIn);
}

/** The same for the names of a pattern. */
export function canTakeApart(project: Project, use: ts.Expression, { elements }: ts.ObjectBindingPattern): boolean {
  const resolves = elements.every(({ name }) => !isAny(project.checker.getTypeAtLocation(name)));
  return resolves && agreesOnLoose(project, use) && compilesWith(project, use, "4.9");
}

/** Whether the type of the use may rest on narrowing that came after the project's compiler. */
function mayBeNarrowedLess(project: Project, use: ts.Expression): boolean {
  const { checker } = project;
  const declaration = compilesWith(project, use, "5.5") ? undefined : declarationOf(checker, use);
  const scope = declaration && ts.findAncestor(declaration, isScope);
  if (declaration === undefined || scope === undefined) return false;

  const isFixed = ts.isParameter(declaration) || (ts.isVariableDeclaration(declaration) && isConst(declaration));
  const isInClosure = enclosingFunction(use) !== enclosingFunction(declaration);
  if (!isFixed && isInClosure && !compilesWith(project, use, "5.4")) return true;

  const isUse = (node: ts.Expression): boolean => referenceKey(node) === referenceKey(use);
  const isBoolean = ({ kind }: ts.Node): boolean =>
    kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;
  const isNewer = (node: ts.Node): node is ts.Node => {
    if (ts.isSwitchStatement(node)) return isBoolean(node.expression) && !compilesWith(project, use, "5.3");
    if (ts.isBinaryExpression(node) && isEquality(node))
      return isBoolean(node.right) && ts.isCallExpression(node.left) && !compilesWith(project, use, "5.3");
    const guard = ts.isCallExpression(node) && node.arguments.some(isUse) && checker.getResolvedSignature(node);
    return guard ? !guard.declaration?.type && checker.getTypePredicateOfSignature(guard) !== undefined : false;
  };
  return descendants(scope, isNewer).some(({ pos }) => pos <= use.pos);
}

function isScope(node: ts.Node): boolean {
  return ts.isCatchClause(node) || ts.isFunctionLike(node) || ts.isBlock(node);
}
