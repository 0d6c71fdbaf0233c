// Operators and built-in functions that have one answer for an absent value. The code now spells that answer out.
import type { Project } from "../../analysis/project.js";
import {
  bare,
  childrenOf,
  contains,
  enclosingFunction,
  hasEffects,
  hasOperator,
  isAccess,
  isConst,
  isPrimary,
  isWritten,
} from "../../analysis/syntax.js";
import { hasFlags, isAnyOrUnknown, mayBeAbsent, presentMembersOf } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { NOT_ASSIGNABLE } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { takesAnyExpression } from "../../editing/assertions.js";
import { Draft } from "../../editing/draft.js";
import { isPlainReference } from "../../editing/guards.js";
import { absentsOf, type Absent } from "../../flow/conditions.js";
import { elementsAt, insertedInto } from "../../flow/elements.js";
import { holderBehind, referencesOf } from "../../flow/holders.js";
import { builtInCalledBy, hasRole } from "../../flow/library.js";
import { isSameCode } from "../../flow/presence.js";
import { useOf, type Invocation } from "../../flow/uses.js";
import { valueInDoubt } from "./guard.js";
import { valueAt } from "./handover.js";
import type { Repair, Repairer } from "./repair.js";

export const spellOutAnswers: Repairer = (project, complaints, isTried) => {
  const doubted = groupBy(
    complaints.flatMap((one) => valueInDoubt(one) ?? []),
    enclosingFunction,
  );
  return complaints.flatMap((complaint): Repair[] => {
    const handed = NOT_ASSIGNABLE.has(complaint.code) ? valueAt(complaint.node) : undefined;
    const value = valueInDoubt(complaint) ?? handed;
    const type = value && project.checker.getTypeAtLocation(value);
    if (!value || !type || presentMembersOf(type).length === 0 || isTried({ subject: value, variant: "answer" }))
      return [];
    const draft = new Draft(project);
    const absents = absentsOf(type);
    const use = useOf(value);
    if (use.kind === "operand" && ts.isBinaryExpression(use.of))
      answerOperand(draft, value, absents, use.of, isAlone(project, value, doubted));
    if (use.kind === "argument" && use.index === 0) answerArgument(draft, value, absents, use.call);
    if (draft.isEmpty) return [];
    const change = draft.finish(value);
    return [{ subject: value, variant: "answer", kind: "guard", change, complaints: [complaint] }];
  });
};

/**
 * A test in one place would mislead if the function takes the same member for granted in another, has just set it, or
 * needs two tests for one comparison.
 */
function isAlone(
  project: Project,
  value: ts.Expression,
  doubted: ReadonlyMap<ts.Node | undefined, readonly ts.Expression[]>,
): boolean {
  const holder = holderBehind(project.checker, value);
  const fn = enclosingFunction(value);
  const isCompared = ({ parent }: ts.Node): boolean =>
    ts.isBinaryExpression(parent) && hasOperator(parent, "<", ">", "<=", ">=");
  const clashes = (other: ts.Expression): boolean =>
    other !== value &&
    (contains(value.parent, other) || (holderBehind(project.checker, other) === holder && !isCompared(other)));
  const isSet = (other: ts.Expression): boolean =>
    isWritten(other) &&
    other.end <= value.pos &&
    enclosingFunction(other) === fn &&
    isAccess(other) &&
    isSameCode(other, value);
  return !doubted.get(fn)?.some(clashes) && !(holder && referencesOf(project, holder).some(isSet));
}

/** Null counts as 0, and so does undefined among bits. No comparison holds for undefined. */
function answerOperand(
  draft: Draft,
  value: ts.Expression,
  absents: readonly Absent[],
  operation: ts.BinaryExpression,
  mayTest: boolean,
): void {
  const { checker } = draft.project;
  const isNumber = (side: ts.Expression): boolean =>
    presentMembersOf(checker.getTypeAtLocation(side)).every((one) => hasFlags(one, ts.TypeFlags.NumberLike));
  if (isWritten(value) || absents.length === 0) return;
  if (absents.join() === "null" || hasOperator(operation, "&", "|", "^", "<<", ">>", ">>>")) {
    const isTight = isPrimary(value) || ts.isOptionalChain(value);
    if (isTight && [operation.left, operation.right].every(isNumber)) draft.wrap(value, "(", " ?? 0)");
  } else if (mayTest && absents.length === 1 && hasOperator(operation, "<", ">", "<=", ">=")) {
    testFirst(draft, value, absents, operation);
  }
}

function answerArgument(draft: Draft, value: ts.Expression, absents: readonly Absent[], call: Invocation): void {
  const { project } = draft;
  const builtIn = builtInCalledBy(project, call);
  if (builtIn?.owner === "JSON" && builtIn.name === "parse" && absents.join() === "null" && isPrimary(value))
    return draft.wrap(value, "", ` ?? ${draft.string(value, "null")}`);
  // The global ones convert their argument. Those of `Number` do not, and take any.
  if (ts.isIdentifier(call.expression) && (builtIn?.name === "isNaN" || builtIn?.name === "isFinite"))
    return draft.wrap(value, "Number(", ")");
  if (!hasRole(builtIn, "asks") || builtIn?.owner === "String" || !isAccess(call.expression) || absents.length === 0)
    return;
  const collection = call.expression.expression;
  const isThere = !ts.isOptionalChain(call) && !mayBeAbsent(project.checker.getTypeAtLocation(collection));
  if (isThere && holdsOnlyPresent(project, collection)) testFirst(draft, value, absents, call);
}

/** By what is really put in, since the type of a loose collection says too little. */
function holdsOnlyPresent(project: Project, collection: ts.Expression): boolean {
  const { checker } = project;
  const node = bare(collection);
  const isSure = (one: ts.Expression): boolean => {
    const type = checker.getTypeAtLocation(bare(one));
    return !mayBeAbsent(type) && !isAnyOrUnknown(type);
  };
  if (ts.isArrayLiteralExpression(node))
    return node.elements.every((one) =>
      ts.isSpreadElement(one) ? holdsOnlyPresent(project, one.expression) : isSure(one),
    );
  if (ts.isNewExpression(node) && builtInCalledBy(project, node)?.name === "Set")
    return (node.arguments ?? []).every((one) => holdsOnlyPresent(project, one));
  const holder = holderBehind(checker, node);
  if (!holder || !ts.isVariableDeclaration(holder) || !isConst(holder) || !holder.initializer) return false;
  const isEarlier = holder.getSourceFile() !== node.getSourceFile() || holder.end <= node.pos;
  const references = referencesOf(project, holder);
  const isOnlyRead = references.every((one) => elementsAt(one) !== undefined) && insertedInto(references).length === 0;
  return isEarlier && isOnlyRead && holdsOnlyPresent(project, holder.initializer);
}

/** `value !== undefined && question`, if the question has no effect and the value can be read twice. */
function testFirst(draft: Draft, value: ts.Expression, absents: readonly Absent[], question: ts.Expression): void {
  if (!isPlainReference(draft.project.checker, value) || childrenOf(question).some(hasEffects)) return;
  const { parent } = question;
  const isLogicalPart =
    ts.isConditionalExpression(parent) || (ts.isBinaryExpression(parent) && hasOperator(parent, "&&"));
  const isEnclosed = isLogicalPart || takesAnyExpression(question);
  const tests = absents.map((absent) => `${value.getText()} !== ${absent} && `).join("");
  draft.wrap(question, isEnclosed ? tests : `(${tests}`, isEnclosed ? "" : ")");
}
