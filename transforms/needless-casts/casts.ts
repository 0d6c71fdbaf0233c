// What a cast is made of, and the forms that it can be given.
import { withoutParentheses, withParentheses } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";

/** One cast, or a chain such as `x as unknown as T`. */
export interface Cast {
  /** The assertion that gives the final type. */
  readonly node: ts.AssertionExpression;
  /** The assertions between that one and the operand. */
  readonly steps: readonly ts.AssertionExpression[];
  /** Without parentheses. */
  readonly operand: ts.Expression;
}

/** `shorten` leaves the last cast of a chain, and `via-unknown` turns `as any as T` into `as unknown as T`. */
export type Form = "drop" | "annotate" | "satisfies" | "as-const" | "shorten" | "via-unknown";

export type Plan = ReadonlyMap<Cast, Form>;

export function isCastNode(node: ts.Node): node is ts.AssertionExpression {
  return ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type);
}

export function endsChain(node: ts.AssertionExpression): boolean {
  return isCastNode(node) && !isCastNode(withParentheses(node).parent);
}

export function castAt(node: ts.AssertionExpression): Cast {
  const steps: ts.AssertionExpression[] = [];
  let operand = withoutParentheses(node.expression);
  while (isCastNode(operand)) {
    steps.push(operand);
    operand = withoutParentheses(operand.expression);
  }
  return { node, steps, operand };
}

export function leavesCast(form: Form | undefined): boolean {
  return form === undefined || form === "shorten" || form === "via-unknown";
}

/** The written types that go with a form. */
export function typesLost({ node, steps }: Cast, form: Form): ts.TypeNode[] {
  return [...(form === "drop" || form === "as-const" ? [node] : []), ...steps].map(({ type }) => type);
}

/** What the forms add and remove around an expression. */
export function isWrapper(
  node: ts.Node,
): node is ts.ParenthesizedExpression | ts.AssertionExpression | ts.SatisfiesExpression {
  return ts.isParenthesizedExpression(node) || ts.isSatisfiesExpression(node) || ts.isAssertionExpression(node);
}

export function coreOf(node: ts.Node): ts.Node {
  return isWrapper(node) ? coreOf(node.expression) : node;
}
