// Gives a type to what is implicitly `any`, by what the code shows.
import type { Project } from "../../analysis/project.js";
import { dressed, isAccess, isEmptyArray, isInlineFunction } from "../../analysis/syntax.js";
import { calleeOf, hasFlags, isAbsent, isAny, isExternal, parameterAt } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { Code } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { annotate, annotateInLines, annotateReturn } from "../../editing/annotate.js";
import { Draft } from "../../editing/draft.js";
import { operand } from "../../editing/type-text.js";
import { isHolder, referencesOf } from "../../flow/holders.js";
import { valuesOf } from "../../flow/values.js";
import { isReadByFramework } from "../../frameworks/read-types.js";
import {
  isAnonymous,
  listOf,
  mapped,
  OPEN_RECORD,
  unionOf,
  UNKNOWN,
  VOID,
  type Candidate,
} from "../../inference/candidates.js";
import { elementsOf, staysEmpty } from "../../inference/elements.js";
import { thisValuesOf } from "../../inference/evidence.js";
import { givenBy, infer, type Given } from "../../inference/inference.js";
import { namedByValue } from "../../inference/makers.js";
import { spelledOut } from "../../inference/object-text.js";
import { isOptional, parameterText } from "../../inference/parameters.js";
import { forwardedRef } from "../../inference/react.js";
import { tableOf } from "../../inference/tables.js";
import { testDoubleIn } from "../../inference/test-doubles.js";
import { usageOfHolder } from "../../inference/usage.js";
import { objectTypesFor } from "./object-parameter.js";
import { each, nextRepair, type Option } from "./options.js";
import type { Complaint, Repair, Repairer } from "./repair.js";
import { startOf, untypedBehind, type Variable } from "./untyped.js";

export const inferTypes: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, (complaint) => untypedBehind(project, complaint))].flatMap(([declaration, own]): Repair[] => {
    if (declaration === undefined) return [];
    const owner = ts.isTypeNode(declaration) ? declaration.parent : declaration;
    if (isExternal(project.program, owner) || isReadByFramework(project, owner)) return [];
    if (isCalledBackUntyped(project, declaration)) return [];
    const site = { subject: declaration, declaration: owner, complaints: own };
    const given = isHolder(declaration) ? infer(project, declaration)?.given : undefined;
    return nextRepair(project, site, optionsFor(project, declaration, own), isTried).map((repair) => ({
      ...repair,
      admitsAbsentArgument:
        ts.isParameter(declaration) &&
        repair.change.edits.some(({ text }) => /^\?|\b(null|undefined)$|\w\?: /.test(text.replace(/\(.*\) => /, ""))),
      mayLeave: given && isSeenWhole(given) ? own.length - 1 : 0,
      canWait: (given?.isDerived ?? false) || isOfUntypedCallback(project, declaration),
      isCertain:
        ts.isVariableDeclaration(declaration) &&
        (/\btypeof /.test(repair.variant) ||
          assignedTypes(project, declaration).some(
            (one) => one.text(new Draft(project), declaration) === repair.variant,
          )),
    }));
  });

/** What a function of the project passes to its callback is for that function to declare. Names here would be a guess. */
function isCalledBackUntyped(project: Project, declaration: ts.Node): boolean {
  const fn = declaration.parent;
  if (!ts.isParameter(declaration) || !isInlineFunction(fn) || !ts.isCallOrNewExpression(fn.parent)) return false;
  const callee = calleeOf(project.checker, fn.parent);
  const receiver = callee && parameterAt(callee, fn.parent.arguments?.indexOf(fn) ?? -1);
  return (
    receiver !== undefined &&
    !receiver.type &&
    !receiver.initializer &&
    usageOfHolder(project, receiver).calls.length > 0
  );
}

/** Such a parameter may yet get its type from the function or the component that the callback is given to. */
function isOfUntypedCallback({ checker }: Project, declaration: ts.Node): boolean {
  const fn = declaration.parent;
  if (!ts.isParameter(declaration) || !isInlineFunction(fn)) return false;
  const wanted =
    ts.isCallOrNewExpression(fn.parent) || ts.isJsxExpression(fn.parent) ? checker.getContextualType(fn) : undefined;
  return wanted !== undefined && isAny(wanted);
}

/** The type of a variable's values, if all of them have one. It is no guess, whatever the uses ask for. */
function assignedTypes(project: Project, declaration: ts.Node): Candidate[] {
  const given = ts.isVariableDeclaration(declaration) ? infer(project, declaration)?.given : undefined;
  if (given === undefined || !isSeenWhole(given)) return [];
  return [...unionOf(project.checker, given.widened), ...spelledOut(project.checker, given.widened)];
}

function optionsFor(project: Project, declaration: ts.Node, complaints: readonly Complaint[]): Option[] {
  const { checker } = project;
  // An `object` whose members are read by name.
  if (ts.isTypeNode(declaration)) return each([OPEN_RECORD], (draft, type) => draft.replace(declaration, type));
  if (ts.isFunctionLike(declaration)) {
    const isAboutThis =
      complaints.some(({ code }) => code === Code.ImplicitThis) &&
      (ts.isFunctionDeclaration(declaration) || ts.isFunctionExpression(declaration));
    // A signature whose result nobody reads.
    if (!isAboutThis) return each([VOID], (draft, type) => annotateReturn(draft, declaration, type));
    const { pos, length } = declaration.parameters;
    const receivers = givenBy(project, thisValuesOf(project, declaration), declaration).widened;
    const isRead = complaints.some(({ node }) => isAccess(node.parent));
    return each([...unionOf(checker, receivers), ...(isRead ? [] : [UNKNOWN])], (draft, type) =>
      draft.splice(declaration, pos, pos, `this: ${type}${length > 0 ? ", " : ""}`, -0.95),
    );
  }
  const isVariable =
    ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration);
  if (!isVariable && !ts.isPropertySignature(declaration)) return [];
  const plainly: Option["write"] = (draft, type) => annotateInLines(draft, declaration, type);
  const start = isVariable ? startOf(declaration) : undefined;
  const values = ts.isParameter(declaration) ? [] : valuesOf(project, declaration).values;
  if (isEmptyArray(start) || (values.length > 0 && values.every(isEmptyArray)))
    return each([...elementsOf(project, declaration), ...staysEmpty(project, declaration)].map(listOf), plainly);
  if (
    isVariable &&
    start &&
    ts.isObjectLiteralExpression(start) &&
    complaints.some(({ code }) => code === Code.NoIndexSignature)
  )
    return each(recordsFor(project, declaration, start), plainly);

  const inferred = infer(project, declaration);
  if (inferred === undefined) return [];
  const double = ts.isVariableDeclaration(declaration) ? testDoubleIn(project, declaration) : undefined;
  const asDouble = each(double ? [{ types: [], text: () => double.type }] : [], (draft, type) => {
    plainly(draft, type);
    for (const call of double?.lookups ?? [])
      if (call.typeArguments) draft.splice(call, call.expression.end, call.arguments.pos - 1, "");
  });
  // In a type, a parameter has no uses to go by, and `unknown` would bind every implementation.
  const isInType = ts.isParameter(declaration) && !("body" in declaration.parent && declaration.parent.body);
  const candidates = [
    ...(ts.isParameter(declaration) && declaration.parent.parameters[1] === declaration
      ? forwardedRef(project, referencesOf(project, declaration))
      : []),
    ...inferred.candidates,
    ...(ts.isParameter(declaration) ? [] : namedByValue(project, declaration)),
    ...assignedTypes(project, declaration),
    ...(inferred.mayBeUnknown && !isInType ? [UNKNOWN] : []),
  ];
  if (ts.isParameter(declaration)) {
    const options = each(candidates, (draft, type) => {
      const { mark, text } = parameterText(declaration, type, isOptional(declaration, inferred));
      annotate(draft, declaration, text, mark);
    });
    // A type that has a name goes before the members, and they go before one that is pieced together from the uses.
    const named = options.findLastIndex(({ candidate: { types } }) => types.length > 0 && !types.some(isAnonymous));
    return options.toSpliced(named + 1, 0, ...(isInType ? [] : objectTypesFor(project, declaration)));
  }
  const isTested =
    inferred.usage.isTestedForAbsence ||
    (inferred.usage.isCondition && !inferred.given.widened.every((type) => hasFlags(type, ts.TypeFlags.BooleanLike)));
  const orUndefined = (candidate: Candidate): Candidate[] =>
    candidate === UNKNOWN || start !== undefined || candidate.types.some(isAbsent)
      ? []
      : [mapped(candidate, (text) => `${operand(text, true)} | undefined`)];
  return [
    ...asDouble,
    ...each(
      candidates.flatMap((one) => (isTested ? [...orUndefined(one), one] : [one, ...orUndefined(one)])),
      plainly,
    ),
  ];
}

function recordsFor(project: Project, holder: Variable, start: ts.ObjectLiteralExpression): Candidate[] {
  const keys = referencesOf(project, holder)
    .map((use) => dressed(use).parent)
    .filter(ts.isElementAccessExpression)
    .map(({ argumentExpression }) => project.checker.getTypeAtLocation(argumentExpression));
  const isEmpty = start.properties.length === 0;
  const key = isEmpty && keys.every((one) => hasFlags(one, ts.TypeFlags.NumberLike)) ? "number" : "string";
  const records = elementsOf(project, holder)
    .filter((one) => isEmpty || one !== UNKNOWN)
    .map((one) => mapped(one, (text) => `Record<${key}, ${text}>`));
  return [...records, ...(isEmpty ? [] : tableOf(project.checker, [project.checker.getTypeAtLocation(start)]))];
}

function isSeenWhole({ widened, unchecked, isDerived, isPending, isFromTests }: Given): boolean {
  return widened.length > 0 && unchecked.length === 0 && !isDerived && !isPending && !isFromTests;
}
