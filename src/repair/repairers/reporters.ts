// A function that several catch clauses hand their value to takes `unknown`, so that what it assumes is marked once.
import type { Project } from "../../analysis/project.js";
import { isFunctionWithBody } from "../../analysis/syntax.js";
import { hasFlags, isForErrors } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { Code } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { declared, mayWiden } from "../../editing/admit.js";
import { Draft } from "../../editing/draft.js";
import { removeUnusedImports } from "../../editing/unused-imports.js";
import { ownerOf } from "../../flow/members.js";
import { receiversOf } from "../../flow/receivers.js";
import { valueAt } from "./handover.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

export const takeUnknown: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, (one) => parameterGivenUnknown(project, one))].flatMap(([parameter, own]): Repair[] => {
    const subject = parameter?.type;
    if (!parameter || !subject || own.length < 2 || isTried({ subject, variant: "unknown" })) return [];
    const draft = new Draft(project);
    draft.replace(subject, "unknown");
    removeUnusedImports(draft, [subject]);
    const repair = {
      subject,
      variant: "unknown",
      change: draft.finish(subject),
      declaration: parameter,
      complaints: own,
    };
    return [{ ...repair, kind: "widen", isCertain: true, mayLeave: own.length - 1 }];
  });

function parameterGivenUnknown(project: Project, { code, node }: Complaint): ts.ParameterDeclaration | undefined {
  const { checker } = project;
  const value = code === Code.ArgumentNotAssignable ? valueAt(node) : undefined;
  if (!value || !hasFlags(checker.getTypeAtLocation(value), ts.TypeFlags.Unknown)) return undefined;
  const [receiver] = receiversOf(project, value);
  if (!receiver || !ts.isParameter(receiver) || !ts.isIdentifier(receiver.name) || ownerOf(receiver)) return undefined;
  const isOpen = isFunctionWithBody(receiver.parent) && mayWiden(project, declared(receiver));
  return isOpen && isForErrors(checker.getTypeAtLocation(receiver)) ? receiver : undefined;
}
