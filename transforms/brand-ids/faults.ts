// Traces an error that a group has caused to its slots.
import type { Project } from "../../src/analysis/project.js";
import { nodeAt } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import type { Fault } from "../../src/editing/change.js";
import { originsOf, subjectOf } from "../../src/flow/origins.js";
import { where } from "./reasons.js";
import type { Slot } from "./slots.js";

/** The slots of a group that an error is most likely about. */
export function slotsBehind(project: Project, fault: Fault, slots: readonly Slot[]): Slot[] {
  const isNamed = ({ name }: Slot): boolean => fault.message.includes(`'${name}'`);
  const near = slotsNear(project, fault, slots);
  const inFile = slots.filter(({ owner }) => owner.getSourceFile().fileName === fault.file);
  return [near.filter(isNamed), near, slots.filter(isNamed), inFile].find((some) => some.length > 0) ?? [];
}

/** The slots in the declarations that the code at an error refers to. */
export function slotsNear(project: Project, fault: Fault, slots: readonly Slot[]): Slot[] {
  const origins = project.memo.oncePer(slotsNear, fault, () => {
    const file = project.program.getSourceFile(fault.file);
    const node = file && nodeAt(file, fault.position);
    const reported = node
      ? [node.parent, ts.findAncestor(node, ts.isFunctionLike), ...originsOf(project, subjectOf(node))]
      : [];
    return new Set(reported);
  });
  return slots.filter(({ owner }) => origins.has(owner) || (ts.isParameter(owner) && origins.has(owner.parent)));
}

export function describeFault(project: Project, { file, position, code, message }: Fault): string {
  return `It would add an error at ${where(project, file, position)}, TS${code}: ${message.split("\n")[0]}`;
}
