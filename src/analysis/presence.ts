// Signs that the code has made sure of a value, in a way that the compiler does not follow.
import { ts } from "../compilers/ts.js";
import {
  accessedName,
  bare,
  descendants,
  isAccess,
  isAssignment,
  isFunctionWithBody,
  isNullishLiteral,
  isTestedForAbsence,
} from "./syntax.js";

/** Whether earlier code of the same function tests the very lookup, stores it, or tests what it is taken from. */
export function shownPresent(value: ts.Expression): boolean {
  const node = bare(value);
  let scope: ts.Node | undefined;
  for (let above: ts.Node | undefined = node; above; above = above.parent) if (isFunctionWithBody(above)) scope = above;
  const statement = scope ?? ts.findAncestor(node, ({ parent }) => parent !== undefined && ts.isSourceFile(parent));
  if (statement === undefined) return false;
  const earlier = descendants(statement, ts.isExpression, ({ pos }) => pos < node.pos).filter(
    ({ end }) => end <= node.getStart(),
  );
  const spelled = (one: ts.Node | undefined): string => one?.getText().replace(/[\s!]|\?(?=\.)/g, "") ?? "";
  const text = spelled(node);
  const isSame = (one: ts.Expression): boolean => one.kind === node.kind && spelled(one) === text;
  if (earlier.some((one) => isSame(one) && isTestedForAbsence(one))) return true;
  if (
    earlier.some((one) => isAssignment(one) && isSame(one.left) && !isNullishLiteral(one.right) && !isLookup(one.right))
  )
    return true;
  if (!ts.isCallExpression(node) || !isAccess(node.expression)) return false;

  const holder = spelled(node.expression.expression);
  const key = spelled(node.arguments[0]);
  const signs: Readonly<Record<string, readonly string[]>> = {
    get: [`${holder}.has(${key})`, `${holder}.set(${key},`, `${holder}.keys()`],
    pop: [`${holder}.length`, `${holder}.push(`],
    shift: [`${holder}.length`, `${holder}.push(`],
    at: [`${holder}.length`],
    find: [`${holder}.some(`, `${holder}.push(`],
    exec: [`${holder}.test(${key})`],
    match: [`${key}.test(${holder})`],
    getAttribute: [`${holder}.hasAttribute(${key})`],
  };
  const method = accessedName(node.expression) ?? "";
  // `split` never gives an empty array.
  if (/^(pop|shift)$/.test(method) && /\.split\([^]*\)$/.test(holder)) return true;
  const wanted = Object.hasOwn(signs, method) ? (signs[method] ?? []) : [];
  return earlier.some(
    (one) => (ts.isCallExpression(one) || isAccess(one)) && wanted.some((sign) => spelled(one).startsWith(sign)),
  );
}

function isLookup(value: ts.Expression): boolean {
  const node = bare(value);
  return ts.isCallExpression(node) && /\b(get|find)\w*$/.test(node.expression.getText());
}
