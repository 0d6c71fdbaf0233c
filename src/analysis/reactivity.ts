// Svelte decides from the shape of a script what is run again when. An edit must leave that shape alone.
import { isSvelte } from "../base/paths.js";
import { parseAlone } from "../compilers/parse.js";
import { ts } from "../compilers/ts.js";
import { nodesIn } from "./node-index.js";
import { bare, isAccess } from "./syntax.js";

export function isCompiledBySvelte(file: string): boolean {
  return /\.svelte(\.[\w.]+)?$/.test(file);
}

/** Two texts of a file that give the same are updated alike. */
export function reactivityOf(file: string, text: string): string {
  const source = parseAlone(file, text);
  const derived = nodesIn(source, ts.isCallExpression).filter(({ expression }) => expression.getText() === "$derived");
  const labelled = source.statements.filter((one) => ts.isLabeledStatement(one) && one.label.text === "$");
  return JSON.stringify([isSvelte(file) ? invalidated(source) : [], [...derived, ...labelled].map(statementsBefore)]);
}

/** `user.name = "Ada"` updates what shows `user`, and `defined(user).name = "Ada"` does not. With runes, only a store needs that. */
function invalidated(source: ts.SourceFile): string[] {
  const isAssignment = ({ operatorToken: { kind } }: ts.BinaryExpression): boolean =>
    kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
  const steps = [
    ...nodesIn(source, ts.isPrefixUnaryExpression),
    ...nodesIn(source, ts.isPostfixUnaryExpression),
  ].filter(({ operator }) => operator === ts.SyntaxKind.PlusPlusToken || operator === ts.SyntaxKind.MinusMinusToken);
  const targets = [
    ...nodesIn(source, ts.isBinaryExpression)
      .filter(isAssignment)
      .map(({ left }) => left),
    ...steps.map(({ operand }) => operand),
  ];
  const usesRunes = nodesIn(source, ts.isCallExpression).some(({ expression }) =>
    /^\$(state|derived|effect|props)\b(\.(raw|by|pre))?$/.test(expression.getText()),
  );
  const locals = [...nodesIn(source, ts.isVariableDeclaration), ...nodesIn(source, ts.isParameter)]
    .filter((one) => ts.findAncestor(one, ts.isFunctionLike))
    .map((one) => ({ name: one.name.getText(), scope: ts.isParameter(one) ? one.parent : one.parent.parent.parent }));
  return targets
    .map(rootOf)
    .filter(ts.isIdentifier)
    .filter(({ text, pos }) => !locals.some(({ name, scope }) => name === text && scope.pos <= pos && pos < scope.end))
    .map(({ text }) => text)
    .filter((name) => !usesRunes || name.startsWith("$"))
    .sort();
}

function rootOf(target: ts.Expression): ts.Expression {
  const inner = bare(target);
  return isAccess(inner) ? rootOf(inner.expression) : inner;
}

/** What is taken out of a reactive statement and put above it is run only once. */
function statementsBefore(node: ts.Node): number {
  const statement = ts.findAncestor(node, (one) => ts.isSourceFile(one.parent) || ts.isBlock(one.parent)) ?? node;
  const { statements } = statement.parent as ts.SourceFile | ts.Block;
  const runs = (one: ts.Statement): boolean =>
    ts.isEnumDeclaration(one) || !(ts.isDeclarationStatement(one) || ts.isImportDeclaration(one));
  return statements.filter((one) => one.end <= statement.pos && runs(one)).length;
}
