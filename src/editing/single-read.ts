// Where the code asks `has(key)` and then reads `get(key)`, one read and one test say the same and need no guard.
import { leadingStatement } from "../analysis/evaluation.js";
import { identifiersWithin } from "../analysis/node-index.js";
import { referencesTo } from "../analysis/references.js";
import { neverCompletes } from "../analysis/returns.js";
import {
  accessedName,
  bare,
  contains,
  descendants,
  dressed,
  enclosingFunction,
  hasEffects,
  isAccess,
  isConst,
  isMemberName,
  nextStatement,
  referenceKey,
  siblingStatements,
} from "../analysis/syntax.js";
import { isAnyOrUnknown, mayBeAbsent, targetOf, typeArgumentsOf } from "../analysis/types.js";
import { indentAt, lineStartAt, nextLineAt, opensLine } from "../base/lines.js";
import { ts } from "../compilers/ts.js";
import type { Draft } from "./draft.js";
import { isPlainReference } from "./guards.js";
import { localName } from "./names.js";

interface Lookup {
  readonly call: ts.CallExpression;
  readonly map: ts.Expression;
  readonly key: ts.Expression;
}

/** `uses` are all the reads of the same text that need a guard. Gives those that it has dealt with, which may be none. */
export function readOnce(draft: Draft, first: ts.Expression, uses: readonly ts.Expression[]): ts.Expression[] {
  const lookup = lookupAt(first, "get");
  const statement = lookup && leadingStatement(dressed(first));
  const test = lookup && statement && testBefore(statement, lookup);
  if (!lookup || !statement || !test || !holdsNoAbsentValue(draft, lookup)) return [];
  const { branch, has, isNegated } = test;
  const scope = isNegated ? branch.parent : branch.thenStatement;
  const reads = uses.filter((use) => contains(scope, use) && use.end >= first.end);
  const isOnResult = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && reads.some((use) => contains(node.expression, use) || contains(use, node));
  const isActive = (node: ts.Node): node is ts.Expression =>
    ts.isExpression(node) && hasEffects(node) && !ts.forEachChild(node, hasEffects);
  const between = descendants(scope, isActive).filter(
    ({ pos, end }) => pos >= statement.pos && end <= (reads.at(-1)?.pos ?? 0),
  );
  const isLater = (use: ts.Node): boolean =>
    enclosingFunction(use) !== enclosingFunction(first) ||
    ts.findAncestor(use, (node) => (node === scope ? "quit" : ts.isIterationStatement(node, false))) !== undefined;
  const store = isNegated && !neverCompletes(branch.thenStatement) ? storeIn(branch.thenStatement, lookup) : undefined;
  if (!between.every(isOnResult) || reads.slice(1).some(isLater)) return [];
  if (
    isNegated &&
    !neverCompletes(branch.thenStatement) &&
    (store === undefined || mayBeAbsent(draft.project.checker.getTypeAtLocation(store.value)))
  )
    return [];

  const own = declarationOnly(first, statement, branch);
  const name = own ?? localName(draft.project, first, namesFor(lookup.map));
  const { semicolon, newline } = draft.style(first);
  draft.insertAbove(branch, [`${store ? "let" : "const"} ${name} = ${lookup.call.getText()}${semicolon}`]);
  draft.replace(has, `${name} ${isNegated ? "===" : "!=="} undefined`);
  if (store) {
    const { text } = first.getSourceFile();
    const assignment = `${name} = ${store.value.getText()}${semicolon}`;
    const outer = indentAt(text, branch.getStart());
    const inner = newline + outer + draft.style(first).indent;
    draft.replace(store.value, name);
    if (ts.isBlock(branch.thenStatement)) draft.insertAbove(store.statement, [assignment]);
    else draft.splice(branch, store.statement.pos, store.statement.getStart(), ` {${inner}${assignment}${inner}`);
    if (!ts.isBlock(branch.thenStatement)) draft.wrap(store.statement, "", `${newline}${outer}}`);
  }
  const { text } = first.getSourceFile();
  if (own) draft.splice(first, lineStartAt(text, statement.getStart()), nextLineAt(text, statement.end), "");
  for (const use of reads.slice(own ? 1 : 0))
    draft.replace(ts.isNonNullExpression(use.parent) ? use.parent : use, name);
  return reads;
}

function lookupAt(expression: ts.Expression, method: string): Lookup | undefined {
  const call = bare(expression);
  if (!ts.isCallExpression(call) || ts.isOptionalChain(call) || !isAccess(call.expression)) return undefined;
  const [key] = call.arguments;
  return key && accessedName(call.expression) === method ? { call, map: call.expression.expression, key } : undefined;
}

function isSame(a: Lookup, b: Lookup | undefined): b is Lookup {
  return b !== undefined && a.map.getText() === b.map.getText() && a.key.getText() === b.key.getText();
}

/** The `if` whose branch the statement opens, or that it follows directly. */
function testBefore(
  statement: ts.Statement,
  lookup: Lookup,
): { branch: ts.IfStatement; has: ts.Expression; isNegated: boolean } | undefined {
  const { parent } = statement;
  const around = ts.isBlock(parent) && parent.statements[0] === statement ? parent.parent : undefined;
  const before = siblingStatements(statement)?.find((one) => nextStatement(one) === statement);
  if (around && ts.isIfStatement(around) && around.thenStatement === parent && siblingStatements(around))
    return isSame(lookup, lookupAt(around.expression, "has"))
      ? { branch: around, has: around.expression, isNegated: false }
      : undefined;
  if (!before || !ts.isIfStatement(before) || before.elseStatement) return undefined;
  const has = before.expression;
  const isNot = ts.isPrefixUnaryExpression(has) && has.operator === ts.SyntaxKind.ExclamationToken;
  return isNot && isSame(lookup, lookupAt(has.operand, "has")) ? { branch: before, has, isNegated: true } : undefined;
}

/** A branch that does nothing but `map.set(key, value)`. */
function storeIn(branch: ts.Statement, lookup: Lookup): { statement: ts.Statement; value: ts.Expression } | undefined {
  const [statement, other] = ts.isBlock(branch) ? branch.statements : [branch];
  const set =
    statement && !other && ts.isExpressionStatement(statement) ? lookupAt(statement.expression, "set") : undefined;
  const value = isSame(lookup, set) ? set.call.arguments[1] : undefined;
  return statement && value && { statement, value };
}

/** Only then does "it has the key" mean the same as "the value is not undefined". */
function holdsNoAbsentValue({ project }: Draft, { map, key }: Lookup): boolean {
  const { checker } = project;
  const type = checker.getTypeAtLocation(map);
  const value = /^(Readonly|Weak)?Map$/.test(type.getSymbol()?.name ?? "")
    ? typeArgumentsOf(checker, type)[1]
    : undefined;
  const isSure = (one: ts.Type): boolean => !mayBeAbsent(one) && !isAnyOrUnknown(one) && !one.isTypeParameter();
  const isPlain = isPlainReference(checker, map) && (ts.isLiteralExpression(key) || isPlainReference(checker, key));
  const symbol = targetOf(checker, ts.isPropertyAccessExpression(map) ? map.name : map);
  if (!value || !isSure(value) || !isPlain || !symbol) return false;
  return referencesTo(project, symbol).every((use) => {
    const call = ts.findAncestor(use, ts.isCallExpression);
    const set = call && lookupAt(call, "set");
    const stored = set && contains(set.map, use) ? set.call.arguments[1] : undefined;
    return stored === undefined || isSure(checker.getTypeAtLocation(bare(stored)));
  });
}

/** The name in `const name = map.get(key)`, if that statement can move above the test as it is. */
function declarationOnly(read: ts.Expression, statement: ts.Statement, branch: ts.IfStatement): string | undefined {
  const declaration = dressed(read).parent;
  if (
    !ts.isVariableDeclaration(declaration) ||
    !ts.isIdentifier(declaration.name) ||
    declaration.type ||
    !isConst(declaration)
  )
    return undefined;
  const { text } = read.getSourceFile();
  const isBare =
    /^\s*const [^,]*$/.test(text.slice(statement.pos, read.pos)) &&
    opensLine(text, statement.getStart()) &&
    text.slice(statement.end, nextLineAt(text, statement.end)).trim() === "";
  const others = identifiersWithin(branch.parent, declaration.name.text).filter((use) => !isMemberName(use));
  const isOwn = others.every((use) => contains(statement.parent, use) && use.pos >= statement.pos);
  const isPlain =
    ts.isVariableStatement(statement) &&
    statement.declarationList.declarations.length === 1 &&
    !ts.isAssertionExpression(dressed(read));
  return isBare && isOwn && isPlain ? declaration.name.text : undefined;
}

/** `room` for `this.rooms` or `roomsById`. */
export function namesFor(map: ts.Expression): string[] {
  const name = (referenceKey(map) ?? "")
    .replace(/^.*\.|[#_]/g, "")
    .replace(/^\w+To(?=[A-Z])|(By|For|Per)[A-Z]\w*$|(Map|Cache)$/g, "");
  const singular = name
    .replace(/ies$/, "y")
    .replace(/(?<![su])s$/, "")
    .replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
  const isWord =
    /^[a-z]\w+$/.test(singular) &&
    !/^(map|cache|class|case|default|function|import|export|package|interface|switch)$/.test(singular);
  return [...(isWord ? [singular] : []), "entry", "found"];
}
