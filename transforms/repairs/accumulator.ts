// `items.reduce(step, [])` starts from `never[]`. Where the result has a stated type, the call can state it too.
import { accessedName, isAccess } from "../../src/analysis/syntax.js";
import { isAnyOrUnknown } from "../../src/analysis/types.js";
import { groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { Draft } from "../../src/editing/draft.js";
import { typeText } from "../../src/editing/type-text.js";
import { valueAt } from "./handover.js";
import type { Repair, Repairer } from "./repair.js";

export const typeAccumulators: Repairer = (project, complaints, isTried) => {
  const byCall = groupBy(complaints, ({ node }) => ts.findAncestor(valueAt(node) ?? node, isReductionFromEmpty));
  return [...byCall].flatMap(([call, own]): Repair[] => {
    const wanted = call && project.checker.getContextualType(call)?.getNonNullableType();
    if (call === undefined || wanted === undefined || isAnyOrUnknown(wanted)) return [];
    const draft = new Draft(project);
    const variant = typeText(draft, wanted, call);
    if (variant === undefined || isTried({ subject: call, variant })) return [];
    draft.splice(call, call.expression.end, call.expression.end, `<${variant}>`);
    return [{ subject: call, variant, kind: "infer", change: draft.finish(call), complaints: own }];
  });
};

function isReductionFromEmpty(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || node.typeArguments || !isAccess(node.expression)) return false;
  const start = node.arguments[1]?.getText() ?? "";
  return /^reduce(Right)?$/.test(accessedName(node.expression) ?? "") && /^(\[\s*\]|\{\s*\})$/.test(start);
}
