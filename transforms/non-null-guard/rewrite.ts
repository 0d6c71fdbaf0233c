// The forms that a `!` can take: nothing, a guard above its statement, or one in its place.
import { leadingStatement } from "../../src/analysis/evaluation.js";
import { isCutOffFromImports } from "../../src/analysis/isolation.js";
import { identifiersWithin } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { isExported, localUses } from "../../src/analysis/references.js";
import { jumpsIn } from "../../src/analysis/returns.js";
import { isConst, nextStatement, siblingStatements, withParentheses } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import type { Reach } from "../../src/editing/guard-reach.js";
import {
  guardAbove,
  guardInPlace,
  inlineGuard,
  isDereferenced,
  labelOf,
  throwsAfterEffects,
} from "../../src/editing/guards.js";
import { attempt } from "../../src/transform/transform.js";
import type { Guard, Verdict } from "./classify.js";
import { skip } from "./reasons.js";

const MOST_GUARDED_USES = 2;

/** The outcome for one `!`, with the plainer forms to fall back on if the compiler objects. */
export function rewrite(project: Project, site: ts.NonNullExpression, verdict: Verdict): Outcome {
  if (verdict.kind === "skip") return verdict.skip;
  if (verdict.kind === "guard") return atUses(project, site, verdict) ?? inPlace(project, site, verdict);
  const draft = new Draft(project);
  dropMark(draft, site);
  const holder = ts.findAncestor(site, (node) => ts.isStatement(node) || ts.isClassElement(node)) ?? site;
  const file = site.getSourceFile().fileName;
  return draft.finish(site, {
    retry: () => attempt(site, () => rewrite(project, site, verdict.otherwise())),
    explains: (fault) => fault.file === file && holder.pos <= fault.position && fault.position < holder.end,
  });
}

/** One guard above the first of several uses of a reference. The `!` goes from all of them. */
export function aboveStatement(
  project: Project,
  { statement, leader, covered }: Reach<ts.NonNullExpression>,
  otherwise: () => Outcome[] | undefined,
): Outcome {
  const draft = new Draft(project);
  guardAbove(draft, statement, leader.expression);
  for (const site of covered) dropMark(draft, site);
  const isIn = (site: ts.Node): boolean => site.end <= statement.end;
  // Above a test, it stands for a use in each branch.
  const standsFor = leadingStatement(leader) === statement ? [leader] : covered.filter(isIn);
  noteNewThrow(
    draft,
    leader,
    standsFor.every((site) => isDereferenced(site) && !throwsAfterEffects(site)),
  );
  return draft.finish(covered, { retry: otherwise });
}

/** `const found = find()!`, which only some paths read. A guard on the declaration would throw on the others too. */
function atUses(project: Project, site: ts.NonNullExpression, guard: Guard): Outcome | undefined {
  const declared = declaredBy(site);
  const declaration = withParentheses(site).parent;
  if (!declared || !ts.isVariableDeclaration(declaration) || !isConst(declaration) || declaration.type)
    return undefined;
  const uses = localUses(project.checker, declaration);
  const isOnSomePaths = (use: ts.Identifier): boolean =>
    isDereferenced(use) &&
    !throwsAfterEffects(use) &&
    !isCutOffFromImports(use) &&
    leadingStatement(use)?.parent !== declared.statement.parent;
  const [first] = uses;
  if (first === undefined || isExported(project, declaration)) return undefined;
  const draft = new Draft(project);
  const later = isDereferenced(first) && !throwsAfterEffects(first) ? leadingStatement(first) : undefined;
  if (later && mayLeaveBetween(declared.statement, later)) guardAbove(draft, later, first);
  else if (uses.length > MOST_GUARDED_USES || !uses.every((use) => isOnSomePaths(use) && guardInPlace(draft, use)))
    return undefined;
  dropMark(draft, site);
  return draft.finish(site, { retry: () => attempt(site, () => inPlace(project, site, guard)) });
}

/** For two statements of one block. */
function mayLeaveBetween(start: ts.Statement, end: ts.Statement): boolean {
  return (
    start.parent === end.parent &&
    jumpsIn(start.parent, "return", "break", "continue").some(({ pos }) => start.end <= pos && pos < end.pos)
  );
}

function inPlace(project: Project, site: ts.NonNullExpression, guard: Guard): Outcome {
  const draft = new Draft(project);
  const declared = declaredBy(site);
  if (declared && isCutOffFromImports(site))
    draft.insertBelow(declared.statement, inlineGuard(draft, site, declared.name));
  else if (!guardInPlace(draft, site.expression)) return skip(site, "assignment-target");
  dropMark(draft, site);
  const next = declared && nextStatement(declared.statement);
  const [use] = next ? identifiersWithin(next, declared.name) : [];
  const isUsedNext =
    use !== undefined && isDereferenced(use) && !throwsAfterEffects(use) && leadingStatement(use) === next;
  noteNewThrow(draft, site, isUsedNext || (guard.dereferenced && !throwsAfterEffects(site)));
  return draft.finish(site);
}

/** `const name = find()!`, in a statement of its own. */
function declaredBy(site: ts.NonNullExpression): { name: string; statement: ts.Statement } | undefined {
  const declaration = withParentheses(site).parent;
  if (!ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name)) return undefined;
  const statement = declaration.parent.parent;
  const isAlone = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  return isAlone && siblingStatements(statement) ? { name: declaration.name.text, statement } : undefined;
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
