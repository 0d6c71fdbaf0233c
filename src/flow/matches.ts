// The results of regular expressions. Their `index` is optional only because a global `match` gives none.
import type { Project } from "../analysis/project.js";
import { bare, isAccess, isNullishLiteral } from "../analysis/syntax.js";
import { closure } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { walkedBy } from "./elements.js";
import { holderBehind } from "./holders.js";
import { builtInCalledBy } from "./library.js";
import { alternativesOf } from "./uses.js";
import { valuesOf } from "./values.js";

export function isMatch(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const name = checker.getTypeAtLocation(value).getNonNullableType().getSymbol()?.name;
  return name === "RegExpMatchArray" || name === "RegExpExecArray";
}

/** Whether it is the `index` of a match that is sure to have one. */
export function isMatchIndex(project: Project, value: ts.Expression): boolean {
  const node = bare(value);
  if (!ts.isPropertyAccessExpression(node) || node.name.text !== "index" || ts.isOptionalChain(node)) return false;
  const isLocated = (origin: ts.Expression): boolean => {
    const { owner, name } = builtInCalledBy(project, origin) ?? {};
    if (owner === "RegExp" && name === "exec") return true;
    const [pattern] = owner === "String" && name === "match" ? (origin as ts.CallExpression).arguments : [];
    if (pattern) return makersOf(project, pattern).every(isPatternForOne);
    const holder = ts.isIdentifier(origin) ? holderBehind(project.checker, origin) : undefined;
    const all = holder && walkedBy(holder);
    return isNullishLiteral(origin) || (all !== undefined && builtInCalledBy(project, all)?.name === "matchAll");
  };
  return isMatch(project.checker, node.expression) && makersOf(project, node.expression).every(isLocated);
}

function isPatternForOne(pattern: ts.Expression): boolean {
  return ts.isRegularExpressionLiteral(pattern) && !pattern.text.slice(pattern.text.lastIndexOf("/")).includes("g");
}

/** The expressions that a value starts from, behind every holder of which all values are known. */
function makersOf(project: Project, value: ts.Expression): ts.Expression[] {
  const makers: ts.Expression[] = [];
  closure(alternativesOf(value).map(bare), (node) => {
    const holder = ts.isIdentifier(node) || isAccess(node) ? holderBehind(project.checker, node) : undefined;
    const known = holder && valuesOf(project, holder);
    if (known?.isComplete && known.values.length > 0) return known.values.flatMap(alternativesOf).map(bare);
    makers.push(node);
    return [];
  });
  return makers;
}
