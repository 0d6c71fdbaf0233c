// Guards a dereference of a possibly absent value, which would have thrown anyway.
import { referenceKey, withoutParentheses } from "../../analysis/syntax.js";
import { mayBeAbsent, presentMembersOf } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { Code, NOT_ASSIGNABLE, POSSIBLY_ABSENT } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { planGuards, type GuardPlan } from "../../editing/dereference-guards.js";
import { isDereferenced } from "../../flow/uses.js";
import { valueAt } from "./handover.js";
import type { Complaint, Repair, Repairer } from "./repair.js";
import { suspicionOf } from "./suspicion.js";

export const guardDereferences: Repairer = (project, complaints, isTried) => {
  const { checker } = project;
  const byValue = groupBy(complaints, valueInDoubt);
  const values = [...byValue.keys()].flatMap((value) => {
    const type = value && checker.getTypeAtLocation(value);
    return value && type && isDereferenced(value) && mayBeAbsent(type) && presentMembersOf(type).length > 0
      ? [value]
      : [];
  });
  const passedOn = groupBy(complaints, ({ code, node }) => (NOT_ASSIGNABLE.has(code) ? valueAt(node) : undefined));
  const repairsOf = (plan: GuardPlan): Repair[] => {
    const [subject] = plan.values as [ts.Expression];
    const variant = `${subject.end - subject.getStart()} ${plan.otherwise.length > 0 ? "statement" : "helper"}`;
    const written = isTried({ subject, variant }) ? undefined : plan.write();
    if (written === undefined || written.review.length > 0) return plan.otherwise.flatMap(repairsOf);
    const suspicion = suspicionOf(project, subject, "used");
    const change = { ...written, review: suspicion ? [suspicion] : [] };
    return [
      {
        subject,
        variant,
        kind: "guard",
        change,
        complaints: plan.values.flatMap((value) => byValue.get(value) ?? passedOn.get(value) ?? []),
      },
    ];
  };
  return planGuards(
    project,
    checker,
    values.sort((a, b) => a.end - b.end),
    [...passedOn.keys()].flatMap((value) => (value && isAbsentReference(checker, value) ? value : [])),
  ).flatMap(repairsOf);
};

/** The value that the compiler says may be absent. */
export function valueInDoubt({ code, node }: Complaint): ts.Expression | undefined {
  const pattern = ts.isBindingElement(node.parent) ? node.parent.parent : node;
  if (ts.isObjectBindingPattern(pattern) || ts.isArrayBindingPattern(pattern)) {
    const { initializer } = pattern.parent;
    const fits =
      ts.isVariableDeclaration(pattern.parent) && (code === Code.NoSuchProperty || POSSIBLY_ABSENT.has(code));
    return fits && initializer ? withoutParentheses(initializer) : undefined;
  }
  return POSSIBLY_ABSENT.has(code) && ts.isExpression(node) ? withoutParentheses(node) : undefined;
}

function isAbsentReference(checker: ts.TypeChecker, value: ts.Expression): boolean {
  return referenceKey(value) !== undefined && mayBeAbsent(checker.getTypeAtLocation(value));
}
