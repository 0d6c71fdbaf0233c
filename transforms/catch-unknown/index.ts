import type { Project } from "../../src/analysis/project.js";
import { isInlineFunction } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import { isChange, type Fault, type Outcome } from "../../src/editing/change.js";
import { attempt, barrierAt, defineTransform, findSites } from "../../src/transform/transform.js";
import type { Attempt } from "./attempt.js";
import { culpritsAmong } from "./faults.js";
import {
  failingNow,
  handlerOutcomes,
  readHandler,
  receiversWanted,
  requestsOf,
  type Caught,
  type Handler,
} from "./handlers.js";
import { reasons } from "./reasons.js";
import { receiverChanges } from "./receivers/changes.js";
import { chooseReceivers } from "./receivers/choose.js";
import { errorsAfter } from "./trial.js";

export const catchUnknown = defineTransform({
  name: "catch-unknown",
  title: "Treat caught values as unknown",
  description:
    "Anything can be thrown, so a caught value is now `unknown` instead of `any`. Its fields are read through small helpers that go by shape, so plain objects and errors from another realm work as before. What is rethrown or passed on is the same object, and the parameters, variables and fields that receive it take `unknown` too.",
  flags: ["useUnknownInCatchVariables"],
  reasons,
  sitePattern:
    /\bcatch\s*\(\s*(?:async\s*)?\(?\s*[\w$]+\s*:\s*any\b|\bcatch\s*\(\s*([\w$]+)\s*\)\s*\{[^}]*?(?<![\w$.])\1\??\./g,
  analyse,
});

function analyse(project: Project): Outcome[] {
  const clauses = findSites(project, ts.isCatchClause).flatMap(({ variableDeclaration }) => variableDeclaration ?? []);
  const handlers: Handler[] = [];
  const failures = [...clauses, ...findSites(project, ts.isCallExpression).flatMap(rejectionParameter)].flatMap(
    (caught) => {
      const outcomes = attempt(caught, () => {
        handlers.push(readHandler(project, caught));
        return [];
      });
      return withinReach(project, caught, outcomes);
    },
  );

  const reachable = handlers.filter(({ caught }) => barrierAt(project, caught) === undefined);
  const handedTo = reachable.map(({ attempts }) => attempts.flatMap(receiversWanted));
  const choice = chooseReceivers(
    project,
    reachable.flatMap(requestsOf).filter((request) => request.length > 0),
    (receiver) => handedTo.filter((receivers) => receivers.includes(receiver)).length,
  );
  const receivers = receiverChanges(project, choice.widened);
  const outcomesGiven = (errors: readonly Fault[]): Outcome[] =>
    handlers.flatMap((handler) => {
      const failed = culpritsAmong(rewritesOf(project, handler), errors);
      return withinReach(project, handler.caught, handlerOutcomes(project, handler, choice, failed));
    });
  const doubted = reachable.flatMap((handler) => rewritesOf(project, handler));
  const files = doubted.map(({ use }) => use.getSourceFile().fileName);
  const errors = errorsAfter(project, [...receivers, ...outcomesGiven([])].filter(isChange), files);
  return [...receivers, ...outcomesGiven(errors), ...failures];
}

/** The rewrites that must be tried out. */
function rewritesOf(project: Project, handler: Handler): Attempt[] {
  return failingNow(project, handler).filter(({ draft }) => !draft.isEmpty);
}

/** An untyped catch is a site only if it has something to rewrite. */
function withinReach(project: Project, caught: Caught, outcomes: Outcome[]): Outcome[] {
  const barrier = outcomes.length === 0 ? undefined : barrierAt(project, caught);
  return barrier ? [barrier] : outcomes;
}

/** The annotated parameter of a handler in `.catch(handler)` or `.then(_, handler)`. */
function rejectionParameter({ expression, arguments: handlers }: ts.CallExpression): Caught[] {
  if (!ts.isPropertyAccessExpression(expression)) return [];
  const handler =
    expression.name.text === "catch" ? handlers[0] : expression.name.text === "then" ? handlers[1] : undefined;
  const [parameter] = handler && isInlineFunction(handler) ? handler.parameters : [];
  return parameter?.type && isAnyOrUnknownKeyword(parameter.type) ? [parameter] : [];
}

function isAnyOrUnknownKeyword({ kind }: ts.TypeNode): boolean {
  return kind === ts.SyntaxKind.AnyKeyword || kind === ts.SyntaxKind.UnknownKeyword;
}
