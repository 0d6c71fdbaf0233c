// The forms that a `!` can take: nothing, a guard above its statement, or one in its place.
import { leadingStatement } from "../../src/analysis/evaluation.js";
import type { Project } from "../../src/analysis/project.js";
import { isExported } from "../../src/analysis/references.js";
import { isConst, siblingStatements, withParentheses } from "../../src/analysis/syntax.js";
import { isPresent } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { widen } from "../../src/editing/admit.js";
import { placeOf, together, type Change, type Outcome } from "../../src/editing/change.js";
import { planGuards } from "../../src/editing/dereference-guards.js";
import { Draft } from "../../src/editing/draft.js";
import type { Reach } from "../../src/editing/guard-reach.js";
import { guardAbove, guardInPlace, inlineGuard, labelOf } from "../../src/editing/guards.js";
import { isAcceptedAt } from "../../src/flow/accepted.js";
import { absentsOf } from "../../src/flow/conditions.js";
import { reachesRead } from "../../src/flow/control.js";
import { fateOf } from "../../src/flow/fate.js";
import { referencesOf } from "../../src/flow/holders.js";
import { isCutOffFromImports } from "../../src/flow/isolation.js";
import { originsAt } from "../../src/flow/origins.js";
import { isDereferenced } from "../../src/flow/uses.js";
import { attempt } from "../../src/transform/transform.js";
import type { Guard, Verdict } from "./classify.js";
import { skip } from "./reasons.js";

const MOST_GUARDED_USES = 2;

/** The outcome for one `!`, with the plainer forms to fall back on if the compiler objects. */
export function rewrite(project: Project, site: ts.NonNullExpression, verdict: Verdict): Outcome {
  if (verdict.kind === "skip") return atUses(project, site, () => [verdict.skip]) ?? verdict.skip;
  if (verdict.kind === "guard") {
    const otherwise = (): Outcome[] => attempt(site, () => inPlace(project, site, verdict));
    return (verdict.threwAnyway ? undefined : atUses(project, site, otherwise)) ?? inPlace(project, site, verdict);
  }
  const draft = new Draft(project);
  dropMark(draft, site);
  for (const { target, absent } of verdict.wider) widen(draft, target, [absent]);
  const holder = ts.findAncestor(site, (node) => ts.isStatement(node) || ts.isClassElement(node)) ?? site;
  const file = site.getSourceFile().fileName;
  return draft.finish(site, {
    retry: () => attempt(site, () => rewrite(project, site, verdict.otherwise())),
    explains: (fault) =>
      (fault.file === file && holder.pos <= fault.position && fault.position < holder.end) ||
      verdict.wider.some(({ target }) => originsAt(project, fault).has(target.declaration)),
  });
}

/** One guard above the first of several uses of a reference. The `!` goes from all of them. */
export function aboveStatement(
  project: Project,
  { statement, leader, covered }: Reach<ts.NonNullExpression>,
  threwAnyway: (site: ts.NonNullExpression) => boolean,
  otherwise: () => Outcome[] | undefined,
): Outcome {
  const draft = new Draft(project);
  guardAbove(draft, statement, leader.expression);
  for (const site of covered) dropMark(draft, site);
  const isIn = (site: ts.Node): boolean => site.end <= statement.end;
  // Above a test, it stands for a use in each branch.
  const standsFor = leadingStatement(leader) === statement ? [leader] : covered.filter(isIn);
  noteNewThrow(draft, leader, standsFor.every(threwAnyway));
  return draft.finish(covered, { retry: otherwise });
}

/** `const found = find()!`, which only some paths read. A guard on the declaration would throw on the others too. */
function atUses(project: Project, site: ts.NonNullExpression, retry: () => Outcome[]): Change | undefined {
  const { checker } = project;
  const holder = withParentheses(site).parent;
  if (!declaredBy(site) || !ts.isVariableDeclaration(holder) || !isConst(holder) || holder.type) return undefined;
  if (isExported(project, holder)) return undefined;
  const absents = absentsOf(checker.getTypeAtLocation(site.expression));
  const reads = referencesOf(project, holder).filter((read) =>
    absents.some((absent) => reachesRead(project, read, absent, holder)),
  );
  const throwing = reads.filter((read) => fateOf(project, read, absents).kind === "throws");
  const others = reads.filter((read) => !throwing.includes(read));
  if (throwing.length === 0 || throwing.some((read) => isCutOffFromImports(project, read))) return undefined;
  const plans = planGuards(project, checker, throwing, others);
  const isContent = (read: ts.Expression): boolean =>
    plans.some(({ values }) => values.includes(read)) || isAcceptedAt(checker, read, absents);
  const guards =
    plans.length <= MOST_GUARDED_USES && others.every(isContent) ? plans.map(({ write }) => write()) : [undefined];
  if (!guards.every(isPresent)) return undefined;
  const draft = new Draft(project);
  dropMark(draft, site);
  return { ...together([draft.finish(site), ...guards]), sites: [placeOf(site)], retry };
}

function inPlace(project: Project, site: ts.NonNullExpression, guard: Guard): Outcome {
  const draft = new Draft(project);
  const declared = declaredBy(site);
  if (declared && isCutOffFromImports(project, site))
    draft.insertBelow(declared.statement, inlineGuard(draft, site, declared.name));
  else if (!guardInPlace(draft, site.expression)) return skip(site, "assignment-target");
  dropMark(draft, site);
  noteNewThrow(draft, site, guard.threwAnyway);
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
