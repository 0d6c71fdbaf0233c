// The callbacks in a literal have no types because the literal is named first and handed over later. Its holder gets the
// type of the place that it goes to.
import type { Project } from "../../analysis/project.js";
import { presentMembersOf } from "../../analysis/types.js";
import { groupBy, unique } from "../../base/collections.js";
import { IMPLICIT_ANY } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { annotate } from "../../editing/annotate.js";
import { isAnonymous, unionOf } from "../../inference/candidates.js";
import { usageOfHolder } from "../../inference/usage.js";
import { each, nextRepair } from "./options.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

export const typeHandedLiterals: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, holderOfCallback)].flatMap(([holder, own]): Repair[] => {
    if (holder === undefined) return [];
    const options = each(unionOf(project.checker, wantedOf(project, holder)), (draft, type) =>
      annotate(draft, holder, type),
    );
    const site = { subject: holder, declaration: holder, complaints: own };
    return nextRepair(project, site, options, isTried);
  });

/** The untyped variable in whose literal the parameter's function stands. */
function holderOfCallback({ code, node }: Complaint): ts.VariableDeclaration | undefined {
  const fn = IMPLICIT_ANY.has(code) ? ts.findAncestor(node, ts.isParameter)?.parent : undefined;
  const isPart = (part: ts.Node): boolean =>
    ts.isObjectLiteralExpression(part) || ts.isArrayLiteralExpression(part) || ts.isPropertyAssignment(part);
  const holder = fn && isPart(fn.parent) ? ts.findAncestor(fn.parent, (part) => !isPart(part)) : undefined;
  return holder && ts.isVariableDeclaration(holder) && !holder.type && ts.isIdentifier(holder.name)
    ? holder
    : undefined;
}

/** The one declared type that every such place takes. */
function wantedOf(project: Project, holder: ts.VariableDeclaration): ts.Type[] {
  const wanted = unique(usageOfHolder(project, holder).demands.flatMap(presentMembersOf));
  return wanted.length === 1 && !wanted.some(isAnonymous) ? wanted : [];
}
