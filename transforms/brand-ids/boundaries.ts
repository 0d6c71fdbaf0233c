// Chooses the expressions that get a constructor call: as few as can be, and as early as the string enters.
import type { Project } from "../../src/analysis/project.js";
import { hasOperator, nodeAt, withParentheses } from "../../src/analysis/syntax.js";
import { declarationOf, hasFlags, mayBeAbsent, presentMembersOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Entry } from "./relations.js";

export type Wraps = Map<ts.Expression, Entry["shape"]>;

export function expressionAt(
  { program }: Pick<Project, "program">,
  { file, start, end }: Entry,
): ts.Expression | undefined {
  const source = program.getSourceFile(file);
  const node = source && nodeAt(source, start, end - start);
  return node && ts.isExpression(node) ? node : undefined;
}

export function placeConstructors(project: Project, entries: readonly Entry[]): Wraps {
  const { checker } = project;
  const wraps: Wraps = new Map();
  for (const entry of entries) {
    const expression = expressionAt(project, entry);
    if (expression) wraps.set(expression, entry.shape);
  }
  for (const use of [...wraps.keys()].filter(ts.isIdentifier)) {
    // In `{ userId = "" }` the default was all that was plain.
    const declaration = declarationOf(checker, use);
    const fallback = declaration && ts.isBindingElement(declaration) ? declaration.initializer : undefined;
    if (fallback && wraps.has(fallback)) wraps.delete(use);
  }
  joinAlternatives(checker, wraps);
  return wraps;
}

/** `UserId(a || b)` says what `optionalUserId(a) || UserId(b)` does. */
function joinAlternatives(checker: ts.TypeChecker, wraps: Wraps): void {
  for (const [whole, parts] of groupBy([...wraps.keys()], choiceAround)) {
    const shape = parts.length > 1 ? shapeOf(checker, whole) : undefined;
    if (shape === undefined) continue;
    for (const part of parts) wraps.delete(part);
    wraps.set(whole, shape);
  }
}

/** The outermost `||`, `??` or `? :` whose value may be that of the expression. */
function choiceAround(expression: ts.Expression): ts.Expression {
  const node = withParentheses(expression);
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? expression : choiceAround(parent);
  return ts.isBinaryExpression(parent) && hasOperator(parent, "||", "??") ? choiceAround(parent) : expression;
}

/** Which constructor fits the expression, if any does. */
export function shapeOf(checker: ts.TypeChecker, expression: ts.Expression): Entry["shape"] | undefined {
  const type = checker.getTypeAtLocation(expression);
  const members = presentMembersOf(type);
  const isText = (one: ts.Type): boolean =>
    one.isIntersection() ? one.types.some(isText) : hasFlags(one, ts.TypeFlags.StringLike);
  if (members.length === 0) return undefined;
  if (members.every(isText)) return mayBeAbsent(type) ? "optional" : "one";
  return members.every((one) => checker.isArrayType(one) && typeArgumentsOf(checker, one).every(isText))
    ? "many"
    : undefined;
}
