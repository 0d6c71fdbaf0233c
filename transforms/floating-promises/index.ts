import type { Project } from "../../src/analysis/project.js";
import { bare, isInlineFunction } from "../../src/analysis/syntax.js";
import { mayBeAbsent } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { isLeftRunning } from "../../src/flow/background.js";
import { describeHindrance } from "../../src/flow/hindrance.js";
import { bodyOwner, isAsync, isPromise, tryAround } from "../../src/flow/promises.js";
import { hindranceTo } from "../../src/flow/waits.js";
import { defineTransform, eachSite, findSites } from "../../src/transform/transform.js";
import { droppedBy, elementsOf, promisesIn } from "./find-sites.js";
import { fateOfRejection, hasOwnCatch, isInLoop, isLast, reportsByCallback } from "./intent.js";
import { reasons, skip } from "./reasons.js";

export const floatingPromises = defineTransform({
  name: "floating-promises",
  title: "Await promises that were dropped",
  description:
    "A promise that is dropped rejects where no `catch` sees it, and its function ends before the work does. Those inside a `try`, and those that are the last thing that an async function does, are now awaited.",
  flags: [],
  reasons,
  analyse: (project) => {
    const sites = findSites(project, ts.isExpressionStatement).filter(
      ({ expression }) => droppedBy(project, expression).length > 0,
    );
    return eachSite(project, sites, (statement) => convert(project, statement));
  },
});

function convert(project: Project, statement: ts.ExpressionStatement): Outcome {
  const promises = droppedBy(project, statement.expression);
  const leave = (reason: keyof typeof reasons, why?: string): Outcome =>
    skip(
      statement,
      reason,
      [why, fateOfRejection(project, promises[0] ?? statement.expression)].filter(Boolean).join(" "),
    );
  if (isLeftRunning(statement)) return leave("runs-on", "A comment says not to wait.");
  if (!isAsync(bodyOwner(statement))) return leave("not-async");
  if (promises.some(isDetached)) return leave("runs-on", "It is wrapped in a function so as not to be waited for.");
  if (promises.some((one) => reportsByCallback(project, one)))
    return leave("runs-on", "It tells of its end by a callback.");
  const isForTry = tryAround(statement) !== undefined && !promises.some(hasOwnCatch);
  if (!isForTry && !isLast(statement)) return leave("code-follows");
  if (promises.some((one) => isOfOwnClass(project, one))) return leave("own-promise");
  for (const promise of promises) {
    const hindrance = hindranceTo(project, promise, [promise]);
    if (hindrance)
      return leave(hindrance.kind === "endless" ? "runs-on" : "may-hang", describeHindrance(project, hindrance));
  }
  const draft = new Draft(project);
  for (const promise of promises) addAwait(draft, promise);
  draft.changesBehaviour(statement, changeAt(statement));
  return draft.finish(statement);
}

/** `(async () => { … })()`, which an async function has no other need of. */
function isDetached(promise: ts.Expression): boolean {
  return ts.isCallExpression(promise) && isInlineFunction(bare(promise.expression));
}

function isOfOwnClass(project: Project, value: ts.Expression): boolean {
  const type = project.checker.getTypeAtLocation(value);
  const promises = [type, ...elementsOf(project.checker, type)].flatMap((one) => promisesIn(project, one));
  return !promises.every((one) => isPromise(project, one));
}

function addAwait(draft: Draft, promise: ts.Expression): void {
  const { checker } = draft.project;
  const type = checker.getTypeAtLocation(promise);
  const isList = elementsOf(checker, type).length > 0;
  if (isList) draft.wrap(promise, "Promise.all(", mayBeAbsent(type) ? " ?? [])" : ")");
  // `await` binds tighter than a cast.
  else if (!ts.isLeftHandSideExpression(promise) && !ts.isParenthesizedExpression(promise.parent))
    draft.wrap(promise, "(", ")");
  draft.wrap(promise, "await ", "");
}

function changeAt(statement: ts.Statement): string {
  const around = tryAround(statement);
  const rejection = around?.catchClause ? "goes to the `catch`" : "goes to the caller";
  const order = isInLoop(statement) && !isLast(statement) ? " The rounds of the loop no longer overlap." : "";
  const waiting = around ? "the code after it waits" : "the function ends only with it";
  return `The promise is now awaited: ${waiting}, and a rejection ${rejection}.${order}`;
}
