// Rewrites the destructuring of a value that becomes `unknown`.
import { bare, withoutParentheses } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import { Draft } from "../../src/editing/draft.js";
import { NO_MESSAGE, notText, readOf, TEXT_FIELDS } from "./fields.js";
import { fieldsOf, messageOf, optionalText } from "./helpers.js";
import type { Blocked, Rewriter } from "./rewrite.js";

/** `const { code, message } = value`. */
export function rewriteDestructuring(
  rewriter: Rewriter,
  draft: Draft,
  value: ts.Expression,
  declaration: ts.VariableDeclaration,
  isError: boolean,
): Blocked | undefined {
  const { name } = declaration;
  if (
    !ts.isObjectBindingPattern(name) ||
    withoutParentheses(declaration.initializer ?? value) !== withoutParentheses(value)
  ) {
    return { node: name, reason: "complex-pattern", detail: "" };
  }
  const statement = declaration.parent.parent;
  const alone =
    ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1 ? statement : undefined;
  const result = rewritePattern(rewriter, draft, name, isError && alone ? bare(value).getText() : undefined);
  if ("reason" in result) return result;
  const { message, rest } = result;
  if (message && rest.length === 0) {
    draft.replace(name, message.local);
    draft.replace(value, message.value);
    return undefined;
  }
  draft.wrap(value, `${draft.helper(value, fieldsOf)}(`, ")");
  if (message === undefined) return undefined;
  const keyword = declaration.parent.getFirstToken()?.getText() ?? "const";
  const { padding, semicolon } = draft.style(name);
  draft.replace(name, `{${padding}${rest.join(", ")}${padding}}`);
  draft.insertBelow(alone ?? statement, [`${keyword} ${message.local} = ${message.value}${semicolon}`]);
  return undefined;
}

/**
 * Rewrites the uses of a pattern's names. A `message` that is wanted as text leaves the pattern, to be read from
 * `error` by `messageOf`, and `rest` is what stays in it.
 */
export function rewritePattern(
  rewriter: Rewriter,
  draft: Draft,
  pattern: ts.ObjectBindingPattern,
  error: string | undefined,
): Blocked | { message?: { local: string; value: string }; rest: string[] } {
  let message: { local: string; value: string } | undefined;
  const rest: string[] = [];
  for (const element of pattern.elements) {
    if (!ts.isIdentifier(element.name)) return { node: element, reason: "complex-pattern", detail: "" };
    const field = (element.propertyName ?? element.name).getText();
    const own = new Draft(draft.project);
    const [blocked] = element.dotDotDotToken ? [] : rewriter.uses(own, element, false);
    if (blocked === undefined) {
      draft.adopt(own);
      rest.push(element.getText());
      continue;
    }
    const movable =
      error !== undefined &&
      TEXT_FIELDS.has(field) &&
      message === undefined &&
      !pattern.elements.some(({ dotDotDotToken }) => dotDotDotToken);
    if (!movable) return blocked;
    const plain = field === "message" && !element.initializer && rewriter.isOnlyShown(element);
    const read = (): string =>
      `${draft.helper(element, optionalText)}(${draft.helper(element, fieldsOf)}(${error})${readOf(draft.project, element, field)})`;
    const value = plain
      ? `${draft.helper(element, messageOf)}(${error})`
      : read() +
        (element.initializer ? ` ?? (${element.initializer.getText()})`.replace(/\(((["']).*\2|[\w.]+)\)$/, "$1") : "");
    message = { local: element.name.text, value };
    draft.changesBehaviour(element, plain ? NO_MESSAGE : notText(field));
  }
  return message ? { message, rest } : { rest };
}
