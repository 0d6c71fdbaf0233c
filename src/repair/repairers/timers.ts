// `clearTimeout` does nothing for null or undefined, but its declared type may take only the latter, or neither.
import type { Project } from "../../analysis/project.js";
import { isPrimary, nameOf, siblingStatements } from "../../analysis/syntax.js";
import { absenceOf, calleeOf, isExternal, mayBeAbsent } from "../../analysis/types.js";
import { NOT_ASSIGNABLE } from "../../base/diagnostics.js";
import { indentAt, opensLine } from "../../base/lines.js";
import { ts } from "../../compilers/ts.js";
import { Draft } from "../../editing/draft.js";
import { isPlainReference } from "../../editing/guards.js";
import type { Repair, Repairer } from "./repair.js";

const CLEARS = new Set(["clearTimeout", "clearInterval", "clearImmediate"]);

export const clearAbsentTimers: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const call = complaint.node.parent;
    if (!NOT_ASSIGNABLE.has(complaint.code) || !isClearing(project, call)) return [];
    const [handle] = call.arguments;
    if (handle !== complaint.node || !mayBeAbsent(project.checker.getTypeAtLocation(handle))) return [];
    const statement = call.parent;
    const canTest =
      ts.isExpressionStatement(statement) && siblingStatements(statement) && isPlainReference(project.checker, handle);
    const takesUndefined = (one: ts.Signature): boolean => absenceOf(one.getTypeParameterAtPosition(0)).undefined;
    const draft = new Draft(project);
    if (canTest && !signaturesOf(project, call).every(takesUndefined)) testFirst(draft, statement, handle);
    else if (isPrimary(handle)) draft.wrap(handle, "", " ?? undefined");
    const site = { subject: handle, variant: "timer" };
    if (draft.isEmpty || isTried(site)) return [];
    return [{ ...site, kind: "guard", change: draft.finish(handle), complaints: [complaint] }];
  });

function testFirst(draft: Draft, statement: ts.Statement, handle: ts.Expression): void {
  const { text } = statement.getSourceFile();
  const test = `if (${handle.getText()}) `;
  if (!opensLine(text, statement.getStart())) return draft.wrap(statement, test, "");
  const { newline, indent } = draft.style(statement);
  const lineBreak = newline + indentAt(text, statement.getStart());
  draft.wrap(statement, `${test}{${lineBreak}${indent}`, `${lineBreak}}`);
}

function isClearing(project: Project, node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  // Each host declares these for itself.
  const callee = calleeOf(project.checker, node);
  return callee !== undefined && CLEARS.has(nameOf(callee) ?? "") && isExternal(project.program, callee);
}

function signaturesOf({ checker }: Project, call: ts.CallExpression): readonly ts.Signature[] {
  return checker.getTypeAtLocation(call.expression).getCallSignatures();
}
