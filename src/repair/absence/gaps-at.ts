// Reads an error as the declarations that lack the null or undefined which they hold.
import type { Project } from "../../analysis/project.js";
import { localUses } from "../../analysis/references.js";
import {
  descendants,
  enclosingFunction,
  isAccess,
  isAssignment,
  isFunctionWithBody,
  isInlineFunction,
  isOutsideFunctions,
  isWritten,
  referenceKey,
} from "../../analysis/syntax.js";
import { isInTest } from "../../analysis/test-code.js";
import {
  absenceOf,
  declarationOf,
  inheritedMembers,
  isAnyOrUnknown,
  overloadsOf,
  presentMembersOf,
  valueParameters,
} from "../../analysis/types.js";
import { Code, codes, NOT_ASSIGNABLE } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { declared, mayWiden, promisedBy, type Target } from "../../editing/admit.js";
import { isAcceptedAt } from "../../flow/accepted.js";
import { absentsOf, type Absent } from "../../flow/conditions.js";
import { useOf } from "../../flow/uses.js";
import { isFilledByFramework } from "../../frameworks/filled-fields.js";
import { barrierAt } from "../../transform/transform.js";
import { handoverAt, resultOf, stateOfSetter, targetOfReference, valueAt } from "../repairers/handover.js";
import type { Complaint } from "../repairers/repair.js";
import { gapsBetween, type Gap } from "./gaps.js";

/** A test of a promise or a function, which the type says is always there. */
const ALWAYS_TRUE = codes(Code.PromiseAlwaysDefined, Code.FunctionAlwaysDefined);

/** Nothing, unless wider types would remove the error and all of them may be written. */
export function gapsBehind(project: Project, complaint: Complaint): Gap[] {
  const gaps = gapsAt(project, complaint);
  // What a test's stand-in leaves out says nothing of the real thing. A parameter is judged by its function's body.
  const isForMock = ({ declaration }: Target): boolean =>
    isInTest(project, complaint.node) && !isInTest(project, declaration) && !ts.isParameter(declaration);
  const isOpen = (target: Target): boolean =>
    mayWiden(project, target) && !isForMock(target) && barrierAt(project, target.declaration) === undefined;
  return gaps.every(({ target }) => isOpen(target)) ? gaps : [];
}

function gapsAt(project: Project, { code, node, message }: Complaint): Gap[] {
  const { checker } = project;
  const gap = (target: Target | undefined, value: Gap["value"]): Gap[] => (target ? [{ target, value }] : []);
  const between = (given: ts.Type, target: Target): Gap[] => gapsBetween(project, given, target) ?? [];
  if (code === Code.NoInitializer && ts.isPropertyDeclaration(node.parent))
    return isFilledByFramework(project, node.parent) ? [] : gap(declared(node.parent), "missing");
  if (code === Code.UsedBeforeAssigned && ts.isExpression(node))
    return gap(targetOfReference(checker, node), "undefined");
  // Of a table's entry, such a test is meant. Of anything else it may well be a forgotten `await` or call.
  if (ALWAYS_TRUE.has(code) && ts.isElementAccessExpression(node))
    return gap(targetOfReference(checker, node), "undefined");
  if (code === Code.DeletesRequired && ts.isExpression(node)) return gap(targetOfReference(checker, node), "missing");
  if (
    code === Code.LacksEndingReturn ||
    (code === Code.TypeNotAssignable && ts.isReturnStatement(node) && !node.expression)
  ) {
    const fn = isFunctionWithBody(node.parent) ? node.parent : enclosingFunction(node);
    return gap(fn && resultOf(checker, fn), "undefined");
  }
  if (code === Code.PropertyMisfitsIndex && ts.isTypeElement(node.parent)) {
    const index = (node.parent.parent as ts.InterfaceDeclaration).members.find(ts.isIndexSignatureDeclaration);
    return index ? between(checker.getTypeAtLocation(node), declared(index)) : [];
  }
  const member = node.parent;
  if (code === Code.OverloadMisfitsImplementation && ts.isFunctionLike(member))
    return overloadPairs(checker, member).flatMap(([given, target]) => between(given, target));
  if (code === Code.PropertyMisfitsBase && ts.isClassElement(member))
    return overridePairs(checker, member).flatMap(([given, target]) => between(given, target));

  const ofCallbacks = code === Code.NoOverloadMatches ? callbackGapsAround(project, node) : [];
  if (ofCallbacks.length > 0) return ofCallbacks;
  const ofSetter = NOT_ASSIGNABLE.has(code) ? setterGapsAt(checker, valueAt(node)) : [];
  if (ofSetter.length > 0) return ofSetter;
  const handover =
    NOT_ASSIGNABLE.has(code) && /\b(null|undefined|void)\b/.test(message) ? handoverAt(project, node) : undefined;
  if (handover === undefined || isJustAssigned(checker, handover.value) || isFilledOutOfSight(checker, handover.value))
    return [];
  const { value, target } = handover;
  const type = checker.getTypeAtLocation(value);
  const isAwaited = ts.isFunctionLike(target.declaration) && target.declaration.type !== target.type;
  const given = (isAwaited ? checker.getAwaitedType(type) : undefined) ?? type;
  const actual = isAwaited || target.type === undefined ? undefined : checker.getContextualType(value);
  const isArgument = ts.isParameter(target.declaration) && ts.isCallOrNewExpression(value.parent);
  // A default takes the place of an undefined argument.
  const hasDefault = isArgument && target.declaration.initializer !== undefined;
  const gaps = gapsBetween(project, given, target) ?? gapsBetween(project, given, target, actual) ?? [];
  return gaps.filter((one) => !(hasDefault && one.target === target && one.value === "undefined"));
}

/** Where no overload matches, the error may be on any argument. The cause can be a callback that takes too little. */
function callbackGapsAround({ checker }: Project, node: ts.Node): Gap[] {
  const call = ts.isCallExpression(node.parent) ? node.parent : undefined;
  const overloads = call ? checker.getTypeAtLocation(call.expression).getCallSignatures() : [];
  return (call?.arguments ?? []).flatMap((callback, index) => {
    const asked = overloads
      .filter(({ parameters }) => index < parameters.length)
      .flatMap((overload) => presentMembersOf(overload.getTypeParameterAtPosition(index)))
      .flatMap((type) => type.getCallSignatures());
    return (isInlineFunction(callback) && asked.length > 0 ? valueParameters(callback) : []).flatMap(
      (parameter, position) => {
        const takes = absenceOf(checker.getTypeAtLocation(parameter));
        const isGiven = (absent: Absent): boolean =>
          asked.every((one) => absenceOf(one.getTypeParameterAtPosition(position))[absent]);
        const lacking = (["null", "undefined"] as const).filter((absent) => !takes[absent] && isGiven(absent));
        return parameter.type && !isAnyOrUnknown(checker.getTypeAtLocation(parameter))
          ? lacking.map((value) => ({ target: declared(parameter), value }))
          : [];
      },
    );
  });
}

/** A setter that is handed over as a callback, as in `ref={setInput}`, stores what that is called with. */
function setterGapsAt(checker: ts.TypeChecker, value: ts.Expression | undefined): Gap[] {
  const target = value && stateOfSetter(checker, value);
  if (!value || !target?.type || checker.getTypeAtLocation(value).getCallSignatures().length === 0) return [];
  const wanted = checker.getContextualType(value);
  const takes = absenceOf(checker.getTypeFromTypeNode(target.type));
  return (wanted ? presentMembersOf(wanted) : [])
    .flatMap((type) => type.getCallSignatures())
    .flatMap((signature) => absentsOf(signature.getTypeParameterAtPosition(0)))
    .flatMap((absent) => (takes[absent] ? [] : { target, value: absent }));
}

/** The compiler reports only the first wrong argument of a call. These are the errors that lie behind it. */
export function errorsMaskedBy({ checker }: Project, { code, node }: Complaint): Complaint[] {
  const use = code === Code.ArgumentNotAssignable && ts.isExpression(node) ? useOf(node) : undefined;
  return (use?.kind === "argument" ? (use.call.arguments?.slice(use.index + 1) ?? []) : []).flatMap((later) => {
    const absents = absentsOf(checker.getTypeAtLocation(later));
    return absents.length === 0 || isAcceptedAt(checker, later, absents)
      ? []
      : { code, node: later, message: absents.join(" ") };
  });
}

/** A field that was given an `any` is not narrowed, and looks absent though the code has just filled it. */
function isJustAssigned(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const fn = enclosingFunction(value);
  const key = referenceKey(value);
  if (fn === undefined || key === undefined || !isAccess(value)) return false;
  const last = descendants(fn, isAssignment, isOutsideFunctions).findLast(
    ({ left, end }) => end <= value.pos && referenceKey(left) === key,
  );
  return last !== undefined && isAnyOrUnknown(checker.getTypeAtLocation(last.right));
}

/** The compiler takes an untyped variable for undefined if only a callback assigns it. */
function isFilledOutOfSight(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const variable = ts.isIdentifier(value) ? declarationOf(checker, value) : undefined;
  if (!variable || !ts.isVariableDeclaration(variable) || variable.type || variable.initializer) return false;
  return localUses(checker, variable).some(
    (use) => isWritten(use) && enclosingFunction(use) !== enclosingFunction(variable),
  );
}

/** What a member holds or returns must fit the member that it overrides, and the other way round for parameters. */
function overridePairs(checker: ts.TypeChecker, member: ts.ClassElement): (readonly [ts.Type, Target])[] {
  return inheritedMembers(checker, member).flatMap(({ valueDeclaration: base }) => {
    if (base === undefined) return [];
    if (!ts.isMethodDeclaration(member) || !ts.isFunctionLike(base))
      return [[checker.getTypeAtLocation(member), declared(base)] as const];
    const result = checker.getSignatureFromDeclaration(member)?.getReturnType();
    const promised = promisedBy(base.type);
    const given = result && promised ? checker.getAwaitedType(result) : result;
    return [
      ...(given && base.type ? [[given, { declaration: base, type: promised ?? base.type }] as const] : []),
      ...parameterPairs(checker, base, member),
    ];
  });
}

/** An implementation must take what each of its overloads does. */
function overloadPairs(checker: ts.TypeChecker, overload: ts.SignatureDeclaration): (readonly [ts.Type, Target])[] {
  const all = overloadsOf(checker, overload);
  const implementation = all.find((one) => "body" in one && one.body !== undefined);
  return implementation ? all.flatMap((one) => parameterPairs(checker, one, implementation)) : [];
}

function parameterPairs(
  checker: ts.TypeChecker,
  from: ts.SignatureDeclaration,
  to: ts.SignatureDeclaration,
): (readonly [ts.Type, Target])[] {
  const own = valueParameters(to);
  return valueParameters(from).flatMap((parameter, index) =>
    own[index] ? [[checker.getTypeAtLocation(parameter), declared(own[index])] as const] : [],
  );
}
