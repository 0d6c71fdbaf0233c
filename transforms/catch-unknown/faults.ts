// Reads the errors that a change of this phase has caused.
import type { Project } from "../../src/analysis/project.js";
import { nodeAt } from "../../src/analysis/syntax.js";
import { isOn } from "../../src/compilers/flags.js";
import { ts } from "../../src/compilers/ts.js";
import type { Fault } from "../../src/editing/change.js";
import type { Attempt } from "./attempt.js";

/** That a field may be missing is true, and `any` only hid it. */
export function revealsAbsence(project: Project, { file, message }: Fault): boolean {
  const isAboutAbsence = /'undefined'/.test(message) && !/'unknown'/.test(message);
  return isAboutAbsence && !isOn(project.tsconfigOf(file).options, "strictNullChecks");
}

export function covers(node: ts.Node, { file, position }: Fault): boolean {
  return node.getSourceFile().fileName === file && node.pos <= position && position < node.end;
}

/** Whether the error is in the same statement or member as the node, and not in a block inside that. */
export function isInStatementOf(node: ts.Node, fault: Fault): boolean {
  const isUnit = (one: ts.Node): boolean => ts.isStatement(one) || ts.isClassElement(one) || ts.isTypeElement(one);
  const unit = ts.findAncestor(node, isUnit);
  if (unit === undefined || !covers(unit, fault)) return false;
  return ts.findAncestor(nodeAt(unit.getSourceFile(), fault.position), isUnit) === unit;
}

/** The attempts that have an error in their statement, each with the first such error. */
export function culpritsAmong(attempts: readonly Attempt[], faults: readonly Fault[]): Map<Attempt, Fault> {
  return new Map(
    attempts.flatMap((attempt) => {
      const fault = faults.find((one) => isInStatementOf(attempt.use, one));
      return fault ? [[attempt, fault] as const] : [];
    }),
  );
}
