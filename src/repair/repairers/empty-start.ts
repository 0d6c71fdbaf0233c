// `useState(null)`, `useRef(null)` and `createContext(null)` can hold nothing else. The call states what they are given.
import type { Project } from "../../analysis/project.js";
import { isAccess, isAssignment, isEmptyArray, isInlineFunction, isNullishLiteral } from "../../analysis/syntax.js";
import { declarationOf } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { Code, NOT_ASSIGNABLE } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { operand } from "../../editing/type-text.js";
import { referencesOf } from "../../flow/holders.js";
import { isWalk } from "../../flow/library.js";
import { mapped, unionOf, type Candidate } from "../../inference/candidates.js";
import { infer } from "../../inference/inference.js";
import { namedByValue } from "../../inference/makers.js";
import { referredBy } from "../../inference/react.js";
import { widenedTypeOf } from "../../inference/widened.js";
import { valueInDoubt } from "./guard.js";
import { valueAt } from "./handover.js";
import { asTypeArgument, nextRepair } from "./options.js";
import type { Repair, Repairer } from "./repair.js";

export const typeEmptyStarts: Repairer = (project, complaints, isTried) => {
  const { checker } = project;
  const sites = complaints.flatMap((complaint) => {
    const { code, node, message } = complaint;
    if (!/\b(null|undefined|never(\[\])?)>*'\.?$/m.test(message)) return [];
    const doubted = valueInDoubt(complaint);
    if (doubted) return [{ complaint, values: [], call: emptyStartOf(checker, wholeOf(checker, doubted)) }];
    if (code === Code.NoSuchProperty)
      return [{ complaint, values: [], call: emptyStartOf(checker, wholeOf(checker, node.parent)) }];
    const given = NOT_ASSIGNABLE.has(code) ? valueAt(node) : undefined;
    if (given === undefined || isInlineFunction(given)) return [];
    const value = ts.isArrayLiteralExpression(given.parent) ? given.parent : given;
    return [
      { complaint, values: [value], call: emptyStartOf(checker, receiverOf(value)) },
      { complaint, values: [], call: ts.isIdentifier(value) ? emptyStartOf(checker, value) : undefined },
    ];
  });
  return [...groupBy(sites, ({ call }) => call)].flatMap(([call, own]): Repair[] => {
    if (call === undefined) return [];
    const given = own.flatMap(({ values }) => values);
    const types = [...given, ...call.arguments.filter(isNullishLiteral)].map((value) => widenedTypeOf(checker, value));
    const candidates = [
      ...byUses(project, call),
      ...(given.length > 0 ? unionOf(checker, types) : []),
      ...(ts.isVariableDeclaration(call.parent) ? namedByValue(project, call.parent, given) : []).map((one) =>
        orNull(call, one),
      ),
      ...byReads(project, call).map((one) => orNull(call, one)),
    ];
    const site = { subject: call, declaration: call.parent, complaints: own.map(({ complaint }) => complaint) };
    // A reference may be null all the same, and that error is then for a guard to mend.
    const isCertain =
      ts.isVariableDeclaration(call.parent) && referredBy(checker, referencesOf(project, call.parent)).length > 0;
    return nextRepair(project, site, asTypeArgument(call, candidates), isTried).map((one) => ({ ...one, isCertain }));
  });
};

/** The element that a reference is attached to, or what a setter is called with where it is handed over as a callback. */
function byUses(project: Project, { parent, arguments: start }: ts.CallExpression): Candidate[] {
  const { checker } = project;
  if (!ts.isVariableDeclaration(parent)) return [];
  if (!ts.isArrayBindingPattern(parent.name)) return referredBy(checker, referencesOf(project, parent));
  const setter = parent.name.elements[1];
  const handed = setter && ts.isBindingElement(setter) ? referencesOf(project, setter) : [];
  const signatures = handed.flatMap(
    (use) => checker.getContextualType(use)?.getNonNullableType().getCallSignatures() ?? [],
  );
  const given = signatures
    .filter(({ parameters }) => parameters.length > 0)
    .map((one) => one.getTypeParameterAtPosition(0));
  return given.length === 0
    ? []
    : unionOf(checker, [...given, ...start.filter(isNullishLiteral).map((one) => checker.getTypeAtLocation(one))]);
}

/** For a state that is given only what nothing checks, as an answer from a server: what its readers need of it. */
function byReads(project: Project, { parent }: ts.CallExpression): Candidate[] {
  const [state] = ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name) ? parent.name.elements : [];
  return state && ts.isBindingElement(state) ? [...(infer(project, state)?.candidates ?? [])] : [];
}

function orNull({ arguments: [start] }: ts.CallExpression, candidate: Candidate): Candidate {
  return start?.kind === ts.SyntaxKind.NullKeyword
    ? mapped(candidate, (text) => `${operand(text, true)} | null`)
    : candidate;
}

/** What a read begins with or, if that is the element in a walk such as `map`, what is walked. */
function wholeOf(checker: ts.TypeChecker, read: ts.Node): ts.Node {
  if (isAccess(read) || ts.isCallExpression(read)) return wholeOf(checker, read.expression);
  const element = declarationOf(checker, read);
  const call = element && ts.isParameter(element) ? element.parent.parent : undefined;
  return call && isWalk(call) ? wholeOf(checker, call) : read;
}

/** The generic call that made the state, the setter, the reference or the provider. */
function emptyStartOf(checker: ts.TypeChecker, made: ts.Node | undefined): ts.CallExpression | undefined {
  let name = made;
  while (name && isAccess(name)) name = name.expression;
  const declaration = name && declarationOf(checker, name);
  const variable = declaration && ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  const call = variable && ts.isVariableDeclaration(variable) && !variable.type ? variable.initializer : undefined;
  if (!call || !ts.isCallExpression(call) || call.typeArguments) return undefined;
  const isEmpty = (start: ts.Expression): boolean => isNullishLiteral(start) || isEmptyArray(start);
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
