// `items.reduce(step, [])` starts from `never[]`, and one from null can hold nothing else. The call states the type
// of its result instead.
import type { Project } from "../../analysis/project.js";
import { returnedAlternatives, returnedExpressions } from "../../analysis/returns.js";
import {
  accessedName,
  isAccess,
  isEmptyArray,
  isEmptyValue,
  isInlineFunction,
  isNullishLiteral,
} from "../../analysis/syntax.js";
import { hasFlags, isAnyOrUnknown } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { ts } from "../../compilers/ts.js";
import { insertedInto } from "../../flow/elements.js";
import { referencesOf } from "../../flow/holders.js";
import { isNamedAs } from "../../flow/library.js";
import { listOf, mapped, unionOf, type Candidate } from "../../inference/candidates.js";
import { elementsOf } from "../../inference/elements.js";
import { widenedTypeOf } from "../../inference/widened.js";
import { valueAt } from "./handover.js";
import { shapeOf } from "./literals.js";
import { asTypeArgument, nextRepair } from "./options.js";
import type { Repair, Repairer } from "./repair.js";

export const typeAccumulators: Repairer = (project, complaints, isTried) => {
  const { checker } = project;
  const byCall = groupBy(complaints, ({ node }) => ts.findAncestor(valueAt(node) ?? node, isReductionFromEmpty));
  return [...byCall].flatMap(([call, own]): Repair[] => {
    if (call === undefined) return [];
    const wanted = checker.getContextualType(call)?.getNonNullableType();
    const isTelling = wanted && !isAnyOrUnknown(wanted) && !hasFlags(wanted, ts.TypeFlags.Instantiable);
    const start = call.arguments
      .slice(1)
      .filter(isNullishLiteral)
      .map((one) => checker.getTypeAtLocation(one));
    const candidates = [
      ...(isTelling ? unionOf(checker, [wanted, ...start]) : []),
      ...(start.length > 0 ? chosenBy(checker, call, start) : collectedBy(checker, call).map(listOf)),
      ...(start.length > 0 ? [] : filledBy(project, call)),
      ...concatenatedBy(project, call),
    ];
    return nextRepair(project, { subject: call, complaints: own }, asTypeArgument(call, candidates), isTried);
  });
};

/** What a step returns that keeps either its choice so far or a new one. */
function chosenBy(
  checker: ts.TypeChecker,
  { arguments: [step] }: ts.CallExpression,
  start: readonly ts.Type[],
): Candidate[] {
  if (!step || !isInlineFunction(step)) return [];
  const fresh = returnedAlternatives(step).filter((one) => one.getText() !== step.parameters[0]?.name.getText());
  return unionOf(checker, [...fresh.map((one) => widenedTypeOf(checker, one)), ...start]);
}

/** The elements that a step such as `[...all, item]` adds. */
function collectedBy(checker: ts.TypeChecker, { arguments: [step] }: ts.CallExpression): Candidate[] {
  const lists = step && isInlineFunction(step) ? returnedExpressions(step).filter(ts.isArrayLiteralExpression) : [];
  const typeOf = (element: ts.Expression): ts.Type | ts.Type[] =>
    ts.isSpreadElement(element)
      ? (checker.getTypeAtLocation(element.expression).getNumberIndexType() ?? [])
      : widenedTypeOf(checker, element);
  return unionOf(
    checker,
    lists.flatMap(({ elements }) => elements.slice(1).flatMap(typeOf)),
  );
}

/** The list that a step such as `all.concat(items)` builds. */
function concatenatedBy(project: Project, { arguments: [step, start] }: ts.CallExpression): Candidate[] {
  const { checker } = project;
  const results = step && isInlineFunction(step) && isEmptyArray(start) ? returnedAlternatives(step) : [];
  const added = results.flatMap((one) =>
    ts.isCallExpression(one) && isAccess(one.expression) && accessedName(one.expression) === "concat"
      ? [...one.arguments]
      : [],
  );
  const types = added
    .map((one) => widenedTypeOf(checker, one))
    .map((type) => (checker.isArrayType(type) ? (type.getNumberIndexType() ?? type) : type));
  return unionOf(checker, types).map(listOf);
}

/** The list or the table that a step puts things into. */
function filledBy(project: Project, { arguments: [step, start] }: ts.CallExpression): Candidate[] {
  const [all] = step && isInlineFunction(step) ? step.parameters : [];
  if (all && !all.type && start && hasEmptyMember(start))
    return [shapeOf(project, start, referencesOf(project, all)) ?? []].flat();
  if (!all || all.type || insertedInto(referencesOf(project, all)).length === 0) return [];
  return elementsOf(project, all).map((one) =>
    isEmptyArray(start) ? listOf(one) : mapped(one, (text) => `Record<string, ${text}>`),
  );
}

function isReductionFromEmpty(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || node.typeArguments || !isAccess(node.expression)) return false;
  const start = node.arguments[1];
  return (
    isNamedAs("reduces", accessedName(node.expression)) &&
    start !== undefined &&
    (isEmptyValue(start) || hasEmptyMember(start))
  );
}

function hasEmptyMember(start: ts.Expression): boolean {
  return (
    ts.isObjectLiteralExpression(start) &&
    start.properties.some((one) => ts.isPropertyAssignment(one) && isEmptyValue(one.initializer))
  );
}
