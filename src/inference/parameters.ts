// How an inferred type is written on a parameter.
import { isNullishLiteral } from "../analysis/syntax.js";
import { ts } from "../compilers/ts.js";
import { operand } from "../editing/type-text.js";
import type { Inferred } from "./inference.js";

/** The body tests it for absence, and its callers do not show that it is always there. */
export function isOptional(parameter: ts.ParameterDeclaration, { usage, given }: Inferred): boolean {
  const isAlwaysGiven = given.exact.length > 0 && given.unchecked.length === 0 && !given.isPending;
  return usage.isTestedForAbsence && !isAlwaysGiven && ts.isIdentifier(parameter.name);
}

export function parameterText(
  parameter: ts.ParameterDeclaration,
  type: string,
  optional: boolean,
): { mark: string; text: string } {
  const { dotDotDotToken, questionToken, initializer, parent } = parameter;
  const present = type.replace(/ \| undefined$/, "");
  if (dotDotDotToken) return { mark: "", text: `${operand(type)}[]` };
  if (questionToken || (initializer && initializer.kind !== ts.SyntaxKind.NullKeyword))
    return { mark: "", text: present };
  if (!optional || (initializer && isNullishLiteral(initializer)) || /^(unknown|boolean)$|\bnull$/.test(type))
    return { mark: "", text: type };
  const later = parent.parameters.slice(parent.parameters.indexOf(parameter) + 1);
  const canBeLeftOut =
    !ts.isSetAccessor(parent) && later.every((one) => one.questionToken ?? one.initializer ?? one.dotDotDotToken);
  return canBeLeftOut ? { mark: "?", text: present } : { mark: "", text: `${operand(present, true)} | undefined` };
}
