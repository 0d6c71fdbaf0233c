// Whether the code has made sure of a value, in a way that the compiler does not follow.
import type { Project } from "../analysis/project.js";
import {
  accessedName,
  bare,
  childrenOf,
  contains,
  descendants,
  hasOperator,
  isAccess,
  isAssignment,
  isFunctionWithBody,
  isInlineFunction,
  siblingStatements,
} from "../analysis/syntax.js";
import { hasFlags, mayBeAbsent } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { absentsOf, partsOfTest, testsBefore, truthOf, type Absent, type Tested } from "./conditions.js";
import { walkedBy } from "./elements.js";
import { holderBehind } from "./holders.js";
import { builtInCalledBy, isNamedAs } from "./library.js";
import { isMatchIndex } from "./matches.js";

/** The method that tells whether a lookup will find something, given the same argument. */
const ASKED_BY: Readonly<Record<string, string>> = {
  get: "has",
  find: "some",
  findLast: "some",
  exec: "test",
  getAttribute: "hasAttribute",
};

/** By a test or a store on the way to it, in its own function or around the callback that it is in. */
export function isShownPresent(project: Project, value: ts.Expression): boolean {
  const node = bare(value);
  if (isMatchIndex(project, node)) return true;
  const lookup = lookupAt(node);
  // `split` never gives an empty array.
  if (lookup?.isOfAnEnd && builtInCalledBy(project, lookup.collection)?.name === "split") return true;
  if (lookup?.key && isOwnKey(project, lookup.key, lookup.collection)) return true;
  const shows = (tested: Tested): boolean => showsPresent(project, tested, node);
  const stores = (statement: ts.Statement): boolean => {
    if (ts.isBlock(statement)) return statement.statements.some(stores);
    if (ts.isExpressionStatement(statement)) return isStore(project, statement.expression, node);
    if (!ts.isIfStatement(statement) || !stores(statement.thenStatement)) return false;
    return statement.elseStatement
      ? stores(statement.elseStatement)
      : partsOfTest({ test: statement.expression, holds: false }).some(shows);
  };
  for (let place: ts.Node | undefined = node; place && !ts.isSourceFile(place); place = place.parent) {
    const { pos } = place;
    if ((place === node || ts.isFunctionLike(place)) && testsBefore(place).some(shows)) return true;
    if (siblingStatements(place)?.some((one) => one.end <= pos && stores(one))) return true;
    if (isFunctionWithBody(place) && !isInlineFunction(place)) break;
  }
  return false;
}

interface Lookup {
  readonly collection: ts.Expression;
  readonly method: string | undefined;
  readonly key: ts.Expression | undefined;
  /** True if it takes the first or the last element. */
  readonly isOfAnEnd: boolean;
}

function lookupAt(node: ts.Expression): Lookup | undefined {
  if (ts.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    return {
      collection: bare(node.expression),
      method: undefined,
      key,
      isOfAnEnd: ts.isNumericLiteral(key) && key.text === "0",
    };
  }
  if (!ts.isCallExpression(node) || !isAccess(node.expression)) return undefined;
  const method = accessedName(node.expression);
  const isOfAnEnd = method === "pop" || method === "shift" || method === "at";
  return { collection: bare(node.expression.expression), method, key: node.arguments[0], isOfAnEnd };
}

function showsPresent(project: Project, { test, holds }: Tested, node: ts.Expression): boolean {
  const isIt = (other: ts.Expression): boolean => isSameCode(other, node);
  const { checker } = project;
  const rulesOut = (absent: Absent): boolean => truthOf(test, { checker, absent, isIt, isConstant: false }) === !holds;
  const type = checker.getTypeAtLocation(node);
  const constraint = checker.getBaseConstraintOfType(type) ?? type;
  // A type parameter without a constraint may stand for either.
  const isOpen = hasFlags(constraint, ts.TypeFlags.Instantiable | ts.TypeFlags.Unknown);
  const absents: readonly Absent[] = isOpen
    ? ["null", "undefined"]
    : mayBeAbsent(constraint)
      ? absentsOf(constraint)
      : ["undefined"];
  if (absents.every(rulesOut)) return true;
  const wanted = lookupAt(node);
  if (wanted === undefined || isEmptiedBetween(test, node, wanted)) return false;
  const { collection, method = "", key } = wanted;
  const asked = lookupAt(test);
  if (asked && holds && method === "match" && asked.method === "test")
    return isSameCode(asked.collection, key) && isSameCode(asked.key, collection);
  if (asked && holds && asked.method !== undefined && asked.method === ASKED_BY[method])
    return isSameCode(asked.collection, collection) && isSameCode(asked.key, key);
  const isLength = (one: ts.Expression): boolean =>
    isAccess(one) && accessedName(one) === "length" && isSameCode(one.expression, collection);
  if (!ts.isBinaryExpression(test)) return holds && wanted.isOfAnEnd && isLength(test);
  if (hasOperator(test, "in")) return holds && isSameCode(test.left, key) && isSameCode(test.right, collection);
  if (isLength(test.right))
    return hasOperator(test, holds ? "<" : ">=") && (wanted.isOfAnEnd || isSameCode(test.left, key));
  if (!isLength(test.left) || !wanted.isOfAnEnd) return false;
  const isZero = ts.isNumericLiteral(test.right) && test.right.text === "0";
  const signs = isZero ? [">", "!==", "!="] : [">", ">=", "===", "=="];
  return hasOperator(test, ...(holds ? signs : isZero ? ["===", "==", "<="] : ["<", "<=", "!==", "!="]));
}

/** `list.length > 0` vouches for one `pop`, and no more. `list.length > 1` is taken at its word. */
function isEmptiedBetween(test: ts.Expression, node: ts.Expression, { collection }: Lookup): boolean {
  const isCounted = ts.isBinaryExpression(test) && ts.isNumericLiteral(test.right) && test.right.text !== "0";
  const around = ts.findAncestor(node, (one) => contains(one, test));
  const removes = (call: ts.CallExpression): boolean => {
    const other = lookupAt(call);
    return isNamedAs("removes", other?.method) && isSameCode(other?.collection, collection);
  };
  const isBefore = (call: ts.Node): boolean => {
    const shared = ts.findAncestor(call, (one) => contains(one, node));
    const isOtherBranch = shared && ts.isIfStatement(shared) && !contains(shared.expression, call);
    return test.end <= call.pos && call.end <= node.pos && !isOtherBranch;
  };
  return !isCounted && around !== undefined && descendants(around, ts.isCallExpression).filter(isBefore).some(removes);
}

function isStore(project: Project, expression: ts.Expression, node: ts.Expression): boolean {
  const isSure = (value: ts.Expression | undefined): boolean =>
    value !== undefined && !mayBeAbsent(project.checker.getTypeAtLocation(value));
  if (isAssignment(expression)) return isSameCode(expression.left, node) && isSure(expression.right);
  const wanted = lookupAt(node);
  const stored = lookupAt(expression);
  if (!wanted || !stored || !isSameCode(stored.collection, wanted.collection)) return false;
  if (stored.method === "set") return wanted.method === "get" && isSameCode(stored.key, wanted.key);
  return wanted.isOfAnEnd && isNamedAs("stores", stored.method);
}

/** Whether the key is taken from a walk over the collection's own keys. */
function isOwnKey(project: Project, key: ts.Expression, collection: ts.Expression): boolean {
  const holder = ts.isIdentifier(key) ? holderBehind(project.checker, key) : undefined;
  const loop = holder?.parent.parent;
  if (loop && ts.isForInStatement(loop)) return isSameCode(loop.expression, collection);
  const walked = holder && walkedBy(holder);
  const keys = walked && lookupAt(walked);
  return keys?.method === "keys" && isSameCode(keys.key ?? keys.collection, collection);
}

/** Apart from layout, casts, `!` and `?.`. */
export function isSameCode(one: ts.Node | undefined, other: ts.Node | undefined): boolean {
  if (one === undefined || other === undefined) return false;
  const [a, b] = [one, other].map((node) => (ts.isExpression(node) ? bare(node) : node)) as [ts.Node, ts.Node];
  if (a.kind !== b.kind) return false;
  if (ts.isMemberName(a) || ts.isLiteralExpression(a)) return a.text === (b as ts.LiteralLikeNode).text;
  const partsOf = (node: ts.Node): ts.Node[] => childrenOf(node).filter((child) => !ts.isQuestionDotToken(child));
  const own = partsOf(a);
  const theirs = partsOf(b);
  return own.length === theirs.length && own.every((part, index) => isSameCode(part, theirs[index]));
}
