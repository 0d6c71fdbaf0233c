// Guards a possibly absent value that would have thrown anyway: at once, or further on before anything else happens.
import { contains, isAssignment, referenceKey, withoutParentheses } from "../../analysis/syntax.js";
import { mayBeAbsent, presentMembersOf } from "../../analysis/types.js";
import { groupBy, isPresent } from "../../base/collections.js";
import { Code, NOT_ASSIGNABLE, POSSIBLY_ABSENT } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { planGuards, type GuardPlan } from "../../editing/dereference-guards.js";
import { absentsOf } from "../../flow/conditions.js";
import { isSameCode } from "../../flow/presence.js";
import { throwingPath } from "../../flow/throwing.js";
import { isDereferenced, useOf } from "../../flow/uses.js";
import { valueAt } from "./handover.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

export const guardAbsentValues: Repairer = (project, complaints, isTried) => {
  const { checker } = project;
  const byValue = groupBy(complaints, (one) => valueInDoubt(one) ?? absentValueHanded(checker, one));
  const isNeeded = (value: ts.Expression): boolean => {
    const type = checker.getTypeAtLocation(value);
    if (!mayBeAbsent(type) || presentMembersOf(type).length === 0) return false;
    return isDereferenced(value) || absentsOf(type).every((absent) => throwingPath(project, value, absent));
  };
  const all = [...byValue.keys()].filter(isPresent).sort((a, b) => a.end - b.end);
  const needed = all.filter(isNeeded);
  // A guard on what is assigned narrows the variable, so its reads wait to see whether they need one of their own.
  const assigned = needed.flatMap((value) => {
    const use = useOf(value);
    return use.kind === "assigned" ? { value, target: use.assignment.left } : [];
  });
  const sourceOf = (read: ts.Expression): ts.Expression | undefined =>
    assigned.findLast(
      ({ value, target }) =>
        value.end <= read.pos && contains(target.parent.parent.parent, read) && isSameCode(target, read),
    )?.value;
  const reads = groupBy(needed, sourceOf);
  const values = reads.get(undefined) ?? [];
  const repairsOf = (plan: GuardPlan): Repair[] => {
    const [subject] = plan.values as [ts.Expression];
    const variant = `${subject.end - subject.getStart()} ${plan.otherwise.length > 0 ? "statement" : "helper"}`;
    const change = isTried({ subject, variant }) ? undefined : plan.write();
    if (change === undefined || change.review.length > 0) return plan.otherwise.flatMap(repairsOf);
    const mended = plan.values
      .flatMap((value) => [value, ...(reads.get(value) ?? [])])
      .flatMap((value) => byValue.get(value) ?? []);

    return [
      {
        subject,
        variant,
        kind: "guard",
        change,
        complaints: mended,
        doubted: subject,
        // An error can hide others: what is taken from an absent value has no type.
        mayLeave: mended.length,
      },
    ];
  };
  const passedOn = all.filter((value) => !needed.includes(value) && referenceKey(value) !== undefined);
  return planGuards(project, checker, values, passedOn).flatMap(repairsOf);
};

/** The value that the compiler says may be absent. */
export function valueInDoubt({ code, node }: Complaint): ts.Expression | undefined {
  const name = ts.isComputedPropertyName(node.parent) ? node.parent : node;
  const pattern = ts.isBindingElement(name.parent) ? name.parent.parent : node;
  if (ts.isObjectBindingPattern(pattern) || ts.isArrayBindingPattern(pattern)) {
    const { initializer } = pattern.parent;
    const fits =
      ts.isVariableDeclaration(pattern.parent) && (code === Code.NoSuchProperty || POSSIBLY_ABSENT.has(code));
    return fits && initializer ? withoutParentheses(initializer) : undefined;
  }
  if (!POSSIBLY_ABSENT.has(code) || !ts.isExpression(node)) return undefined;
  const { parent } = node;
  const isTakenApart = ts.isArrayLiteralExpression(node) && isAssignment(parent) && parent.left === node;
  return withoutParentheses(isTakenApart ? parent.right : node);
}

/** The value that does not fit where it is handed, if it would once it is known to be there. */
export function absentValueHanded(checker: ts.TypeChecker, { code, node }: Complaint): ts.Expression | undefined {
  const value = NOT_ASSIGNABLE.has(code)
    ? valueAt(node)
    : code === Code.NotAnIndexType && ts.isExpression(node)
      ? node
      : undefined;
  const type = value && checker.getTypeAtLocation(value);
  if (!value || !type || !mayBeAbsent(type)) return undefined;
  const wanted = checker.getContextualType(value);
  return wanted === undefined ||
    wanted.isTypeParameter() ||
    checker.isTypeAssignableTo(type.getNonNullableType(), wanted)
    ? withoutParentheses(value)
    : undefined;
}
