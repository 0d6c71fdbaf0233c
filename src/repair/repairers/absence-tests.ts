// A function such as `isNil` tests for absence, and its `boolean` hides that from the compiler. A type predicate tells it.
import type { Project } from "../../analysis/project.js";
import {
  bare,
  hasOperator,
  isEquality,
  isFunctionWithBody,
  isNullishLiteral,
  type FunctionWithBody,
} from "../../analysis/syntax.js";
import { calleeOf, isExternal, overloadsOf } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { ts } from "../../compilers/ts.js";
import { annotateReturn } from "../../editing/annotate.js";
import { Draft } from "../../editing/draft.js";
import { suppose, testsBefore, truthOf, type Supposition } from "../../flow/conditions.js";
import { isSameCode } from "../../flow/presence.js";
import { absentValueHanded, valueInDoubt } from "./guard.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

export const stateAbsenceTests: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, (one) => testerFor(project, one))].flatMap(([fn, own]): Repair[] => {
    const predicate = fn && predicateFor(project, fn);
    if (!fn || !predicate || isTried({ subject: fn, variant: "predicate" })) return [];
    const draft = new Draft(project);
    if (fn.type) draft.replace(fn.type, predicate);
    else annotateReturn(draft, fn, predicate);
    const change = draft.finish(fn);
    return [{ subject: fn, variant: "predicate", kind: "guard", isAtSource: true, change, complaints: own }];
  });

/** Such a function, if the value has passed it on the way to the error. */
function testerFor(project: Project, complaint: Complaint): FunctionWithBody | undefined {
  const { checker, program } = project;
  const value = valueInDoubt(complaint) ?? absentValueHanded(checker, complaint);
  return (value ? testsBefore(value) : [])
    .flatMap(({ test }) => (ts.isCallExpression(test) && isSameCode(test.arguments[0], value) ? test : []))
    .flatMap((call) => calleeOf(checker, call) ?? [])
    .filter(isFunctionWithBody)
    .find((fn) => !isExternal(program, fn) && overloadsOf(checker, fn).length <= 1 && predicateFor(project, fn));
}

/** A predicate must hold in both directions, so the function may test nothing but absence. */
function predicateFor(project: Project, fn: FunctionWithBody): string | undefined {
  const [parameter] = fn.parameters;
  const { body } = fn;
  const test = body && ts.isBlock(body) ? body.statements.slice(0, 1).find(ts.isReturnStatement)?.expression : body;
  if (!test || !parameter || !ts.isIdentifier(parameter.name) || parameter.initializer || ts.isMethodDeclaration(fn))
    return undefined;
  if (fn.type && fn.type.kind !== ts.SyntaxKind.BooleanKeyword) return undefined;
  const { name, type } = parameter;
  const present = truthIfPresent(test, suppose(project, name, "null").isIt);
  if (present === undefined) return undefined;
  const singledOut = (["null", "undefined"] as const).filter(
    (absent) => truthOf(test, suppose(project, name, absent)) === !present,
  );
  if (!present) return singledOut.length > 0 ? `${name.text} is ${singledOut.join(" | ")}` : undefined;
  const isOpen = type === undefined || type.kind === ts.SyntaxKind.AnyKeyword;
  return singledOut.length === 2 && !isOpen ? `${name.text} is NonNullable<${type.getText()}>` : undefined;
}

/** Undefined unless it is the same for every value that is present. */
function truthIfPresent(test: ts.Expression, isIt: Supposition["isIt"]): boolean | undefined {
  const node = bare(test);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
    const truth = truthIfPresent(node.operand, isIt);
    return truth === undefined ? undefined : !truth;
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  if (hasOperator(node, "&&", "||")) {
    const [left, right] = [node.left, node.right].map((side) => truthIfPresent(side, isIt));
    if (left === undefined || right === undefined) return undefined;
    return hasOperator(node, "&&") ? left && right : left || right;
  }
  const asksAbsence = (one: ts.Expression, other: ts.Expression): boolean =>
    ts.isTypeOfExpression(one)
      ? isIt(one.expression) && ts.isStringLiteralLike(other) && other.text === "undefined"
      : isIt(one) && isNullishLiteral(other);
  const isAsked = isEquality(node) && (asksAbsence(node.left, node.right) || asksAbsence(node.right, node.left));
  return isAsked ? hasOperator(node, "!=", "!==") : undefined;
}
