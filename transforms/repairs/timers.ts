// `clearTimeout` does nothing for null, as for undefined, but its declared type takes only the latter.
import { isPrimary } from "../../src/analysis/syntax.js";
import { absenceOf, isExternal } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { Draft } from "../../src/editing/draft.js";
import { NOT_ASSIGNABLE } from "./handover.js";
import type { Repair, Repairer } from "./repair.js";

const CLEARS = /^((window|self|globalThis|global)\.)?clear(Timeout|Interval|Immediate)$/;

export const clearAbsentTimers: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const { code, node } = complaint;
    const call = node.parent;
    if (!NOT_ASSIGNABLE.has(code) || !ts.isCallExpression(call) || !CLEARS.test(call.expression.getText())) return [];
    const [handle] = call.arguments;
    const isPlatforms = project.checker
      .getTypeAtLocation(call.expression)
      .getCallSignatures()
      .every(({ declaration }) => declaration && isExternal(project.program, declaration));
    if (
      handle !== node ||
      !isPlatforms ||
      !isPrimary(handle) ||
      !absenceOf(project.checker.getTypeAtLocation(handle)).null
    )
      return [];
    if (isTried({ subject: handle, variant: "undefined" })) return [];
    const draft = new Draft(project);
    draft.wrap(handle, "", " ?? undefined");
    return [
      { subject: handle, variant: "undefined", kind: "guard", change: draft.finish(handle), complaints: [complaint] },
    ];
  });
