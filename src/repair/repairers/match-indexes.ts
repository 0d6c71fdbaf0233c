// The `index` of a match that is sure to have one gets a guard, which can never throw.
import { withParentheses } from "../../analysis/syntax.js";
import { groupBy } from "../../base/collections.js";
import { ts } from "../../compilers/ts.js";
import { Draft } from "../../editing/draft.js";
import { guardInPlace } from "../../editing/guards.js";
import { isMatchIndex } from "../../flow/matches.js";
import { sourcesOf } from "../../flow/sources.js";
import { absentValueHanded, valueInDoubt } from "./guard.js";
import type { Repair, Repairer } from "./repair.js";

export const guardMatchIndexes: Repairer = (project, complaints, isTried) => {
  const bySource = groupBy(complaints, (complaint) => {
    const value = valueInDoubt(complaint) ?? absentValueHanded(project.checker, complaint);
    const [source, other] = value ? sourcesOf(project, value) : [];
    const start = other ? undefined : source?.path[0];
    return start && ts.isExpression(start) && isMatchIndex(project, start) ? start : undefined;
  });
  return [...bySource].flatMap(([subject, own]): Repair[] => {
    if (subject === undefined || isTried({ subject, variant: "index" })) return [];
    const draft = new Draft(project);
    if (!guardInPlace(draft, withParentheses(subject))) return [];
    const change = draft.finish(subject);
    return [{ subject, variant: "index", kind: "guard", isAtSource: true, change, complaints: own }];
  });
};
