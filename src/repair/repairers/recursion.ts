// A function that returns its own result has no type that the compiler can work out. The other returns show it.
import type { Project } from "../../analysis/project.js";
import { returnedAlternatives } from "../../analysis/returns.js";
import { contains, hasModifier, isFunctionWithBody, type FunctionWithBody } from "../../analysis/syntax.js";
import { groupBy } from "../../base/collections.js";
import { Code } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { annotateReturn } from "../../editing/annotate.js";
import { Draft } from "../../editing/draft.js";
import { callersOf } from "../../flow/callers.js";
import { builtInCalledBy, hasRole } from "../../flow/library.js";
import { isReadByFramework } from "../../frameworks/read-types.js";
import { mapped, unionOf, type Candidate } from "../../inference/candidates.js";
import { widenedTypeOf } from "../../inference/widened.js";
import { each, nextRepair } from "./options.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

export const typeRecursions: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, functionOf)].flatMap(([fn, own]): Repair[] => {
    if (fn === undefined || fn.asteriskToken || isReadByFramework(project, fn)) return [];
    const options = each(resultsOf(project, fn), (draft, type) => annotateReturn(draft, fn, type));
    return nextRepair(project, { subject: fn, declaration: fn, complaints: own }, options, isTried).map((repair) => ({
      ...repair,
      isCertain: true,
    }));
  });

/** In `setTimeout(() => poll())` the circle goes through a result that nothing reads. Braces end it there. */
export const endRecursions: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const fn = functionOf(complaint);
    if (fn === undefined || isTried({ subject: fn, variant: "braces" })) return [];
    const draft = new Draft(project);
    for (const { node } of callersOf(project, fn).calls) {
      const isDeferred =
        ts.isArrowFunction(node.parent) && hasRole(builtInCalledBy(project, node.parent.parent), "defers");
      if (isDeferred && contains(fn, node)) draft.wrap(node, "{ ", `${draft.style(node).semicolon} }`);
    }
    return draft.isEmpty
      ? []
      : [{ subject: fn, variant: "braces", kind: "guard", change: draft.finish(fn), complaints: [complaint] }];
  });

function functionOf({ code, node: { parent } }: Complaint): FunctionWithBody | undefined {
  const fn = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) ? parent.initializer : parent;
  return code === Code.CircularResult && fn && isFunctionWithBody(fn) ? fn : undefined;
}

function resultsOf(project: Project, fn: FunctionWithBody): Candidate[] {
  const { checker } = project;
  const ownCalls = callersOf(project, fn).calls.map(({ node }) => node);
  const isAsync = hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
  const types = returnedAlternatives(fn)
    .filter((value) => !ownCalls.some((call) => contains(value, call)))
    .map((value) => widenedTypeOf(checker, value))
    .map((type) => (isAsync ? checker.getAwaitedType(type) : undefined) ?? type);
  return unionOf(checker, types).map((one) => (isAsync ? mapped(one, (text) => `Promise<${text}>`) : one));
}
