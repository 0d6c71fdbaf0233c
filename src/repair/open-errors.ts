// The errors of one round of the search, under keys that are the same in every round.
import { codeAt, type Project } from "../analysis/project.js";
import { Code } from "../base/diagnostics.js";
import { offsetOf, type Check } from "../checking/check.js";
import type { CheckOptions } from "../checking/checker.js";
import { ts } from "../compilers/ts.js";
import type { Applied } from "../editing/apply.js";
import { placeOf } from "../editing/change.js";
import { faultKey, faultTracer, type TracedFault } from "../verify/faults.js";
import { debtOf } from "./debt.js";
import type { Complaint } from "./repairers/repair.js";
import { toBase } from "./steps.js";

/** A type that is written now must also hold once `strict` compares parameters. These flags change no other type. */
export const AHEAD: CheckOptions = { flags: { strictFunctionTypes: true, strictBindCallApply: true } };

export interface Open {
  readonly key: string;
  readonly fault: TracedFault;
  readonly node: ts.Node | undefined;
  /** Missing under a directive that a person wrote, since that may be a test. */
  readonly complaint: Complaint | undefined;
}

export function faultsOf(check: Check, edits: Applied): TracedFault[] {
  const trace = faultTracer(check.overlay, edits);
  return check.diagnostics.map((error) =>
    trace({ ...error, position: error.file === "" ? 0 : offsetOf(check.overlay, error) }),
  );
}

export function openErrors(project: Project, check: Check, edits: Applied): Open[] {
  const debts = new Set(debtOf(check).map(({ file, line }) => `${file} ${line}`));
  const faults = faultsOf(check, edits);
  return check.diagnostics.map((error, index) => {
    const fault = faults[index] as TracedFault;
    const { file, line, code, message, length, hidden } = error;
    const node = codeAt(project, file, offsetOf(project.overlay, error), length);
    const isOpen = !hidden || debts.has(`${file} ${line}`);
    return { key: faultKey(fault), fault, node, complaint: node && isOpen ? { code, message, node } : undefined };
  });
}

/** The compiler reports only the first wrong argument of a call. This gives the call and the argument's number. */
export function argumentAt({ node, fault }: Open, edits: Applied): { call: string; index: number } | undefined {
  const isAboutArgument = fault.code === Code.ArgumentNotAssignable || fault.code === Code.NoOverloadMatches;
  const argument = ts.findAncestor(node, (one) => {
    if (ts.isFunctionLike(one.parent) || ts.isStatement(one)) return "quit";
    return ts.isCallOrNewExpression(one.parent) && one.parent.expression !== one;
  });
  const call = argument?.parent;
  if (!argument || !call || !ts.isCallOrNewExpression(call)) return undefined;
  if (!isAboutArgument && !(fault.code === Code.TypeNotAssignable && argument !== node)) return undefined;
  const { file, position } = toBase(edits, { ...placeOf(call), position: call.end - 1 });
  return { call: `${file} ${position}`, index: call.arguments?.findIndex((one) => one === argument) ?? 0 };
}
