// `items.reduce(step, [])` starts from `never[]`. The call states the type of its result instead.
import { returnedExpressions } from "../../src/analysis/returns.js";
import { accessedName, isAccess, isInlineFunction } from "../../src/analysis/syntax.js";
import { hasFlags, isAnyOrUnknown } from "../../src/analysis/types.js";
import { groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { Draft } from "../../src/editing/draft.js";
import { typeText } from "../../src/editing/type-text.js";
import { listOf, unionOf, type Candidate } from "../inference/candidates.js";
import { widenedTypeOf } from "../inference/usage.js";
import { valueAt } from "./handover.js";
import type { Repair, Repairer } from "./repair.js";

export const typeAccumulators: Repairer = (project, complaints, isTried) => {
  const byCall = groupBy(complaints, ({ node }) => ts.findAncestor(valueAt(node) ?? node, isReductionFromEmpty));
  return [...byCall].flatMap(([call, own]): Repair[] => {
    if (call === undefined) return [];
    const wanted = project.checker.getContextualType(call)?.getNonNullableType();
    const draft = new Draft(project);
    const variant =
      wanted && !isAnyOrUnknown(wanted) && !hasFlags(wanted, ts.TypeFlags.Instantiable)
        ? typeText(draft, wanted, call)
        : collectedBy(project.checker, call).map(listOf)[0]?.text(draft, call);
    if (variant === undefined || isTried({ subject: call, variant })) return [];
    draft.splice(call, call.expression.end, call.expression.end, `<${variant}>`);
    return [{ subject: call, variant, kind: "infer", change: draft.finish(call), complaints: own }];
  });
};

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

function isReductionFromEmpty(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || node.typeArguments || !isAccess(node.expression)) return false;
  const start = node.arguments[1]?.getText() ?? "";
  return /^reduce(Right)?$/.test(accessedName(node.expression) ?? "") && /^(\[\s*\]|\{\s*\})$/.test(start);
}
