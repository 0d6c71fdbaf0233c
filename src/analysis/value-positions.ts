import { ts } from "../compilers/ts.js";
import { nodesIn } from "./node-index.js";
import { returnerOf } from "./returns.js";
import { hasOperator } from "./syntax.js";

/** The expressions whose value is handed to something that may have a declared type. */
export function valuesHandedOver(file: ts.SourceFile): ts.Expression[] {
  const typed = [
    ...nodesIn(file, ts.isVariableDeclaration),
    ...nodesIn(file, ts.isPropertyDeclaration),
    ...nodesIn(file, ts.isParameter),
  ].filter(({ type }) => type);
  const returned = [
    ...nodesIn(file, ts.isReturnStatement).map(({ expression }) => expression),
    ...nodesIn(file, ts.isArrowFunction).map(({ body }) => (ts.isBlock(body) ? undefined : body)),
  ];
  return [
    ...[...typed, ...nodesIn(file, ts.isBindingElement)].map(({ initializer }) => initializer),
    ...nodesIn(file, ts.isCallOrNewExpression).flatMap((call) => call.arguments ?? []),
    ...returned.filter((value) => value && hasWantedResult(value)),
    ...nodesIn(file, ts.isBinaryExpression).flatMap((one) =>
      hasOperator(one, "=", "||=", "??=", "&&=") ? one.right : [],
    ),
    ...nodesIn(file, ts.isJsxAttribute).map(({ initializer }) => initializer),
    ...[...nodesIn(file, ts.isYieldExpression), ...nodesIn(file, ts.isSatisfiesExpression)].map(
      ({ expression }) => expression,
    ),
  ].flatMap((value) => value ?? []);
}

function hasWantedResult(value: ts.Expression): boolean {
  const fn = returnerOf(value);
  return fn !== undefined && (fn.type !== undefined || !(ts.isFunctionDeclaration(fn) || ts.isClassLike(fn.parent)));
}
