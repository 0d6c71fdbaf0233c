// A value that is sure to be there, in a way that the compiler does not follow. A guard at its source can never throw.
import type { Project } from "../../analysis/project.js";
import { withParentheses } from "../../analysis/syntax.js";
import { append } from "../../base/collections.js";
import { ts } from "../../compilers/ts.js";
import { Draft } from "../../editing/draft.js";
import { guardInPlace } from "../../editing/guards.js";
import { fateOf } from "../../flow/fate.js";
import { isMatchIndex } from "../../flow/matches.js";
import { isSureToFind } from "../../flow/presence.js";
import { sourcesOf, type Source } from "../../flow/sources.js";
import { useOf } from "../../flow/uses.js";
import { absentValueHanded, valueInDoubt } from "./guard.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

export const guardSureValues: Repairer = (project, complaints, isTried) => {
  const bySource = new Map<ts.Expression, Complaint[]>();
  for (const complaint of complaints) {
    const value = valueInDoubt(complaint) ?? absentValueHanded(project.checker, complaint);
    const [source, other] = value ? sourcesOf(project, value) : [];
    const start = source && !other ? sureStartOf(project, source) : undefined;
    if (start) append(bySource, start, complaint);
  }
  return [...bySource].flatMap(([subject, own]): Repair[] => {
    const draft = new Draft(project);
    if (isTried({ subject, variant: "sure" }) || !guardInPlace(draft, withParentheses(subject))) return [];
    return [
      { subject, variant: "sure", kind: "guard", isAtSource: true, change: draft.finish(subject), complaints: own },
    ];
  });
};

function sureStartOf(project: Project, { kind, path: [start] }: Source): ts.Expression | undefined {
  if (!ts.isExpression(start) || useOf(start).kind === "written") return undefined;
  if (isMatchIndex(project, start)) return start;
  // A collection of loose code may hold what its type does not admit. Code that is ready for that says so.
  const isExpected = (): boolean =>
    fateOf(project, start, ["undefined"]).find((end) => end.kind === "copes" && end.isMeant === true) !== undefined;
  return kind === "lookup" && isSureToFind(project, start) && !isExpected() ? start : undefined;
}
