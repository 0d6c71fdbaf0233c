// Guards values that are dereferenced. An absent one threw a TypeError before, and still does.
import { leadingStatement } from "../analysis/evaluation.js";
import type { Project } from "../analysis/project.js";
import { bare, isAccess, referenceKey, withParentheses } from "../analysis/syntax.js";
import { absenceOf } from "../analysis/types.js";
import { groupBy } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Change } from "./change.js";
import { Draft } from "./draft.js";
import { coveredBy } from "./guard-reach.js";
import { guardInPlace, guardStatement, isMethodCall, isPlainReference, labelOf, throwsAfterEffects } from "./guards.js";

/** One way to guard some values. It gives undefined where it has no form for them. */
export interface GuardPlan {
  readonly values: readonly ts.Expression[];
  readonly write: () => Change | undefined;
  /** Plainer ways, should the compiler not follow this one. */
  readonly otherwise: readonly GuardPlan[];
}

/** `checker` is the one by which the values may be absent. They must be in source order. */
export function planGuards(project: Project, checker: ts.TypeChecker, values: readonly ts.Expression[]): GuardPlan[] {
  const all = new Set(values.map(bare));
  const dependsOnAnother = (value: ts.Expression): boolean => {
    const node = bare(value);
    return isAccess(node) && (all.has(bare(node.expression)) || dependsOnAnother(node.expression));
  };
  const inPlace = (value: ts.Expression): GuardPlan => ({
    values: [value],
    otherwise: [],
    write: () => {
      const draft = new Draft(project);
      // A guard in the middle of an optional chain would cut it short.
      const inChain = ts.isOptionalChain(value) && withParentheses(value) === value;
      return !inChain && guardInPlace(draft, withParentheses(value)) ? finish(draft, [value]) : undefined;
    },
  });
  const byReference = groupBy(
    values,
    (value) => `${value.getSourceFile().fileName}\0${referenceKey(value) ?? value.end}`,
  );
  return [...byReference.values()].flatMap((same) => {
    const done = new Set<ts.Expression>();
    return same.flatMap((value, index): GuardPlan[] => {
      if (done.has(value)) return [];
      const statement =
        isPlainReference(checker, value) && narrows(value) && !dependsOnAnother(value)
          ? leadingStatement(value)
          : undefined;
      const group = [
        value,
        ...(statement ? coveredBy(checker, value, statement, same, index + 1).filter((one) => !done.has(one)) : []),
      ];
      if (statement === undefined || (group.length === 1 && !ts.isIdentifier(bare(value)) && !isMethodCall(value)))
        return [inPlace(value)];
      for (const one of group) done.add(one);
      const write = (): Change => {
        const draft = new Draft(project);
        const absence = absenceOf(checker.getTypeAtLocation(value));
        draft.insertAbove(statement, guardStatement(draft, statement, bare(value).getText(), labelOf(value), absence));
        return finish(draft, group);
      };
      return [{ values: group, write, otherwise: group.map(inPlace) }];
    });
  });
}

/** Only recent compilers narrow `items[index]`. */
function narrows(reference: ts.Expression): boolean {
  return !/\[[^\d]/.test(referenceKey(reference) ?? "");
}

function finish(draft: Draft, values: readonly ts.Expression[]): Change {
  const [first] = values as [ts.Expression];
  if (throwsAfterEffects(first))
    draft.changesBehaviour(
      first,
      `An absent \`${labelOf(first)}\` now throws here, before the operands are evaluated, not after.`,
    );
  return draft.finish(values);
}
