// Makes a declaration admit the null or undefined that it already holds.
import type { Project } from "../../src/analysis/project.js";
import {
  bare,
  descendants,
  enclosingFunction,
  isAccess,
  isAmbient,
  isAssignment,
  isFunctionWithBody,
  isOutsideFunctions,
  referenceKey,
} from "../../src/analysis/syntax.js";
import {
  absenceOf,
  inheritedMembers,
  isAnyOrUnknown,
  isExternal,
  presentMembersOf,
  valueParameters,
} from "../../src/analysis/types.js";
import { groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { admit } from "../../src/editing/annotate.js";
import { Draft } from "../../src/editing/draft.js";
import { isFilledByFramework, isReadByFramework } from "../decorators/filled-fields.js";
import { NO_INITIALIZER } from "./fill.js";
import { declared, handoverAt, resultOf, targetOfReference, type Target } from "./handover.js";
import { mentionIfPublic, type Complaint, type Repair, type Repairer } from "./repair.js";

const NOT_ASSIGNABLE = new Set([2322, 2345, 2412, 2769, 2379, 2375]);
const USED_UNASSIGNED = 2454;
const NO_FINAL_RETURN = 2366;
const DELETES_REQUIRED = 2790;
const BAD_OVERRIDE = 2416;

interface Need {
  readonly target: Target;
  readonly value: "null" | "undefined" | "missing";
  readonly complaint: Complaint;
}

export const widenDeclarations: Repairer = (project, complaints, isTried) => {
  const needs = complaints
    .flatMap((complaint) => needsOf(project, complaint))
    .filter(({ target }) => mayWiden(project, target));
  return [...groupBy(needs, ({ target }) => target.type)].flatMap(([type, own]): Repair[] => {
    const [{ target }] = own as [Need];
    const { declaration } = target;
    const values = new Set(own.map(({ value }) => value));
    const variant = [...values].sort().join();
    if (type === undefined || isTried({ subject: type, variant })) return [];
    const draft = new Draft(project);
    const isWhole = (declaration as { type?: ts.Node }).type === type;
    // A `?` changes no emitted code, whatever `useDefineForClassFields` says. An initializer would.
    const isField = ts.isPropertyDeclaration(declaration) && !declaration.initializer && !declaration.exclamationToken;
    const optional =
      isWhole &&
      (values.has("missing") ||
        (values.has("undefined") &&
          isField &&
          !project.tsconfigOf(type.getSourceFile().fileName).options.exactOptionalPropertyTypes));
    const { name, questionToken } = declaration as Partial<ts.PropertyDeclaration>;
    if (optional && name && !questionToken) draft.splice(name, name.end, name.end, "?");
    if (values.has("null")) admit(draft, type, "null");
    if (values.has("undefined") && (!optional || questionToken)) admit(draft, type, "undefined");
    mentionIfPublic(draft, declaration, "now admits an absent value");
    return draft.isEmpty
      ? []
      : [
          {
            subject: type,
            variant,
            admitsAbsence: true,
            kind: "widen",
            change: draft.finish(type),
            declaration,
            complaints: own.map(({ complaint }) => complaint),
          },
        ];
  });
};

function needsOf(project: Project, complaint: Complaint): Need[] {
  const { checker } = project;
  const { code, node } = complaint;
  const need = (target: Target | undefined, ...values: Need["value"][]): Need[] =>
    target ? values.map((value) => ({ target, value, complaint })) : [];
  if (code === NO_INITIALIZER && ts.isPropertyDeclaration(node.parent))
    return isFilledByFramework(project, node.parent) ? [] : need(declared(node.parent), "missing");
  if (code === USED_UNASSIGNED && ts.isExpression(node)) return need(targetOfReference(checker, node), "undefined");
  if (code === DELETES_REQUIRED && ts.isExpression(node)) return need(targetOfReference(checker, node), "missing");
  if (code === NO_FINAL_RETURN || (code === 2322 && ts.isReturnStatement(node) && !node.expression)) {
    const fn = isFunctionWithBody(node.parent) ? node.parent : enclosingFunction(node);
    return need(fn && resultOf(checker, fn), "undefined");
  }
  const lacking = (given: ts.Type, target: Target | undefined): Need[] => {
    const wanted = target?.type && checker.getTypeFromTypeNode(target.type);
    if (target === undefined || wanted === undefined || isAnyOrUnknown(wanted)) return [];
    const isGeneric =
      presentMembersOf(wanted).some((one) => one.isTypeParameter()) || /<[A-Z]\w*>/.test(complaint.message);
    if (!isGeneric && !presentMembersOf(given).every((one) => checker.isTypeAssignableTo(one, wanted))) return [];
    const { options } = project.tsconfigOf(node.getSourceFile().fileName);
    const { questionToken, initializer } = target.declaration as Partial<ts.ParameterDeclaration>;
    const isParameter = ts.isParameter(target.declaration);
    const takesUndefined =
      absenceOf(wanted).undefined ||
      (questionToken && (isParameter || !options.exactOptionalPropertyTypes)) ||
      (isParameter && initializer && ts.isCallOrNewExpression(node.parent));
    const has = absenceOf(given);
    return [
      ...(has.null && !absenceOf(wanted).null ? need(target, "null") : []),
      ...(has.undefined && !takesUndefined ? need(target, "undefined") : []),
    ];
  };
  if (code === BAD_OVERRIDE && ts.isClassElement(node.parent))
    return overridePairs(checker, node.parent).flatMap(([given, target]) => lacking(given, target));
  const handover = NOT_ASSIGNABLE.has(code) ? handoverAt(project, node) : undefined;
  if (handover === undefined || isJustAssigned(checker, handover.value)) return [];
  const type = checker.getTypeAtLocation(handover.value);
  const awaited =
    ts.isFunctionLike(handover.target.declaration) && handover.target.declaration.type !== handover.target.type;
  return ts.isObjectLiteralExpression(bare(handover.value))
    ? []
    : lacking((awaited ? checker.getAwaitedType(type) : undefined) ?? type, handover.target);
}

/** A field that was given an `any` is not narrowed, and looks absent though the code has just filled it. */
function isJustAssigned(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const [fn, key] = [enclosingFunction(value), referenceKey(value)];
  if (fn === undefined || key === undefined || !isAccess(value)) return false;
  const last = descendants(fn, isAssignment, isOutsideFunctions).findLast(
    ({ left, end }) => end <= value.pos && referenceKey(left) === key,
  );
  return last !== undefined && isAnyOrUnknown(checker.getTypeAtLocation(last.right));
}

/** What a member holds or returns must fit the member that it overrides, and the other way round for parameters. */
function overridePairs(checker: ts.TypeChecker, member: ts.ClassElement): (readonly [ts.Type, Target | undefined])[] {
  return inheritedMembers(checker, member).flatMap(({ valueDeclaration: base }) => {
    if (base === undefined) return [];
    if (!ts.isMethodDeclaration(member) || !ts.isFunctionLike(base))
      return [[checker.getTypeAtLocation(member), declared(base)] as const];
    const result = checker.getSignatureFromDeclaration(member)?.getReturnType();
    const promised =
      base.type && ts.isTypeReferenceNode(base.type) && base.type.typeName.getText() === "Promise"
        ? base.type.typeArguments?.[0]
        : undefined;
    const given = result && promised ? checker.getAwaitedType(result) : result;
    const own = valueParameters(member);
    return [
      ...(given ? [[given, { declaration: base, type: promised ?? base.type }] as const] : []),
      ...valueParameters(base).flatMap((parameter, index) =>
        own[index] ? [[checker.getTypeAtLocation(parameter), declared(own[index])] as const] : [],
      ),
    ];
  });
}

function mayWiden(project: Project, { declaration, type }: Target): boolean {
  if (type === undefined || isExternal(project.program, declaration) || ts.isTypePredicateNode(type)) return false;
  // An ambient function's parameter describes code that we cannot see.
  return !isReadByFramework(project, declaration) && !(ts.isParameter(declaration) && isAmbient(declaration));
}
