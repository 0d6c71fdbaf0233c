// Writes the object, its type, and the types that named the enum's members.
import { hasModifier, nameOf, nextStatement, siblingStatements } from "../../src/analysis/syntax.js";
import { lineEndAt, nextLineAt } from "../../src/base/lines.js";
import { ts } from "../../src/compilers/ts.js";
import { Draft } from "../../src/editing/draft.js";
import { startWithComments } from "../../src/editing/imports.js";
import { withReverseEntries, withReverseLookup } from "./helpers.js";
import type { Member } from "./members.js";
import { relocate, type Relocation } from "./relocate.js";
import type { Uses } from "./uses.js";

export interface Shape {
  readonly declaration: ts.EnumDeclaration;
  readonly members: readonly Member[];
  readonly uses: Uses;
  /** The type is `number`, not a union of the members. */
  readonly anyNumber: boolean;
  /** A type-only namespace keeps `E.A` valid as a type. */
  readonly memberTypes: boolean;
  /** The declaration goes above the code that reads it or, with a `relocation`, to a module of its own. */
  readonly moves: boolean;
  readonly relocation: Relocation | undefined;
}

export function rewriteEnum(draft: Draft, shape: Shape): void {
  const own = new Draft(draft.project);
  rewriteDeclaration(own, shape);
  if (shape.moves) move(draft, own, shape);
  else draft.adopt(own);

  for (const type of shape.uses.memberTypes.filter(
    (one) => !shape.memberTypes || !isTypeName(one.getText().replace(/.*\./s, "")),
  )) {
    const { parent } = type;
    const bindsTighter =
      ts.isArrayTypeNode(parent) || (ts.isIndexedAccessTypeNode(parent) && parent.objectType === type);
    draft.wrap(type, bindsTighter ? "(typeof " : "typeof ", bindsTighter ? ")" : "");
  }
  // `E.A as const` kept a member from widening, and is an error on a property.
  for (const { parent, end } of shape.uses.memberReads) {
    if (ts.isAsExpression(parent) && ts.isConstTypeReference(parent.type)) draft.splice(parent, end, parent.end, "");
  }
  if (shape.uses.reverse === "looked-up")
    for (const keys of shape.uses.keyTypes) draft.wrap(keys, "Exclude<", ", number>");
}

function rewriteDeclaration(draft: Draft, shape: Shape): void {
  const { declaration, members, uses } = shape;
  const { text } = declaration.getSourceFile();
  const keywords = [...(ts.getModifiers(declaration) ?? []), ...declaration.getChildren()];
  const keyword = keywords.find(({ kind }) => kind === ts.SyntaxKind.EnumKeyword) ?? declaration;
  const first = keywords.find(({ kind }) => kind === ts.SyntaxKind.ConstKeyword) ?? keyword;
  const helper = { "looked-up": withReverseLookup, seen: withReverseEntries, unseen: undefined }[uses.reverse];
  const brace = declaration.members.pos - 1;
  draft.splice(declaration, first.getStart(), keyword.end, "const");
  draft.splice(declaration, declaration.name.end, declaration.name.end, brace === declaration.name.end ? " = " : " =");
  if (helper) draft.splice(declaration, brace, brace, `${draft.helper(declaration, helper)}(`, 1);
  for (const member of members) rewriteMember(draft, member);

  const stray = text[declaration.end] === ";" ? nextStatement(declaration) : undefined;
  const continues = !stray && /^[([`+\-/<]/.test(nextStatement(declaration)?.getText() ?? "");
  const { semicolon } = draft.style(declaration);
  draft.splice(
    declaration,
    declaration.end,
    declaration.end,
    ` as const${helper ? ")" : ""}${stray ? "" : semicolon}`,
    -1,
  );
  const lines = typeLines(draft, shape, continues ? ";" : semicolon);
  const sharesLine = !/^\s*;?\s*(\/\/.*|\/\*.*\*\/\s*)?$/.test(
    text.slice(declaration.end, lineEndAt(text, declaration.end)),
  );
  if (sharesLine && !stray && semicolon === "") draft.splice(declaration, declaration.end, declaration.end, ";", -0.9);
  draft.insertBelow(stray ?? declaration, lines);
}

function rewriteMember(draft: Draft, { node, value }: Member): void {
  const { name, initializer } = node;
  const { text } = node.getSourceFile();
  // In an object literal, this name would set the prototype.
  if (nameOf(node) === "__proto__") draft.replace(name, `[${draft.string(node, "__proto__")}]`);
  if (initializer === undefined) return draft.splice(node, name.end, name.end, `: ${value}`);
  const equals = initializer.pos - 1;
  const start = text.slice(name.end, equals).trim() === "" ? name.end : equals;
  draft.splice(node, start, initializer.pos, initializer.getStart() === initializer.pos ? ": " : ":");
  if (value === undefined) return;
  // The formula says where the value comes from, so it stays as a comment.
  const formula = initializer.getText();
  const rest = text.slice(node.end, lineEndAt(text, node.end));
  const endsLine = /^,?$/.test(rest) && !/[\r\n]/.test(formula);
  draft.replace(initializer, endsLine ? value : `${value} /* ${formula.replaceAll("*/", "* /")} */`);
  if (endsLine) draft.splice(node, node.end + rest.length, node.end + rest.length, ` // ${formula}`);
}

function typeLines(draft: Draft, { declaration, members, uses, anyNumber, memberTypes }: Shape, end: string): string[] {
  const { indent, semicolon } = draft.style(declaration);
  const name = declaration.name.text;
  const prefix = hasModifier(declaration, ts.SyntaxKind.ExportKeyword) ? "export " : "";
  const keys = uses.reverse === "looked-up" ? `Exclude<keyof typeof ${name}, number>` : `keyof typeof ${name}`;
  const alias = `${prefix}type ${name} = ${anyNumber ? "number" : `(typeof ${name})[${keys}]`}`;
  if (!memberTypes) return [alias + end];
  const names = members.flatMap(({ node }) => nameOf(node) ?? []).filter(isTypeName);
  const aliases = names.map((member) => `${indent}type ${member} = typeof ${name}.${member}${semicolon}`);
  return [alias + semicolon, `${prefix}declare namespace ${name} {`, ...aliases, "}"];
}

/** `default` or `string` can name a member, but not a type. */
function isTypeName(name: string): boolean {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, name);
  return scanner.scan() === ts.SyntaxKind.Identifier && scanner.getTokenEnd() === name.length;
}

function move(draft: Draft, rewritten: Draft, { declaration, relocation, uses }: Shape): void {
  const { text } = declaration.getSourceFile();
  const isPreamble = (node: ts.Node): boolean =>
    ts.isImportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    (ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression));
  const target = siblingStatements(declaration)?.find((statement) => !isPreamble(statement)) ?? declaration;
  const endsLine = /^\s*;?\s*(\/\/.*)?$/.test(text.slice(declaration.end, lineEndAt(text, declaration.end)));
  const start = startWithComments(declaration);
  const end = endsLine ? nextLineAt(text, declaration.end) : declaration.end;
  const { newline } = draft.style(declaration);
  const moved = rewritten.render(declaration, start, end).trimEnd() + newline;
  draft.splice(declaration, start, end, "");
  if (relocation) return relocate(draft, declaration, relocation, uses, moved, start);
  const at = startWithComments(target);
  draft.splice(declaration, at, at, moved);
}
