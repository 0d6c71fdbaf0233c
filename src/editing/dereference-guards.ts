// Guards values that are dereferenced. An absent one threw a TypeError before, and still does.
import { leadingStatement } from "../analysis/evaluation.js";
import type { Project } from "../analysis/project.js";
import {
  bare,
  descendants,
  enclosingFunction,
  isAccess,
  isOutsideFunctions,
  isWritten,
  withParentheses,
} from "../analysis/syntax.js";
import { groupBy } from "../base/collections.js";
import { isAtLeast } from "../compilers/installed.js";
import { ts } from "../compilers/ts.js";
import { acts, mayAct } from "../flow/effects.js";
import { holderBehind, referencesOf } from "../flow/holders.js";
import { isCutOffFromImports } from "../flow/isolation.js";
import { throwsAfterEffects } from "../flow/uses.js";
import type { Change } from "./change.js";
import { Draft } from "./draft.js";
import { defined, guardHelper } from "./guard-helpers.js";
import { reachOf } from "./guard-reach.js";
import { guardAbove, guardInPlace, isMethodCall, isPlainReference, labelOf, sameValueKey } from "./guards.js";
import { localName } from "./names.js";
import { namesFor, readOnce } from "./single-read.js";

/** One way to guard some values. It gives undefined where it has no form for them. */
export interface GuardPlan {
  readonly values: readonly ts.Expression[];
  readonly write: () => Change | undefined;
  /** Plainer ways, should the compiler not follow this one. */
  readonly otherwise: readonly GuardPlan[];
}

/**
 * `checker` is the one by which the values may be absent. They must be in source order. `passedOn` are values that get
 * no guard of their own, but gain from one that stands above them.
 */
export function planGuards(
  project: Project,
  checker: ts.TypeChecker,
  values: readonly ts.Expression[],
  passedOn: readonly ts.Expression[] = [],
): GuardPlan[] {
  const followers = groupBy(passedOn, sameValueKey);
  const all = new Set(values.map(bare));
  const dependsOnAnother = (value: ts.Expression): boolean => {
    const node = bare(value);
    return isAccess(node) && (all.has(bare(node.expression)) || dependsOnAnother(node.expression));
  };
  const canLead = (value: ts.Expression): boolean =>
    isPlainReference(checker, value) &&
    narrows(project, value) &&
    !dependsOnAnother(value) &&
    !throwsAfterEffects(value);
  const inPlace = (value: ts.Expression): GuardPlan => ({
    values: [value],
    otherwise: [],
    write: () => {
      const draft = new Draft(project);
      // A guard in the middle of an optional chain would cut it short.
      const inChain = ts.isOptionalChain(value) && withParentheses(value) === value;
      if (inChain || !guardInPlace(draft, withParentheses(value))) return undefined;
      if (throwsAfterEffects(value))
        draft.changesBehaviour(
          value,
          `An absent \`${labelOf(value)}\` now throws here, before the operands are evaluated, not after.`,
        );
      return draft.finish(value);
    },
  });
  const planFor = (uses: readonly ts.Expression[]): GuardPlan => {
    const [value] = uses as [ts.Expression];
    const once = new Draft(project);
    const reads = readOnce(once, value, uses);
    if (reads.length > 0) return { values: reads, write: () => once.finish(reads), otherwise: reads.map(inPlace) };
    const later = followers.get(sameValueKey(value))?.filter(({ end }) => end > value.end) ?? [];
    const reach = reachOf(
      checker,
      [...uses, ...later].sort((a, b) => a.end - b.end),
      (use) => !later.includes(use) && canLead(use),
    );
    const repeated = reach === undefined ? repeatedIn(project, uses) : [];
    if (repeated.length > 1)
      return { values: repeated, write: () => named(project, repeated), otherwise: repeated.map(inPlace) };
    if (reach === undefined || (reach.covered.length === 1 && !isMethodCall(value))) return inPlace(value);
    const { statement, leader, covered } = reach;
    const write = (): Change => {
      const draft = new Draft(project);
      guardAbove(draft, statement, leader);
      return draft.finish(covered);
    };
    return { values: covered, write, otherwise: covered.filter((use) => uses.includes(use)).map(inPlace) };
  };
  return [...groupBy(values, sameValueKey).values()].flatMap((same) => {
    const plans: GuardPlan[] = [];
    for (let left = same; left.length > 0;) {
      const plan = planFor(left);
      plans.push(plan);
      left = left.filter((value) => !plan.values.includes(value));
    }
    return plans;
  });
}

/** `items[index]` is narrowed since 5.5, if the index is never assigned. */
function narrows(project: Project, reference: ts.Expression): boolean {
  const node = bare(reference);
  if (!isAccess(node)) return true;
  if (ts.isElementAccessExpression(node) && ts.isIdentifier(node.argumentExpression)) {
    const index = holderBehind(project.checker, node.argumentExpression);
    const { compiler } = project.tsconfigOf(node.getSourceFile().fileName);
    if (!index || referencesOf(project, index).some(isWritten) || !isAtLeast(compiler, "5.5")) return false;
  }
  return narrows(project, node.expression);
}

/** The uses in the first one's statement that are sure to get the same value as it does. */
function repeatedIn(project: Project, uses: readonly ts.Expression[]): ts.Expression[] {
  const [first] = uses;
  const statement = first && leadingStatement(first);
  if (!first || !statement || isCutOffFromImports(project, first) || mayAct(project, first)) return [];
  const effects = descendants(statement, (node): node is ts.Node => acts(project, node), isOutsideFunctions);
  const isRead = (use: ts.Expression): boolean =>
    ts.findAncestor(use, ts.isStatement) === statement &&
    enclosingFunction(use) === enclosingFunction(first) &&
    !effects.some(({ end }) => end <= use.pos) &&
    !isWritten(use) &&
    !isMethodCall(use) &&
    !ts.isOptionalChain(use);
  return isRead(first) && !throwsAfterEffects(first) && !ts.isIdentifier(first) ? uses.filter(isRead) : [];
}

/** `const entry = defined(table[key])` above the statement, for a value that the compiler cannot narrow. */
function named(project: Project, uses: readonly ts.Expression[]): Change | undefined {
  const [first] = uses as [ts.Expression];
  const statement = leadingStatement(first);
  if (statement === undefined) return undefined;
  const draft = new Draft(project);
  const source = ts.isCallExpression(first) ? first.expression : first;
  const name = localName(project, first, namesFor(isAccess(source) ? source.expression : source));
  const guard = `${guardHelper(draft, first, defined)}(${first.getText()})`;
  draft.insertAbove(statement, [`const ${name} = ${guard}${draft.style(first).semicolon}`]);
  for (const use of uses) draft.replace(use, name);
  return draft.finish(uses);
}
