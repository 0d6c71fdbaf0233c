// What a test gives for an absent value, and which tests are known to have held at a place.
import type { Project } from "../analysis/project.js";
import { neverCompletes } from "../analysis/returns.js";
import {
  bare,
  hasOperator,
  isConst,
  isEquality,
  isNullishLiteral,
  isWritten,
  referenceKey,
  rootOf,
  siblingStatements,
} from "../analysis/syntax.js";
import { absenceOf, declarationOf, isAnyOrUnknown, mayBeAbsent } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { holderBehind, referencesOf } from "./holders.js";

export type Absent = "null" | "undefined";

export function absentsOf(type: ts.Type): Absent[] {
  const has = absenceOf(type);
  return (["null", "undefined"] as const).filter((one) => has[one]);
}

/** A reference that is supposed to be absent. */
export interface Supposition {
  readonly checker: ts.TypeChecker;
  readonly absent: Absent;
  readonly isIt: (node: ts.Expression) => boolean;
  /** True if it is never assigned, so that a test which was kept in a constant still holds. */
  readonly isConstant: boolean;
}

export function suppose(project: Project, reference: ts.Expression, absent: Absent): Supposition {
  const { checker } = project;
  const key = referenceKey(reference);
  const root = holderBehind(checker, rootOf(reference));
  const isIt = (node: ts.Expression): boolean =>
    key !== undefined && referenceKey(node) === key && holderBehind(checker, rootOf(node)) === root;
  const isConstant =
    ts.isIdentifier(bare(reference)) && root !== undefined && !referencesOf(project, root).some(isWritten);
  return { checker, absent, isIt, isConstant };
}

/** Undefined if it could be either. */
export function truthOf(test: ts.Expression, supposed: Supposition): boolean | undefined {
  const { checker } = supposed;
  const node = bare(test);
  const known = valueOf(node, supposed);
  if (known) return Boolean(known.value);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return negated(truthOf(node.operand, supposed));
  if (ts.isBinaryExpression(node)) return truthOfBinary(node, supposed);
  if (ts.isCallExpression(node)) return truthOfCall(node, supposed);
  const alias = ts.isIdentifier(node) && supposed.isConstant ? declarationOf(checker, node) : undefined;
  const isEarlier = alias && ts.isVariableDeclaration(alias) && isConst(alias) && alias.end <= node.pos;
  return isEarlier && alias.initializer && alias.getSourceFile() === node.getSourceFile()
    ? truthOf(alias.initializer, supposed)
    : undefined;
}

/** Whether two expressions are strictly equal. Undefined if that cannot be told. */
export function equalityOf(left: ts.Expression, right: ts.Expression, supposed: Supposition): boolean | undefined {
  const a = valueOf(bare(left), supposed);
  const b = valueOf(bare(right), supposed);
  if (a && b) return a.value === b.value;
  const other = supposed.checker.getTypeAtLocation(a ? right : left);
  return isAbsentValue(a ?? b) && !mayBeAbsent(other) && !isAnyOrUnknown(other) ? false : undefined;
}

type Known = { readonly value: unknown } | undefined;

const isAbsentValue = (known: Known): boolean => known !== undefined && (known.value ?? undefined) === undefined;
const negated = (truth: boolean | undefined): boolean | undefined => (truth === undefined ? undefined : !truth);

function valueOf(node: ts.Expression, supposed: Supposition): Known {
  if (supposed.isIt(node)) return { value: supposed.absent === "null" ? null : undefined };
  if (isNullishLiteral(node)) return { value: node.kind === ts.SyntaxKind.NullKeyword ? null : undefined };
  if (ts.isStringLiteralLike(node)) return { value: node.text };
  if (ts.isBinaryExpression(node) && hasOperator(node, "=")) return valueOf(bare(node.left), supposed);
  if (ts.isOptionalChain(node))
    return isAbsentValue(valueOf(bare(node.expression), supposed)) ? { value: undefined } : undefined;
  const operand = ts.isTypeOfExpression(node) ? valueOf(bare(node.expression), supposed) : undefined;
  return operand && { value: typeof operand.value };
}

function truthOfBinary(node: ts.BinaryExpression, supposed: Supposition): boolean | undefined {
  const { left, right } = node;
  if (hasOperator(node, "&&", "||")) {
    const decides = hasOperator(node, "||");
    const sides = [left, right].map((side) => truthOf(side, supposed));
    return sides.includes(decides) ? decides : sides.includes(undefined) ? undefined : !decides;
  }
  const values = [left, right].map((side) => valueOf(bare(side), supposed));
  if (isEquality(node)) {
    const isLooselyEqual = hasOperator(node, "==", "!=") && values.every(isAbsentValue);
    const isEqual = isLooselyEqual || equalityOf(left, right, supposed);
    return hasOperator(node, "==", "===") ? isEqual : negated(isEqual);
  }
  // Null is compared as 0, but no comparison holds for undefined.
  const isUndefined = values.some((one) => one !== undefined && one.value === undefined);
  if (hasOperator(node, "<", ">", "<=", ">=")) return isUndefined ? false : undefined;
  return hasOperator(node, "instanceof") && isAbsentValue(values[0]) ? false : undefined;
}

const NEVER_OF_ABSENT = new Set(["Boolean", "Number.isFinite", "Number.isInteger", "Number.isSafeInteger"]);

/** A type predicate is taken at its word. */
function truthOfCall(call: ts.CallExpression, supposed: Supposition): boolean | undefined {
  const { checker } = supposed;
  const index = call.arguments.findIndex((one) => isAbsentValue(valueOf(bare(one), supposed)));
  if (index < 0) return undefined;
  if (NEVER_OF_ABSENT.has(referenceKey(call.expression) ?? "")) return false;
  const predicate = predicateOf(checker, call);
  if (predicate?.kind !== ts.TypePredicateKind.Identifier || predicate.parameterIndex !== index) return undefined;
  return mayBeAbsent(predicate.type) || isAnyOrUnknown(predicate.type) ? undefined : false;
}

export function predicateOf(checker: ts.TypeChecker, call: ts.CallExpression): ts.TypePredicate | undefined {
  const signature = checker.getResolvedSignature(call);
  return signature && checker.getTypePredicateOfSignature(signature);
}

export interface Tested {
  readonly test: ts.Expression;
  readonly holds: boolean;
}

/** The tests that the code of the same function, or the same catch clause, has made on its way to the node. */
export function testsBefore(node: ts.Node): Tested[] {
  const { parent } = node;
  if (ts.isSourceFile(parent) || ts.isCatchClause(parent) || ts.isFunctionLike(parent)) return [];
  return [...testsAbove(node, parent).flatMap(partsOfTest), ...testsBefore(parent)];
}

function testsAbove(node: ts.Node, parent: ts.Node): Tested[] {
  if (ts.isIfStatement(parent) && parent.expression !== node)
    return [{ test: parent.expression, holds: parent.thenStatement === node }];
  if (ts.isConditionalExpression(parent) && parent.condition !== node)
    return [{ test: parent.condition, holds: parent.whenTrue === node }];
  if (ts.isBinaryExpression(parent) && parent.right === node && hasOperator(parent, "&&", "||"))
    return [{ test: parent.left, holds: hasOperator(parent, "&&") }];
  if (ts.isWhileStatement(parent) && parent.statement === node) return [{ test: parent.expression, holds: true }];
  if (ts.isForStatement(parent) && parent.statement === node && parent.condition)
    return [{ test: parent.condition, holds: true }];
  const exits = (siblingStatements(node) ?? [])
    .filter(ts.isIfStatement)
    .filter(({ end, thenStatement }) => end <= node.pos && neverCompletes(thenStatement));
  return exits.map(({ expression }) => ({ test: expression, holds: false }));
}

/** What the outcome of a test says of the tests that it is made of. */
export function partsOfTest({ test, holds }: Tested): Tested[] {
  const node = bare(test);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return partsOfTest({ test: node.operand, holds: !holds });
  if (ts.isBinaryExpression(node) && hasOperator(node, holds ? "&&" : "||"))
    return [node.left, node.right].flatMap((side) => partsOfTest({ test: side, holds }));
  return [{ test: node, holds }];
}
