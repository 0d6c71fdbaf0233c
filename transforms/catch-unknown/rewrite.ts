// Rewrites the uses of a value that becomes `unknown`, so that each reads what it read before.
import type { Project } from "../../src/analysis/project.js";
import { localUses } from "../../src/analysis/references.js";
import { accessedName, isWritten, withParentheses } from "../../src/analysis/syntax.js";
import { declarationOf } from "../../src/analysis/types.js";
import { lineStartAt, nextLineAt, opensLine } from "../../src/base/lines.js";
import { ts } from "../../src/compilers/ts.js";
import { referencesOf } from "../../src/flow/holders.js";
import { useOf } from "../../src/flow/uses.js";
import { Attempt, type Rewriting, type Value } from "./attempt.js";
import { rewriteChain, stepsFrom } from "./chain.js";
import { demandOn } from "./demand.js";
import { fit, fitsAlready } from "./fit.js";
import { agreesOnLoose, isObject, isTyped } from "./narrowing.js";

const ERROR_CASTS = /^(any|Error|NodeJS\.ErrnoException)$/;

export function rewritingOf(project: Project, storesText = false): Rewriting {
  const rewriting: Rewriting = {
    project,
    storesText,
    follow: (binding, value) => localUses(project.checker, binding).map((use) => rewriteUse(rewriting, use, value)),
  };
  return rewriting;
}

export function rewriteUse(rewriting: Rewriting, use: ts.Expression, value: Value): Attempt {
  const { project } = rewriting;
  const attempt = new Attempt(project, use);
  if (isWritten(use) || isTyped(project, use, value)) return attempt;
  const outer = withParentheses(use).parent;
  // A receiver's casts were written for its old type, and still compile.
  attempt.isCast = !value.isDeclared && ts.isAssertionExpression(outer) && ERROR_CASTS.test(outer.type.getText());
  const root = withParentheses(attempt.isCast && ts.isExpression(outer) ? outer : use);
  const rooted = attempt.isCast ? { ...value, isDeclared: true } : value;

  const alias = attempt.isCast ? aliasMadeBy(root) : undefined;
  if (alias) return withoutAlias(rewriting, attempt, alias, rooted);
  const [step] = stepsFrom(root);
  attempt.field = step && accessedName(step);
  if (step) rewriteChain(rewriting, attempt, root, rooted);
  else rewriteWhole(rewriting, attempt, root, rooted);

  if (attempt.isCast && !attempt.draft.replaces(root)) {
    attempt.draft.splice(root, root.getStart(), use.getStart(), "");
    attempt.draft.splice(root, use.end, root.end, "");
  }
  return attempt;
}

/** `const err = error as Error`, in a statement of its own. */
function aliasMadeBy({ parent }: ts.Expression): ts.VariableDeclaration | undefined {
  const isAlone =
    ts.isVariableDeclaration(parent) &&
    ts.isVariableDeclarationList(parent.parent) &&
    parent.parent.declarations.length === 1;
  return isAlone && ts.isIdentifier(parent.name) && !parent.type ? parent : undefined;
}

/** Without its cast, the second name would say nothing. So it goes or, if its uses cannot do without it, the cast stays. */
function withoutAlias(rewriting: Rewriting, attempt: Attempt, alias: ts.VariableDeclaration, value: Value): Attempt {
  const { project } = rewriting;
  const { checker } = project;
  const statement = alias.parent.parent;
  const name = attempt.use.getText();
  const caught = declarationOf(checker, attempt.use);
  const uses = referencesOf(project, alias);
  const canRename = (use: ts.Expression): boolean =>
    !isWritten(use) &&
    !ts.isShorthandPropertyAssignment(use.parent) &&
    useOf(use).kind !== "initialises" &&
    checker.resolveName(name, use, ts.SymbolFlags.Value, false)?.valueDeclaration === caught;
  const { text } = alias.getSourceFile();
  const end = nextLineAt(text, statement.end);
  const hasOwnLine = opensLine(text, statement.getStart()) && text.slice(statement.end, end).trim() === "";
  if (!caught || referencesOf(project, caught).some(isWritten) || !hasOwnLine || !uses.every(canRename)) return attempt;
  attempt.adopt(rewriting.follow(alias, value));
  for (const use of uses) if (!attempt.draft.replaces(use)) attempt.draft.replace(use, name);
  attempt.draft.splice(alias, lineStartAt(text, statement.getStart()), end, "");
  return attempt;
}

/** The value is used as it is. */
function rewriteWhole(rewriting: Rewriting, attempt: Attempt, root: ts.Expression, value: Value): void {
  const { project } = rewriting;
  const demand = demandOn(project.checker, root);
  if (demand.kind === "object" && isObject(project, root)) return;
  const isNarrowed = !value.isDeclared && agreesOnLoose(project, root);
  if (isNarrowed && demand.kind !== "variable" && fitsAlready(project.checker, root, demand)) return;
  if (demand.kind === "object" || demand.kind === "number") attempt.reads++;
  fit(rewriting, attempt, root, value, demand);
}
