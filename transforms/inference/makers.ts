// A type that has no name of its own, written by way of the constant or the function that its values come from.
import type { Project } from "../../src/analysis/project.js";
import { enclosingFunction, isConst, isNullishLiteral } from "../../src/analysis/syntax.js";
import { declarationOf, followAlias, isAnyOrUnknown, targetOf } from "../../src/analysis/types.js";
import { unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Candidate } from "./candidates.js";
import { valuesOf } from "./evidence.js";
import type { Holder } from "./usage.js";

/** `ReturnType<typeof setUp>` if every value is a call of `setUp`, and `typeof sample` if every one is that constant. */
export function namedByValue(project: Project, holder: Holder, all = valuesOf(project, holder)): Candidate[] {
  const { checker } = project;
  const values = all.filter((value) => !isNullishLiteral(value));
  // A constant of another function cannot be named here, but what it was made by can.
  const madeFrom = values.flatMap((value) => {
    const constant = declarationOf(checker, value);
    const isLocal =
      constant && ts.isVariableDeclaration(constant) && isConst(constant) && !constant.type && ts.isIdentifier(value);
    return (
      (isLocal &&
        enclosingFunction(constant) !== enclosingFunction(holder) &&
        enclosingFunction(constant) &&
        constant.initializer) ||
      []
    );
  });
  if (madeFrom.length > 0 && madeFrom.length === values.length) return namedByValue(project, holder, madeFrom);
  const isCall = values.every(ts.isCallExpression);
  const sourceOf = (value: ts.Expression): ts.Identifier | undefined => {
    const name = isCall && ts.isCallExpression(value) ? value.expression : value;
    return ts.isIdentifier(name) && !isAnyOrUnknown(checker.getTypeAtLocation(value)) ? name : undefined;
  };
  const sources = values.map(sourceOf);
  const [first] = sources;
  const [symbol, ...others] = unique(sources.map((source) => source && targetOf(checker, source)));
  if (first === undefined || others.length > 0) return [];
  const made = symbol?.valueDeclaration;
  const found = checker.resolveName(first.text, holder, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  const isNamed =
    found !== undefined &&
    followAlias(checker, found) === symbol &&
    (isCall || (made && ts.isVariableDeclaration(made) && isConst(made)));
  return isNamed
    ? [{ types: [], text: () => (isCall ? `ReturnType<typeof ${first.text}>` : `typeof ${first.text}`) }]
    : [];
}
