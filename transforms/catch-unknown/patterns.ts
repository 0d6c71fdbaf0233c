// Rewrites the patterns that take a thrown value apart.
import { identifiersWithin } from "../../src/analysis/node-index.js";
import { bare, isInlineFunction, withoutParentheses } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import { firstFree } from "../../src/editing/names.js";
import { Attempt, type Rewriting, type Value } from "./attempt.js";
import { NO_MESSAGE, notText, readOf, TEXT_FIELDS } from "./fields.js";
import { fieldsOf, messageOf, optionalText } from "./helpers.js";
import { holdsText, isUsedAsValue } from "./message.js";
import { canTakeApart } from "./narrowing.js";

interface Parts {
  /** A field that has left the pattern, to be read as text. */
  readonly text: { readonly local: string; readonly value: string } | undefined;
  /** What stays in the pattern. */
  readonly rest: readonly string[];
}

/** `const { code, message } = node`. */
export function rewriteDestructuring(
  rewriting: Rewriting,
  attempt: Attempt,
  node: ts.Expression,
  declaration: ts.VariableDeclaration,
  value: Value,
): void {
  const { draft } = attempt;
  const { name } = declaration;
  const isWhole = withoutParentheses(declaration.initializer ?? node) === withoutParentheses(node);
  if (!ts.isObjectBindingPattern(name) || !isWhole) return attempt.block(name, "complex-pattern");
  if (!value.isDeclared && canTakeApart(rewriting.project, node, name)) return;
  attempt.reads += name.elements.length;
  const statement = declaration.parent.parent;
  const isAlone = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  const error = value.field === undefined && isAlone ? bare(node).getText() : undefined;
  const { text, rest } = rewritePattern(rewriting, attempt, name, value, error);
  if (text && rest.length === 0) {
    draft.replace(name, text.local);
    return draft.replace(node, text.value);
  }
  attempt.call(node, fieldsOf);
  if (text === undefined) return;
  const keyword = declaration.parent.getFirstToken()?.getText() ?? "const";
  const { padding, semicolon } = draft.style(name);
  draft.replace(name, `{${padding}${rest.join(", ")}${padding}}`);
  draft.insertBelow(statement, [`${keyword} ${text.local} = ${text.value}${semicolon}`]);
}

/** `catch ({ code })` binds the value to a name, and takes it apart on the next line. */
export function rewriteCaughtPattern(
  rewriting: Rewriting,
  caught: ts.VariableDeclaration | ts.ParameterDeclaration,
): Attempt {
  const { name: pattern, parent } = caught;
  const attempt = new Attempt(rewriting.project, pattern);
  const { draft } = attempt;
  const body = ts.isCatchClause(parent) ? parent.block : isInlineFunction(parent) ? parent.body : undefined;
  const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
  if (!ts.isObjectBindingPattern(pattern) || first === undefined) {
    attempt.block(pattern, "complex-pattern");
    return attempt;
  }
  const error = firstFree(["error", "caught"], (name) => identifiersWithin(parent, name).length === 0);
  const { text, rest } = rewritePattern(rewriting, attempt, pattern, { isDeclared: false }, error);
  const { padding, semicolon } = draft.style(caught);
  const lines = [
    ...(rest.length > 0
      ? [`const {${padding}${rest.join(", ")}${padding}} = ${draft.helper(caught, fieldsOf)}(${error})`]
      : []),
    ...(text ? [`const ${text.local} = ${text.value}`] : []),
  ];
  draft.replace(pattern, error);
  draft.insertAbove(
    first,
    lines.map((line) => line + semicolon),
  );
  return attempt;
}

/** Rewrites the uses of a pattern's names. One that is wanted as text leaves the pattern, to be read from `error`. */
function rewritePattern(
  rewriting: Rewriting,
  attempt: Attempt,
  pattern: ts.ObjectBindingPattern,
  value: Value,
  error: string | undefined,
): Parts {
  const { draft } = attempt;
  const hasRest = pattern.elements.some(({ dotDotDotToken }) => dotDotDotToken);
  let text: Parts["text"];
  const rest: string[] = [];
  for (const element of pattern.elements) {
    if (!ts.isIdentifier(element.name)) attempt.block(element, "complex-pattern");
    const field = (element.propertyName ?? element.name).getText();
    const uses = new Attempt(rewriting.project, element);
    if (!element.dotDotDotToken) uses.adopt(rewriting.follow(element, { ...value, field }));
    const isMessage = field === "message" && !element.initializer && holdsText(rewriting, element);
    const gainsByText = (uses.isHopeless || !uses.draft.isEmpty) && !isUsedAsValue(rewriting, element);
    if (!gainsByText || error === undefined || !TEXT_FIELDS.has(field) || text !== undefined || hasRest) {
      attempt.adopt([uses]);
      rest.push(element.getText());
      continue;
    }
    const read = isMessage ? `${draft.helper(element, messageOf)}(${error})` : textRead(attempt, element, error, field);
    text = { local: element.name.getText(), value: read };
    draft.changesBehaviour(element, isMessage ? NO_MESSAGE : notText(field));
  }
  return { text, rest };
}

function textRead({ draft }: Attempt, element: ts.BindingElement, error: string, field: string): string {
  const fields = `${draft.helper(element, fieldsOf)}(${error})`;
  const read = `${draft.helper(element, optionalText)}(${fields}${readOf(draft.project, element, field)})`;
  const fallback = element.initializer;
  if (fallback === undefined) return read;
  return `${read} ?? ${ts.isLeftHandSideExpression(fallback) ? fallback.getText() : `(${fallback.getText()})`}`;
}
