// A function that returns its own result has no type that the compiler can work out. The other returns show it.
import type { Project } from "../../analysis/project.js";
import { returnedAlternatives } from "../../analysis/returns.js";
import { contains, hasModifier, isFunctionWithBody, type FunctionWithBody } from "../../analysis/syntax.js";
import { groupBy } from "../../base/collections.js";
import { Code } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { annotateReturn } from "../../editing/annotate.js";
import { callersOf } from "../../flow/callers.js";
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
