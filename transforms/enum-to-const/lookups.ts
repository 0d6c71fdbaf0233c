// An enum lets a list, a set or a map of its members be searched for any member, and for any number. A union does
// not, so the search is loosened where it stands, and the type stays exact everywhere else.
import { identifiersWithin } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { bare, enclosingFunction, isMemberName, nodeAt, siblingStatements } from "../../src/analysis/syntax.js";
import { hasFlags, isExternal, presentMembersOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { Fault } from "../../src/editing/change.js";
import type { Draft } from "../../src/editing/draft.js";
import { firstFree, localName } from "../../src/editing/names.js";
import { operand, typeText } from "../../src/editing/type-text.js";
import { widen } from "./helpers.js";

const SEARCHES = /^(includes|indexOf|lastIndexOf|has|get)$/;

export interface Search {
  readonly call: ts.CallExpression;
  readonly method: ts.MemberName;
  readonly key: ts.Expression;
}

/** The `.includes(key)`, or the like, that follows `collection`. */
function searchOf(collection: ts.Node): Search | undefined {
  const access = collection.parent;
  if (!ts.isPropertyAccessExpression(access) || access.expression !== collection) return undefined;
  const call = access.parent;
  const key = ts.isCallExpression(call) && call.expression === access ? call.arguments[0] : undefined;
  return key && ts.isCallExpression(call) && SEARCHES.test(access.name.text)
    ? { call, method: access.name, key }
    : undefined;
}

/** The collection in which the code at an error looks a plain number up. */
export function collectionSearchedAt({ program, checker }: Project, fault: Fault): ts.Expression | undefined {
  const file = program.getSourceFile(fault.file);
  const node = file && nodeAt(file, fault.position, fault.length);
  if (node === undefined || ts.isSourceFile(node)) return undefined;
  const call = node.parent;
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  const collection = call.expression.expression;
  const isBuiltIn = /^(Readonly)?(Array|Set|Map)$/.test(checker.getTypeAtLocation(collection).getSymbol()?.name ?? "");
  const isList = isBuiltIn || checker.isTupleType(checker.getTypeAtLocation(collection));
  return isList && searchOf(collection)?.key === node && isNumber(checker, call.arguments[0]) ? collection : undefined;
}

function isNumber(checker: ts.TypeChecker, key: ts.Expression | undefined): boolean {
  const members = key ? presentMembersOf(checker.getTypeAtLocation(key)) : [];
  return members.some((one) => hasFlags(one, ts.TypeFlags.NumberLike) && !hasFlags(one, ts.TypeFlags.EnumLike));
}

/** Lets the collection be searched for any number. False if its type has no good name. */
export function openToNumbers(draft: Draft, collection: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(collection)) return typeList(draft, collection);
  if (compareEach(draft, collection)) return true;
  const text = numberKeyed(draft, collection);
  if (text !== undefined) draft.wrap(collection, `${draft.helper(collection, widen)}<${text}>(`, ")");
  return text !== undefined;
}

function numberKeyed(draft: Draft, collection: ts.Expression): string | undefined {
  const { checker } = draft.project;
  const type = checker.getTypeAtLocation(collection);
  const name = type.getSymbol()?.name ?? "";
  if (!name.endsWith("Map")) return name.endsWith("Set") ? "ReadonlySet<number>" : "readonly number[]";
  const [, value] = typeArgumentsOf(checker, type);
  const text = value && typeText(draft, value, collection);
  return text && `ReadonlyMap<number, ${text}>`;
}

/** `===` asks only that two types overlap, where `includes` asks that one contains the other. False if it does not fit. */
function compareEach(draft: Draft, list: ts.Expression): boolean {
  const search = searchOf(list);
  if (search?.method.text !== "includes" || search.call.arguments.length > 1) return false;
  if (!isPlainRead(draft.project.checker, search.key)) return false;
  const name = firstFree(["value", "member"], (one) => identifiersWithin(search.key, one).every(isMemberName));
  draft.replace(search.method, "some");
  draft.wrap(search.key, `(${name}) => ${name} === `, "");
  return true;
}

/** Whether the list is searched for a value that its members' own types would not admit. */
export function isSearchedBeyondMembers(checker: ts.TypeChecker, list: ts.Expression): boolean {
  const key = searchOf(list)?.key;
  if (key === undefined || !ts.isArrayLiteralExpression(list)) return false;
  const listed = list.elements.map((element) => checker.getTypeAtLocation(element));
  if (!listed.every((one) => one.isLiteral())) return false;
  return presentMembersOf(checker.getTypeAtLocation(key)).some(
    (one) => one.flags === ts.TypeFlags.Number || !listed.some((member) => checker.isTypeAssignableTo(one, member)),
  );
}

/** `[E.A, E.B].includes(x)` has no declaration to annotate. False if its type has no good name. */
export function typeList(draft: Draft, list: ts.ArrayLiteralExpression): boolean {
  if (compareEach(draft, list)) return true;
  const { checker } = draft.project;
  const [element] = typeArgumentsOf(checker, checker.getTypeAtLocation(list));
  const text = isNumber(checker, searchOf(list)?.key) ? "number" : element && typeText(draft, element, list);
  if (text === undefined) return false;
  const statement = statementToStandAbove(list);
  if (statement) {
    const name = localName(draft.project, list, [pluralOf(list), "values"]);
    const { semicolon } = draft.style(list);
    draft.insertAbove(statement, [`const ${name}: ${operand(text)}[] = ${list.getText()}${semicolon}`]);
    draft.replace(list, name);
  } else if (hasArrayOf(draft.project, list)) {
    draft.splice(list, list.getStart(), list.getStart() + 1, `Array.of<${text}>(`);
    draft.splice(list, list.end - 1, list.end, ")");
  } else draft.wrap(list, `${draft.helper(list, widen)}<${operand(text)}[]>(`, ")");
  return true;
}

/** Whether it can be read once for each member, and inside a callback, where narrowing is lost. */
function isPlainRead(checker: ts.TypeChecker, value: ts.Expression, isObject = false): boolean {
  if (value.kind === ts.SyntaxKind.ThisKeyword) return true;
  if (!ts.isIdentifier(value) && !ts.isPropertyAccessExpression(value)) return false;
  const symbol = checker.getSymbolAtLocation(value);
  if (symbol === undefined || symbol.flags & ts.SymbolFlags.Accessor) return false;
  const declared = checker.getTypeOfSymbol(symbol);
  if (hasFlags(declared, ts.TypeFlags.Any) || (isObject && declared !== checker.getTypeAtLocation(value))) return false;
  return ts.isIdentifier(value) || isPlainRead(checker, value.expression, true);
}

/** A short list of members can be made a little earlier, in a function that runs once its enum exists. */
function statementToStandAbove(list: ts.ArrayLiteralExpression): ts.Node | undefined {
  const statement = ts.findAncestor(list, (node) => siblingStatements(node) !== undefined);
  const fn = enclosingFunction(list);
  const isOfMembers = list.elements.every(
    (one) => ts.isPropertyAccessExpression(one) && ts.isIdentifier(bare(one.expression)),
  );
  const fits = statement && ts.isBlock(statement.parent) && fn !== undefined && enclosingFunction(statement) === fn;
  return fits && isOfMembers && searchOf(list) && !list.getText().includes("\n") ? statement : undefined;
}

/** `callStates` for a list of `CallState`. */
function pluralOf(list: ts.ArrayLiteralExpression): string {
  const [name = ""] = list.elements[0]?.getText().split(".") ?? [];
  const head = name.replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (letters) => letters.toLowerCase());
  return /s$/i.test(head) ? `${head}List` : `${head.replace(/(?<=[^aeiou])y$/, "ie")}s`;
}

function hasArrayOf({ checker, program, tsconfigOf }: Project, list: ts.ArrayLiteralExpression): boolean {
  const array = checker.resolveName("Array", list, ts.SymbolFlags.Value, false)?.valueDeclaration;
  const { target = ts.ScriptTarget.ESNext } = tsconfigOf(list.getSourceFile().fileName).options;
  const isBuiltIn = array !== undefined && isExternal(program, array);
  return target >= ts.ScriptTarget.ES2015 && isBuiltIn && !list.elements.some(ts.isOmittedExpression);
}
