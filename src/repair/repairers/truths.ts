// `text && text.length > 1` where a boolean is declared. It can be made one if all that reads it asks only for its truth.
import { bare, hasOperator, isPrimary } from "../../analysis/syntax.js";
import { hasFlags, membersOf, presentMembersOf } from "../../analysis/types.js";
import { NOT_ASSIGNABLE } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { Draft } from "../../editing/draft.js";
import { fateOf } from "../../flow/fate.js";
import { valueAt } from "./handover.js";
import type { Repair, Repairer } from "./repair.js";

export const makeBooleans: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const { checker } = project;
    const value = NOT_ASSIGNABLE.has(complaint.code) ? valueAt(complaint.node) : undefined;
    const operands = value ? operandsOf(value) : [];
    if (value === undefined || operands.length < 2 || isTried({ subject: value, variant: "boolean" })) return [];
    const isBoolean = (type: ts.Type): boolean => hasFlags(type, ts.TypeFlags.BooleanLike);
    const wanted = checker.getContextualType(value);
    const others = operands.filter((one) => !membersOf(checker.getTypeAtLocation(one)).every(isBoolean));
    const isMeant = wanted !== undefined && presentMembersOf(wanted).every(isBoolean);
    if (!isMeant || others.length === 0 || others.includes(operands.at(-1) ?? value)) return [];
    if (fateOf(project, value, ["undefined"]).find(({ asksTruthOnly }) => !asksTruthOnly)) return [];
    const draft = new Draft(project);
    for (const one of others)
      draft.wrap(
        one,
        isPrimary(one) || ts.isOptionalChain(one) ? "!!" : "!!(",
        isPrimary(one) || ts.isOptionalChain(one) ? "" : ")",
      );
    const change = draft.finish(value);
    return [{ subject: value, variant: "boolean", kind: "guard", isAtSource: true, change, complaints: [complaint] }];
  });

function operandsOf(value: ts.Expression): ts.Expression[] {
  const node = bare(value);
  return ts.isBinaryExpression(node) && hasOperator(node, "&&") ? [...operandsOf(node.left), node.right] : [value];
}
