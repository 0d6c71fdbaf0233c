// Where new fields and statements go in a class, and how they are laid out.
import { indentAt, lineEndAt, lineStartAt, nextLineAt, opensLine } from "../../src/base/lines.js";
import { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import { startWithComments } from "../../src/editing/imports.js";
import { isInstanceField } from "./initialisers.js";

export interface Field {
  readonly docs: readonly string[];
  readonly code: string;
  /** That of the line on which its text began before. */
  readonly indent: string;
}

const ONLY_COMMENT = /^\s*(\/\/.*|\/\*.*\*\/\s*)?$/;

/** Removes the parameter's doc comments, which describe the property. */
export function takeDocs(draft: Draft, parameter: ts.ParameterDeclaration): string[] {
  const { text } = parameter.getSourceFile();
  const { pos } = parameter;
  const start = parameter.getStart();
  const inline = lineEndAt(text, pos) > start ? ts.getTrailingCommentRanges(text, pos) : undefined;
  const comments = inline ?? ts.getLeadingCommentRanges(text, pos) ?? [];
  const docs = comments.filter((one) => /^\/\*\*(?![^]*@ts-)/.test(text.slice(one.pos, one.end)));
  for (const doc of docs) {
    const ownsLines = opensLine(text, doc.pos) && lineEndAt(text, doc.end) < start;
    if (ownsLines && text.slice(doc.end, lineEndAt(text, doc.end)).trim() === "")
      draft.splice(parameter, lineStartAt(text, doc.pos), nextLineAt(text, doc.end), "");
    else draft.splice(parameter, doc.pos, doc.end + text.slice(doc.end, parameter.end).search(/\S/), "");
  }
  return docs.map((doc) => text.slice(doc.pos, doc.end));
}

/** Before every other field, since that is where the compiler declares a parameter property. */
export function addFields(draft: Draft, owner: ts.ClassLikeDeclaration, fields: readonly Field[]): void {
  const next = owner.members.find((member) => isInstanceField(member) || ts.isConstructorDeclaration(member));
  if (next === undefined) return;
  const { text } = owner.getSourceFile();
  const { newline, semicolon } = draft.style(owner);
  const start = next.getStart();
  const at = startWithComments(next);
  if (!opensLine(text, at)) {
    const parts = fields.flatMap(({ docs, code }) => [...docs, `${code};`]);
    return draft.splice(owner, start, start, `${parts.join(" ")} `);
  }
  const indent = indentAt(text, start);
  const written = fields.map((field) =>
    [...field.docs, field.code + semicolon]
      .map((part) => indent + part.replaceAll(newline + field.indent, newline + indent) + newline)
      .join(""),
  );
  const olds = owner.members.filter(isInstanceField).slice(1);
  const isSpaced = olds.length > 0 && olds.every((one) => /\n\s*\n/.test(text.slice(one.pos, one.getStart())));
  const standsApart = isSpaced || ts.isConstructorDeclaration(next) || at < lineStartAt(text, start);
  return draft.splice(owner, at, at, written.join(isSpaced ? newline : "") + (standsApart ? newline : ""));
}

export function bodyIndentOf(draft: Draft, constructor: ts.Node): string {
  const { text } = constructor.getSourceFile();
  const first = ts.isConstructorDeclaration(constructor) ? constructor.body?.statements[0]?.getStart() : undefined;
  if (first !== undefined && opensLine(text, first)) return indentAt(text, first);
  return indentAt(text, constructor.getStart()) + draft.style(constructor).indent;
}

/** After `super()` or, failing that, after the directives. Gives the position. */
export function addStatements(
  draft: Draft,
  body: ts.Block,
  superCall: ts.ExpressionStatement | undefined,
  wanted: readonly string[],
): number {
  const { text } = body.getSourceFile();
  const { newline, semicolon } = draft.style(body);
  const isDirective = (node: ts.Node): node is ts.ExpressionStatement =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const code = body.statements.findIndex((statement) => !isDirective(statement));
  const previous = superCall ?? body.statements.slice(0, code < 0 ? undefined : code).findLast(isDirective);
  // In code without semicolons, one that opens the next line is the last token of this statement.
  const end =
    previous &&
    (opensLine(text, previous.end - 1) && text[previous.end - 1] === ";" ? previous.expression : previous).end;
  const after = end ?? body.getStart() + 1;
  const following = body.statements.find(({ pos }) => pos >= after);
  const statements = withoutRepeats(
    wanted,
    body.statements.filter(({ pos }) => pos >= after),
  );
  if (statements.length === 0) return after;
  const runsOn = following?.pos === after && /^[([`+\-/<]/.test(following.getText());
  const indent = bodyIndentOf(draft, body.parent);
  const lines =
    statements.map((one) => newline + indent + one + semicolon).join("") + (runsOn && !semicolon ? ";" : "");

  const lineEnd = lineEndAt(text, after);
  if (lineEnd < body.end && ONLY_COMMENT.test(text.slice(after, lineEnd))) {
    draft.splice(body, lineEnd, lineEnd, lines);
    return lineEnd;
  }
  const start = body.parent.getStart();
  if (body.statements.length === 0 && opensLine(text, start)) {
    const at = after + text.slice(after, body.end - 1).trimEnd().length;
    draft.splice(body, at, body.end - 1, lines + newline + indentAt(text, start));
    return at;
  }
  const opening = previous && text[after - 1] !== ";" ? ";" : "";
  const closing = /\s/.test(text[after] ?? "") ? "" : " ";
  draft.splice(body, after, after, opening + statements.map((one) => ` ${one};`).join("") + closing);
  return after;
}

/** Some constructors store their parameters themselves as well. */
function withoutRepeats(wanted: readonly string[], following: readonly ts.Statement[]): readonly string[] {
  const written = following.map((statement) => statement.getText().replace(/;$/, ""));
  const isRepeated = (statement: string, at: number): boolean =>
    /^this\.(\S+) = \1$/.test(statement) && statement === written[at];
  const first = wanted.findIndex((_, start) => wanted.slice(start).every(isRepeated));
  return first < 0 ? wanted : wanted.slice(0, first);
}
