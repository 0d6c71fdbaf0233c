// A type that has no name of its own, written by way of the function that makes its values.
import type { Project } from "../../src/analysis/project.js";
import { isNullishLiteral } from "../../src/analysis/syntax.js";
import { isAnyOrUnknown, targetOf } from "../../src/analysis/types.js";
import { unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Candidate } from "./candidates.js";
import { valuesOf } from "./evidence.js";
import type { Holder } from "./usage.js";

/** `ReturnType<typeof setUp>`, for a holder whose every value is a call of `setUp`. */
export function resultOfMaker(project: Project, holder: Holder): Candidate[] {
  const { checker } = project;
  const values = valuesOf(project, holder).filter((value) => !isNullishLiteral(value));
  const makerOf = (value: ts.Expression): ts.Identifier | undefined =>
    ts.isCallExpression(value) && ts.isIdentifier(value.expression) && !isAnyOrUnknown(checker.getTypeAtLocation(value))
      ? value.expression
      : undefined;
  const makers = values.map(makerOf);
  const [first] = makers;
  const symbols = unique(makers.map((maker) => maker && targetOf(checker, maker)));
  if (first === undefined || symbols.length > 1) return [];
  const isInScope =
    checker.resolveName(first.text, holder, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false) !== undefined;
  return isInScope ? [{ types: [], text: () => `ReturnType<typeof ${first.text}>` }] : [];
}
