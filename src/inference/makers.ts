// A type that has no name of its own, written by way of the constant or the function that its values come from.
import type { Project } from "../analysis/project.js";
import { enclosingFunction, isConst, isNullishLiteral } from "../analysis/syntax.js";
import { declarationOf, followAlias, isAnyOrUnknown, targetOf } from "../analysis/types.js";
import { isPresent, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Holder } from "../flow/holders.js";
import { valuesOf } from "../flow/values.js";
import type { Candidate } from "./candidates.js";

/** How many constants a value is followed through. */
const MOST_STEPS = 4;

/** `ReturnType<typeof setUp>` if every value is a call of `setUp`, and `typeof sample` if every one is that constant. */
export function namedByValue(project: Project, holder: Holder, all = valuesOf(project, holder).values): Candidate[] {
  const { checker } = project;
  const values = nameable(checker, holder, all);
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

/** A constant of another function cannot be named at the holder, but what it was made by can. */
function nameable(checker: ts.TypeChecker, holder: Holder, all: readonly ts.Expression[]): ts.Expression[] {
  const madeBy = (value: ts.Expression): ts.Expression | undefined => {
    const constant = ts.isIdentifier(value) ? declarationOf(checker, value) : undefined;
    if (!constant || !ts.isVariableDeclaration(constant) || !isConst(constant) || constant.type) return undefined;
    const home = enclosingFunction(constant);
    return home && home !== enclosingFunction(holder) ? constant.initializer : undefined;
  };
  let values = all.filter((value) => !isNullishLiteral(value));
  for (let step = 0; step < MOST_STEPS; step++) {
    const makers = values.map(madeBy);
    if (!makers.every(isPresent)) break;
    values = makers.filter((value) => !isNullishLiteral(value));
  }
  return values;
}
