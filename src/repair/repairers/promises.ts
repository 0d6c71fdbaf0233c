// `new Promise((resolve) => …)` promises `unknown`, whatever it is resolved with. Its type argument says what that is.
import { nodesIn } from "../../analysis/node-index.js";
import type { Project } from "../../analysis/project.js";
import { callThrough, localUses } from "../../analysis/references.js";
import { isInlineFunction } from "../../analysis/syntax.js";
import { hasFlags } from "../../analysis/types.js";
import { groupBy, isPresent } from "../../base/collections.js";
import { ts } from "../../compilers/ts.js";
import { builtInCalledBy } from "../../flow/library.js";
import { unionOf } from "../../inference/candidates.js";
import { widenedTypeOf } from "../../inference/widened.js";
import { asTypeArgument, nextRepair } from "./options.js";
import type { Repair, Repairer } from "./repair.js";

/** The error may lie far from the promise. Each in its file is tried in turn, and kept only if an error goes. */
export const typePromises: Repairer = (project, complaints, isTried) => {
  const aboutUnknown = complaints.filter(({ message }) => /\bunknown\b/.test(message));
  return [...groupBy(aboutUnknown, ({ node }) => node.getSourceFile())].flatMap(([file, own]): Repair[] => {
    for (const made of nodesIn(file, ts.isNewExpression)) {
      const options = asTypeArgument(made, unionOf(project.checker, resolvedWith(project, made)));
      const repairs = nextRepair(project, { subject: made, complaints: own }, options, isTried);
      if (repairs.length > 0) return repairs;
    }
    return [];
  });
};

/** Nothing, unless it promises `unknown` and every use of `resolve` is a call with a value. */
function resolvedWith(project: Project, made: ts.NewExpression): ts.Type[] {
  const { checker } = project;
  const [executor] = made.arguments ?? [];
  if (
    builtInCalledBy(project, made)?.name !== "Promise" ||
    made.typeArguments ||
    !executor ||
    !isInlineFunction(executor)
  )
    return [];
  const [resolve] = executor.parameters;
  const promised = checker.getAwaitedType(checker.getTypeAtLocation(made));
  if (!resolve || !promised || !hasFlags(promised, ts.TypeFlags.Unknown)) return [];
  const values = localUses(checker, resolve).map((use) => callThrough(use)?.arguments?.[0]);
  return values.every(isPresent) ? values.map((value) => widenedTypeOf(checker, value)) : [];
}
