// Makes a declaration admit the null or undefined that it already holds.
import type { Project } from "../../analysis/project.js";
import { localUses } from "../../analysis/references.js";
import {
  descendants,
  enclosingFunction,
  isAccess,
  isAssignment,
  isFunctionWithBody,
  isNullishLiteral,
  isOutsideFunctions,
  isWritten,
  referenceKey,
} from "../../analysis/syntax.js";
import { isInTest } from "../../analysis/test-code.js";
import {
  declarationOf,
  inheritedMembers,
  isAnyOrUnknown,
  mayBeAbsent,
  overloadsOf,
  valueParameters,
} from "../../analysis/types.js";
import { groupBy, unique } from "../../base/collections.js";
import { Code, codes, NOT_ASSIGNABLE } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { declared, mayWiden, promisedBy, widen, type Target } from "../../editing/admit.js";
import { Draft } from "../../editing/draft.js";
import { fateIn } from "../../flow/fate.js";
import { isFilledByFramework } from "../../frameworks/filled-fields.js";
import { gapsBetween, type Gap } from "./gaps.js";
import { handoverAt, resultOf, targetOfReference } from "./handover.js";
import { mentionIfPublic, type Complaint, type Repair, type Repairer } from "./repair.js";

/** A test of a promise or a function, which the type says is always there. */
const ALWAYS_TRUE = codes(Code.PromiseAlwaysDefined, Code.FunctionAlwaysDefined);

export const widenDeclarations: Repairer = (project, complaints, isTried) => {
  const needs = complaints.flatMap((complaint) => {
    const gaps = gapsAt(project, complaint);
    // What a test's stand-in leaves out says nothing of the real thing. A parameter is judged by its function's body.
    const isForMock = ({ declaration }: Target): boolean =>
      isInTest(project, complaint.node) && !isInTest(project, declaration) && !ts.isParameter(declaration);
    return gaps.every(({ target }) => mayWiden(project, target) && !isForMock(target))
      ? gaps.map((gap) => ({ ...gap, complaint }))
      : [];
  });
  return [...groupBy(needs, ({ target }) => target.type ?? target.declaration)].flatMap(([subject, own]): Repair[] => {
    const [{ target }] = own as [(typeof own)[number]];
    const { declaration } = target;
    const all = unique(own.map(({ value }) => value)).sort();
    // One caller's null that cannot be admitted must not take the undefined of twenty others with it.
    const commonest = all.toSorted(
      (a, b) => own.filter(({ value }) => value === b).length - own.filter(({ value }) => value === a).length,
    );
    const values = [all, commonest.slice(0, 1)].find((some) => !isTried({ subject, variant: some.join() }));
    const mended = own.filter(({ value }) => values?.includes(value)).map(({ complaint }) => complaint);
    if (values === undefined || (ts.isParameter(declaration) && !canDoWithout(project, declaration, mended))) return [];
    const draft = new Draft(project);
    widen(draft, target, values);
    if (draft.isEmpty) return [];
    mentionIfPublic(draft, declaration, "now admits an absent value");
    const change = draft.finish(subject);
    return [
      {
        subject,
        variant: values.join(),
        kind: "widen",
        change,
        declaration,
        admitsAbsentArgument: ts.isParameter(declaration) || mended.every(({ node }) => isPartOfArgument(node)),
        complaints: unique(mended),
      },
    ];
  });
};

function isPartOfArgument({ parent }: ts.Node): boolean {
  const isMember = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
  return ts.isJsxAttribute(parent) || (isMember && ts.isCallOrNewExpression(parent.parent.parent));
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

/**
 * Whether anything shows that the function works without a value there. If nothing does, the fault is the caller's. That
 * the body then compiles is for the search to find out.
 */
function canDoWithout(project: Project, parameter: ts.ParameterDeclaration, complaints: readonly Complaint[]): boolean {
  const { checker } = project;
  const uses = localUses(checker, parameter).filter((use) => !isWritten(use));
  const isDeliberate = ({ node, code }: Complaint): boolean =>
    !NOT_ASSIGNABLE.has(code) ||
    node === parameter ||
    ts.findAncestor(node, (one) => one === parameter.parent) !== undefined ||
    (ts.isExpression(node) && isNullishLiteral(node) && !isInTest(project, node));
  const isTaken = (use: ts.Expression): boolean => {
    const wanted = checker.getContextualType(use);
    return wanted !== undefined && (mayBeAbsent(wanted) || isAnyOrUnknown(wanted));
  };
  // A signature has no body to show anything.
  const isShown =
    isFunctionWithBody(parameter.parent) &&
    ts.isIdentifier(parameter.name) &&
    (uses.every(isTaken) ||
      fateIn(project, parameter, ["undefined"]).find(({ kind }) => kind === "copes") !== undefined);
  return complaints.some(isDeliberate) || isShown;
}
