// Mends what another repair brings: a declaration admits the null or undefined that it now proves to hold.
import { groupBy, unique } from "../../base/collections.js";
import { ts } from "../../compilers/ts.js";
import { absentOf, widen } from "../../editing/admit.js";
import { Draft } from "../../editing/draft.js";
import { fateIn } from "../../flow/fate.js";
import { isHarm } from "../../flow/moves.js";
import { isGivenToCall } from "../../flow/uses.js";
import { gapsBehind } from "../absence/gaps-at.js";
import { valueAt } from "./handover.js";
import type { Repair, Repairer } from "./repair.js";

export const widenDeclarations: Repairer = (project, complaints, isTried) => {
  const needs = complaints.flatMap((complaint) =>
    complaint.isBrought ? gapsBehind(project, complaint).map((gap) => ({ ...gap, complaint })) : [],
  );
  return [...groupBy(needs, ({ target }) => target.type ?? target.declaration)].flatMap(([subject, own]): Repair[] => {
    const [{ target }] = own as [(typeof own)[number]];
    const { declaration } = target;
    const values = unique(own.map(({ value }) => value)).sort();
    const mended = unique(own.map(({ complaint }) => complaint));
    if (isTried({ subject, variant: values.join() })) return [];
    const absents = values.map(absentOf);
    if (ts.isParameter(declaration) && fateIn(project, declaration, absents).find(isHarm)) return [];
    const draft = new Draft(project);
    widen(draft, target, values);
    if (draft.isEmpty) return [];
    const change = draft.finish(subject);
    const admitsAbsentArgument = mended.some(({ node }) => isGivenToCall(valueAt(node)));
    return [
      { subject, variant: values.join(), kind: "widen", change, declaration, admitsAbsentArgument, complaints: mended },
    ];
  });
};
