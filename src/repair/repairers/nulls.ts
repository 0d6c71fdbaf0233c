// A written null that its type does not admit, where no declaration's type is at fault.
import type { Project } from "../../analysis/project.js";
import { bare, isAccess, isAssignment, nameOf } from "../../analysis/syntax.js";
import { absenceOf, hasFlags } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { Code } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { admit } from "../../editing/annotate.js";
import { Draft } from "../../editing/draft.js";
import { holderBehind } from "../../flow/holders.js";
import { alternativesOf } from "../../flow/uses.js";
import { isCallOf } from "../../frameworks/known.js";
import { valueAt } from "./handover.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

const isNull = (node: ts.Node): boolean => node.kind === ts.SyntaxKind.NullKeyword;

/** `null as string` was a way to give a type. The cast goes where there is one already, and otherwise admits null. */
export const retypeCastNulls: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const { checker } = project;
    const cast =
      complaint.code === Code.CastBetweenStrangers
        ? ts.findAncestor(complaint.node, ts.isAssertionExpression)
        : undefined;
    if (!cast || !isNull(cast.expression) || isTried({ subject: cast, variant: "null" })) return [];
    if (hasFlags(checker.getTypeFromTypeNode(cast.type), ts.TypeFlags.Void)) return [];
    const draft = new Draft(project);
    const { parent } = cast;
    const wanted = checker.getContextualType(cast);
    const isStart = (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) && !parent.type;
    const isTyped = wanted !== undefined && absenceOf(wanted).null;
    if (isTyped) draft.replace(cast, "null");
    else admit(draft, cast.type, "null");
    const change = draft.finish(cast);
    const site = { subject: cast, variant: "null", ...(isStart && { declaration: parent }) };
    return [{ ...site, kind: "widen", change, isCertain: true, mayLeave: 1, complaints: [complaint] }];
  });

/** The DOM stores the empty string when it is given null for a style, or for the markup of an element. */
export const emptyDomTexts: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const { node, code } = complaint;
    const value = code === Code.TypeNotAssignable && isAssignment(node.parent) ? valueAt(node) : undefined;
    if (!value || !takesNullAsEmpty(project, node) || !ts.isExpressionStatement(node.parent.parent)) return [];
    const branches = (one: ts.Expression): ts.Expression[] => {
      const inner = alternativesOf(bare(one)).filter((other) => other !== bare(one));
      return inner.length > 0 ? inner.flatMap(branches) : [bare(one)];
    };
    const nulls = branches(value).filter(isNull);
    if (nulls.length === 0 || isTried({ subject: value, variant: "empty" })) return [];
    const draft = new Draft(project);
    for (const one of nulls) draft.replace(one, draft.string(one, ""));
    return [{ subject: value, variant: "empty", kind: "guard", change: draft.finish(value), complaints: [complaint] }];
  });

function takesNullAsEmpty({ checker, program }: Project, target: ts.Node): boolean {
  const member = isAccess(target) ? holderBehind(checker, target) : undefined;
  if (member === undefined || !program.isSourceFileDefaultLibrary(member.getSourceFile())) return false;
  const isStyle =
    /^CSSStyle(Declaration|Properties)$/.test(nameOf(member.parent) ?? "") && nameOf(member) !== "cssText";
  return isStyle || nameOf(member) === "innerHTML";
}

/** React's types make `useRef<Item>(null)` read-only. One that the code fills says `Item | null`. */
export const makeRefsWritable: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, (one) => readOnlyRefAt(project, one))].flatMap(([type, own]): Repair[] => {
    if (type === undefined || isTried({ subject: type, variant: "null" })) return [];
    const draft = new Draft(project);
    admit(draft, type, "null");
    return [{ subject: type, variant: "null", kind: "widen", change: draft.finish(type), complaints: own }];
  });

function readOnlyRefAt({ checker }: Project, { code, node: { parent } }: Complaint): ts.TypeNode | undefined {
  const holder =
    code === Code.ReadOnlyProperty && isAccess(parent) ? holderBehind(checker, parent.expression) : undefined;
  const call = holder && ts.isVariableDeclaration(holder) && !holder.type ? holder.initializer : undefined;
  return call && isCallOf(checker, "refs", call) ? call.typeArguments?.[0] : undefined;
}
