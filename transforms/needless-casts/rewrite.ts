// The edits for each form. Those of one cast are right whichever of the casts around and inside it go too.
import { hasOperator, isAccess, isAssignment, isPrimary, withParentheses } from "../../src/analysis/syntax.js";
import { lineEndAt, lineStartAt, opensLine } from "../../src/base/lines.js";
import { ts } from "../../src/compilers/ts.js";
import { afterAngles, isMisreadAt, moveTypeBehind, takesAnyExpression } from "../../src/editing/assertions.js";
import type { Draft } from "../../src/editing/draft.js";
import { writeAnnotation } from "./annotation.js";
import type { Cast, Form } from "./casts.js";

const LONGEST_LINE = 100;
const WORD = /[\p{ID_Continue}$]/u;

type Layer = ts.ParenthesizedExpression | ts.AssertionExpression;

export function rewrite(draft: Draft, cast: Cast, form: Form): void {
  const { node, steps, operand } = cast;
  if (form === "via-unknown") return steps.forEach(({ type }) => draft.replace(type, "unknown"));
  if (form === "annotate") writeAnnotation(draft, cast);
  if (form === "annotate" || form === "drop") return peel(draft, withParentheses(node), operand);
  if (steps.length > 0) peel(draft, node.expression, operand);
  if (form === "shorten") return undefined;
  if (form === "as-const") return draft.replace(node.type, "const");
  if (ts.isTypeAssertionExpression(node)) return moveTypeBehind(draft, node, "satisfies");
  return draft.splice(node, node.type.pos - "as".length, node.type.pos, "satisfies");
}

/** Leaves of `slot` only the operand, and the parentheses that it needs there. */
function peel(draft: Draft, slot: ts.Expression, operand: ts.Expression): void {
  const { text } = slot.getSourceFile();
  const layers: Layer[] = [];
  for (let node = slot; node !== operand; node = (node as Layer).expression) layers.push(node as Layer);
  const pairs = layers.filter(ts.isParenthesizedExpression);
  const kept = pairs.filter((pair) => holdsLayout(pair, operand));
  const isMisread = isMisreadAt(slot, operand);
  if (kept.length === 0 && (isMisread || bindsTooLoosely(slot, operand))) kept.push(...pairs.slice(0, 1));
  for (const layer of layers) if (!kept.some((pair) => pair === layer)) removeLayer(draft, layer);
  if (kept.length === 0 && isMisread) return draft.wrap(operand, "(", ")");

  const start = slot.getStart();
  if (kept.length === 0 && WORD.test(text[start - 1] ?? "")) draft.wrap(slot, " ", "");
  if (kept.length === 0 && WORD.test(text[slot.end] ?? "")) draft.wrap(slot, "", " ");
  // A type does not run on into a bracket on the next line, and an expression does.
  if (ts.isAsExpression(slot) && /[([`]/.test(nextCode(text, slot.end))) draft.wrap(slot, "", ";");
  const guarded = text[start - 1] === ";" && opensLine(text, start - 1);
  if (guarded && kept.length === 0 && WORD.test(text[operand.getStart()] ?? ""))
    draft.splice(slot, start - 1, start, "");
}

function nextCode(text: string, position: number): string {
  const trivia = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
  trivia.lastIndex = position;
  return text[position + (trivia.exec(text)?.[0].length ?? 0)] ?? "";
}

function removeLayer(draft: Draft, layer: Layer): void {
  const { text } = layer.getSourceFile();
  const { expression } = layer;
  if (ts.isTypeAssertionExpression(layer)) return draft.splice(layer, layer.getStart(), afterAngles(layer), "");
  if (ts.isAsExpression(layer)) {
    const comments = text.slice(expression.end, layer.type.pos - "as".length).trimEnd();
    return draft.splice(layer, expression.end + comments.length, layer.end, "");
  }
  draft.splice(layer, layer.getStart(), expression.getStart(), "");
  return draft.splice(layer, expression.end, layer.end, "");
}

/** Whether the parentheses hold a comment, or lines that are better left as they are. */
function holdsLayout(pair: ts.ParenthesizedExpression, operand: ts.Expression): boolean {
  const { text } = pair.getSourceFile();
  const start = pair.getStart();
  const margins = text.slice(start + 1, pair.expression.getStart()) + text.slice(pair.expression.end, pair.end - 1);
  if (/\S/.test(margins)) return true;
  const around = start - lineStartAt(text, start) + lineEndAt(text, pair.end) - pair.end;
  return /[\r\n]/.test(margins) && (/[\r\n]/.test(operand.getText()) || around + operand.getWidth() > LONGEST_LINE);
}

function bindsTooLoosely(slot: ts.Expression, operand: ts.Expression): boolean {
  const { parent } = slot;
  if (isAssignment(operand) || (ts.isBinaryExpression(operand) && hasOperator(operand, ","))) return true;
  if (takesAnyExpression(slot)) return false;
  if (ts.isDecorator(parent)) return !ts.isIdentifier(operand);
  if (ts.isNewExpression(parent)) return !isName(operand);
  const continues =
    isAccess(parent) ||
    ts.isCallExpression(parent) ||
    ts.isTaggedTemplateExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isExpressionWithTypeArguments(parent);
  if (continues) {
    if (ts.isOptionalChain(operand)) return !ts.isOptionalChain(parent);
    return !isPrimary(operand) || ts.isFunctionExpression(operand) || ts.isJsxElement(operand);
  }
  const isPlainOperand = ts.isBinaryExpression(parent)
    ? !hasOperator(parent, "**")
    : ts.isConditionalExpression(parent);
  const isPrefixed = ts.isPrefixUnaryExpression(operand) || ts.isTypeOfExpression(operand);
  return !ts.isLeftHandSideExpression(operand) && !(isPrefixed && (isPlainOperand || ts.isAssertionExpression(parent)));
}

/** `a.b.c`. After `new`, a call anywhere in it would take the arguments of the `new`. */
function isName(node: ts.Expression): boolean {
  if (isAccess(node)) return !ts.isOptionalChain(node) && isName(node.expression);
  return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}
