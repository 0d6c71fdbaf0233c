// React's types take a reference for an element only if it starts from null, which is what React resets it to.
import type { Project } from "../../analysis/project.js";
import { accessedName, isAccess, isCondition } from "../../analysis/syntax.js";
import { declarationOf } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { NOT_ASSIGNABLE } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { Draft } from "../../editing/draft.js";
import { referencesOf } from "../../flow/holders.js";
import { isCallOf } from "../../frameworks/known.js";
import { isRefAttribute } from "../../inference/react.js";
import { valueAt } from "./handover.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

export const startRefsFromNull: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, (one) => emptyRefAt(project, one))].flatMap(([call, own]): Repair[] => {
    if (call === undefined || isTried({ subject: call, variant: "null" })) return [];
    const draft = new Draft(project);
    draft.splice(call, call.end - 1, call.end - 1, "null");
    const change = draft.finish(call);
    return [{ subject: call, variant: "null", kind: "widen", change, declaration: call.parent, complaints: own }];
  });

/** The `useRef<Form>()` behind a `ref` attribute, if no code can tell null from undefined in it. */
function emptyRefAt(project: Project, { code, node }: Complaint): ts.CallExpression | undefined {
  const value = NOT_ASSIGNABLE.has(code) ? valueAt(node) : undefined;
  const holder = value && isRefAttribute(value) ? declarationOf(project.checker, value) : undefined;
  if (!holder || !ts.isVariableDeclaration(holder) || holder.type) return undefined;
  const call = holder.initializer;
  const isEmpty = call && ts.isCallExpression(call) && call.typeArguments && call.arguments.length === 0;
  return isEmpty && isCallOf(project.checker, "refs", call) && referencesOf(project, holder).every(takesNullAlike)
    ? call
    : undefined;
}

function takesNullAlike(use: ts.Expression): boolean {
  const { parent: current } = use;
  if (!isAccess(current) || accessedName(current) !== "current") return isRefAttribute(use);
  return isCondition(current) || (isAccess(current.parent) && current.parent.expression === current);
}
