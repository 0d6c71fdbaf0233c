// A filter that leaves the absent elements out, in a way that the compiler does not follow. A type predicate tells it.
import type { Project } from "../../analysis/project.js";
import { accessedName, bare, isAccess, referenceKey } from "../../analysis/syntax.js";
import { hasFlags } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { ts } from "../../compilers/ts.js";
import { annotateReturn } from "../../editing/annotate.js";
import { Draft } from "../../editing/draft.js";
import { typeText } from "../../editing/type-text.js";
import { absentsOf, suppose, truthOf } from "../../flow/conditions.js";
import { walkedBy } from "../../flow/elements.js";
import { holderBehind } from "../../flow/holders.js";
import { builtInCalledBy, isNamedAs } from "../../flow/library.js";
import { valueInDoubt } from "./guard.js";
import { valueAt } from "./handover.js";
import type { Repair, Repairer } from "./repair.js";

const LONGEST_TYPE = 40;

export const narrowByFilters: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, (one) => filterBehind(project, valueInDoubt(one) ?? valueAt(one.node)))].flatMap(
    ([filter, own]): Repair[] => {
      const [test] = filter?.arguments ?? [];
      if (!filter || !test || isTried({ subject: test, variant: "predicate" })) return [];
      const { checker } = project;
      const draft = new Draft(project);
      const name = ts.isArrowFunction(test) ? (test.parameters[0]?.name.getText() ?? "") : "item";
      const element = checker.getTypeAtLocation(filter).getNonNullableType().getNumberIndexType();
      const named = element && typeText(new Draft(project), element.getNonNullableType(), filter);
      const isShort = element !== undefined && named !== undefined && named.length <= LONGEST_TYPE;
      const type = isShort ? typeText(draft, element.getNonNullableType(), filter) : `NonNullable<typeof ${name}>`;
      if (!ts.isArrowFunction(test)) draft.replace(test, `(item): item is ${type} => Boolean(item)`);
      else {
        annotateReturn(draft, test, `${name} is ${type}`);
        if (!hasFlags(checker.getTypeAtLocation(test.body), ts.TypeFlags.BooleanLike))
          draft.wrap(test.body, "Boolean(", ")");
      }
      const change = draft.finish(test);
      return [{ subject: test, variant: "predicate", kind: "guard", isAtSource: true, change, complaints: own }];
    },
  );

/** Such a filter, if the value is its list or one of the elements. */
function filterBehind(project: Project, value: ts.Expression | undefined): ts.CallExpression | undefined {
  const node = value && (ts.isSpreadElement(value) ? bare(value.expression) : bare(value));
  if (node === undefined) return undefined;
  if (ts.isElementAccessExpression(node)) return filterBehind(project, node.expression);
  if (ts.isCallExpression(node) && isAccess(node.expression)) {
    if (leavesOutAbsence(project, node)) return node;
    return isNamedAs("keeps", accessedName(node.expression))
      ? filterBehind(project, node.expression.expression)
      : undefined;
  }
  const holder = ts.isIdentifier(node) ? holderBehind(project.checker, node) : undefined;
  if (holder === undefined || ts.isPropertySignature(holder) || holder.pos >= node.pos) return undefined;
  const earlier = walkedBy(holder) ?? holder.initializer;
  return earlier && earlier.getSourceFile() === node.getSourceFile() && earlier.end <= node.pos
    ? filterBehind(project, earlier)
    : undefined;
}

function leavesOutAbsence(project: Project, call: ts.CallExpression): boolean {
  const [test] = call.arguments;
  const element = project.checker.getTypeAtLocation(call).getNonNullableType().getNumberIndexType();
  const absents = element ? absentsOf(element) : [];
  if (!test || absents.length === 0 || builtInCalledBy(project, call)?.name !== "filter") return false;
  if (!ts.isArrowFunction(test)) return referenceKey(test) === "Boolean";
  const { body, type, parameters } = test;
  const name = parameters[0]?.name;
  if (type || ts.isBlock(body) || !name || !ts.isIdentifier(name)) return false;
  return absents.every((absent) => truthOf(body, suppose(project, name, absent)) === false);
}
