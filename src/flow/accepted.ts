// Whether the compiler lets an absent value be where an expression stands.
import { withParentheses } from "../analysis/syntax.js";
import { absenceOf, isAnyOrUnknown, membersOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import type { Absent } from "./conditions.js";
import { isDereferenced, useOf, type Use } from "./uses.js";

const TAKE_ALL: readonly Use["kind"][] = [
  "tested",
  "defaulted",
  "compared",
  "accessed",
  "called",
  "copied",
  "shown",
  "dropped",
];

export function isAcceptedAt(checker: ts.TypeChecker, value: ts.Expression, absents: readonly Absent[]): boolean {
  const node = withParentheses(value);
  if (ts.isAssertionExpression(node.parent)) return true;
  if (isDereferenced(value)) return false;
  if (TAKE_ALL.includes(useOf(value).kind) || takesAnyType(checker, node)) return true;
  const wanted = checker.getContextualType(node);
  return (
    wanted !== undefined && (membersOf(wanted).some(isAnyOrUnknown) || absents.every((one) => absenceOf(wanted)[one]))
  );
}

/** An argument for a parameter such as `expect`'s, whose type is whatever it is given. */
export function takesAnyType(checker: ts.TypeChecker, argument: ts.Expression): boolean {
  const use = useOf(argument);
  if (use.kind !== "argument" || use.call.typeArguments) return false;
  const declaration = checker.getResolvedSignature(use.call)?.getDeclaration();
  const written = declaration?.parameters[use.index]?.type;
  const type = written && checker.getTypeFromTypeNode(written);
  return (
    type !== undefined &&
    type.isTypeParameter() &&
    !type.getConstraint() &&
    type.symbol.declarations?.[0]?.parent === declaration
  );
}
