// Every place in a file where a value is handed to a declared type.
import { nodesIn } from "../analysis/node-index.js";
import { returnerOf } from "../analysis/returns.js";
import {
  accessedName,
  hasOperator,
  isAccess,
  isInlineFunction,
  isLogical,
  nameOf,
  withoutParentheses,
} from "../analysis/syntax.js";
import { isAnyOrUnknown } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { isWalk } from "./library.js";
import { wantedTypeFinder } from "./wanted-type.js";

/** `members` and `elements` are those of a value that is spread. */
export type Handover = { readonly wanted: ts.Type } & (
  | { readonly kind: "value"; readonly at: ts.Expression }
  | { readonly kind: "members"; readonly at: ts.Expression }
  | { readonly kind: "elements"; readonly at: ts.Expression }
  | { readonly kind: "callback"; readonly at: ts.SignatureDeclaration }
);

/**
 * Each value is followed down to the expressions that make it up. `matters` can leave one out before its place's type
 * is asked for, which is what takes the time.
 */
export function handoversIn(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  matters: (value: ts.Node) => boolean,
): Handover[] {
  const wantedAt = wantedTypeFinder(checker);
  const ofValue = (at: ts.Expression, stated?: ts.Type): Handover[] => {
    if (ts.isParenthesizedExpression(at) || ts.isJsxExpression(at))
      return at.expression ? ofValue(at.expression, stated) : [];
    const wanted = matters(at) ? (stated ?? wantedAt(at)) : undefined;
    if (wanted === undefined || isAnyOrUnknown(wanted)) return [];
    if (ts.isSpreadElement(at)) return [{ kind: "elements", at: at.expression, wanted }];
    if (ts.isConditionalExpression(at)) return [at.whenTrue, at.whenFalse].flatMap((one) => ofValue(one, wanted));
    if (ts.isBinaryExpression(at) && isLogical(at))
      return (hasOperator(at, "&&") ? [at.right] : [at.left, at.right]).flatMap((one) => ofValue(one, wanted));
    if (ts.isArrayLiteralExpression(at)) return at.elements.flatMap((one) => ofValue(one));
    if (ts.isObjectLiteralExpression(at)) return at.properties.flatMap((one) => ofMember(one, wanted));
    return [isInlineFunction(at) ? { kind: "callback", at, wanted } : { kind: "value", at, wanted }];
  };
  const ofMember = (member: ts.ObjectLiteralElementLike, whole: ts.Type): Handover[] => {
    if (ts.isSpreadAssignment(member)) return [{ kind: "members", at: member.expression, wanted: whole }];
    if (ts.isPropertyAssignment(member)) return ofValue(member.initializer);
    if (ts.isShorthandPropertyAssignment(member)) return ofValue(member.name);
    const declared = whole.getNonNullableType().getProperty(nameOf(member) ?? "");
    return declared && ts.isMethodDeclaration(member) && matters(member)
      ? [{ kind: "callback", at: member, wanted: checker.getTypeOfSymbol(declared) }]
      : [];
  };
  const ofBound = ({ expression, arguments: [, ...bound] }: ts.CallExpression): Handover[] => {
    if (bound.length === 0 || !isAccess(expression) || accessedName(expression) !== "bind") return [];
    const [signature] = checker.getTypeAtLocation(expression.expression).getCallSignatures();
    return bound.flatMap((value, index) => ofValue(value, signature?.getTypeParameterAtPosition(index)));
  };
  const cast = nodesIn(file, ts.isAssertionExpression)
    .filter(({ expression, type }) => ts.isObjectLiteralExpression(expression) && !ts.isConstTypeReference(type))
    .map(({ expression }) => expression);
  return [
    ...[...valuesHandedOver(file), ...cast].flatMap((value) => ofValue(value)),
    ...nodesIn(file, ts.isCallExpression).flatMap(ofBound),
    ...nodesIn(file, ts.isJsxSpreadAttribute).flatMap(({ expression, parent }): Handover[] => {
      const wanted = wantedAt(parent);
      return wanted ? [{ kind: "members", at: expression, wanted }] : [];
    }),
  ];
}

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
    ...returned.filter((value) => value && hasWantedResult(value) && !isFreeResult(value)),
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

/** The result of a callback such as `map`'s goes nowhere by itself: it is part of the call's type. */
function isFreeResult(value: ts.Expression): boolean {
  const fn = returnerOf(value);
  const call = fn?.type === undefined ? fn?.parent : undefined;
  if (call === undefined || !ts.isCallExpression(call) || call.typeArguments || !isAccess(call.expression))
    return false;
  const isFree = isWalk(call) || ["sort", "then", "catch", "finally"].includes(accessedName(call.expression) ?? "");
  return isFree && !ts.isObjectLiteralExpression(withoutParentheses(value));
}
