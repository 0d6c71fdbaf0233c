// A loop over a list of member names. `as const` keeps the names, so that they can index the object.
import { isAccess, isConst } from "../../analysis/syntax.js";
import { declarationOf } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { Code } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { declared } from "../../editing/admit.js";
import { Draft } from "../../editing/draft.js";
import { walkedBy } from "../../flow/elements.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

export const keepListedKeys: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, (one) => keyListOf(project.checker, one))].flatMap(([list, own]): Repair[] => {
    if (list === undefined || isTried({ subject: list, variant: "const" })) return [];
    const draft = new Draft(project);
    if (isAccess(list.parent)) draft.wrap(list, "(", " as const)");
    else draft.splice(list, list.end, list.end, " as const");
    return [{ subject: list, variant: "const", kind: "infer", change: draft.finish(list), complaints: own }];
  });

function keyListOf(checker: ts.TypeChecker, { code, node }: Complaint): ts.ArrayLiteralExpression | undefined {
  if (code !== Code.NoIndexSignature || !ts.isElementAccessExpression(node)) return undefined;
  const key = declarationOf(checker, node.argumentExpression);
  const walked = key && !declared(key).type ? walkedBy(key) : undefined;
  const holder = walked && ts.isIdentifier(walked) ? declarationOf(checker, walked) : undefined;
  const isPlain = holder && ts.isVariableDeclaration(holder) && isConst(holder) && !holder.type;
  const list = isPlain ? holder.initializer : walked;
  return list && ts.isArrayLiteralExpression(list) && list.elements.every(ts.isStringLiteralLike) ? list : undefined;
}
