// How outside code fills a declaration, beside the values that can be seen.
import type { Project } from "../analysis/project.js";
import { returnedExpressions } from "../analysis/returns.js";
import { isAccess, isAmbient, isFunctionWithBody } from "../analysis/syntax.js";
import { calleeOf, isAny, isAnyOrUnknown, isExternal, presentMembersOf, valueParameters } from "../analysis/types.js";
import { closure } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isCallOf } from "../frameworks/known.js";
import { callersOf, holdersOfType } from "./callers.js";
import { declarationBehind, isHolder, referencesOf } from "./holders.js";
import { builtInCalledBy } from "./library.js";
import { ownerOf } from "./members.js";
import { alternativesOf, useOf } from "./uses.js";
import { valuesOf } from "./values.js";

/** The expressions through which values of any type may get into the holder. */
export function unseenFillers(project: Project, holder: ts.Node): readonly ts.Expression[] {
  return project.memo.oncePer(unseenFillers, holder, () => {
    if (!isHolder(holder)) return [];
    const owner = ownerOf(holder);
    return [
      ...referencesOf(project, holder).flatMap((reference) => mergedInto(project, reference)),
      ...(ts.isParameter(holder) ? untypedExits(project, holder) : []),
      ...(owner ? claimsOf(project, owner) : []),
    ];
  });
}

/** The other arguments of `Object.assign(reference, …)`. */
function mergedInto(project: Project, reference: ts.Expression): readonly ts.Expression[] {
  const use = useOf(reference);
  const isTarget = use.kind === "argument" && use.index === 0 && builtInCalledBy(project, use.call)?.name === "assign";
  return isTarget ? (use.call.arguments?.slice(1) ?? []) : [];
}

/** Where the function is handed to code that does not say what it passes, as an emitter's `on`. */
function untypedExits(project: Project, parameter: ts.ParameterDeclaration): ts.Expression[] {
  const index = valueParameters(parameter.parent).indexOf(parameter);
  return callersOf(project, parameter.parent).exits.filter((exit) => {
    const wanted = project.checker.getContextualType(exit);
    if (wanted === undefined) return false;
    const signatures = presentMembersOf(wanted).flatMap((type) => type.getCallSignatures());
    const passesAnything = (one: ts.Signature): boolean =>
      (index < one.parameters.length || one.parameters.length === 1) &&
      isAnyOrUnknown(one.getTypeParameterAtPosition(index));
    return signatures.length === 0 || signatures.some(passesAnything);
  });
}

/** The values that nothing checks and that are given the type, or one that has it as a part. */
function claimsOf(project: Project, type: ts.Node): ts.Expression[] {
  return project.memo.oncePer(claimsOf, type, () => {
    const { checker, program } = project;
    const isUnchecked = (value: ts.Expression): boolean => {
      const given = checker.getTypeAtLocation(value);
      return isAnyOrUnknown(checker.getAwaitedType(given) ?? given);
    };
    const places = closure(holdersOfType(project, type), (place) => {
      const owner = ownerOf(place);
      return owner ? holdersOfType(project, owner) : [];
    });
    return [...places].flatMap((place): readonly ts.Expression[] => {
      if (ts.isAssertionExpression(place)) return [place.expression].filter(isUnchecked);
      if (isFunctionWithBody(place)) return returnedExpressions(place).filter(isUnchecked);
      if (isHolder(place)) return valuesOf(project, place).values.filter(isUnchecked);
      // `client.get<Message>(url)` gives what it is told to.
      const callee = ts.isCallExpression(place) ? calleeOf(checker, place) : undefined;
      const isTold =
        callee &&
        isExternal(program, callee) &&
        !builtInCalledBy(project, place) &&
        !isCallOf(checker, "states", place);
      return isTold ? [place as ts.Expression] : [];
    });
  });
}

/** Whether the value is, or is a part of, the `any` that a dependency gives: parsed text, a response or a message. */
export function isFromOutside(project: Project, value: ts.Expression): boolean {
  const { checker, program } = project;
  return alternativesOf(value).some((node) => {
    const declaration = ts.isCallExpression(node) ? calleeOf(checker, node) : declarationBehind(checker, node);
    if (declaration && (isExternal(program, declaration) || isAmbient(declaration))) return true;
    const inner =
      isAccess(node) || ts.isCallExpression(node) || ts.isAwaitExpression(node) ? node.expression : undefined;
    const isPart = inner !== undefined && (ts.isAwaitExpression(node) || isAny(checker.getTypeAtLocation(inner)));
    return isPart && isFromOutside(project, inner);
  });
}
