// `useState(null)`, `useRef(null)` and `createContext(null)` can hold nothing else. The call states what they are given.
import { isAccess, isAssignment, isInlineFunction, isNullishLiteral } from "../../src/analysis/syntax.js";
import { declarationOf } from "../../src/analysis/types.js";
import { groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { Draft } from "../../src/editing/draft.js";
import { unionOf } from "../inference/candidates.js";
import { widenedTypeOf } from "../inference/usage.js";
import { NOT_ASSIGNABLE, valueAt } from "./handover.js";
import type { Repair, Repairer } from "./repair.js";

export const typeEmptyStarts: Repairer = (project, complaints, isTried) => {
  const { checker } = project;
  const given = complaints.flatMap((complaint) => {
    const isAboutEmpty = /\b(null|undefined|never(\[\])?)>?'\.?$/m.test(complaint.message);
    const value = NOT_ASSIGNABLE.has(complaint.code) && isAboutEmpty ? valueAt(complaint.node) : undefined;
    if (value === undefined || isInlineFunction(value)) return [];
    return [{ complaint, value: ts.isArrayLiteralExpression(value.parent) ? value.parent : value }];
  });
  return [...groupBy(given, ({ value }) => emptyStartOf(checker, value))].flatMap(([call, own]): Repair[] => {
    if (call === undefined) return [];
    const values = [...own.map(({ value }) => value), ...call.arguments.filter(isNullishLiteral)];
    const draft = new Draft(project);
    const types = values.map((value) => widenedTypeOf(checker, value));
    const variant = unionOf(checker, types)[0]?.text(draft, call);
    if (variant === undefined || isTried({ subject: call, variant })) return [];
    draft.splice(call, call.expression.end, call.expression.end, `<${variant}>`);
    const mended = own.map(({ complaint }) => complaint);
    return [
      {
        subject: call,
        variant,
        kind: "infer",
        change: draft.finish(call),
        declaration: call.parent,
        complaints: mended,
      },
    ];
  });
};

/** The generic call that made the setter, the reference or the provider to which the value is handed. */
function emptyStartOf(checker: ts.TypeChecker, value: ts.Expression): ts.CallExpression | undefined {
  let receiver = receiverOf(value);
  while (receiver && isAccess(receiver)) receiver = receiver.expression;
  const declaration = receiver && declarationOf(checker, receiver);
  const variable = declaration && ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  const call = variable && ts.isVariableDeclaration(variable) && !variable.type ? variable.initializer : undefined;
  if (!call || !ts.isCallExpression(call) || call.typeArguments) return undefined;
  const isEmpty = (start: ts.Expression): boolean => isNullishLiteral(start) || /^\[\s*\]$/.test(start.getText());
  const isGeneric = checker.getResolvedSignature(call)?.getDeclaration()?.typeParameters?.length === 1;
  return isGeneric && call.arguments.length <= 1 && call.arguments.every(isEmpty) ? call : undefined;
}

function receiverOf({ parent }: ts.Expression): ts.Node | undefined {
  if (ts.isCallExpression(parent)) return parent.expression;
  if (isAssignment(parent)) return parent.left;
  return ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent)
    ? parent.parent.parent.parent.tagName
    : undefined;
}
