// Gives a type to what is implicitly `any`, by what the code shows.
import type { Project } from "../../src/analysis/project.js";
import {
  accessedName,
  bare,
  dressed,
  isAccess,
  isAssignment,
  isLogical,
  isNullishLiteral,
} from "../../src/analysis/syntax.js";
import { declarationOf, hasFlags, isAbsent, isExternal } from "../../src/analysis/types.js";
import { groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { annotate, annotateReturn } from "../../src/editing/annotate.js";
import { Draft } from "../../src/editing/draft.js";
import { operand } from "../../src/editing/type-text.js";
import { isReadByFramework } from "../decorators/filled-fields.js";
import { listOf, mapped, OPEN_RECORD, unionOf, UNKNOWN, VOID, type Candidate } from "../inference/candidates.js";
import { elementsOf } from "../inference/elements.js";
import { receiversOf } from "../inference/evidence.js";
import { givenBy, infer } from "../inference/inference.js";
import { isOptional, parameterText } from "../inference/parameters.js";
import { resultOfMaker } from "../inference/makers.js";
import { testDoubleIn } from "../inference/test-doubles.js";
import { isHolder, usesOf } from "../inference/usage.js";
import { targetOfReference } from "./handover.js";
import { mentionIfPublic, type Complaint, type Repair, type Repairer } from "./repair.js";

export const IMPLICIT_ANY = new Set([7005, 7006, 7008, 7019, 7031, 7034]);
const IMPLICIT_THIS = 2683;
export const NO_INDEX_SIGNATURE = 7053;
const IMPLICIT_RESULT = 7010;
const MOST_TRIES = 4;

type Variable = ts.VariableDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration;

/** A type to try, and how to write it. */
interface Option {
  readonly candidate: Candidate;
  readonly write: (draft: Draft, text: string) => void;
}

export const inferTypes: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, (complaint) => subjectOf(project, complaint))].flatMap(([declaration, own]): Repair[] => {
    if (
      declaration === undefined ||
      isExternal(project.program, declaration) ||
      isReadByFramework(project, ts.isTypeNode(declaration) ? declaration.parent : declaration)
    )
      return [];
    const seen = new Set<string>();
    for (const { candidate, write } of optionsFor(project, declaration, own)) {
      const draft = new Draft(project);
      const variant = candidate.text(draft, declaration);
      if (variant === undefined || (seen.size >= MOST_TRIES && candidate !== UNKNOWN)) continue;
      seen.add(variant);
      if (isTried({ subject: declaration, variant })) continue;
      write(draft, variant);
      mentionIfPublic(draft, declaration, "is no longer `any`");
      const change = draft.finish(declaration);
      const canWait = isHolder(declaration) && (infer(project, declaration)?.given.isDerived ?? false);
      const admitsAbsence = change.edits.some(({ text }) => /^\?|\b(null|undefined)$/.test(text));
      return [
        { subject: declaration, variant, kind: "infer", change, declaration, admitsAbsence, canWait, complaints: own },
      ];
    }
    return [];
  });

/** The declaration whose missing type the error is about. */
function subjectOf({ checker }: Project, { code, message, node }: Complaint): ts.Node | undefined {
  if (code === IMPLICIT_THIS)
    return ts.findAncestor(node, (one) => ts.isFunctionDeclaration(one) || ts.isFunctionExpression(one));
  if (code === IMPLICIT_RESULT) return ts.isFunctionLike(node) ? node : node.parent;
  const holderOf = (reference: ts.Node): Variable | undefined => {
    const target = ts.isExpression(reference) ? bare(reference) : reference;
    const declaration = declarationOf(checker, ts.isPropertyAccessExpression(target) ? target.name : target);
    const holds =
      declaration &&
      (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration));
    return holds && !declaration.type && !ts.isForOfStatement(declaration.parent.parent) ? declaration : undefined;
  };
  if (IMPLICIT_ANY.has(code)) {
    const owner = ts.findAncestor(node, (one) => {
      if (ts.isParameter(one) || ts.isPropertySignature(one)) return true;
      return one === node || ts.isBindingElement(one) || ts.isBindingName(one) ? false : "quit";
    });
    return owner ?? holderOf(node);
  }
  if (code === NO_INDEX_SIGNATURE) {
    const stated = isAccess(node) ? targetOfReference(checker, node.expression)?.type : undefined;
    if (stated && /^(object|Object|\{\s*\})$/.test(stated.getText())) return stated;
    const holder = isAccess(node) ? holderOf(node.expression) : undefined;
    const start = holder && startOf(holder);
    return start && ts.isObjectLiteralExpression(start) ? holder : undefined;
  }
  // Under strictNullChecks, `[]` is `never[]` and `null` is just `null`.
  if (!/type '(never(\[\])?|null|undefined)( \| undefined)?'/.test(message)) return undefined;
  const call = ts.isCallExpression(node.parent) ? node.parent : undefined;
  const receiver = call && isAccess(call.expression) ? call.expression.expression : undefined;
  const callee = call && checker.getResolvedSignature(call)?.getDeclaration();
  const parameter = callee?.parameters[call?.arguments.findIndex((one) => one === node) ?? -1];
  const read = isAccess(node.parent) ? node.parent.expression : isAccess(node) ? node.expression : undefined;
  const list = ts.isArrayLiteralExpression(node.parent) ? node.parent.parent : undefined;
  const holders = [node, receiver, read, list && isAssignment(list) ? list.left : undefined].map(
    (one) => one && holderOf(one),
  );
  return [...holders, parameter?.type ? undefined : parameter].find(
    (one) => one?.initializer && startsEmpty(one.initializer),
  );
}

/** The value that it starts with: also the `{}` of `given || {}`, and of `reduce(…, {})` for the callback's first parameter. */
function startOf(holder: Variable): ts.Expression | undefined {
  const value = holder.initializer && bare(holder.initializer);
  if (value) return ts.isBinaryExpression(value) && isLogical(value) ? value.right : value;
  const call = holder.parent.parent;
  const isReduced =
    ts.isParameter(holder) &&
    holder.parent.parameters[0] === holder &&
    ts.isCallExpression(call) &&
    isAccess(call.expression);
  return isReduced && accessedName(call.expression) === "reduce" ? call.arguments[1] : undefined;
}

function startsEmpty(initializer: ts.Expression): boolean {
  return isNullishLiteral(initializer) || isEmptyArray(initializer);
}

function isEmptyArray(node: ts.Node | undefined): boolean {
  return node !== undefined && ts.isArrayLiteralExpression(node) && node.elements.length === 0;
}

function optionsFor(project: Project, declaration: ts.Node, complaints: readonly Complaint[]): Option[] {
  const { checker } = project;
  const each = (candidates: readonly Candidate[], write: Option["write"]): Option[] =>
    candidates.map((candidate) => ({ candidate, write }));
  // An `object` whose members are read by name.
  if (ts.isTypeNode(declaration)) return each([OPEN_RECORD], (draft, type) => draft.replace(declaration, type));
  if (ts.isFunctionLike(declaration)) {
    const isAboutThis =
      complaints.some(({ code }) => code === IMPLICIT_THIS) &&
      (ts.isFunctionDeclaration(declaration) || ts.isFunctionExpression(declaration));
    // A signature whose result nobody reads.
    if (!isAboutThis) return each([VOID], (draft, type) => annotateReturn(draft, declaration, type));
    const { pos, length } = declaration.parameters;
    const receivers = givenBy(project, receiversOf(project, declaration), declaration).widened;
    return each([...unionOf(checker, receivers), UNKNOWN], (draft, type) =>
      draft.splice(declaration, pos, pos, `this: ${type}${length > 0 ? ", " : ""}`, -0.95),
    );
  }
  const isVariable =
    ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration);
  if (!isVariable && !ts.isPropertySignature(declaration)) return [];
  const plainly: Option["write"] = (draft, type) => annotate(draft, declaration, type);
  const start = isVariable ? startOf(declaration) : undefined;
  if (isEmptyArray(start)) return each(elementsOf(project, declaration).map(listOf), plainly);
  if (
    isVariable &&
    start &&
    ts.isObjectLiteralExpression(start) &&
    complaints.some(({ code }) => code === NO_INDEX_SIGNATURE)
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
    ...inferred.candidates,
    ...(ts.isParameter(declaration) ? [] : resultOfMaker(project, declaration)),
    ...(inferred.mayBeUnknown && !isInType ? [UNKNOWN] : []),
  ];
  if (ts.isParameter(declaration)) {
    return each(candidates, (draft, type) => {
      const { mark, text } = parameterText(declaration, type, isOptional(declaration, inferred));
      annotate(draft, declaration, text, mark);
    });
  }
  const orUndefined = (candidate: Candidate): Candidate[] =>
    candidate === UNKNOWN || start !== undefined || candidate.types.some(isAbsent)
      ? []
      : [mapped(candidate, (text) => `${operand(text, true)} | undefined`)];
  return [
    ...asDouble,
    ...each(
      candidates.flatMap((one) => [one, ...orUndefined(one)]),
      plainly,
    ),
  ];
}

function recordsFor(project: Project, holder: Variable, start: ts.ObjectLiteralExpression): Candidate[] {
  const keys = usesOf(project, holder)
    .map((use) => dressed(use).parent)
    .filter(ts.isElementAccessExpression)
    .map(({ argumentExpression }) => project.checker.getTypeAtLocation(argumentExpression));
  const isEmpty = start.properties.length === 0;
  const key = isEmpty && keys.every((one) => hasFlags(one, ts.TypeFlags.NumberLike)) ? "number" : "string";
  return elementsOf(project, holder)
    .filter((one) => isEmpty || one !== UNKNOWN)
    .map((one) => mapped(one, (text) => `Record<${key}, ${text}>`));
}
