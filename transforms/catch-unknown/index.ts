import { identifiersWithin } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { isInlineFunction } from "../../src/analysis/syntax.js";
import { isOn } from "../../src/compilers/flags.js";
import { ts } from "../../src/compilers/ts.js";
import type { Fault, Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { firstFree } from "../../src/editing/names.js";
import { attempt, barrierAt, defineTransform, findSites } from "../transform.js";
import { fieldsOf } from "./helpers.js";
import { rewritePattern } from "./patterns.js";
import { reasons, skip } from "./reasons.js";
import { Rewriter, type Blocked } from "./rewrite.js";

type Caught = ts.VariableDeclaration | ts.ParameterDeclaration;

export const catchUnknown = defineTransform({
  name: "catch-unknown",
  title: "Treat caught values as unknown",
  description:
    "Anything can be thrown, so a caught value is now `unknown` instead of `any`. Its fields are read through small helpers that go by shape, so plain objects and errors from another realm work as before. What is rethrown or passed on is the same object.",
  flags: ["useUnknownInCatchVariables"],
  reasons,
  sitePattern:
    /\bcatch\s*\(\s*(?:async\s*)?\(?\s*[\w$]+\s*:\s*any\b|\bcatch\s*\(\s*([\w$]+)\s*\)\s*\{[^}]*?(?<![\w$.])\1\??\./g,
  analyse: (project) => {
    const clauses = findSites(project, ts.isCatchClause).flatMap(
      ({ variableDeclaration }) => variableDeclaration ?? [],
    );
    return [...clauses, ...findSites(project, ts.isCallExpression).flatMap(rejectionParameter)].flatMap((caught) => {
      const outcomes = attempt(caught, () => convert(project, caught));
      // An untyped catch is a site only if it has something to rewrite.
      return outcomes.length === 0 ? [] : (barrierAt(project, caught) ?? outcomes);
    });
  },
});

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

function convert(project: Project, caught: Caught, storesText = false): Outcome[] {
  const draft = new Draft(project);
  const blocked = ts.isIdentifier(caught.name)
    ? new Rewriter(project, storesText).uses(draft, caught, true)
    : destructure(draft, caught);
  const [first] = blocked;
  const anyKeyword = caught.type?.kind === ts.SyntaxKind.AnyKeyword ? caught.type : undefined;
  const skips = first ? [skip(first.node, first.reason, first.detail)] : [];
  // With `any` it is all or nothing. An untyped catch becomes `unknown` regardless, so each use that is mended helps.
  if (first && (anyKeyword || !ts.isIdentifier(caught.name))) return skips;
  if (anyKeyword) draft.replace(anyKeyword, "unknown");
  if (draft.isEmpty) return skips;

  const file = caught.getSourceFile();
  const checksNull = isOn(project.tsconfigOf(file.fileName).options, "strictNullChecks");
  const scope = caught.parent;
  return [
    draft.finish(caught, {
      // That a field may be missing is true, and `any` only hid it.
      reveals: ({ message }: Fault) => !checksNull && /'undefined'/.test(message),
      retry: () => (storesText ? undefined : attempt(caught, () => convert(project, caught, true))),
      explains: (fault) => fault.file === file.fileName && scope.pos <= fault.position && fault.position < scope.end,
    }),
    ...skips,
  ];
}

/** `catch ({ code })` binds the value to a name, and takes it apart on the next line. */
function destructure(draft: Draft, caught: Caught): Blocked[] {
  const { name: pattern, parent } = caught;
  const body = ts.isCatchClause(parent) ? parent.block : isInlineFunction(parent) ? parent.body : undefined;
  const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
  if (!ts.isObjectBindingPattern(pattern) || first === undefined)
    return [{ node: pattern, reason: "complex-pattern", detail: "" }];
  const error = firstFree(["error", "caught"], (name) => identifiersWithin(parent, name).length === 0);
  const result = rewritePattern(new Rewriter(draft.project), draft, pattern, error);
  if ("reason" in result) return [result];
  const { padding, semicolon } = draft.style(caught);
  const lines = [
    ...(result.rest.length > 0
      ? [`const {${padding}${result.rest.join(", ")}${padding}} = ${draft.helper(caught, fieldsOf)}(${error})`]
      : []),
    ...(result.message ? [`const ${result.message.local} = ${result.message.value}`] : []),
  ];
  draft.replace(pattern, error);
  draft.insertAbove(
    first,
    lines.map((line) => line + semicolon),
  );
  return [];
}
