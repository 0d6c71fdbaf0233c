import { indentAt } from "../base/lines.js";
import { ts } from "../compilers/ts.js";
import type { Draft } from "./draft.js";

export type Annotatable =
  ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.PropertySignature;

/** Gives a type to a declaration that has none. */
export function annotate(draft: Draft, declaration: Annotatable, type: string, optional = ""): void {
  const mark = ts.isVariableDeclaration(declaration) ? undefined : declaration.questionToken;
  const bare = ts.isParameter(declaration) && hasBareParameter(declaration.parent);
  if (bare) parenthesise(draft, declaration);
  const { end } = mark ?? declaration.name;
  draft.splice(declaration, end, end, `${optional}: ${type}`, -0.9);
}

/** For a new type that may have several lines. They get the file's line ends, and the indentation of the first. */
export function annotateInLines(draft: Draft, declaration: Annotatable, type: string): void {
  const indent = indentAt(declaration.getSourceFile().text, declaration.name.end);
  annotate(draft, declaration, type.replaceAll("\n", draft.style(declaration).newline + indent));
}

/** Gives a return type to a function that has none. */
export function annotateReturn(draft: Draft, fn: ts.SignatureDeclaration, type: string): void {
  const [parameter] = fn.parameters;
  if (parameter && hasBareParameter(fn)) parenthesise(draft, parameter);
  const end = (fn.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken) ?? fn.parameters).end;
  draft.splice(fn, end, end, `: ${type}`, -0.7);
}

/** `x => …`, which has no room for a type. */
function hasBareParameter(fn: ts.SignatureDeclaration): boolean {
  return ts.isArrowFunction(fn) && !fn.getChildren().some(({ kind }) => kind === ts.SyntaxKind.OpenParenToken);
}

/** Two changes may both ask for these. Being identical, the edits are applied once. */
function parenthesise(draft: Draft, parameter: ts.Node): void {
  draft.splice(parameter, parameter.getStart(), parameter.getStart(), "(", 2 ** 32);
  draft.splice(parameter, parameter.end, parameter.end, ")", -0.8);
}

/** Adds `null` or `undefined` to a written type. `null` goes before an `undefined` that is there. */
export function admit(draft: Draft, type: ts.TypeNode, value: "null" | "undefined"): void {
  const last = ts.isUnionTypeNode(type) ? type.types.at(-1) : undefined;
  if (value === "null" && last?.kind === ts.SyntaxKind.UndefinedKeyword)
    return draft.splice(type, last.getStart(), last.getStart(), "null | ");
  if (ts.isFunctionOrConstructorTypeNode(type) || ts.isConditionalTypeNode(type)) draft.wrap(type, "(", ")");
  // Inner types end first, and of two additions `null` comes first.
  draft.splice(type, type.end, type.end, ` | ${value}`, -type.getStart() - (value === "null" ? 1.5 : 1.25));
}
