// The three forms that a `!` can take: nothing, an `if` that throws, or a helper call.
import { leadingStatement } from "../../src/analysis/evaluation.js";
import { identifiersWithin } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { localUses } from "../../src/analysis/references.js";
import {
  bare,
  hasModifier,
  isWritten,
  nextStatement,
  siblingStatements,
  withParentheses,
} from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { guardInPlace, guardStatement, isDereferenced, labelOf, throwsAfterEffects } from "../../src/editing/guards.js";
import { attempt } from "../transform.js";
import type { Guard, Verdict } from "./classify.js";
import { skip } from "./reasons.js";

/** The outcome for one `!`, with the plainer forms to fall back on if the compiler objects. */
export function rewrite(project: Project, site: ts.NonNullExpression, verdict: Verdict): Outcome {
  if (verdict.kind === "skip") return verdict.skip;
  if (verdict.kind === "guard") return afterDeclaration(project, site, verdict) ?? inPlace(project, site, verdict);
  const draft = new Draft(project);
  dropMark(draft, site);
  const holder = ts.findAncestor(site, (node) => ts.isStatement(node) || ts.isClassElement(node)) ?? site;
  const file = site.getSourceFile().fileName;
  return draft.finish(site, {
    retry: () => attempt(site, () => rewrite(project, site, verdict.otherwise())),
    explains: (fault) => fault.file === file && holder.pos <= fault.position && fault.position < holder.end,
  });
}

/** One `if` above the first of several uses of a reference. The `!` goes from all of them. */
export function aboveStatement(
  project: Project,
  sites: readonly ts.NonNullExpression[],
  guard: Guard,
  statement: ts.Statement,
  otherwise: () => Outcome[] | undefined,
): Outcome {
  const [first] = sites as [ts.NonNullExpression];
  const draft = new Draft(project);
  const label = labelOf(first.expression);
  const reference = bare(first.expression)
    .getText()
    .replace(/!(?=[.[])/g, "");
  draft.insertAbove(statement, guardStatement(draft, statement, reference, label, guard.absence));
  for (const site of sites) dropMark(draft, site);
  noteNewThrow(draft, first, guard.dereferenced && !throwsAfterEffects(first));
  return draft.finish(sites, { retry: otherwise });
}

export function inPlace(project: Project, site: ts.NonNullExpression, guard: Guard): Outcome {
  const draft = new Draft(project);
  if (!guardInPlace(draft, site.expression)) return skip(site, "assignment-target");
  dropMark(draft, site);
  noteNewThrow(draft, site, guard.dereferenced && !throwsAfterEffects(site));
  return draft.finish(site);
}

/** `const x = find()!` is followed by a test of `x`. */
function afterDeclaration(project: Project, site: ts.NonNullExpression, guard: Guard): Outcome | undefined {
  const declaration = withParentheses(site).parent;
  if (!ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name) || declaration.type)
    return undefined;
  const statement = declaration.parent.parent;
  if (
    !ts.isVariableStatement(statement) ||
    statement.declarationList.declarations.length > 1 ||
    !siblingStatements(statement)
  )
    return undefined;
  const uses = localUses(project.checker, declaration);
  if (hasModifier(statement, ts.SyntaxKind.ExportKeyword) || uses.some(isWritten)) return undefined;

  const draft = new Draft(project);
  dropMark(draft, site);
  draft.insertBelow(
    statement,
    guardStatement(draft, statement, declaration.name.text, labelOf(site.expression), guard.absence),
  );
  const next = nextStatement(statement);
  const [use] = next ? identifiersWithin(next, declaration.name.text).filter((one) => uses.includes(one)) : [];
  const threwAnyway =
    use !== undefined && isDereferenced(use) && !throwsAfterEffects(use) && leadingStatement(use) === next;
  noteNewThrow(draft, site, threwAnyway);
  const file = site.getSourceFile().fileName;
  const lines = new Set(uses.map((one) => ts.findAncestor(one, ts.isStatement)));
  return draft.finish(site, {
    // A function declaration does not see the narrowing, but it does see the helper's result.
    retry: () => attempt(site, () => inPlace(project, site, { ...guard, dereferenced: threwAnyway })),
    explains: (fault) =>
      fault.file === file && [...lines].some((one) => one && one.pos <= fault.position && fault.position < one.end),
  });
}

function dropMark(draft: Draft, site: ts.NonNullExpression): void {
  draft.splice(site, site.end - 1, site.end, "");
}

function noteNewThrow(draft: Draft, site: ts.NonNullExpression, threwAnyway: boolean): void {
  if (threwAnyway) return;
  const label = labelOf(site.expression);
  const instead = isDereferenced(site) ? "before the operands are evaluated, not after" : "where it was passed on";
  draft.changesBehaviour(site, `An absent \`${label}\` now throws here, ${instead}.`);
}
