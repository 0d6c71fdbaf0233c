import type { Project } from "../../src/analysis/project.js";
import { callableName } from "../../src/analysis/references.js";
import { returnedExpressions } from "../../src/analysis/returns.js";
import { isAccess, isInlineFunction, siblingStatements, type FunctionWithBody } from "../../src/analysis/syntax.js";
import { isAny, presentMembersOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { isLeftRunning } from "../../src/flow/background.js";
import { describeHindrance } from "../../src/flow/hindrance.js";
import { isAsync, isPromise } from "../../src/flow/promises.js";
import { hindranceTo } from "../../src/flow/waits.js";
import { attempt, defineTransform, eachSite, findSites } from "../../src/transform/transform.js";
import { awaitingFor, isForEach, type Awaiting } from "./callers.js";
import { collect, collectionOf, type ForEach } from "./collect.js";
import { reasons, skip } from "./reasons.js";

export const asyncForEach = defineTransform({
  name: "async-foreach",
  title: "Await the callbacks of forEach",
  description:
    "`forEach` throws away the promises of an async callback, so the code after it ran too early and a rejection went unhandled. The callbacks still start in the same order and run side by side, and now `Promise.all` waits for them.",
  flags: ["strict"],
  reasons,
  sitePattern: /\.forEach\(\s*async\b/g,
  analyse: (project) => {
    const sites = findSites(project, ts.isCallExpression)
      .filter(isForEach)
      .filter((call) => hasAsyncCallback(project, call));
    return eachSite(project, sites, (call) => convert(project, call, { awaits: true, plainest: false }));
  },
});

function hasAsyncCallback(project: Project, { arguments: [callback] }: ForEach): boolean {
  if (callback === undefined || isAsync(callback)) return callback !== undefined;
  if (isInlineFunction(callback) && returnedExpressions(callback).length === 0) return false;
  const results = project.checker
    .getTypeAtLocation(callback)
    .getCallSignatures()
    .flatMap((signature) => presentMembersOf(signature.getReturnType()));
  return results.length > 0 && results.every((type) => isPromise(project, type));
}

function convert(project: Project, call: ForEach, how: { awaits: boolean; plainest: boolean }): Outcome {
  if (isAny(project.checker.getTypeAtLocation(call.expression.expression))) return skip(call, "unknown-receiver");
  const collection = collectionOf(project.program, call);
  if (collection === undefined) return skip(call, "not-a-collection");
  if (isLeftRunning(call)) return skip(call, "runs-on", "A comment says not to wait.");
  const draft = new Draft(project);
  if (!collect(draft, call, collection, how.plainest)) return skip(call, "optional-chain");
  const awaiting = how.awaits ? awaitingFor(project, call) : undefined;
  if (awaiting === undefined) {
    draft.wrap(call, "Promise.all(", ")");
    prefix(draft, call, "void");
    draft.changesBehaviour(
      call,
      "Still not awaited, as this code cannot become async. Only the first rejection is reported now.",
    );
  } else {
    const hindrance = hindranceTo(project, call.arguments[0] ?? call, [call, ...awaiting.calls]);
    const isLoop = hindrance?.kind === "endless" || hindrance?.kind === "polls";
    if (hindrance) return skip(call, isLoop ? "runs-on" : "may-hang", describeHindrance(project, hindrance));
    awaitAll(draft, call);
    awaitCallers(draft, awaiting);
    const names = [...awaiting.functions].flatMap((fn) => callableName(fn)?.text ?? []);
    const more = names.length > 0 ? ` For that, ${names.join(" and ")} became async, and each caller awaits.` : "";
    draft.changesBehaviour(call, `The callbacks are now awaited, and a rejection is thrown here.${more}`);
  }
  const next = awaiting?.functions.size
    ? { ...how, awaits: false }
    : how.plainest
      ? undefined
      : { ...how, plainest: true };
  return draft.finish(call, { retry: () => next && attempt(call, () => convert(project, call, next)) });
}

/** `forEach` gives undefined, and so must what replaces it wherever the result is used. */
function awaitAll(draft: Draft, call: ForEach): void {
  const { parent } = call;
  const { semicolon } = draft.style(call);
  draft.wrap(call, "Promise.all(", ")");
  if (ts.isAwaitExpression(parent) && ts.isExpressionStatement(parent.parent)) return;
  if (ts.isExpressionStatement(parent)) return prefix(draft, call, "await");
  if (ts.isArrowFunction(parent)) return draft.wrap(call, "{ await ", `${semicolon} }`);
  if (ts.isReturnStatement(parent) && siblingStatements(parent)) {
    draft.splice(call, parent.getStart(), parent.getStart() + "return".length, "await");
    const isLast = ts.isFunctionLike(parent.parent.parent) && siblingStatements(parent)?.at(-1) === parent;
    return isLast ? undefined : draft.insertBelow(parent, [`return${semicolon}`]);
  }
  const isDiscarded = ts.isVoidExpression(parent) || ts.isExpressionStatement(parent.parent);
  draft.wrap(call, "(await ", ")");
  if (
    !isDiscarded ||
    ts.isCallOrNewExpression(parent) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken)
  )
    prefix(draft, call, "void");
}

function awaitCallers(draft: Draft, { functions, calls, loops }: Awaiting): void {
  for (const fn of functions) makeAsync(draft, fn);
  for (const call of calls) if (!ts.isAwaitExpression(call.parent)) prefix(draft, call, "await");
  for (const loop of loops) {
    collect(draft, loop, collectionOf(draft.project.program, loop) ?? "other", false);
    awaitAll(draft, loop);
  }
}

function makeAsync(draft: Draft, fn: FunctionWithBody): void {
  const keyword = fn.getChildren().find(({ kind }) => kind === ts.SyntaxKind.FunctionKeyword);
  const at = (keyword ?? (ts.isMethodDeclaration(fn) ? fn.name : fn)).getStart();
  draft.splice(fn, at, at, "async ", 1);
  if (fn.type) draft.wrap(fn.type, "Promise<", ">");
}

/** Puts a unary operator before an expression, in parentheses where what follows would bind tighter. */
function prefix(draft: Draft, node: ts.Expression, operator: string): void {
  const { parent } = node;
  const isHead =
    ((isAccess(parent) || ts.isCallOrNewExpression(parent)) && parent.expression === node) ||
    ts.isNonNullExpression(parent) ||
    ts.isTaggedTemplateExpression(parent);
  const isBase = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.AsteriskAsteriskToken;
  if (!isHead && !isBase) return draft.wrap(node, `${operator} `, "");
  const opensStatement = ts.findAncestor(node, ts.isExpressionStatement)?.getStart() === node.getStart();
  draft.wrap(node, `${opensStatement && draft.style(node).semicolon === "" ? ";" : ""}(${operator} `, ")");
}
